//! The facts about a problem that decide which argument is true of it.

use crate::formula::Formula;
use crate::problem::{Body, Face, Field, Problem};
use crate::solution::Solution;

/// What a face does to the modes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    /// The value is given.
    Held,
    /// The slope is given.
    Sloped,
    /// The slope follows the value, with this Biot number (per unit length on an unbounded body).
    Exchanging(f64),
}

impl End {
    pub fn of(problem: &Problem, face: usize) -> End {
        match problem.faces[face] {
            Face { b: 0.0, .. } => End::Held,
            Face { a: 0.0, .. } => End::Sloped,
            Face { a, .. } => End::Exchanging(a * problem.body.length_across(face).unwrap_or(1.0)),
        }
    }

    pub fn biot(self) -> Option<f64> {
        if let End::Exchanging(biot) = self { Some(biot) } else { None }
    }
}

pub struct Setting<'a> {
    pub solution: &'a Solution,
    pub problem: &'a Problem,
    pub body: Body,
    pub ends: Vec<End>,
    /// Each face's right-hand side, unless it varies in time.
    pub data: Vec<Option<f64>>,
    /// `source` and `generation`, as far as they are given.
    pub sources: Vec<&'a Formula>,
}

impl<'a> Setting<'a> {
    pub fn new(solution: &'a Solution) -> Setting<'a> {
        let problem = solution.problem();
        Setting {
            solution,
            problem,
            body: problem.body,
            ends: (0..problem.faces.len()).map(|face| End::of(problem, face)).collect(),
            data: problem.faces.iter().map(|face| face.data().constant()).collect(),
            sources: problem.source.iter().chain(&problem.generation).collect(),
        }
    }

    /// The length or the radius.
    pub fn size(&self) -> f64 {
        self.body.extent(0).1
    }

    pub fn has_source(&self) -> bool {
        !self.sources.is_empty()
    }

    /// The source if it is the same everywhere: 0 if there is none.
    pub fn uniform_source(&self) -> Option<f64> {
        self.sources.iter().map(|source| source.constant()).sum()
    }

    pub fn has_face_data(&self) -> bool {
        self.data.iter().any(|&value| value != Some(0.0))
    }

    /// Whether the problem is inhomogeneous.
    pub fn is_driven(&self) -> bool {
        self.has_face_data() || self.has_source()
    }

    /// Whether the state that the body tends to changes with time.
    pub fn is_moving(&self) -> bool {
        self.data.contains(&None) || self.problem.ageing.is_some() && self.has_source()
    }

    /// Whether no face ties a bounded body to a value, so that a constant is a mode.
    pub fn is_floating(&self) -> bool {
        self.body.is_bounded() && self.ends.iter().all(|&end| end == End::Sloped)
    }

    /// Whether a Robin face gives more the higher the value is.
    pub fn has_feedback(&self) -> bool {
        self.ends.iter().any(|end| end.biot().is_some_and(|biot| biot < 0.0))
    }

    /// The one value that every face draws the body to, if that is all that drives it.
    pub fn common_value(&self) -> Option<f64> {
        let mut levels = Vec::new();
        for (face, &data) in self.problem.faces.iter().zip(&self.data) {
            match data? {
                0.0 if face.a == 0.0 => {}
                _ if face.a == 0.0 => return None,
                value => levels.push(value / face.a),
            }
        }
        let level = levels.first().copied().unwrap_or(0.0);
        let is_common = levels.iter().all(|other| (other - level).abs() <= 1e-14 * level.abs());
        (is_common && !self.has_source()).then_some(level)
    }

    /// The initial value less [`Setting::common_value`], if both are uniform.
    pub fn uniform_excess(&self) -> Option<f64> {
        Some(self.problem.initial.constant()? - self.common_value()?)
    }

    /// Whether the initial profile and the source are free of θ.
    pub fn is_axisymmetric(&self) -> bool {
        let initial = self.initial_formula().into_iter();
        !initial.chain(self.sources.iter().copied()).any(|formula| formula.tape().uses(1))
    }

    pub fn initial_formula(&self) -> Option<&'a Formula> {
        if let Field::Formula(formula) = &self.problem.initial { Some(formula) } else { None }
    }
}

/// One axis of values for each of a point's coordinates.
pub fn axes_through(point: &[f64]) -> Vec<&[f64]> {
    point.chunks(1).collect()
}
