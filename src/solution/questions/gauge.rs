//! Readings of a solution, each paid for.

use super::budget::Budget;
use super::stretch::{Going, Reading, Stop};
use crate::problem::Problem;
use crate::solution::{Samples, Solution};

/// The work of setting up a solution, and of asking it for values, beside that of the inner loops.
const SETUP: usize = 50_000;
const CALL: usize = 3_000;

/// What is asked about: a place along each axis.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub point: &'a [f64],
}

#[derive(Clone, Copy)]
pub struct Gauge<'a> {
    pub solution: &'a Solution,
    pub budget: &'a Budget,
    /// What is taken from each value.
    pub value: f64,
}

/// Solves a problem that a proof needs. `None` if it is refused.
pub fn solve(problem: Problem, budget: &Budget) -> Going<Option<Solution>> {
    budget.spend(SETUP)?;
    Ok(Solution::new(problem).ok())
}

impl Gauge<'_> {
    /// The values at time `t` on a grid.
    pub fn read(&self, t: f64, coordinates: &[&[f64]]) -> Going<Vec<Reading>> {
        self.budget.spend(CALL)?;
        match self.solution.sample(&[t], coordinates) {
            Ok(Samples { values, error, converged, .. }) => {
                // A point source is infinite at t = 0, and must still compare.
                let excess = |value: f64| (value - self.value).clamp(-1e300, 1e300);
                Ok(values
                    .into_iter()
                    .map(|value| Reading { excess: excess(value), error, converged })
                    .collect())
            }
            Err(error) => Err(Stop::Failed(error)),
        }
    }

    pub fn at(&self, t: f64, target: Target) -> Going<Reading> {
        Ok(self.read(t, &Vec::from_iter(target.point.chunks(1)))?[0])
    }
}
