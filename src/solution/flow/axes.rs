//! A body as a product of axes.

use crate::error::Result;
use crate::problem::Problem;
use crate::shape::{BODIES, Geometry, Shape};
use crate::solution::axis::{self, Axis, End, Medium, Stratum};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A mode is dead after this many of its decay times: exp(−45) is below any rounding.
pub const LIFETIMES: f64 = 45.0;

pub struct Axes {
    pub shape: Shape,
    /// Whether it is of one material.
    pub is_uniform: bool,
    /// Along the first axis, over κ.
    pub drift: f64,
    /// The root of each axis's diffusivity over κ.
    paces: [f64; 3],
    /// The tolerance that rough data have called for, unless the problem sets its own.
    loosened: Option<Cell<f64>>,
    /// In the shape's order. The angle has none: its order picks the radius's.
    own: Vec<Option<Rc<dyn Axis>>>,
    /// The radius, for each angular order so far.
    orders: RefCell<Vec<Rc<dyn Axis>>>,
}

fn strata(problem: &Problem, index: usize) -> Vec<Stratum> {
    let (range, kappa) = (problem.shape.axes()[index], problem.diffusivity);
    if problem.layers.is_empty() {
        return vec![Stratum::plain(range.lo, range.hi, problem.medium(index).diffusivity / kappa)];
    }
    let first = problem.medium(0);
    // Either way, the resistance times this is the length of the first layer that resists as much.
    let conductance = first.conductivity.map_or(kappa, |k| k / problem.units.metres);
    let stratum = |layer: &crate::problem::Layer| Stratum {
        lo: layer.lo,
        hi: layer.hi,
        diffusivity: layer.medium.diffusivity / kappa,
        capacity: layer.medium.capacity() / first.capacity(),
        decay: layer.decay.rate / kappa,
        resistance: layer.resistance * conductance,
        partition: layer.partition,
    };
    problem.layers.iter().map(stratum).collect()
}

fn axis(problem: &Problem, index: usize) -> Result<Rc<dyn Axis>> {
    let (range, mut ends, mut blamed) = (problem.shape.axes()[index], [None; 2], "body");
    for (place, face) in problem.shape.faces().iter().zip(&problem.faces) {
        if place.axis == index {
            ends[place.side] = Some(End { a: face.a, b: face.b });
            blamed = if face.a < 0.0 { face.name } else { blamed };
        }
    }
    let drift = if index == 0 { problem.velocity / problem.diffusivity } else { 0.0 };
    let strata = strata(problem, index);
    let medium = Medium { dimension: range.dimension(), order: 0, ends, drift, strata };
    axis::new(medium, range.geometry() == Geometry::Periodic).map_err(|e| e.in_field(blamed))
}

impl Axes {
    pub fn new(problem: &Problem) -> Result<Axes> {
        let (shape, mut own) = (problem.shape.clone(), Vec::new());
        for index in 0..shape.axes().len() {
            own.push((shape.angle() != Some(index)).then(|| axis(problem, index)).transpose()?);
        }
        let pace = |index| (problem.medium(index).diffusivity / problem.diffusivity).sqrt();
        Ok(Axes {
            orders: RefCell::new(Vec::from_iter(own[0].clone())),
            paces: [0, 1, 2].map(|index| if index < own.len() { pace(index) } else { 1.0 }),
            shape,
            own,
            is_uniform: problem.layers.is_empty(),
            drift: problem.velocity / problem.diffusivity,
            loosened: (!problem.is_tolerance_set).then(Cell::default),
        })
    }

    /// A cylinder's axes, with an insulated square of this `side` in place of its cross-section.
    pub fn flattened(&self, side: f64) -> Result<Axes> {
        let (ends, strata) =
            ([Some(End { a: 0.0, b: 1.0 }); 2], vec![Stratum::plain(0.0, side, 1.0)]);
        let line = axis::new(Medium { dimension: 0, order: 0, ends, drift: 0.0, strata }, false)?;
        let height = self.shape.axes().get(2).map_or((0.0, 1.0), |axis| (axis.lo, axis.hi));
        let row = BODIES.iter().find(|row| row.name == "box").unwrap_or(&BODIES[0]);
        Ok(Axes {
            shape: Shape::new(row, &[(0.0, side), (0.0, side), height]),
            own: vec![Some(line.clone()), Some(line.clone()), self.get(2).cloned()],
            orders: RefCell::new(vec![line]),
            loosened: None,
            ..*self
        })
    }

    /// The spread along an axis, over that of the reference diffusivity.
    pub fn pace(&self, index: usize) -> f64 {
        self.paces[index]
    }

    /// Takes note that some data call for `tolerance`. Gives it back if they may have it, and otherwise 0.
    pub fn loosen(&self, tolerance: f64) -> f64 {
        let Some(loosened) = &self.loosened else { return 0.0 };
        loosened.set(loosened.get().max(tolerance));
        tolerance
    }

    /// The loosest that was allowed, or 0.
    pub fn loosened(&self) -> f64 {
        self.loosened.as_ref().map_or(0.0, Cell::get)
    }

    /// The axis at `index`, unless that is the angle or lies past the last.
    pub fn get(&self, index: usize) -> Option<&Rc<dyn Axis>> {
        self.own.get(index)?.as_ref()
    }

    /// All but the angle, each with its index.
    pub fn each(&self) -> impl Iterator<Item = (usize, &Rc<dyn Axis>)> {
        self.own.iter().enumerate().filter_map(|(index, axis)| Some((index, axis.as_ref()?)))
    }

    /// The first axis, for an angular order.
    pub fn first(&self, order: usize) -> Rc<dyn Axis> {
        let mut orders = self.orders.borrow_mut();
        for next in orders.len()..=order {
            let axis = orders[0].of_order(next);
            orders.push(axis);
        }
        orders[order].clone()
    }

    /// The least rate at which data fade, over κ and without a uniform decay: 0 if the body is endless
    /// or loses nothing, and negative if a mode grows.
    pub fn slowest(&self) -> f64 {
        self.each().map(|(_, axis)| axis.slowest()).sum()
    }

    /// How much faster than the slowest mode every other fades; 0 if the body is unbounded.
    pub fn gap(&self) -> f64 {
        let step = |from: &dyn Axis, to: &dyn Axis, index: usize| {
            to.mode(index).map_or(0.0, |mode| mode.rate - from.slowest())
        };
        let turning = self.shape.angle().filter(|_| self.shape.is_bounded());
        let round = turning.map_or(f64::INFINITY, |_| step(&*self.first(0), &*self.first(1), 0));
        self.each().map(|(_, axis)| step(&**axis, &**axis, 1)).fold(round, f64::min)
    }
}
