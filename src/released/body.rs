//! The six bodies of the first release.

use crate::formula::Scope;
use crate::shape::{BODIES, Geometry, Shape};
use std::f64::consts::TAU;

/// A shape with its size, in the problem's unit of length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Body {
    /// x in [0, length].
    Rod { length: f64 },
    /// Any real x.
    Infinite,
    /// x ≥ 0.
    SemiInfinite,
    /// r, θ, and z in [0, height].
    Cylinder { radius: f64, height: f64 },
    /// r and θ.
    LongCylinder { radius: f64 },
    /// r alone.
    Sphere { radius: f64 },
}

impl Body {
    /// The values of the field `body`.
    pub const NAMES: [&'static str; 6] =
        ["rod", "infinite", "semi-infinite", "cylinder", "long-cylinder", "sphere"];

    /// Its name in the format.
    pub fn name(&self) -> &'static str {
        Body::NAMES[match self {
            Body::Rod { .. } => 0,
            Body::Infinite => 1,
            Body::SemiInfinite => 2,
            Body::Cylinder { .. } => 3,
            Body::LongCylinder { .. } => 4,
            Body::Sphere { .. } => 5,
        }]
    }

    /// The names of its coordinates, in order.
    pub fn coordinates(&self) -> &'static [&'static str] {
        match self {
            Body::Rod { .. } | Body::Infinite | Body::SemiInfinite => &["x"],
            Body::Cylinder { .. } => &["r", "theta", "z"],
            Body::LongCylinder { .. } => &["r", "theta"],
            Body::Sphere { .. } => &["r"],
        }
    }

    /// The names of its faces, in order.
    pub fn face_names(&self) -> &'static [&'static str] {
        match self {
            Body::Rod { .. } => &["left", "right"],
            Body::Infinite => &[],
            Body::SemiInfinite | Body::Sphere { .. } => &["surface"],
            Body::Cylinder { .. } => &["side", "bottom", "top"],
            Body::LongCylinder { .. } => &["side"],
        }
    }

    /// The coordinate that is constant on a face, and whether the face is at its upper end.
    pub fn face_place(&self, face: usize) -> (usize, bool) {
        match self {
            Body::Rod { .. } | Body::SemiInfinite | Body::Infinite => (0, face == 1),
            _ if face == 0 => (0, true),
            _ => (2, face == 2),
        }
    }

    /// The range of a coordinate.
    pub fn extent(&self, coordinate: usize) -> (f64, f64) {
        match (*self, coordinate) {
            (_, 1) => (0.0, TAU),
            (Body::Cylinder { height, .. }, 2) => (0.0, height),
            (Body::Infinite, _) => (f64::NEG_INFINITY, f64::INFINITY),
            (Body::SemiInfinite, _) => (0.0, f64::INFINITY),
            (Body::Rod { length }, _) => (0.0, length),
            (
                Body::Cylinder { radius, .. }
                | Body::LongCylinder { radius }
                | Body::Sphere { radius },
                _,
            ) => (0.0, radius),
        }
    }

    /// Whether it has a finite size.
    pub fn is_bounded(&self) -> bool {
        !matches!(self, Body::Infinite | Body::SemiInfinite)
    }

    /// Whether its coordinate is x.
    pub fn is_straight(&self) -> bool {
        self.coordinates() == ["x"]
    }

    /// The length, radius or height that runs up to a face.
    pub fn length_across(&self, face: usize) -> Option<f64> {
        self.is_bounded().then(|| self.extent(self.face_place(face).0).1)
    }

    /// Its volume: per unit area for a rod, and per unit length for a long cylinder.
    pub fn volume(&self) -> f64 {
        self.shape().volume()
    }

    /// The area of a face, on the same terms as [`Body::volume`].
    pub fn area(&self, face: usize) -> f64 {
        let shape = self.shape();
        shape.faces().len().checked_sub(1).map_or(1.0, |last| shape.area(face.min(last)))
    }

    /// Its sizes: the field, the name in formulas and the value of each.
    pub fn sizes(&self) -> Vec<(&'static str, &'static str, f64)> {
        match *self {
            Body::Rod { length } => vec![("length", "L", length)],
            Body::Infinite | Body::SemiInfinite => vec![],
            Body::Cylinder { radius, height } => {
                vec![("radius", "R", radius), ("height", "H", height)]
            }
            Body::LongCylinder { radius } | Body::Sphere { radius } => {
                vec![("radius", "R", radius)]
            }
        }
    }

    /// `constants`, with the variables of a formula of position.
    pub fn positions(&self, constants: &Scope) -> Scope {
        self.shape().positions(constants)
    }

    pub(crate) fn shape(&self) -> Shape {
        let row = BODIES.iter().find(|row| row.name == self.name()).unwrap_or(&BODIES[0]);
        Shape::new(row, &[0, 1, 2].map(|coordinate| self.extent(coordinate)))
    }

    /// The body that `shape` is, or for a later one, the nearest along its first axis.
    pub(crate) fn nearest(shape: &Shape) -> Body {
        let (axes, size) = (shape.axes(), shape.axes()[0].size());
        match (axes[0].geometry(), axes.get(2)) {
            (Geometry::Spherical, _) => Body::Sphere { radius: size },
            (Geometry::Radial, Some(z)) => Body::Cylinder { radius: size, height: z.size() },
            (Geometry::Radial, None) => Body::LongCylinder { radius: size },
            _ if size.is_finite() => Body::Rod { length: size },
            _ if axes[0].lo.is_finite() || axes[0].hi.is_finite() => Body::SemiInfinite,
            _ => Body::Infinite,
        }
    }
}
