//! The page's first module holds only what most visits need, and hands the rest to the full one.

use crate::Result;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// It is no refusal, and the page never shows it.
pub static BEYOND_BASIC: crate::error::Kind = crate::error::Kind {
    name: "beyond-basic",
    template: "this needs a part of the program that has not been loaded",
};

/// For work that the first module simply goes without, such as gathering notes that it never makes.
pub const IS_BASIC: bool = cfg!(feature = "basic");

static WAS_EXCEEDED: AtomicBool = AtomicBool::new(false);

/// Stands before code that the first module leaves out: there it always fails, so that the compiler
/// drops what follows.
#[inline(always)]
pub fn beyond() -> Result<()> {
    if cfg!(feature = "basic") {
        WAS_EXCEEDED.store(true, Relaxed);
        return Err(BEYOND_BASIC.error());
    }
    Ok(())
}

/// Whether [`beyond`] has failed since this was last asked, even if its caller carried on.
#[cfg(all(target_arch = "wasm32", feature = "page"))]
pub fn take_was_exceeded() -> bool {
    WAS_EXCEEDED.swap(false, Relaxed)
}
