//! A body as a product of axes.

use super::axis::{Axis, End, Shape, Shared};
use super::errors;
use crate::error::Result;
use crate::problem::{Body, Problem};
use std::cell::RefCell;
use std::rc::Rc;

/// Closer than this to a mode that never decays, the slowest eigenvalue loses too many digits.
const LEAST_STABILITY: f64 = 1e-4;

/// A mode is dead after this many of its decay times.
pub const LIFETIMES: f64 = 45.0;

pub struct Axes {
    /// The first coordinate's axis, for each angular order so far.
    orders: RefCell<Vec<Rc<Axis>>>,
    /// Along z, in a cylinder of finite height.
    pub axial: Option<Rc<Axis>>,
}

impl Axes {
    pub fn new(problem: &Problem) -> Result<Axes> {
        let (body, shared) = (problem.body, Rc::new(Shared::default()));
        let axis = |slot: usize, shape: Shape| {
            let (mut ends, mut feeding) = ([None; 2], "");
            for (index, face) in problem.faces.iter().enumerate() {
                if let (true, upper) = (body.face_place(index).0 == slot, body.face_place(index).1)
                {
                    ends[usize::from(upper)] = Some(End { a: face.a, b: face.b });
                    feeding = if face.a < 0.0 { face.name } else { feeding };
                }
            }
            let axis = Axis::new(shape, body.extent(slot).1, ends, shared.clone());
            match axis.stability() >= LEAST_STABILITY {
                true => Ok(Rc::new(axis)),
                false => Err(errors::GROWING_MODE.error().in_field(feeding)),
            }
        };
        let shape = match body {
            Body::Cylinder { .. } | Body::LongCylinder { .. } => Shape::Radial(0),
            Body::Sphere { .. } => Shape::Spherical,
            _ => Shape::Straight,
        };
        let has_height = matches!(body, Body::Cylinder { .. });
        Ok(Axes {
            orders: RefCell::new(vec![axis(0, shape)?]),
            axial: has_height.then(|| axis(2, Shape::Straight)).transpose()?,
        })
    }

    /// The axis of the first coordinate, for an angular order.
    pub fn first(&self, order: usize) -> Rc<Axis> {
        let mut orders = self.orders.borrow_mut();
        for next in orders.len()..=order {
            let Axis { length, ends, shared, .. } = &*orders[0];
            let axis = Axis::new(Shape::Radial(next), *length, *ends, shared.clone());
            orders.push(Rc::new(axis));
        }
        orders[order].clone()
    }

    /// The wavenumber of the slowest mode: 0 if the body is unbounded or loses no heat.
    pub fn slowest(&self) -> f64 {
        let along = self.axial.as_ref().map_or(0.0, |axis| axis.eigen(0).wavenumber);
        self.first(0).eigen(0).wavenumber.hypot(along)
    }

    /// At most the wavenumber of any mode that decays: 0 if the body is unbounded.
    pub fn slowest_decaying(&self) -> f64 {
        let first = self.first(0);
        if self.slowest() > 0.0 {
            return self.slowest();
        }
        let across = if first.dimension() == 1 { self.first(1).eigen(0) } else { first.eigen(1) };
        let along = self.axial.as_ref().map_or(f64::INFINITY, |axis| axis.eigen(1).wavenumber);
        across.wavenumber.min(along)
    }
}
