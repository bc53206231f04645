//! The conditions on the faces, as equations.

use super::numbers::{combination, number};
use super::setting::{End, Setting};
use crate::problem::Body;

/// Where a face is.
pub struct Place {
    /// The coordinate that is constant on it.
    pub coordinate: &'static str,
    /// That coordinate's value.
    pub position: &'static str,
    /// The size of the body along it.
    pub size: &'static str,
    /// The sign of the outward normal.
    pub outward: f64,
}

impl Setting<'_> {
    pub fn place(&self, face: usize) -> Place {
        let (axis, is_upper) = self.body.face_place(face);
        let coordinate = self.body.coordinates()[axis];
        let size = match coordinate {
            "x" => "L",
            "r" => "R",
            _ => "H",
        };
        let (position, outward) = if is_upper { (size, 1.0) } else { ("0", -1.0) };
        Place { coordinate, position, size, outward }
    }

    /// The name of a face's Biot number, which needs an index only if there are several.
    pub fn biot_name(&self, face: usize) -> String {
        match self.ends.iter().filter_map(|end| end.biot()).count() {
            1 => "Bi".to_owned(),
            _ => format!("Bi_{}", self.place(face).position),
        }
    }

    /// The name of a face's value, where that varies in time.
    pub fn history_name(&self, face: usize) -> String {
        match self.body {
            Body::Rod { .. } | Body::Cylinder { .. } => format!("g_{}", self.place(face).position),
            _ => "g".to_owned(),
        }
    }

    /// The condition on `field`, with the problem's numbers.
    pub fn condition(&self, face: usize, field: &str) -> String {
        let Place { coordinate, position, outward, .. } = self.place(face);
        let (slope, a) = (format!("d({field}, {coordinate})"), self.problem.faces[face].a);
        let history = format!("{}(t)", self.history_name(face));
        let data = |factor: f64| match self.data[face] {
            Some(value) => number(factor * value),
            None => combination(&[(factor, &history)]),
        };
        let relation = match (self.ends[face], self.data[face]) {
            (End::Held, _) => format!("{field} = {}", data(1.0)),
            (End::Sloped, _) => format!("{slope} = {}", data(outward)),
            (End::Exchanging(_), ambient) => {
                let ambient = ambient.map_or((-1.0, history.as_str()), |value| (-value / a, ""));
                let excess = combination(&[(1.0, field), ambient]);
                let excess = if excess == field { excess } else { format!("({excess})") };
                format!("{slope} = {}", combination(&[(-outward * a, excess)]))
            }
        };
        format!("{relation}; {coordinate} = {position}")
    }

    /// The condition with no data, on a `function` of the face's coordinate alone.
    pub fn mode_condition(&self, face: usize, function: &str) -> String {
        let Place { position, size, outward, .. } = self.place(face);
        match self.ends[face] {
            End::Held => format!("{function}({position}) = 0"),
            End::Sloped => format!("{function}'({position}) = 0"),
            End::Exchanging(_) => {
                let term = format!("{}/{size} {function}({position})", self.biot_name(face));
                format!("{function}'({position}) = {}", combination(&[(-outward, term)]))
            }
        }
    }

    /// What a face's history is, over the typed formula: on an exchanging face it is the ambient.
    pub fn history_factor(&self, face: usize) -> f64 {
        let face_data = &self.problem.faces[face];
        let per_ambient = if self.ends[face].biot().is_some() { face_data.a } else { 1.0 };
        face_data.gain / per_ambient
    }
}
