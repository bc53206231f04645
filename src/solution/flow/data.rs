//! Data of position → the flow that suits them.

use super::product::Product;
use super::round::Cylinder;
use super::sum::Sum;
use super::{Axes, Flow};
use crate::error::Result;
use crate::formula::{PointSource, Spike, Tape};
use crate::shape::Boundary;
use crate::solution::axis::{Curve, Factor};
use crate::solution::errors;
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

struct Builder<'a> {
    axes: &'a Rc<Axes>,
    face: Option<Boundary>,
    precision: f64,
}

impl Builder<'_> {
    /// The factor along an axis, for a curve that is 1 along a face's normal.
    fn factor(&self, index: usize, curve: Curve) -> Result<Option<Rc<dyn Factor>>> {
        let Some(axis) = self.axes.get(index).cloned() else { return Ok(None) };
        Ok(Some(match self.face.filter(|face| face.axis == index) {
            Some(face) => axis.response(face.side),
            None => axis.resolve(&curve, self.precision)?,
        }))
    }

    fn curve(&self, index: usize, tape: &Tape) -> Curve<'static> {
        Curve::of(self.axes.shape.axes()[index].name(), tape.along(index, [0.0; 3]))
    }

    fn point_source(&self, index: usize, position: f64, weight: f64) -> PointSource {
        let dimension = if position == 0.0 { 0 } else { self.axes.shape.axes()[index].dimension() };
        PointSource { position, strength: weight * position.powi(dimension) }
    }

    /// `main` along one axis, and 1 along the others.
    fn along_one(&self, axis: usize, main: Curve) -> Result<Box<dyn Flow>> {
        let mut factors = [None, None, None];
        for (index, _) in self.axes.each() {
            let curve =
                if index == axis { main.clone() } else { self.curve(index, &Tape::number(1.0)) };
            factors[index] = self.factor(index, curve)?;
        }
        Ok(Box::new(Product::new(self.axes.clone(), vec![(1.0, factors)])))
    }

    /// A tape, times a `delta` along each pinned axis.
    fn pinned(&self, tape: &Tape, pins: &[(usize, f64)], floor: f64) -> Result<Box<dyn Flow>> {
        let (shape, count) = (&self.axes.shape, self.axes.shape.axes().len());
        let pin = |index: usize| pins.iter().find(|pin| pin.0 == index).map(|pin| pin.1);
        let turns = shape.angle().is_some_and(|angle| tape.uses(angle) || pin(angle).is_some());
        let separated = tape.separated(count, &|slot| slot);
        if turns || separated.rest.constant() != Some(0.0) {
            let is_solid = shape.is_round() && shape.is_bounded() && shape.axes()[0].lo == 0.0;
            if !is_solid || self.face.is_some() || !pins.is_empty() {
                return Err(errors::NOT_SOLVED.error());
            }
            let precision = (3.0 * self.precision).max(1e-13);
            return Ok(Box::new(Cylinder::of_formula(self.axes.clone(), tape, precision, floor)?));
        }
        let (mut terms, mut known) = (Vec::new(), Vec::<(usize, Tape, _)>::new());
        for product in &separated.products {
            let (mut weight, mut factors) = (1.0, [None, None, None]);
            for (index, own) in product.iter().enumerate() {
                // Constants go to the weight, so that products can share their factors.
                let (number, own) =
                    own.constant().map_or((1.0, own.clone()), |c| (c, Tape::number(1.0)));
                weight *= number;
                if let Some(entry) = known.iter().find(|entry| entry.0 == index && entry.1 == own) {
                    factors[index] = Option::clone(&entry.2);
                    continue;
                }
                let mut curve = self.curve(index, &own);
                if let Some(position) = pin(index) {
                    curve.tape = Tape::number(0.0);
                    curve.point_sources = vec![self.point_source(index, position, 1.0)];
                }
                factors[index] = self.factor(index, curve)?;
                known.push((index, own, factors[index].clone()));
            }
            terms.push((weight, factors));
        }
        Ok(Box::new(Product::new(self.axes.clone(), terms)))
    }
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
        let builder = Builder { axes, face: self.face, precision };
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
        let mut parts =
            vec![builder.pinned(&self.tape.affine(1.0, -self.level), &[], self.level.abs())?];
        for spike in &self.spikes {
            parts.push(builder.pinned(&spike.weight, &spike.pins, 0.0)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Box::new(Sum(parts)) })
    }
}
