//! The worked solution of a problem, and what else the page teaches with. See docs/lesson.md.
//!
//! A *classic* problem is one that a first course derives in a way of its own: see `setting`.
//! Every other is derived axis by axis, in `product`.

mod axis;
mod closed_form;
mod conditions;
mod cylinder;
mod cylinder_steady;
mod data;
mod document;
mod equation;
pub mod homework;
mod infinite;
mod interfaces;
pub mod modes;
pub mod notation;
mod numbers;
pub mod one_term;
mod product;
pub mod questions;
mod rod;
mod roots;
mod semi_infinite;
mod series;
mod setting;
mod sphere;
mod statement;
mod steady;
mod writer;

pub use closed_form::{ClosedForm, coefficient};
pub use document::{Blank, Block, Lesson, Step};

use crate::Result;
use crate::problem::{Body, Problem};
use crate::solution::Solution;
use notation::Letters;

/// The letters that the chart uses for the problem's subject.
pub fn letters(problem: &Problem) -> Letters {
    match problem.view["subject"].as_str() {
        Some("diffusion" | "chloride") => Letters { value: "C", diffusivity: "D" },
        _ => Letters { value: "u", diffusivity: "kappa" },
    }
}

impl Lesson {
    /// Derives `solution`, with its own numbers put in.
    pub fn new(solution: &Solution) -> Result<Lesson> {
        solution.problem().check_clock()?;
        let (setting, mut writer) = (setting::Setting::new(solution), writer::Writer::default());
        statement::prepare(&mut writer, &setting);
        statement::problem(&mut writer, &setting);
        match setting.body {
            _ if !setting.is_classic => product::write(&mut writer, &setting)?,
            Body::Rod { .. } => rod::write(&mut writer, &setting)?,
            Body::Infinite => infinite::write(&mut writer, &setting),
            Body::SemiInfinite => semi_infinite::write(&mut writer, &setting),
            Body::Sphere { .. } => sphere::write(&mut writer, &setting)?,
            Body::Cylinder { .. } | Body::LongCylinder { .. } => {
                cylinder::write(&mut writer, &setting)?
            }
        }
        Ok(Lesson { steps: writer.steps, letters: letters(setting.problem) })
    }
}
