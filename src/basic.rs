//! The page's first module holds only what most visits need, and hands the rest to the full one.

use crate::Result;

/// It is no refusal, and the page never shows it.
pub static BEYOND_BASIC: crate::error::Kind = crate::error::Kind {
    name: "beyond-basic",
    template: "this needs a part of the program that has not been loaded",
};

/// Stands before code that the first module leaves out: there it always fails, so that the compiler
/// drops what follows.
#[inline(always)]
pub fn beyond() -> Result<()> {
    if cfg!(feature = "basic") { Err(BEYOND_BASIC.error()) } else { Ok(()) }
}
