//! How a body that starts at zero answers a unit of data on a face, or a unit of source.

use crate::error::Result;
use crate::solution::accuracy::Accuracy;
use crate::solution::flow::{Flow, ModeKey};
use crate::solution::grid::Grid;

/// With τ = κt = σ²/2, data g give u = ∫ h(s) g(τ − s) ds.
pub trait Response {
    /// Sets `out` to τ h(τ).
    fn impulse(&self, sigma: f64, negligible: f64, grid: Grid, out: &mut [f64])
    -> Result<Accuracy>;

    /// Sets `out` to about the integral of h from 0 to τ, for a spread up to `head_reach`.
    fn head(&self, sigma: f64, negligible: f64, grid: Grid, out: &mut [f64]) -> Result<Accuracy>;

    /// How far that can be from the integral.
    fn head_error(&self, sigma: f64, grid: Grid) -> f64;

    fn head_reach(&self) -> f64;

    /// Bounds the integral of |h| from 0 to τ, and so too τ|h|.
    fn bound(&self, sigma: f64) -> f64;

    /// The same on `grid` alone, for a spread up to `head_reach`.
    fn bound_on(&self, sigma: f64, _grid: Grid) -> f64 {
        self.bound(sigma)
    }

    /// The weight of a mode in h(0).
    fn coefficient(&self, mode: ModeKey) -> f64;

    /// The data that it spreads, if it is a source.
    fn flow(&self) -> Option<&dyn Flow> {
        None
    }
}
