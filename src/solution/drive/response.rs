//! How a body that starts at zero answers an impulse of data on a face, or of a source.
//!
//! With τ = κt, data g give u = ∫ h(s) g(τ − s) ds.

use super::Lags;
use crate::error::Result;
use crate::shape::Boundary;
use crate::solution::accuracy::Accuracy;
use crate::solution::axis::{Ask, Pulse, Reading};
use crate::solution::flow::{Axes, Flow, Grid};
use crate::special::vector::{add_rows, largest, rescale};
use std::rc::Rc;

/// A spread this much shorter stands for the data before they have diffused at all.
const INSTANT: f64 = 1e-6;

#[derive(Clone)]
pub struct Response {
    pub flow: Rc<dyn Flow>,
    /// `None` for a source.
    pub face: Option<Boundary>,
    pub axes: Rc<Axes>,
    pub lags: Rc<Lags>,
}

/// The integral of h over the shortest lags, taken as if nothing else changed meanwhile.
pub struct Head {
    pub row: Vec<f64>,
    pub accuracy: Accuracy,
    /// How far that is from the true integral.
    pub doubt: f64,
}

impl Response {
    /// Sets `out` to τ h(τ).
    pub fn impulse(
        &self,
        lag: f64,
        negligible: f64,
        grid: Grid,
        out: &mut [f64],
    ) -> Result<Accuracy> {
        let sigma = self.lags.spread(lag);
        let tau = if self.face.is_none() { 0.5 * sigma * sigma } else { 1.0 };
        let factor = tau * (-self.lags.decay * lag).exp();
        let negligible = (negligible / factor).min(1e-3 * self.flow.bound(sigma));
        let accuracy = self.flow.row(Ask::at(sigma, negligible), grid, out)?;
        if factor != 1.0 {
            rescale(out, 0.0, factor, 0.0);
        }
        Ok(accuracy.times(factor))
    }

    /// Bounds τ|h| over the lags from `from` to `to`; from 0, it bounds the integral of |h| too.
    pub fn bound(&self, from: f64, to: f64) -> f64 {
        // Past its own decay time, the slowest mode only falls.
        let peak = if self.lags.rate > 0.0 { self.lags.horizon / super::LIFETIMES } else { to };
        let (from, to) = (from.min(peak), to.min(peak));
        let (sigma, decay) = (self.lags.spread(to), self.lags.decay);
        let mut bound =
            self.flow.bound(sigma) * (-decay * if decay > 0.0 { from } else { to }).exp();
        for (index, axis) in self.axes.each().filter(|(_, axis)| axis.slowest() < 0.0) {
            let is_normal = self.face.is_some_and(|face| face.axis == index);
            bound *= if is_normal { 1.0 } else { axis.gain(sigma) };
        }
        // Twice τ, since a point source's peak falls as 1/√τ.
        if self.face.is_none() { sigma * (sigma * bound) } else { bound }
    }

    /// The same from 0 to `lag`, on `grid` alone.
    pub fn bound_on(&self, lag: f64, grid: Grid) -> f64 {
        let reached = |face: Boundary| {
            let (axis, sigma) = (self.axes.get(face.axis)?, self.lags.spread(lag));
            (sigma <= axis.head_reach())
                .then(|| axis.penetration(face.side, grid.axes[face.axis], sigma))
        };
        self.bound(0.0, lag) * self.face.and_then(reached).unwrap_or(1.0)
    }

    /// Whether a head may end at `lag`.
    pub fn has_head(&self, lag: f64) -> bool {
        let axis = self.axes.get(self.face.map_or(0, |face| face.axis));
        axis.is_some_and(|axis| self.lags.spread(lag) <= axis.head_reach())
    }

    /// The head, if a closed form gives it exactly but for the decay.
    pub fn exact_head(&self, lag: f64, grid: Grid) -> Result<Option<Head>> {
        let (mut row, sigma) = (vec![0.0; grid.count()], self.lags.spread(lag));
        let accuracy = match self.face {
            None if row.len() > grid.axes[0].count() => None,
            None => self.flow.accumulated(sigma, grid.axes[0], &mut row),
            Some(_) if self.axes.each().count() > 1 || !self.flow.is_symmetric() => None,
            Some(_) => Some(self.frozen(sigma, sigma, grid, &mut row)?),
        };
        Ok(accuracy.map(|accuracy| Head { row, accuracy, doubt: 0.0 }))
    }

    /// The integral of h up to the spread `sigma`, if the data stayed as they are at the spread `seen`.
    pub fn frozen(&self, sigma: f64, seen: f64, grid: Grid, out: &mut [f64]) -> Result<Accuracy> {
        let negligible = 1e-14 * self.flow.bound(seen);
        let ask = Ask { sigma: seen, negligible, pulse: Pulse::Step(sigma) };
        let tau = if self.face.is_none() { 0.5 * sigma * sigma } else { 1.0 };
        let accuracy = self.flow.row(ask, grid, out)?;
        rescale(out, 0.0, tau, 0.0);
        Ok(accuracy.times(tau))
    }

    pub fn head(&self, lag: f64, grid: Grid) -> Result<Head> {
        if let Some(head) = self.exact_head(lag, grid)? {
            return Ok(head);
        }
        let (sigma, most) = (self.lags.spread(lag), 2.0 * self.bound_on(lag, grid));
        let [mut row, mut start] = [0, 1].map(|_| vec![0.0; grid.count()]);
        let accuracy = self.frozen(sigma, sigma, grid, &mut row)?;
        let first = self.frozen(sigma, INSTANT * sigma, grid, &mut start)?;
        add_rows(&mut start, &[-1.0], &row, 0);
        let doubt = most.min(2.0 * (largest(&start) + first.error));
        Ok(Head {
            row,
            accuracy: Accuracy { error: accuracy.error.min(most + largest(&start)), ..accuracy },
            doubt,
        })
    }

    /// Whether `grid` reads nothing of a mode that never decays: in a sealed body that has no slope.
    pub fn is_level_on(&self, grid: Grid) -> bool {
        self.lags.is_sealed && grid.axes.iter().any(|places| places.reading == Reading::Slope)
    }

    /// Whether it is the flow of a source in an endless body, whose growth no bound foresees.
    pub fn may_grow(&self) -> bool {
        let is_wild = |axis| {
            self.flow.survey(axis).is_some_and(|s| s.limits[1].is_none() || s.limits[0].is_none())
        };
        self.axes.each().any(|(index, _)| is_wild(index))
    }

    /// The lag by which the drift has carried all that this responds to past `grid`.
    pub fn carried_by(&self, grid: Grid) -> f64 {
        if self.lags.sweep == 0.0 || self.may_grow() {
            return self.lags.carried_by(f64::INFINITY);
        }
        let (axis, support) = (self.axes.shape.axes()[0], self.flow.survey(0).map(|s| s.support));
        let ends = support.into_iter().flat_map(|(lo, hi)| [lo, hi]).chain([axis.lo, axis.hi]);
        let farthest = largest(&Vec::from_iter(ends.filter(|end| end.is_finite())));
        self.lags.carried_by(farthest + largest(&grid.axes[0].points))
    }
}
