//! Data of several coordinates → flows along as few axes as their structure allows.

use super::Flow;
use super::builder::Builder;
use super::general::{General, background};
use super::stage::{Radius, Stage};
use super::times::Times;
use crate::error::Result;
use crate::formula::Tape;
use crate::solution::errors;
use std::rc::Rc;

/// Past this many products, one flow along all the axes is cheaper than one for each.
const MOST_PEELED: usize = 4;

/// A formula that grows this many times by being multiplied out is better left whole.
const MOST_GROWTH: usize = 3;

/// An axis, and a factor that varies along it alone.
type Peel = (usize, Tape);

impl Builder<'_> {
    /// The terms of `tape`, each with a factor taken out where it has one.
    fn peeled(&self, tape: &Tape) -> Vec<(Tape, Option<Peel>)> {
        let axes = self.axes.shape.axes();
        let slots = match self.axes.shape.angle() {
            Some(_) => 2..3,
            None if (0..3).all(|slot| tape.uses(slot)) => 0..3,
            None => 0..0,
        };
        for slot in slots.filter(|&slot| tape.uses(slot)) {
            let parts = tape.separated(2, &|own| usize::from(own != slot));
            let count = parts.products.len();
            if count > 0 && (count <= MOST_PEELED || !axes[slot].is_bounded()) {
                let term = |own: &Vec<Tape>| (own[1].clone(), Some((slot, own[0].clone())));
                return parts.products.iter().map(term).chain([(parts.rest, None)]).collect();
            }
        }
        vec![(tape.clone(), None)]
    }

    fn stage(&self, tape: &Tape) -> Stage {
        let is_polar = self.axes.shape.angle().is_some();
        let radius = match self.face {
            Some(face) if is_polar && face.axis == 0 => Radius::Face(face.side),
            _ if is_polar && self.pin(0).is_some() => {
                Radius::Ring(Rc::new(self.curve(0, &Tape::number(1.0))))
            }
            _ => Radius::Filled,
        };
        let active = [0, 1, 2].map(|slot| tape.uses(slot) || is_polar && slot < 2);
        Stage {
            axes: self.axes.clone(),
            active,
            radius,
            first_radial: Rc::default(),
            precision: self.precision,
        }
    }

    /// Flows that add up to `tape`. Errors are relative to its size, or to `floor`.
    pub fn flows(&self, tape: &Tape, floor: f64) -> Result<Vec<Box<dyn Flow>>> {
        let angle = self.axes.shape.angle();
        if angle.is_some_and(|angle| self.pin(angle).is_some()) {
            return Err(errors::NOT_SOLVED.error());
        }
        let separated = tape.separated(self.axes.shape.axes().len(), &|slot| slot);
        let turns =
            |product: &Vec<Tape>| angle.is_some_and(|angle| product[angle].constant().is_none());
        let (turning, plain): (Vec<_>, Vec<_>) = separated.products.into_iter().partition(turns);
        let whole =
            |product: &Vec<Tape>| product.iter().fold(Tape::number(1.0), |all, own| all.times(own));
        let rest = turning.iter().fold(separated.rest, |rest, product| rest.plus(&whole(product)));
        if rest.constant() == Some(0.0) {
            return Ok(vec![self.products(&plain)?]);
        }
        if plain.is_empty() || rest.size() > MOST_GROWTH * tape.size() {
            return self.joint(tape, floor);
        }
        let plain = self.products(&plain)?;
        let mut flows = self.joint(&rest, floor)?;
        flows.push(plain);
        Ok(flows)
    }

    /// The same for a formula that is no sum of plain products.
    fn joint(&self, tape: &Tape, floor: f64) -> Result<Vec<Box<dyn Flow>>> {
        let (mut flows, one) = (Vec::new(), Tape::number(1.0));
        for (tape, peel) in
            self.peeled(tape).into_iter().filter(|term| term.0.constant() != Some(0.0))
        {
            let along = |slot: usize| {
                peel.as_ref().filter(|peel| peel.0 == slot).map_or(&one, |peel| &peel.1)
            };
            let stage = self.stage(&tape);
            // Without the level round them, most data fill a small part of the body.
            let level = background(&tape, &stage);
            if level != 0.0 {
                let mut product = Vec::from_iter(
                    (0..self.axes.shape.axes().len()).map(|slot| along(slot).clone()),
                );
                product[0] = product[0].affine(level, 0.0);
                flows.push(self.products(&[product])?);
            }
            let floor = if peel.is_some() { 0.0 } else { floor };
            let Some(general) =
                General::new(stage.clone(), tape.affine(1.0, -level), floor.max(level.abs()))?
            else {
                continue;
            };
            let mut flow: Box<dyn Flow> = Box::new(general);
            for axis in (0..3).filter(|&slot| !stage.active[slot]) {
                if self.axes.get(axis).is_some()
                    && let Some(factor) = self.factor(axis, self.curve(axis, along(axis)))?
                {
                    flow = Box::new(Times { axes: self.axes.clone(), others: flow, axis, factor });
                }
            }
            flows.push(flow);
        }
        Ok(flows)
    }
}
