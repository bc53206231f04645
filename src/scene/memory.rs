//! Remembers recent samples, so that a new frame computes only what has changed.

use super::band::Band;
use crate::Result;
use crate::solution::{Samples, Solution};
use std::rc::Rc;

/// More than any one frame asks for.
const CAPACITY: usize = 32;

struct Entry {
    /// The times, then each coordinate. The steady state has no times.
    key: Vec<Vec<f64>>,
    samples: Option<Rc<Samples>>,
}

#[derive(Default)]
pub struct Memory {
    /// The least recently used comes first.
    entries: Vec<Entry>,
    pub band: Option<Band>,
}

impl Memory {
    fn recall(
        &mut self,
        times: &[f64],
        coordinates: &[&[f64]],
        compute: &dyn Fn() -> Result<Option<Samples>>,
    ) -> Result<Option<Rc<Samples>>> {
        let key = || std::iter::once(times).chain(coordinates.iter().copied());
        let entry = match self.entries.iter().position(|entry| entry.key.iter().eq(key())) {
            Some(index) => self.entries.remove(index),
            None => Entry {
                key: key().map(<[f64]>::to_vec).collect(),
                samples: compute()?.map(Rc::new),
            },
        };
        if self.entries.len() == CAPACITY {
            self.entries.remove(0);
        }
        let samples = entry.samples.clone();
        self.entries.push(entry);
        Ok(samples)
    }

    /// `times` must not be empty.
    pub fn sample(
        &mut self,
        solution: &Solution,
        times: &[f64],
        at: &[&[f64]],
    ) -> Result<Rc<Samples>> {
        let samples = self.recall(times, at, &|| solution.sample(times, at).map(Some))?;
        samples.map_or_else(|| solution.sample(times, at).map(Rc::new), Ok)
    }

    pub fn steady(&mut self, solution: &Solution, at: &[&[f64]]) -> Result<Option<Rc<Samples>>> {
        self.recall(&[], at, &|| solution.steady(at))
    }
}
