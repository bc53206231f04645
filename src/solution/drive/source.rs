//! The response to a source: its own profile, left to diffuse.

use super::Response;
use crate::error::Result;
use crate::solution::accuracy::{Accuracy, Method};
use crate::solution::axis::Axis;
use crate::solution::flow::{Flow, ModeKey};
use crate::solution::grid::Grid;
use crate::solution::kernel::Layer;
use crate::special::vector::rescale;
use std::rc::Rc;

pub struct Source {
    pub flow: Box<dyn Flow>,
    /// Of the first coordinate.
    pub axis: Rc<Axis>,
    /// Its value, if it is the same throughout a body of that one axis.
    pub uniform: Option<f64>,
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
        let Some(value) = self.uniform else { return self.impulse(sigma, negligible, grid, out) };
        // The body rises as one, but for a layer under each face that holds it back.
        let rise = value * 0.5 * sigma * sigma;
        out.fill(rise);
        for (end, face) in self.axis.ends.iter().zip([0.0, self.axis.length]) {
            let Some(end) = *end else { continue };
            let layer = Layer::ramp(&self.axis, end, sigma);
            for (value, x) in out.iter_mut().zip(&grid.first.points) {
                *value -= rise * end.a * layer.at((x - face).abs() / sigma);
            }
        }
        Ok(Accuracy {
            error: Layer::ROUNDING * rise.abs(),
            scale: 0.0,
            terms: 1,
            method: Method::Kernel,
        })
    }

    fn head_error(&self, sigma: f64, _grid: Grid) -> f64 {
        if self.uniform.is_some() { 0.0 } else { 2.0 * self.bound(sigma) }
    }

    fn head_reach(&self) -> f64 {
        self.axis.kernel_reach(0)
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
