//! Data of position left to diffuse in a body whose faces have no data of their own.

use super::accuracy::Accuracy;
use super::evolution::Evolution;
use super::grid::Grid;
use crate::error::Result;
use crate::profile::Integrand;

/// Which mode: `harmonic` is 2n for cos nθ and 2n + 1 for sin nθ; the others count from 0.
#[derive(Clone, Copy)]
pub struct ModeKey {
    pub harmonic: usize,
    pub index: usize,
    pub axial_index: usize,
}

/// Time enters only as the spread σ = √(2κt).
pub trait Flow {
    /// Sets `out` to the values on `grid`, aiming for an error of `negligible`.
    fn row(&self, sigma: f64, negligible: f64, grid: Grid, out: &mut [f64]) -> Result<Accuracy>;

    /// The magnitude of the data.
    fn size(&self) -> f64;

    /// About the largest magnitude after a spread of `sigma`, without counting on any loss.
    fn bound(&self, _sigma: f64) -> f64 {
        self.size()
    }

    /// The weight of a mode.
    fn coefficient(&self, _mode: ModeKey) -> f64 {
        0.0
    }

    /// The mean of the data over a bounded body.
    fn mean(&self) -> f64 {
        0.0
    }

    /// The error of that.
    fn mean_error(&self) -> f64 {
        0.0
    }

    /// Whether it is sure not to depend on θ.
    fn is_symmetric(&self) -> bool {
        true
    }

    /// The first angular order from `from` on that the data contain.
    fn next_order(&self, from: usize) -> Option<usize> {
        (from == 0).then_some(0)
    }

    /// Where its pieces meet along the first coordinate (0) or along z (2).
    fn edges(&self, slot: usize) -> Vec<f64>;

    /// Those edges at which it may jump or kink.
    fn breaks(&self) -> Vec<f64>;
}

impl Flow for Evolution {
    fn row(&self, sigma: f64, negligible: f64, grid: Grid, out: &mut [f64]) -> Result<Accuracy> {
        Ok(Evolution::row(self, sigma, negligible, grid.first, out))
    }

    fn size(&self) -> f64 {
        self.profile.size.max(self.profile.strength() / self.axis.length)
    }

    fn bound(&self, sigma: f64) -> f64 {
        Evolution::bound(self, sigma)
    }

    fn coefficient(&self, mode: ModeKey) -> f64 {
        Evolution::coefficient(self, mode.index)
    }

    fn mean(&self) -> f64 {
        let (length, dimension) = (self.axis.length, self.axis.dimension());
        let nodes = self.profile.nodes(0.0, length, (0.0, 1.0), Integrand::Wave(0.0));
        let weighted =
            nodes.offsets.iter().zip(&nodes.weights).map(|(x, weight)| weight * x.powi(dimension));
        let sources = self.profile.point_sources.iter().map(|source| source.strength / length);
        f64::from(dimension + 1) * weighted.chain(sources).sum::<f64>()
    }

    fn mean_error(&self) -> f64 {
        self.profile.error_after(f64::INFINITY)
    }

    fn edges(&self, _slot: usize) -> Vec<f64> {
        self.profile.edges()
    }

    fn breaks(&self) -> Vec<f64> {
        self.profile.breaks.clone()
    }
}
