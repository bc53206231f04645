//! The work that one question may take.

use super::stretch::{Going, Stop};
use crate::work;
use std::cell::Cell;

/// About a second, which leaves room for a slow machine and for work that goes uncounted.
const ALLOWANCE: u64 = 1_000_000_000;

/// The most that is forgiven of the costliest single request, which builds tables for all the others.
const MOST_FORGIVEN: u64 = ALLOWANCE;

pub struct Budget {
    /// The count of work at which it runs out.
    end: Cell<u64>,
    forgiven: Cell<u64>,
}

impl Budget {
    pub fn new() -> Budget {
        Budget { end: Cell::new(work::done() + ALLOWANCE), forgiven: Cell::new(0) }
    }

    /// Gives up half of what is left.
    pub fn halve(&self) {
        self.end.set(self.end.get().midpoint(work::done()));
    }

    /// Makes one `request` of a solution.
    pub fn request<T>(&self, request: impl FnOnce() -> T) -> T {
        let (before, result) = (work::done(), request());
        self.forgiven.set((work::done() - before).clamp(self.forgiven.get(), MOST_FORGIVEN));
        result
    }

    /// Counts `own` work, which the inner loops do not see, and stops if nothing is left.
    pub fn spend(&self, own: usize) -> Going {
        work::count(own);
        if work::done() > self.end.get() + self.forgiven.get() {
            Err(Stop::Undecided)
        } else {
            Ok(())
        }
    }

    /// Lets `job` spend at most half of what is left.
    pub fn with_half<T>(&self, job: impl FnOnce() -> T) -> T {
        let end = self.end.replace(self.end.get().midpoint(work::done()));
        let result = job();
        self.end.set(end);
        result
    }
}
