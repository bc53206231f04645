//! A body as a list of axes. Whatever differs between bodies follows from these.

mod bodies;

pub use bodies::{BODIES, BodyRow, Size};

use crate::formula::{Scope, Variable};
use bodies::AxisRow;
use std::f64::consts::TAU;

/// What a coordinate measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Geometry {
    /// A distance along a line.
    Straight,
    /// A distance round a ring, whose two ends are one place.
    Periodic,
    /// The distance from a cylinder's axis.
    Radial,
    /// The angle round that axis, in radians.
    Angle,
    /// The distance from a sphere's centre.
    Spherical,
}

/// One coordinate of a body, with its range in the problem's unit of length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    row: &'static AxisRow,
    /// Its lower end, which may be −∞.
    pub lo: f64,
    /// Its upper end, which may be ∞.
    pub hi: f64,
}

impl Axis {
    /// The coordinate's name.
    pub fn name(&self) -> &'static str {
        self.row.name
    }

    /// What it measures.
    pub fn geometry(&self) -> Geometry {
        self.row.geometry
    }

    /// The distance between its ends.
    pub fn length(&self) -> f64 {
        self.hi - self.lo
    }

    /// Whether both ends are finite.
    pub fn is_bounded(&self) -> bool {
        self.length().is_finite()
    }

    /// The power of the coordinate in the element of volume.
    pub(crate) fn dimension(&self) -> i32 {
        match self.geometry() {
            Geometry::Radial => 1,
            Geometry::Spherical => 2,
            _ => 0,
        }
    }

    pub(crate) fn is_round(&self) -> bool {
        self.dimension() > 0
    }

    /// The place of its lower (0) or upper (1) end.
    pub(crate) fn end(&self, side: usize) -> f64 {
        [self.lo, self.hi][side]
    }

    /// The face at that end. Infinity, an axis and a centre have none.
    pub(crate) fn face(&self, side: usize) -> Option<&'static str> {
        let (name, place) = (self.row.faces[side], self.end(side));
        let is_centre = self.is_round() && place == 0.0;
        (!name.is_empty() && place.is_finite() && !is_centre).then_some(name)
    }

    /// The field that gives its range, and the name that formulas know its size by.
    pub(crate) fn size_names(&self) -> Option<(&'static str, &'static str)> {
        let Size::Field { field, symbol } = self.row.size else { return None };
        Some((field, symbol))
    }

    /// The value of that name: the extent, or the outer radius.
    pub(crate) fn size(&self) -> f64 {
        if self.is_round() { self.hi } else { self.length() }
    }

    /// ∫ xᵈ dx over it, with d its dimension.
    pub(crate) fn measure(&self) -> f64 {
        // Factored, so that a thin shell keeps its digits.
        let Axis { lo, hi, .. } = *self;
        match self.dimension() {
            _ if !self.is_bounded() => f64::INFINITY,
            0 => hi - lo,
            1 => (hi - lo) * (hi + lo) / 2.0,
            _ => (hi - lo) * (hi * hi + hi * lo + lo * lo) / 3.0,
        }
    }
}

/// Where a face lies.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Boundary {
    /// The face's field in the problem.
    pub name: &'static str,
    /// The index of the axis that it is an end of.
    pub axis: usize,
    /// 0 at the lower end, and 1 at the upper.
    pub side: usize,
}

impl Boundary {
    /// The axis that a slot of the face's formula stands for. The first slot is t.
    pub(crate) fn axis_of(&self, slot: usize) -> Option<usize> {
        slot.checked_sub(1).map(|own| own + usize::from(own >= self.axis))
    }
}

/// A body with its sizes.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    name: &'static str,
    axes: Vec<Axis>,
    faces: Vec<Boundary>,
}

impl Shape {
    /// The body of a row, with `ranges` for its axes in order. Those that the row fixes are ignored.
    pub(crate) fn new(row: &'static BodyRow, ranges: &[(f64, f64)]) -> Shape {
        let (mut axes, mut faces) = (Vec::new(), Vec::new());
        for (index, own) in row.axes.iter().enumerate() {
            let (lo, hi) =
                if let Size::Fixed(lo, hi) = own.size { (lo, hi) } else { ranges[index] };
            let axis = Axis { row: own, lo, hi };
            for side in 0..2 {
                faces.extend(axis.face(side).map(|name| Boundary { name, axis: index, side }));
            }
            axes.push(axis);
        }
        Shape { name: row.name, axes, faces }
    }

    /// Its name in the format.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its axes, in the order in which values are laid out.
    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// Its faces: by axis, and the lower end first.
    pub fn faces(&self) -> &[Boundary] {
        &self.faces
    }

    /// The names of its coordinates.
    pub fn coordinates(&self) -> Vec<&'static str> {
        self.axes.iter().map(Axis::name).collect()
    }

    /// Whether every axis is.
    pub fn is_bounded(&self) -> bool {
        self.axes.iter().all(Axis::is_bounded)
    }

    /// Whether its first coordinate is a radius.
    pub(crate) fn is_round(&self) -> bool {
        self.axes[0].is_round()
    }

    /// The index of its angle, if it has one. It follows the radius.
    pub(crate) fn angle(&self) -> Option<usize> {
        self.axes.iter().position(|axis| axis.geometry() == Geometry::Angle)
    }

    /// The volume's factor that no axis stands for: a sphere's solid angle.
    pub(crate) fn hidden_measure(&self) -> f64 {
        if self.axes[0].geometry() == Geometry::Spherical { 2.0 * TAU } else { 1.0 }
    }

    /// The power of length in its volume: 1 for a rod, 2 for a plate or a long cylinder.
    pub(crate) fn volume_dimension(&self) -> i32 {
        let own = |axis: &Axis| i32::from(axis.geometry() != Geometry::Angle) + axis.dimension();
        self.axes.iter().map(own).sum()
    }

    /// Its volume, per unit of the directions that it has no axis for.
    pub fn volume(&self) -> f64 {
        self.hidden_measure() * self.axes.iter().map(Axis::measure).product::<f64>()
    }

    /// The area of a face, on the same terms.
    pub fn area(&self, face: usize) -> f64 {
        let Boundary { axis: normal, side, .. } = self.faces[face];
        let factor = |(index, axis): (usize, &Axis)| match index == normal {
            true => axis.end(side).powi(axis.dimension()),
            false => axis.measure(),
        };
        self.hidden_measure() * self.axes.iter().enumerate().map(factor).product::<f64>()
    }

    /// `constants`, with the variables of a formula of position.
    pub(crate) fn positions(&self, constants: &Scope) -> Scope {
        let mut scope = constants.clone();
        for (slot, axis) in self.axes.iter().enumerate() {
            scope = scope.with_variable(axis.name(), Variable::Slot(slot));
        }
        if self.angle().is_some() {
            scope = scope.with_variable("x", Variable::Across).with_variable("y", Variable::Up);
        }
        scope
    }
}
