//! Conditions on faces. Every kind is a u + b ∂u/∂n = g(t).

use super::medium::Medium;
use super::object::Object;
use super::quantity::{Measurand, Reader, within};
use super::{errors, field};
use crate::error::Result;
use crate::formula::{Formula, MAX_BREAKS, Spike, TIME, Tape, Variable};
use crate::shape::{Boundary, Shape};
use serde_json::Value;

/// A face's type, with the figures typed for it. Later types appear as the Robin face that they are.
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
    /// The face's `value` or `ambient`: a formula of t, and then of the face's own coordinates.
    pub value: Formula,
    /// 1 where `b` is 0.
    pub a: f64,
    /// 0 or 1.
    pub b: f64,
    /// Turns `value` into the right-hand side.
    pub gain: f64,
}

/// What a face's condition is stated with.
pub(super) struct Surroundings<'a> {
    pub shape: &'a Shape,
    pub place: Boundary,
    /// Just inside the face, along its normal.
    pub medium: Medium,
    /// Along the outward normal, if the problem has a drift along this axis.
    pub outflow: Option<f64>,
    pub reader: Reader<'a>,
}

/// A type of face.
#[derive(Debug)]
pub struct FaceType {
    pub name: &'static str,
    /// Its fields. The last holds its data.
    pub fields: &'static [&'static str],
    pub measurand: Measurand,
    #[cfg_attr(not(feature = "page"), allow(dead_code))]
    pub offer: Offer,
    condition: fn(&Object, &Surroundings) -> Result<Condition>,
}

/// A face's kind, and the a, b and gain of a u + b ∂u/∂n = gain · data.
type Condition = (FaceKind, [f64; 3]);

/// How a form presents a type of face. `u`, `{length}`, `{time}` and `{value}` stand for the
/// problem's own symbol and units.
#[derive(Debug)]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub struct Offer {
    pub law: &'static str,
    /// What a problem must have for it: `conductivity`, `velocity`, `mass` or nothing.
    pub needs: &'static str,
    /// For each field: its symbol, the unit of a bare number, and a figure to start from.
    pub entries: &'static [(&'static str, &'static str, f64)],
}

const AMBIENT: (&str, &str, f64) = ("uₐ", "{value}", 0.0);

