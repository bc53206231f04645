//! The problem format: one JSON object, checked and converted to the problem's own units.

mod ageing;
mod body;
pub mod errors;
mod face;
mod field;
pub mod materials;
mod object;
mod parameters;
pub mod quantity;
mod read;
pub mod units;

pub use ageing::{Ageing, AgeingKind};
pub use body::Body;
pub use face::{Face, FaceKind};
pub use field::{Field, MAX_POINTS};
pub use parameters::Parameter;
pub use units::Units;

use crate::error::Result;
use crate::formula::{Formula, Scope};
use serde_json::Value;

/// The newest version of the format.
pub const VERSION: u32 = 1;

/// The most bytes in a problem's JSON text.
pub const MAX_TEXT: usize = 8_000_000;

/// uₜ = diffusivity · ∇²u + source on a body, with every figure in [`Problem::units`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// The user's text, to be shown as text.
    pub title: Option<String>,
    /// The shape and its size.
    pub body: Body,
    /// The units of lengths, times and diffusivities.
    pub units: Units,
    /// With ageing, its value at the reference age.
    pub diffusivity: f64,
    /// In W/(m·K).
    pub conductivity: Option<f64>,
    /// Named constants.
    pub parameters: Vec<Parameter>,
    /// The profile at t = 0.
    pub initial: Field,
    /// In the order of [`Body::face_names`].
    pub faces: Vec<Face>,
    /// In value per time.
    pub source: Option<Formula>,
    /// Heat generation, converted to value per time. It adds to `source`.
    pub generation: Option<Formula>,
    /// How the diffusivity falls with time.
    pub ageing: Option<Ageing>,
    /// The allowed error, as a share of the problem's scale.
    pub tolerance: f64,
    /// What the page shows. It never changes a value.
    pub view: Value,
    /// The constants that its formulas know: the parameters and the body's size.
    pub scope: Scope,
}

impl Problem {
    /// Reads a problem's JSON text.
    pub fn from_json(text: &str) -> Result<Problem> {
        Problem::from_value(&object::parse_json(text)?)
    }

    /// Reads a problem's JSON object.
    pub fn from_value(value: &Value) -> Result<Problem> {
        read::problem(value)
    }

    /// How each formula was read: its field, and a `<math>` element.
    pub fn readings(&self) -> Vec<(String, String)> {
        let initial =
            if let Field::Formula(formula) = &self.initial { Some(formula) } else { None };
        let named = [
            ("initial", initial),
            ("source", self.source.as_ref()),
            ("generation", self.generation.as_ref()),
        ];
        let named =
            named.into_iter().filter_map(|(field, formula)| Some((field.to_owned(), formula?)));
        let faces = self.faces.iter().filter(|face| face.kind != FaceKind::Insulated);
        named
            .chain(faces.map(|face| (face.value_field(), &face.value)))
            .map(|(field, formula)| (field, format!("<math>{}</math>", formula.mathml())))
            .collect()
    }

    /// A quantity such as `"5 min"` or `"L/2"`, in the problem's units.
    pub fn quantity(&self, text: &str, dimension: quantity::Dimension) -> Result<f64> {
        quantity::Reader { units: &self.units, scope: &self.scope }.number(&text.into(), dimension)
    }

    /// The Biot number hℓ/k of a convecting or Robin face, with ℓ from [`Body::length_across`].
    pub fn biot(&self, face: usize) -> Option<f64> {
        let Face { a, b, .. } = self.faces.get(face)?;
        (*a != 0.0 && *b != 0.0).then_some(a / b * self.body.length_across(face)?)
    }

    /// The Fourier number κt/ℓ², with ℓ the length or the radius.
    pub fn fourier(&self, t: f64) -> Option<f64> {
        Some(self.diffusivity * self.clock(t) / self.body.length_across(0)?.powi(2))
    }

    /// The time in which a constant diffusivity does as much as the ageing one has by `t`.
    pub fn clock(&self, t: f64) -> f64 {
        self.ageing.map_or(t, |ageing| ageing.clock(t))
    }

    /// The inverse of [`Problem::clock`].
    pub fn time_at(&self, clock: f64) -> f64 {
        self.ageing.map_or(clock, |ageing| ageing.time_at(clock))
    }

    /// Density times specific heat, in J/(m³·K).
    pub fn heat_capacity(&self) -> Option<f64> {
        Some(self.conductivity? / (self.diffusivity * self.units.diffusivity()))
    }
}
