//! Data of position → the flow that suits them.

use super::builder::Builder;
use super::sum::Sum;
use super::{Axes, Flow};
use crate::error::Result;
use crate::formula::{Spike, Tape};
use crate::shape::Boundary;
use crate::solution::axis::Curve;
use std::rc::Rc;

/// A function of position, in the body or on one face, less the straight line `level` + `slope` x.
#[derive(Clone)]
pub struct Data<'a> {
    /// Each axis has its own slot. On a face, the normal's is unused.
    pub tape: Tape,
    /// Along the first axis. If there are any, they stand in for the tape.
    pub points: &'a [(f64, f64)],
    /// On an axis or at a centre, a weight is that of ∫ f rᵈ dr.
    pub spikes: Vec<Spike>,
    pub face: Option<Boundary>,
    pub level: f64,
    /// Only in a body of one axis.
    pub slope: f64,
}

impl<'a> Data<'a> {
    pub fn of(tape: Tape, face: Option<Boundary>) -> Data<'a> {
        Data { tape, points: &[], spikes: Vec::new(), face, level: 0.0, slope: 0.0 }
    }

    /// The one axis that it varies along, if there is at most one, and that is no angle.
    fn sole_axis(&self, axes: &Axes) -> Option<usize> {
        let spiked =
            |slot| self.spikes.iter().any(|s| s.place(slot).is_some() || s.weight.uses(slot));
        let varies = |slot: &usize| self.tape.uses(*slot) || spiked(*slot);
        let mut used = (0..3).filter(varies);
        let axis = used.next().unwrap_or(0);
        let is_plain = self.spikes.iter().all(|spike| spike.weight.constant().is_some());
        (used.next().is_none() && is_plain && axes.get(axis).is_some()).then_some(axis)
    }

    /// Resolved to `precision` times its size.
    pub fn flow(&self, axes: &Rc<Axes>, precision: f64) -> Result<Box<dyn Flow>> {
        let builder = Builder { axes, face: self.face, pins: &[], precision };
        let is_unit = self.tape.constant() == Some(1.0) && self.spikes.is_empty();
        if let Some(axis) = self.sole_axis(axes).filter(|_| self.face.is_none() || is_unit) {
            let source = |spike: &Spike| {
                Some(builder.point_source(axis, spike.place(axis)?, spike.weight.constant()?))
            };
            let point_sources = self.spikes.iter().filter_map(source).collect();
            let Data { points, level, slope, .. } = *self;
            let curve =
                Curve { points, point_sources, level, slope, ..builder.curve(axis, &self.tape) };
            return builder.along_one(axis, curve);
        }
        crate::basic::beyond()?;
        let mut parts = builder.flows(&self.tape.affine(1.0, -self.level), self.level.abs())?;
        for spike in &self.spikes {
            parts.extend(Builder { pins: &spike.pins, ..builder }.flows(&spike.weight, 0.0)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Box::new(Sum(parts)) })
    }
}
