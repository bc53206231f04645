//! Makes the factors and the products of one function of position.

use super::product::Product;
use super::{Axes, Flow};
use crate::error::Result;
use crate::formula::{PointSource, Tape};
use crate::shape::Boundary;
use crate::solution::axis::{Curve, Factor};
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct Builder<'a> {
    pub axes: &'a Rc<Axes>,
    pub face: Option<Boundary>,
    /// Axes along which the function has a factor `delta`, each with its place.
    pub pins: &'a [(usize, f64)],
    pub precision: f64,
}

impl Builder<'_> {
    pub fn pin(&self, index: usize) -> Option<f64> {
        self.pins.iter().find(|pin| pin.0 == index).map(|pin| pin.1)
    }

    /// The factor along an axis, for a curve that is 1 along a face's normal.
    pub fn factor(&self, index: usize, curve: Curve) -> Result<Option<Rc<dyn Factor>>> {
        let Some(axis) = self.axes.get(index).cloned() else { return Ok(None) };
        Ok(Some(match self.face.filter(|face| face.axis == index) {
            Some(face) => axis.response(face.side),
            None => axis.resolve(&curve, self.precision)?,
        }))
    }

    /// `tape` along an axis, or the `delta` if that axis is pinned.
    pub fn curve(&self, index: usize, tape: &Tape) -> Curve<'static> {
        let name = self.axes.shape.axes()[index].name();
        let Some(position) = self.pin(index) else {
            return Curve::of(name, tape.along(index, [0.0; 3]));
        };
        let point_sources = vec![self.point_source(index, position, 1.0)];
        Curve { point_sources, ..Curve::of(name, Tape::number(0.0)) }
    }

    pub fn point_source(&self, index: usize, position: f64, weight: f64) -> PointSource {
        let dimension = if position == 0.0 { 0 } else { self.axes.shape.axes()[index].dimension() };
        PointSource { position, strength: weight * position.powi(dimension) }
    }

    /// `main` along one axis, and 1 along the others.
    pub fn along_one(&self, axis: usize, main: Curve) -> Result<Box<dyn Flow>> {
        let mut factors = [None, None, None];
        for (index, _) in self.axes.each() {
            let curve =
                if index == axis { main.clone() } else { self.curve(index, &Tape::number(1.0)) };
            factors[index] = self.factor(index, curve)?;
        }
        Ok(Box::new(Product::new(self.axes.clone(), vec![(1.0, factors)])))
    }

    /// The sum of `products`, each with a tape for every axis. Those of an angle are constant.
    pub fn products(&self, products: &[Vec<Tape>]) -> Result<Box<dyn Flow>> {
        let (mut terms, mut known) = (Vec::new(), Vec::<(usize, Tape, _)>::new());
        for product in products {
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
                factors[index] = self.factor(index, self.curve(index, &own))?;
                known.push((index, own, factors[index].clone()));
            }
            terms.push((weight, factors));
        }
        Ok(Box::new(Product::new(self.axes.clone(), terms)))
    }
}
