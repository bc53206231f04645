//! Where the heat is: the mean value, what has been gained, and what crosses each face.
//!
//! Nothing here is a quadrature of values. Each entry is the series, kernel or Duhamel integral that
//! gives the values, differentiated or integrated term by term, and so has an error of its own.

mod entries;
mod figure;
mod parts;
mod start;

use super::Solution;
use super::axis::Weight;
use super::block::Moment;
use crate::error::Result;
use crate::released::Balance;
use figure::Figure;
use parts::Parts;

/// Differentiating costs digits, so slopes and fluxes are held to this many times the tolerance.
const SLOPE_ALLOWANCE: f64 = 100.0;

/// One number of a [`HeatBalance`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// Infinite or NaN where the quantity itself is.
    pub value: f64,
    /// Absolute, in the value's units.
    pub error: f64,
    /// Whether `error` is within the problem's tolerance, on this entry's own scale.
    pub converged: bool,
}

/// The heat balance at one time. Lists are in the order of [`Shape::faces`](crate::Shape::faces).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HeatBalance {
    /// The mean value of a bounded body.
    pub mean: Option<Entry>,
    /// ∫ (u − u₀) dV, per unit of the directions that the body has no axis for. Infinite where an endless
    /// body changes throughout, and NaN where its profile does not settle.
    pub gained: Entry,
    /// The same in joules, if the conductivity is known.
    pub heat: Option<Entry>,
    /// The mean of ∂u/∂n over each face. Infinite on fixed faces that meet at different values.
    pub gradients: Vec<Entry>,
    /// The same as inward fluxes in W/m², if the conductivity is known. It ages as the diffusivity does.
    pub fluxes: Option<Vec<Entry>>,
    /// What has come in through each face since time 0, by diffusion and drift, in the units of `gained`.
    pub passed: Vec<Entry>,
    /// The error of the mean, or in an unbounded body of the values.
    pub error: f64,
}

impl Entry {
    /// Its value, or 0 if that is only rounding error.
    pub(crate) fn tidy(self) -> f64 {
        if self.converged && self.value.abs() <= self.error { 0.0 } else { self.value }
    }

    pub(crate) fn times(self, factor: f64) -> Entry {
        let Figure { value, error, .. } = Figure::new(self.value, self.error).times(factor);
        Entry { value, error, ..self }
    }
}

impl HeatBalance {
    /// Whether every entry is.
    pub fn converged(&self) -> bool {
        let entries = self.mean.iter().chain(&self.heat).chain(&self.gradients).chain(&self.passed);
        entries.chain([&self.gained]).all(|entry| entry.converged)
    }
}

impl Solution {
    /// `figure`, held to the tolerance of its own size or of `natural`, whichever is larger.
    fn entry(&self, figure: Figure, natural: f64, allowance: f64) -> Entry {
        let Figure { value, error, .. } = figure;
        let allowed = allowance * self.tolerance() * value.abs().max(natural);
        let error =
            if !value.is_finite() || error < 1e-270 && allowed < 1e-270 { 0.0 } else { error };
        Entry { value: value + 0.0, error, converged: error <= allowed }
    }

    /// The size of the solution at `t`, and the error of its values.
    fn size_and_error(&self, t: f64) -> Result<(f64, f64)> {
        let mut places = [vec![0.0], vec![0.0], vec![0.0]];
        for (index, place) in places.iter_mut().enumerate().take(self.problem.shape.axes().len()) {
            let (lo, hi) = self.range_along(index, t);
            place[0] = lo + 0.37 * (hi - lo);
        }
        let accuracy = self.evaluate(&[Moment::At(t)], &places, &mut |_, _| {})?;
        Ok((accuracy.scale.max(self.data_size()), accuracy.error))
    }