pub static FACE_TYPES: &[FaceType] = &[
    FaceType {
        name: "fixed",
        fields: &["value"],
        measurand: Measurand::VALUE,
        offer: Offer { law: "", needs: "", entries: &[("u", "{value}", 0.0)] },
        condition: |_, _| Ok((FaceKind::Fixed, [1.0, 0.0, 1.0])),
    },
    FaceType {
        name: "insulated",
        fields: &[],
        measurand: Measurand::VALUE,
        offer: Offer { law: "∂u/∂n = 0", needs: "", entries: &[] },
        condition: |_, _| Ok((FaceKind::Insulated, [0.0, 1.0, 0.0])),
    },
    FaceType {
        name: "flux",
        fields: &["value"],
        measurand: Measurand::FLUX,
        offer: Offer {
            law: "k ∂u/∂n = q",
            needs: "conductivity",
            entries: &[("q", "W/m²", 100.0)],
        },
        condition: |face, around| {
            let per_kelvin = around.reader.units.per_kelvin(&face.path("value"));
            Ok((FaceKind::Flux, [0.0, 1.0, around.gradient_per_flux("flux")? * per_kelvin]))
        },
    },
    FaceType {
        name: "convection",
        fields: &["h", "ambient"],
        measurand: Measurand::VALUE,
        offer: Offer {
            law: "−k ∂u/∂n = h (u − uₐ)",
            needs: "conductivity",
            entries: &[("h", "W/(m²·K)", 10.0), AMBIENT],
        },
        condition: |face, around| {
            let h = around.coefficient(face, Measurand::TRANSFER)?;
            let a = h * around.gradient_per_flux("convection")?;
            Ok((FaceKind::Convection { h }, [a, 1.0, a]))
        },
    },
    FaceType {
        name: "robin",
        fields: &["a", "b", "value"],
        measurand: Measurand::VALUE,
        offer: Offer {
            law: "a u + b ∂u/∂n = g",
            needs: "",
            entries: &[("a", "", 1.0), ("b", "", 1.0), ("g", "", 0.0)],
        },
        condition: |face, around| {
            let read = |value: &_| within(around.reader.coefficient(value)?, -1e60, 1e60);
            let (a, b) = (face.required("a", &read)?, face.required("b", &read)?);
            if a == 0.0 && b == 0.0 {
                return Err(errors::EMPTY_ROBIN.error().in_field(around.place.name));
            }
            Ok(robin(a, b, 1.0))
        },
    },
    FaceType {
        name: "mass-flux",
        fields: &["value"],
        measurand: Measurand::MASS_FLUX,
        offer: Offer {
            law: "D ∂u/∂n = J",
            needs: "mass",
            entries: &[("J", "{value}·{length}/{time}", 1.0)],
        },
        condition: |_, around| Ok(robin(0.0, around.medium.diffusivity, 1.0)),
    },
    FaceType {
        name: "mass-transfer",
        fields: &["h", "ambient"],
        measurand: Measurand::VALUE,
        offer: Offer {
            law: "−D ∂u/∂n = h (u − uₐ)",
            needs: "mass",
            entries: &[("h", "{length}/{time}", 1.0), AMBIENT],
        },
        condition: |face, around| {
            let h = around.coefficient(face, Measurand::SPEED)?;
            Ok(robin(h, around.medium.diffusivity, h))
        },
    },
    FaceType {
        name: "inlet",
        fields: &["value"],
        measurand: Measurand::VALUE,
        offer: Offer {
            law: "v u − D ∂u/∂x = v u₀",
            needs: "velocity",
            entries: &[("u₀", "{value}", 0.0)],
        },
        condition: |face, around| {
            let inflow =
                -around.outflow.ok_or_else(|| face.refuse("type", errors::NO_DRIFT.error()))?;
            Ok(robin(inflow, around.medium.diffusivity, inflow))
        },
    },
];

fn robin(a: f64, b: f64, gain: f64) -> Condition {
    let is_fixed = b.abs() <= 1e-100 * a.abs();
    let scaled = if is_fixed { [1.0, 0.0, gain / a] } else { [a / b + 0.0, 1.0, gain / b] };
    (FaceKind::Robin { a, b }, scaled)
}

impl FaceType {
    /// The field that holds its data.
    pub fn data_field(&self) -> Option<&'static str> {
        self.fields.last().copied()
    }

    /// Whether its data are a flow through it, which may come in pulses.
    pub fn is_flux(&self) -> bool {
        self.name.ends_with("flux")
    }

    /// Whether its data are values that the body is pulled towards.
    pub fn is_level(&self) -> bool {
        !self.is_flux() && !["insulated", "robin"].contains(&self.name)
    }
}

