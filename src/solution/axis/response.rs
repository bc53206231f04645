//! The response to data on one end: a thin layer at first, and a series later.

use super::kernel::Layer;
use super::plain::Plain;
use super::series::{self, Series};
use super::{Ask, End, Factor, Places, Pulse};
use crate::error::Result;
use crate::solution::accuracy::{Accuracy, Method};
use crate::special::vector::rescale;
use std::rc::Rc;

pub struct Response {
    pub axis: Rc<Plain>,
    pub side: usize,
    pub end: End,
}

impl Series for Response {
    fn axis(&self) -> &Plain {
        &self.axis
    }

    fn envelope(&self, wavenumber: f64) -> f64 {
        let drive =
            (1.0 / self.end.b).min(wavenumber.max(1.0 / self.axis.length) / self.end.a.abs());
        // No mode is larger at the face, for its norm, than a straight one.
        let inverse_norm = match self.axis.dimension() {
            0 => 2.0 / self.axis.stability(),
            _ => 3.0 + 3.0 * wavenumber * self.axis.length,
        };
        drive * inverse_norm / self.axis.length
    }

    fn coefficients(&self, count: usize) -> Vec<f64> {
        let eigens = self.axis.eigens(count);
        eigens[..count]
            .iter()
            .map(|&eigen| self.axis.drive(eigen, self.side) / eigen.norm)
            .collect()
    }
}

impl Response {
    fn layer_row(
        &self,
        layer: &dyn Fn() -> Layer,
        sigma: f64,
        places: &Places,
        out: &mut [f64],
    ) -> Accuracy {
        let (face, mut made) = (if self.side == 0 { 0.0 } else { self.axis.length }, None);
        for (value, &x) in out.iter_mut().zip(&places.points) {
            let depth = (x - face).abs() / sigma;
            let is_reached = depth < Layer::DEPTH && !self.axis.is_pinned(x);
            *value = if is_reached { made.get_or_insert_with(layer).at(depth) } else { 0.0 };
        }
        let error = self.bound(sigma) * if made.is_some() { Layer::ROUNDING } else { 1e-15 };
        Accuracy { error, scale: 0.0, terms: 1, method: Method::Kernel }
    }
}

impl Factor for Response {
    fn row(&self, ask: Ask, places: &Places, out: &mut [f64]) -> Result<Accuracy> {
        let (Response { axis, end, .. }, sigma) = (self, ask.sigma);
        if let Pulse::Step(sigma) = ask.pulse {
            return Ok(self.layer_row(&|| Layer::step(axis, *end, sigma), sigma, places, out));
        }
        if sigma <= axis.kernel_reach(0) {
            return Ok(self.layer_row(&|| Layer::impulse(axis, *end, sigma), sigma, places, out));
        }
        let tau = 0.5 * sigma * sigma;
        let accuracy = series::sum(self, sigma, ask.negligible / tau, places, out);
        rescale(out, 0.0, tau, 0.0);
        Ok(accuracy.times(tau))
    }

    fn bound(&self, sigma: f64) -> f64 {
        let filling = f64::from(self.axis.dimension() + 1) * 0.5 * sigma / self.axis.length;
        let unchecked = sigma * (1.0 + filling) / self.end.b;
        let cap = if self.end.a > 0.0 { 1.0 / self.end.a } else { f64::INFINITY };
        unchecked.min(cap) / self.axis.stability()
    }

    fn coefficient(&self, index: usize) -> f64 {
        let eigen = self.axis.eigen(index);
        self.axis.drive(eigen, self.side) / eigen.norm
    }
}
