//! The response to a source: its own profile, left to diffuse.

use super::Response;
use crate::error::Result;
use crate::solution::accuracy::Accuracy;
use crate::solution::flow::{Flow, ModeKey};
use crate::solution::grid::Grid;
use crate::special::vector::rescale;

pub struct Source {
    pub flow: Box<dyn Flow>,
    /// A length of the body.
    pub length: f64,
}

impl Response for Source {
    fn impulse(
        &self,
        sigma: f64,
        negligible: f64,
        grid: Grid,
        out: &mut [f64],
    ) -> Result<Accuracy> {
        let tau = 0.5 * sigma * sigma;
        let allowed = (negligible / tau).min(1e-3 * self.flow.bound(sigma));
        let accuracy = self.flow.row(sigma, allowed, grid, out)?;
        rescale(out, 0.0, tau, 0.0);
        Ok(accuracy.times(tau))
    }

    fn head(&self, sigma: f64, negligible: f64, grid: Grid, out: &mut [f64]) -> Result<Accuracy> {
        self.impulse(sigma, negligible, grid, out)
    }

    fn head_error(&self, sigma: f64, _grid: Grid) -> f64 {
        2.0 * self.bound(sigma)
    }

    fn head_reach(&self) -> f64 {
        0.013 * self.length
    }

    fn bound(&self, sigma: f64) -> f64 {
        // Twice τ, since a point source's peak falls as 1/√τ.
        sigma * (sigma * self.flow.bound(sigma))
    }

    fn coefficient(&self, mode: ModeKey) -> f64 {
        self.flow.coefficient(mode)
    }

    fn flow(&self) -> Option<&dyn Flow> {
        Some(&*self.flow)
    }
}