impl Surroundings<'_> {
    fn gradient_per_flux(&self, kind: &str) -> Result<f64> {
        let user = format!("{}: {kind}", self.place.name);
        Ok(self.reader.units.metres / self.medium.conductivity_for(&user)?)
    }

    fn coefficient(&self, face: &Object, measurand: Measurand) -> Result<f64> {
        face.required("h", &|value| match self.reader.number_of(value, measurand)? {
            h if h < 0.0 => Err(errors::NEGATIVE.error().number("value", h)),
            0.0 => Ok(0.0),
            h => within(h, 1e-60, 1e60),
        })
    }

    /// A formula of t and of position, with t first and the normal coordinate at the face.
    fn formula(&self, value: &Value, measurand: Measurand) -> Result<Formula> {
        let Surroundings { shape, place, reader, .. } = *self;
        // The first module knows no position on a face, and leaves such a name to the full one.
        if shape.axes().len() == 1 || crate::basic::IS_BASIC {
            let scope = reader.scope.clone().with_variable("t", Variable::Slot(0));
            return Reader { scope: &scope, ..reader }.formula_of(value, measurand);
        }
        let scope = shape.positions(reader.scope).with_variable("t", Variable::Slot(TIME));
        let formula = Reader { scope: &scope, ..reader }.formula_of(value, measurand)?;
        let moved =
            |slot: usize| if slot == TIME { 0 } else { slot + usize::from(slot < place.axis) };
        let on_face = |tape: &Tape| {
            let tape = tape.holding(place.axis, shape.axes()[place.axis].end(place.side));
            tape.substituted(&|slot| Some(Tape::variable(moved(slot))))
        };
        let mut spikes = Vec::new();
        for spike in formula.spikes() {
            if spike.place(place.axis).is_some() {
                return Err(errors::DELTA_NOT_HERE.error().at(formula.span()));
            }
            let pins = spike.pins.iter().map(|pin| (moved(pin.0), pin.1)).collect();
            spikes.push(Spike { pins, weight: on_face(&spike.weight) });
        }
        let tape = on_face(formula.tape());
        Ok(formula.with_parts(tape, spikes))
    }

    fn data(&self, value: &Value, path: &str, kind: &FaceType) -> Result<Formula> {
        if value.is_object() {
            let points =
                field::points(value, path, [Measurand::TIME, kind.measurand], self.reader)?;
            if points.len() > MAX_BREAKS {
                return Err(errors::TOO_MANY_POINTS.error().number("limit", MAX_BREAKS as f64));
            }
            return Ok(Formula::table(points));
        }
        let formula = self.formula(value, kind.measurand)?;
        if !formula.spikes().is_empty() && !kind.is_flux() {
            return Err(errors::DELTA_NOT_HERE.error().at(formula.span()));
        }
        field::check_spikes(&formula, self.shape, &|slot| self.place.axis_of(slot))?;
        Ok(formula)
    }
}

impl Face {
    /// The right-hand side, as a function of t and then of the face's own coordinates.
    pub fn data(&self) -> Tape {
        self.value.tape().affine(self.gain, 0.0)
    }

    /// The path of the field that `value` came from, for a face of the first release.
    pub fn value_field(&self) -> String {
        let field =
            if matches!(self.kind, FaceKind::Convection { .. }) { "ambient" } else { "value" };
        format!("{}.{field}", self.name)
    }

    pub(super) fn read(
        problem: &Object,
        around: &Surroundings,
    ) -> Result<(Face, &'static FaceType)> {
        let (name, mut value) = (around.place.name, Formula::number(0.0));
        let Some(object) = problem.child(name)? else {
            let face = Face { name, kind: FaceKind::Fixed, value, a: 1.0, b: 0.0, gain: 1.0 };
            return Ok((face, &FACE_TYPES[0]));
        };
        let fields = FACE_TYPES.iter().flat_map(|row| row.fields).copied();
        object.allow_only(&Vec::from_iter(["type"].into_iter().chain(fields)))?;
        let chosen =
            object.choice("type", &Vec::from_iter(FACE_TYPES.iter().map(|row| row.name)))?;
        let row = FACE_TYPES.iter().find(|row| row.name == chosen).unwrap_or(&FACE_TYPES[0]);
        let belongs = |field: &str| field == "type" || row.fields.contains(&field);
        if let Some(field) = object.fields.keys().find(|field| !belongs(field)) {
            let error = errors::NOT_FOR_FACE.error().with("name", field).with("type", row.name);
            return Err(object.refuse(field, error));
        }
        let (kind, [a, b, gain]) = (row.condition)(&object, around)?;
        if let Some(field) = row.data_field() {
            let read = |value: &Value| around.data(value, &object.path(field), row);
            let may_be_left_out = field == "value" && !row.is_flux();
            if object.get(field).is_some() || !may_be_left_out {
                value = object.required(field, &read)?;
            }
        }
        Ok((Face { name, kind, value, a, b, gain }, row))
    }
}