    /// The heat balance at `t`. At t = 0 it is that of the first instant after.
    pub fn heat_balance(&self, t: f64) -> Result<HeatBalance> {
        let (problem, shape) = (&self.problem, &self.problem.shape);
        self.count(&[t], &vec![&[][..]; shape.axes().len()])?;
        problem.check_clock()?;
        let now = if t == 0.0 { self.first_instant() } else { problem.clock(t).max(1e-270) };
        let (parts, (size, error)) = (Parts { solution: self, now }, self.size_and_error(t)?);
        let mean = shape.is_bounded().then(|| parts.mean(t == 0.0)).transpose()?;
        let size = size.max(mean.map_or(0.0, |mean| mean.value.abs()));

        // An endless axis counts for as far as the data reach along it.
        let reach = |index: usize| {
            let (axis, (lo, hi)) =
                (shape.axes()[index], self.range_along(index, t.max(self.time_scale())));
            if axis.is_bounded() { axis.length() } else { hi - lo }
        };
        let amount = |size: f64, skipped: Option<usize>| {
            let own = |(index, axis): (usize, &crate::shape::Axis)| match Some(index) == skipped {
                true => 1.0,
                false if axis.is_bounded() => axis.measure(),
                false => reach(index).powi(axis.dimension() + 1),
            };
            size * shape.hidden_measure()
                * shape.axes().iter().enumerate().map(own).product::<f64>()
        };
        let (mut gradients, mut passed, mut crossing) = (Vec::new(), Vec::new(), 0.0_f64);
        for (face, place) in shape.faces().iter().enumerate() {
            let gradient =
                if t == 0.0 { self.starting_gradient(face)? } else { parts.gradient(face)? };
            gradients.push(self.entry(gradient, size / reach(place.axis), SLOPE_ALLOWANCE));
            // No more can have crossed than fills the layer that diffusion has reached, and the drift carries.
            let axis = shape.axes()[place.axis];
            let carried = if place.axis == 0 { problem.velocity.abs() * now } else { 0.0 };
            let depth = (2.0 * problem.medium_at(face).diffusivity * now).sqrt().min(axis.length())
                + carried;
            let layer = amount(
                size * depth * axis.end(place.side).powi(axis.dimension()),
                Some(place.axis),
            );
            let own = if t == 0.0 { Figure::default() } else { parts.passed(face)? };
            passed.push(self.entry(own, layer, 1.0));
            crossing = crossing.max(layer);
        }
        let has_terms =
            problem.source.is_some() || problem.generation.is_some() || self.lags.decay != 0.0;
        let is_enclosed = !has_terms && problem.velocity == 0.0 && problem.layers.is_empty();
        let natural = if is_enclosed { crossing } else { amount(size, None) };
        let gained =
            |weight| Ok(if t == 0.0 { Figure::default() } else { parts.gained(weight)? });
        let by_volume = self.entry(gained(Weight::Volume)?, natural, 1.0);

        let (kelvins, metres) = (problem.units.kelvins(), problem.units.metres);
        let heat = |capacity: f64| {
            let layers = problem.layers.iter().map(|layer| layer.medium.capacity());
            let most = layers.reduce(f64::max).map(|most| most / problem.medium(0).capacity());
            let content = most.map_or(Ok(by_volume), |most| {
                gained(Weight::Capacity).map(|own| self.entry(own, most * natural, 1.0))
            });
            content.map(|own| own.times(capacity * kelvins * metres.powi(shape.volume_dimension())))
        };
        let pace = problem.ageing.filter(|law| law.exponent > 0.0).map_or(1.0, |law| match t {
            0.0 => f64::INFINITY,
            _ => law.pace(t),
        });
        let flux = |(face, gradient): (usize, &Entry)| {
            Some(gradient.times(problem.medium_at(face).conductivity? * pace * kelvins / metres))
        };
        Ok(HeatBalance {
            mean: mean.map(|mean| self.entry(mean, size, 1.0)),
            gained: by_volume,
            heat: problem.heat_capacity().map(heat).transpose()?,
            fluxes: problem
                .conductivity
                .and_then(|_| gradients.iter().enumerate().map(flux).collect()),
            gradients,
            passed,
            error: mean.map_or(error, |mean| mean.error),
        })
    }

    /// The same, as the first release gave it.
    #[doc(hidden)]
    pub fn balance(&self, t: f64) -> Result<Balance> {
        let balance = self.heat_balance(t)?;
        let values = |entries: &Vec<Entry>| entries.iter().map(|entry| entry.value).collect();
        Ok(Balance {
            mean: balance.mean.map(|mean| mean.value),
            gained: balance.gained.value,
            heat: balance.heat.map(|heat| heat.value),
            gradients: values(&balance.gradients),
            fluxes: balance.fluxes.as_ref().map(values),
            error: balance.error,
            converged: balance.converged(),
        })
    }
}
