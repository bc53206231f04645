//! The response to data on a face: a thin layer at first, and a series later.

use super::Response;
use crate::error::Result;
use crate::solution::accuracy::{Accuracy, Method};
use crate::solution::axis::{Axis, End};
use crate::solution::evolution::Evolution;
use crate::solution::flow::ModeKey;
use crate::solution::grid::{Grid, Places};
use crate::solution::kernel::Layer;
use crate::solution::series::{self, Series};
use crate::special::vector::{largest, rescale};
use std::rc::Rc;

/// One end of an axis. In a finite cylinder its answer is multiplied by a constant diffusing
/// along the other axis.
pub struct Face {
    pub axis: Rc<Axis>,
    pub side: usize,
    pub end: End,
    pub other: Option<Evolution>,
    /// Whether `axis` is z.
    pub is_axial: bool,
}

impl Series for Face {
    fn axis(&self) -> &Axis {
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

/// Whether `x` lies on a fixed end, whose value is known without any response.
fn is_pinned(axis: &Axis, x: f64) -> bool {
    axis.ends
        .iter()
        .zip([0.0, axis.length])
        .any(|(end, at)| x == at && end.is_some_and(|end| end.b == 0.0))
}

/// Bounds the share of a change on one end that has reached any of `places`.
fn penetration(axis: &Axis, side: usize, places: &Places, sigma: f64) -> f64 {
    let face = if side == 0 { 0.0 } else { axis.length };
    let nearest = places.inward(side == 1).find(|&x| !is_pinned(axis, x));
    let depth = nearest.map_or(f64::INFINITY, |x| (x - face).abs() / sigma);
    (2.0 * (-0.5 * depth * depth).exp()).min(1.0)
}

impl Face {
    /// Its own places and the other axis's.
    fn places<'a>(&self, grid: Grid<'a>) -> (&'a Places, &'a Places) {
        if self.is_axial { (grid.axial, grid.first) } else { (grid.first, grid.axial) }
    }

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
            let is_reached = depth < Layer::DEPTH && !is_pinned(&self.axis, x);
            *value = if is_reached { made.get_or_insert_with(layer).at(depth) } else { 0.0 };
        }
        let error = self.bound(sigma) * if made.is_some() { Layer::ROUNDING } else { 1e-15 };
        Accuracy { error, scale: 0.0, terms: 1, method: Method::Kernel }
    }

    /// Sets `out` to the row that `own` makes, times the other axis's factor.
    fn across(
        &self,
        sigma: f64,
        grid: Grid,
        out: &mut [f64],
        own: &dyn Fn(&Places, &mut [f64]) -> Accuracy,
    ) -> Accuracy {
        let (places, others) = self.places(grid);
        let Some(other) = &self.other else { return own(places, out) };
        let (mut row, mut factors) = (vec![0.0; places.count()], vec![0.0; others.count()]);
        let accuracy = own(places, &mut row);
        let size = largest(&row);
        let across = if size > 0.0 {
            other.row(sigma, 1e-15, others, &mut factors)
        } else {
            Accuracy::default()
        };
        let (slow, fast) = if self.is_axial { (&factors, &row) } else { (&row, &factors) };
        for (line, factor) in out.chunks_mut(fast.len()).zip(slow) {
            line.iter_mut().zip(fast).for_each(|(out, value)| *out = factor * value);
        }
        accuracy.times(other.axis.gain(sigma)).plus(across.times(size))
    }
}

impl Response for Face {
    fn impulse(
        &self,
        sigma: f64,
        negligible: f64,
        grid: Grid,
        out: &mut [f64],
    ) -> Result<Accuracy> {
        Ok(self.across(sigma, grid, out, &|places, row| {
            if sigma <= self.axis.kernel_reach(0) {
                return self.layer_row(
                    &|| Layer::impulse(&self.axis, self.end, sigma),
                    sigma,
                    places,
                    row,
                );
            }
            let tau = 0.5 * sigma * sigma;
            let accuracy = series::sum(self, sigma, negligible / tau, places, row);
            rescale(row, 0.0, tau, 0.0);
            accuracy.times(tau)
        }))
    }

    fn head(&self, sigma: f64, _negligible: f64, grid: Grid, out: &mut [f64]) -> Result<Accuracy> {
        let step = || Layer::step(&self.axis, self.end, sigma);
        Ok(self.across(sigma, grid, out, &|places, row| self.layer_row(&step, sigma, places, row)))
    }

    fn head_error(&self, sigma: f64, grid: Grid) -> f64 {
        let Some(other) = &self.other else { return 0.0 };
        // The product is wrong only where both factors have begun to change.
        let others = self.places(grid).1;
        let loss = |(side, end): (usize, &Option<End>)| {
            end.map_or(0.0, |end| {
                (end.a.abs() * sigma / end.b).min(1.0)
                    * penetration(&other.axis, side, others, sigma)
            })
        };
        let losses: f64 = other.axis.ends.iter().enumerate().map(loss).sum();
        self.bound_on(sigma, grid) * losses
    }

    fn bound_on(&self, sigma: f64, grid: Grid) -> f64 {
        self.bound(sigma) * penetration(&self.axis, self.side, self.places(grid).0, sigma)
    }

    fn head_reach(&self) -> f64 {
        self.axis.kernel_reach(0)
    }

    fn bound(&self, sigma: f64) -> f64 {
        let filling = f64::from(self.axis.dimension() + 1) * 0.5 * sigma / self.axis.length;
        let unchecked = sigma * (1.0 + filling) / self.end.b;
        let cap = if self.end.a > 0.0 { 1.0 / self.end.a } else { f64::INFINITY };
        unchecked.min(cap) / self.axis.stability()
    }

    fn coefficient(&self, mode: ModeKey) -> f64 {
        if mode.harmonic > 0 {
            return 0.0;
        }
        let (own, others) = if self.is_axial {
            (mode.axial_index, mode.index)
        } else {
            (mode.index, mode.axial_index)
        };
        let eigen = self.axis.eigen(own);
        let across = self.other.as_ref().map_or(1.0, |other| other.coefficient(others));
        self.axis.drive(eigen, self.side) / eigen.norm * across
    }
}
