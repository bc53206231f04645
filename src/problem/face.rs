//! Conditions on faces. Every kind is a u + b ∂u/∂n = g(t).

use super::errors;
use super::object::Object;
use super::quantity::{Dimension, Reader, within};
use crate::error::Result;
use crate::formula::{Formula, Tape, Variable};
use serde_json::Value;

/// A face's type, with the figures typed for it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FaceKind {
    /// u = value.
    Fixed,
    /// ∂u/∂n = 0.
    Insulated,
    /// k ∂u/∂n = value, in W/m².
    Flux,
    /// −k ∂u/∂n = h (u − value), with h in W/(m²·K).
    Convection { h: f64 },
    /// a u + b ∂u/∂n = value.
    Robin { a: f64, b: f64 },
}

/// `a` u + `b` ∂u/∂n = `gain` · `value`(t), with n the outward normal, in the problem's units.
#[derive(Clone, Debug)]
pub struct Face {
    /// Its field in the problem.
    pub name: &'static str,
    /// As it was typed.
    pub kind: FaceKind,
    /// The face's `value` or `ambient`: a formula of t.
    pub value: Formula,
    /// 1 where `b` is 0.
    pub a: f64,
    /// 0 or 1.
    pub b: f64,
    /// Turns `value` into the right-hand side.
    pub gain: f64,
}

/// Each type with its fields.
const TYPES: [(&str, &[&str]); 5] = [
    ("fixed", &["value"]),
    ("insulated", &[]),
    ("flux", &["value"]),
    ("convection", &["h", "ambient"]),
    ("robin", &["a", "b", "value"]),
];

impl Face {
    /// The right-hand side, as a function of t.
    pub fn data(&self) -> Tape {
        self.value.tape().affine(self.gain, 0.0)
    }

    /// The path of the field that `value` came from.
    pub fn value_field(&self) -> String {
        let field =
            if matches!(self.kind, FaceKind::Convection { .. }) { "ambient" } else { "value" };
        format!("{}.{field}", self.name)
    }

    pub(super) fn read(
        problem: &Object,
        name: &'static str,
        reader: Reader,
        conductivity: Option<f64>,
    ) -> Result<Face> {
        let face = |kind, value, a, b, gain| Ok(Face { name, kind, value, a, b, gain });
        let Some(object) = problem.child(name)? else {
            return face(FaceKind::Fixed, Formula::number(0.0), 1.0, 0.0, 1.0);
        };
        object.allow_only(&["type", "value", "h", "ambient", "a", "b"])?;
        let kind = object.choice("type", &TYPES.map(|(kind, _)| kind))?;
        let belongs = |field: &str| {
            field == "type" || TYPES.iter().any(|(k, own)| *k == kind && own.contains(&field))
        };
        if let Some(field) = object.fields.keys().find(|field| !belongs(field)) {
            return Err(object.refuse(
                field,
                errors::NOT_FOR_FACE.error().with("name", field).with("type", kind),
            ));
        }

        let of_time = reader.scope.clone().with_variable("t", Variable::Slot(0));
        let history = |value: &Value, dimension| {
            let formula = Reader { scope: &of_time, ..reader }.formula(value, dimension)?;
            match formula.point_sources() {
                [] => Ok(formula),
                _ => Err(errors::DELTA_NOT_HERE.error().at(formula.span())),
            }
        };
        let value_or_zero = || {
            Result::Ok(
                object
                    .optional("value", &|v| history(v, Dimension::Value))?
                    .unwrap_or(Formula::number(0.0)),
            )
        };
        let gradient_per_flux = || match conductivity {
            Some(conductivity) => Ok(reader.units.metres / conductivity),
            None => Err(errors::NO_CONDUCTIVITY
                .error()
                .with("user", &format!("{name}: {kind}"))
                .in_field("conductivity")),
        };
        match kind {
            "fixed" => face(FaceKind::Fixed, value_or_zero()?, 1.0, 0.0, 1.0),
            "insulated" => face(FaceKind::Insulated, Formula::number(0.0), 0.0, 1.0, 0.0),
            "flux" => {
                let flux = object.required("value", &|value| history(value, Dimension::Flux))?;
                face(FaceKind::Flux, flux, 0.0, 1.0, gradient_per_flux()?)
            }
            "convection" => {
                let h = object.required("h", &|value| match reader
                    .number(value, Dimension::Transfer)?
                {
                    h if h < 0.0 => Err(errors::NEGATIVE.error().number("value", h)),
                    0.0 => Ok(0.0),
                    h => within(h, 1e-60, 1e60),
                })?;
                let ambient =
                    object.required("ambient", &|value| history(value, Dimension::Value))?;
                let a = h * gradient_per_flux()?;
                face(FaceKind::Convection { h }, ambient, a, 1.0, a)
            }
            _ => {
                let factor = |field| {
                    object.required(field, &|value| {
                        within(reader.number(value, Dimension::Number)?, -1e60, 1e60)
                    })
                };
                let (a, b) = (factor("a")?, factor("b")?);
                let (kind, value) = (FaceKind::Robin { a, b }, value_or_zero()?);
                if a == 0.0 && b == 0.0 {
                    Err(errors::EMPTY_ROBIN.error().in_field(name))
                } else if b.abs() <= 1e-100 * a.abs() {
                    face(kind, value, 1.0, 0.0, 1.0 / a)
                } else {
                    face(kind, value, a / b + 0.0, 1.0, 1.0 / b)
                }
            }
        }
    }
}
