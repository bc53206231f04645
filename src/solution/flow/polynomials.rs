//! Polynomials that stand in for data of several coordinates, left to diffuse.

use super::{Grid, ModeKey};
use crate::error::Result;
use crate::solution::accuracy::Accuracy;
use crate::solution::axis::Ask;

/// Its errors are those of its own evaluation. How far it is from the data is its owner's to add.
pub trait Polynomials {
    fn row(&self, ask: Ask, grid: Grid, out: &mut [f64]) -> Result<Accuracy>;

    /// The weight of a mode.
    fn coefficient(&self, mode: ModeKey) -> Result<f64>;

    /// The first angular order from `from` on that it contains.
    fn next_order(&self, from: usize) -> Option<usize> {
        (from == 0).then_some(0)
    }

    /// Bounds the angular orders that are too high to follow, in the units of the data.
    fn unfollowed(&self, _ask: Ask, _grid: Grid) -> f64 {
        0.0
    }
}
