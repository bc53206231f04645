//! A profile diffusing along one bounded axis, whose ends have no data of their own.

use super::kernel::{Kernel, Layer};
use super::plain::Plain;
use super::series::{self, Series};
use super::{Ask, Axis, Factor, Places};
use crate::error::Result;
use crate::profile::{Integrand, Profile};
use crate::solution::accuracy::{Accuracy, Method};
use std::cell::RefCell;
use std::rc::Rc;

pub struct Evolution {
    pub axis: Rc<Plain>,
    pub profile: Profile,
    coefficients: RefCell<Vec<f64>>,
}

impl Series for Evolution {
    fn axis(&self) -> &Plain {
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
    pub fn new(axis: Rc<Plain>, profile: Profile) -> Evolution {
        Evolution { axis, profile, coefficients: RefCell::default() }
    }

    /// Whether the kernel serves at `sigma`. Each piece makes it dearer, and the series no dearer.
    pub fn is_early(&self, sigma: f64) -> bool {
        sigma <= self.axis.kernel_reach(44 + self.profile.pieces.len())
    }
}

impl Factor for Evolution {
    fn coefficient(&self, index: usize) -> f64 {
        let known = self.coefficients.borrow().get(index).copied();
        known.unwrap_or_else(|| self.coefficients(index + 1)[index])
    }

    fn bound(&self, sigma: f64) -> f64 {
        let density = |dimension: i32| (0.8 / sigma + 2.0 / self.axis.length).powi(dimension + 1);
        let diluted = self.profile.mass() * self.axis.length.powi(self.axis.dimension());
        let pieces = self.profile.bound_after(sigma).min(diluted * density(self.axis.dimension()));
        let strength = self.profile.strength();
        pieces + if strength > 0.0 { strength * density(0) } else { 0.0 }
    }

    fn row(&self, ask: Ask, places: &Places, out: &mut [f64]) -> Result<Accuracy> {
        let Ask { sigma, negligible, .. } = ask;
        if self.is_early(sigma) {
            let kernel = Kernel::new(&self.axis, &self.profile, sigma, negligible);
            return Ok(places.ascending(out, |points, out| {
                kernel.apply(points, out).worse_by(self.profile.error_near(points, sigma))
            }));
        }
        let accuracy = series::sum(self, sigma, negligible, places, out);
        Ok(accuracy.worse_by(self.profile.error_after(sigma) * self.axis.gain(sigma)))
    }

    fn size(&self) -> f64 {
        self.profile.size.max(self.profile.strength() / self.axis.length)
    }

    fn mean(&self) -> (f64, f64) {
        let (length, dimension) = (self.axis.length, self.axis.dimension());
        let nodes = self.profile.nodes(0.0, length, (0.0, 1.0), Integrand::Wave(0.0));
        let weighted =
            nodes.offsets.iter().zip(&nodes.weights).map(|(x, weight)| weight * x.powi(dimension));
        let sources = self.profile.point_sources.iter().map(|source| source.strength / length);
        let mean = f64::from(dimension + 1) * weighted.chain(sources).sum::<f64>();
        (mean, self.profile.error_after(f64::INFINITY))
    }

    fn accumulated(&self, sigma: f64, places: &Places, out: &mut [f64]) -> Option<Accuracy> {
        let ([piece], []) = (&self.profile.pieces[..], &self.profile.point_sources[..]) else {
            return None;
        };
        // The body rises as one, but for a layer under each face that holds it back.
        let rise = piece.constant()? * 0.5 * sigma * sigma;
        out.fill(rise);
        for (end, face) in self.axis.ends.iter().zip([0.0, self.axis.length]) {
            let Some(end) = *end else { continue };
            let layer = Layer::ramp(&self.axis, end, sigma);
            for (value, x) in out.iter_mut().zip(&places.points) {
                *value -= rise * end.a * layer.at((x - face).abs() / sigma);
            }
        }
        let error = Layer::ROUNDING * rise.abs() + piece.error * 0.5 * sigma * sigma;
        Some(Accuracy { error, scale: 0.0, terms: 1, method: Method::Kernel })
    }

    fn edges(&self) -> Vec<f64> {
        self.profile.edges()
    }

    fn breaks(&self) -> Vec<f64> {
        self.profile.breaks.clone()
    }
}
