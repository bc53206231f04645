//! The work that one question may take.

use super::stretch::{Going, Stop};
use crate::work;
use std::cell::Cell;

/// About a second, which leaves room for a slow machine and for work that goes uncounted.
const ALLOWANCE: u64 = 1_000_000_000;

/// The count of work at which it runs out.
pub struct Budget(Cell<u64>);

impl Budget {
    pub fn new() -> Budget {
        Budget(Cell::new(work::done() + ALLOWANCE))
    }

    /// Counts `own` work, which the inner loops do not see, and stops if nothing is left.
    pub fn spend(&self, own: usize) -> Going {
        work::count(own);
        if work::done() > self.0.get() { Err(Stop::Undecided) } else { Ok(()) }
    }

    /// Lets `job` spend at most half of what is left.
    pub fn with_half<T>(&self, job: impl FnOnce() -> T) -> T {
        let end = self.0.replace(self.0.get().midpoint(work::done()));
        let result = job();
        self.0.set(end);
        result
    }
}
