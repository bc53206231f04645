//! A count of the arithmetic done on this thread, so that a long search can end at the same point on every
//! machine, whatever a value costs on its body.
//!
//! The inner loops report their own work. The unit is about a nanosecond, and the weights allow for the
//! bookkeeping round each loop.

use std::cell::Cell;

thread_local! {
    static DONE: Cell<u64> = const { Cell::new(0) };
}

/// The first module has no such searches, and does not count.
#[inline(always)]
pub fn count(work: usize) {
    if !cfg!(feature = "basic") {
        DONE.set(DONE.get() + work as u64);
    }
}

pub fn done() -> u64 {
    DONE.get()
}
