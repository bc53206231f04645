//! A level or straight line that meets as many faces' data as it can, and is taken out first.

use crate::problem::{Body, Face, FaceKind, Problem};

/// `level` + `slope` x.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lift {
    pub level: f64,
    pub slope: f64,
    /// Whether it meets both ends of a rod.
    is_complete: bool,
}

/// The constant value that the face pulls the body towards, unless that could dwarf the solution.
fn ambient(problem: &Problem, index: usize) -> Option<f64> {
    let face = &problem.faces[index];
    let is_datum = face.b == 0.0 || matches!(face.kind, FaceKind::Convection { .. });
    let is_firm = problem.biot(index).is_some_and(|biot| biot >= 0.1);
    let value = face.value.constant().filter(|value| value.is_finite())?;
    (face.a > 0.0 && (is_datum || is_firm)).then(|| face.gain / face.a * value)
}

impl Lift {
    pub fn of(problem: &Problem) -> Lift {
        let ambients =
            Vec::from_iter((0..problem.faces.len()).filter_map(|face| ambient(problem, face)));
        if let (Body::Rod { length }, &[left, right]) = (problem.body, &ambients[..]) {
            // Each face resists like this much more rod.
            let [before, after] = [0, 1].map(|face| problem.faces[face].b / problem.faces[face].a);
            let slope = (right - left) / (before + length + after);
            return Lift { level: left + slope * before, slope, is_complete: true };
        }
        let votes = |level: &&f64| ambients.iter().filter(|other| other == level).count();
        Lift { level: ambients.iter().max_by_key(votes).copied().unwrap_or(0.0), ..Lift::default() }
    }

    /// The part of a face's data that the lift meets.
    pub fn meets(&self, face: &Face) -> f64 {
        let met = face.a * self.level;
        match face.data().constant() {
            Some(data)
                if self.is_complete || (data - met).abs() <= 4.0 * f64::EPSILON * met.abs() =>
            {
                data
            }
            _ => met,
        }
    }

    pub fn at(&self, x: f64) -> f64 {
        self.level + self.slope * x
    }
}
