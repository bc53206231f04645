//! The modes of a bounded body, slowest first, with their shares of the initial profile.

use super::flow::ModeKey;
use super::{Solution, errors};
use crate::error::Result;
use crate::problem::Body;
use crate::special::bessel;

/// The most modes in one request.
pub const MAX_MODES: usize = 5000;

/// One term of the series: `coefficient` · shape · exp(−`rate` t). With ageing, t is the clock.
///
/// Its shape is cos(`wavenumber` x − `phase`) on a rod, sin(kr)/(kr) in a sphere, and in a cylinder
/// J_`order`(kr) cos(`order` θ − `angle`) cos(`axial_wavenumber` z − `axial_phase`).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mode {
    /// Its rate of decay.
    pub rate: f64,
    /// Its weight in the initial profile less the steady state.
    pub coefficient: f64,
    /// The angular order n.
    pub order: usize,
    /// Counted from 1 along the first coordinate; 0 for a constant.
    pub index: usize,
    /// k.
    pub wavenumber: f64,
    /// π/2 at a fixed left end, which makes a sine.
    pub phase: f64,
    /// Above −π/2 and up to π/2.
    pub angle: f64,
    /// Counted from 1 along z; 0 for a constant.
    pub axial_index: usize,
    /// Along z.
    pub axial_wavenumber: f64,
    /// π/2 at a fixed bottom.
    pub axial_phase: f64,
}

impl Mode {
    /// Its value at a point, before its coefficient and its decay.
    pub fn shape(&self, body: &Body, [first, theta, z]: [f64; 3]) -> f64 {
        let argument = self.wavenumber * first;
        match body {
            Body::Sphere { .. } => bessel::spherical(argument).0,
            Body::Cylinder { .. } | Body::LongCylinder { .. } => {
                libm::jn(self.order as i32, argument)
                    * (self.order as f64 * theta - self.angle).cos()
                    * (self.axial_wavenumber * z - self.axial_phase).cos()
            }
            _ => (argument - self.phase).cos(),
        }
    }
}

impl Solution {
    fn next_order(&self, from: usize) -> Option<usize> {
        let driven_faces = self.drives.iter().any(|drive| drive.response.flow().is_none());
        self.flows()
            .filter_map(|flow| flow.next_order(from))
            .chain((driven_faces && from == 0).then_some(0))
            .min()
    }

    /// All but the coefficient and the angle.
    fn bare_mode(&self, key: ModeKey) -> Mode {
        let (order, axial) = (key.harmonic / 2, self.axes.axial.as_ref());
        let first = self.axes.first(order);
        let (across, along) =
            (first.eigen(key.index), axial.map(|axis| axis.eigen(key.axial_index)));
        let axial_wavenumber = along.map_or(0.0, |eigen| eigen.wavenumber);
        Mode {
            rate: self.problem.diffusivity * (across.wavenumber.powi(2) + axial_wavenumber.powi(2)),
            order,
            index: key.index + usize::from(!first.has_zero_mode()),
            wavenumber: across.wavenumber,
            phase: across.phase,
            axial_index: axial
                .map_or(0, |axis| key.axial_index + usize::from(!axis.has_zero_mode())),
            axial_wavenumber,
            axial_phase: along.map_or(0.0, |eigen| eigen.phase),
            ..Mode::default()
        }
    }

    fn coefficient(&self, key: ModeKey, rate: f64) -> f64 {
        let settled = |drive: &super::Drive| {
            Some(
                drive.constant().filter(|_| rate > 0.0)?
                    * drive.response.coefficient(key)
                    * self.problem.diffusivity
                    / rate,
            )
        };
        self.initial.coefficient(key) - self.drives.iter().filter_map(settled).sum::<f64>()
    }

    /// The `count` slowest modes, among the angular orders that the data contain. An unbounded body has none.
    pub fn modes(&self, count: usize) -> Result<Vec<Mode>> {
        if count > MAX_MODES {
            return Err(errors::TOO_MANY_MODES
                .error()
                .number("limit", MAX_MODES as f64)
                .in_field("count"));
        }
        let entry = |key: ModeKey| (key, self.bare_mode(key));
        let first_of =
            |order: usize| entry(ModeKey { harmonic: 2 * order, index: 0, axial_index: 0 });
        let (mut frontier, mut found) = (Vec::new(), Vec::new());
        frontier.extend(
            self.problem.body.is_bounded().then(|| first_of(self.next_order(0).unwrap_or(0))),
        );
        // Each mode is slower than those one step on from it, so only a frontier needs comparing.
        while found.len() < count && !frontier.is_empty() {
            let rate = |index: &usize| frontier[*index].1.rate;
            let slowest =
                (0..frontier.len()).min_by(|a, b| rate(a).total_cmp(&rate(b))).unwrap_or(0);
            let (key, mode) = frontier.remove(slowest);
            found.push((key, mode));
            if self.axes.axial.is_some() {
                frontier.push(entry(ModeKey { axial_index: key.axial_index + 1, ..key }));
            }
            if key.axial_index == 0 {
                frontier.push(entry(ModeKey { index: key.index + 1, ..key }));
                frontier.extend(
                    (key.index == 0)
                        .then(|| self.next_order(mode.order + 1))
                        .flatten()
                        .map(first_of),
                );
            }
        }
        // Fastest first, so that each profile is projected once.
        for (key, mode) in found.iter_mut().rev() {
            let cosine = self.coefficient(*key, mode.rate);
            let sine_key = ModeKey { harmonic: key.harmonic + 1, ..*key };
            let sine = if mode.order == 0 { 0.0 } else { self.coefficient(sine_key, mode.rate) };
            mode.angle = if sine == 0.0 { 0.0 } else { (sine / (cosine + 0.0)).atan() };
            mode.angle =
                if mode.angle == -std::f64::consts::FRAC_PI_2 { -mode.angle } else { mode.angle };
            mode.coefficient = cosine * mode.angle.cos() + sine * mode.angle.sin();
        }
        Ok(found.into_iter().map(|(_, mode)| mode).collect())
    }

    /// The steady or driven part at `t`, plus the first `count` modes, on a grid as in [`Solution::sample`].
    pub fn partial_sum(&self, count: usize, t: f64, coordinates: &[&[f64]]) -> Result<Vec<f64>> {
        if !self.problem.body.is_bounded() {
            return Ok(self.sample(&[t], coordinates)?.values);
        }
        let (mut values, modes) = (self.lasting(t, coordinates)?.values, self.modes(count)?);
        let axis = |slot: usize| coordinates.get(slot).copied().unwrap_or(&[0.0]);
        let (angles, heights) = (axis(1), axis(2));
        for mode in modes {
            let weight = mode.coefficient * (-mode.rate * self.problem.clock(t)).exp();
            for (index, value) in values.iter_mut().enumerate() {
                let (line, z) = (index / heights.len(), heights[index % heights.len()]);
                let point = [axis(0)[line / angles.len()], angles[line % angles.len()], z];
                *value += weight * mode.shape(&self.problem.body, point);
            }
        }
        Ok(values)
    }
}
