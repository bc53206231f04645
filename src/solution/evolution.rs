//! A profile diffusing along one bounded axis, whose ends have no data of their own.

use super::accuracy::Accuracy;
use super::axis::Axis;
use super::grid::Places;
use super::kernel::Kernel;
use super::series::{self, Series};
use crate::profile::Profile;
use std::cell::RefCell;
use std::rc::Rc;

pub struct Evolution {
    pub axis: Rc<Axis>,
    pub profile: Profile,
    coefficients: RefCell<Vec<f64>>,
}

impl Series for Evolution {
    fn axis(&self) -> &Axis {
        &self.axis
    }

    fn envelope(&self, wavenumber: f64) -> f64 {
        let concentration = series::concentration(&self.axis, wavenumber);
        let per_volume = concentration * f64::from(self.axis.dimension() + 1) / self.axis.length;
        // By Hölder's inequality with the 1-norm, or by Cauchy–Schwarz.
        let pieces =
            (self.profile.mass() * per_volume).min(self.profile.bound() * concentration.sqrt());
        pieces + self.profile.strength() * per_volume
    }

    fn coefficients(&self, count: usize) -> Vec<f64> {
        let mut known = self.coefficients.borrow_mut();
        if known.len() < count {
            let range = known.len()..count.max(known.len() * 3 / 2);
            known.extend(series::project(&self.axis, &self.profile, range));
        }
        known[..count].to_vec()
    }
}

impl Evolution {
    pub fn new(axis: Rc<Axis>, profile: Profile) -> Evolution {
        Evolution { axis, profile, coefficients: RefCell::default() }
    }

    /// The constant 1, diffusing.
    pub fn of_one(axis: &Rc<Axis>) -> Evolution {
        Evolution::new(axis.clone(), Profile::level(1.0, axis.length, axis.dimension()))
    }

    /// Whether the kernel serves at `sigma`. Each piece makes it dearer, and the series no dearer.
    pub fn is_early(&self, sigma: f64) -> bool {
        sigma <= self.axis.kernel_reach(44 + self.profile.pieces.len())
    }

    pub fn coefficient(&self, index: usize) -> f64 {
        let known = self.coefficients.borrow().get(index).copied();
        known.unwrap_or_else(|| self.coefficients(index + 1)[index])
    }

    /// Bounds its magnitude after a spread of `sigma`, without counting on any loss.
    pub fn bound(&self, sigma: f64) -> f64 {
        let density = |dimension: i32| (0.8 / sigma + 2.0 / self.axis.length).powi(dimension + 1);
        let diluted = self.profile.mass() * self.axis.length.powi(self.axis.dimension());
        let pieces = self.profile.bound_after(sigma).min(diluted * density(self.axis.dimension()));
        let strength = self.profile.strength();
        pieces + if strength > 0.0 { strength * density(0) } else { 0.0 }
    }

    /// Sets `out` to its values after a spread of `sigma`, aiming for an error of `negligible`.
    pub fn row(&self, sigma: f64, negligible: f64, places: &Places, out: &mut [f64]) -> Accuracy {
        if self.is_early(sigma) {
            let kernel = Kernel::new(&self.axis, &self.profile, sigma, negligible);
            return places.ascending(out, |points, out| {
                kernel.apply(points, out).worse_by(self.profile.error_near(points, sigma))
            });
        }
        let accuracy = series::sum(self, sigma, negligible, places, out);
        accuracy.worse_by(self.profile.error_after(sigma) * self.axis.gain(sigma))
    }
}
