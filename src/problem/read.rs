//! JSON → [`Problem`].

use super::object::Object;
use super::parameters::{Parameters, bad_name};
use super::quantity::{Dimension, Reader, within};
use super::{
    Ageing, AgeingKind, Body, Face, Field, Problem, Units, VERSION, errors, field, materials,
};
use crate::compact::read_decimal;
use crate::error::Result;
use crate::formula::Formula;
use serde_json::Value;

const COMMON_FIELDS: [&str; 16] = [
    "version",
    "title",
    "body",
    "units",
    "diffusivity",
    "conductivity",
    "density",
    "specificHeat",
    "material",
    "parameters",
    "initial",
    "source",
    "generation",
    "ageing",
    "tolerance",
    "view",
];
const BODY_FIELDS: [&str; 9] =
    ["length", "radius", "height", "left", "right", "surface", "side", "bottom", "top"];

/// Textbooks round each property, so a diffusivity given beside them is only this close to theirs.
const PROPERTY_ROUNDING: f64 = 0.05;

pub fn problem(value: &Value) -> Result<Problem> {
    let object = Object::new(value, "")?;
    // First, because a newer format may have fields that this one does not know.
    object.optional("version", &check_version)?;
    object.allow_only(&[&COMMON_FIELDS[..], &BODY_FIELDS].concat())?;
    let units = object.child("units")?.map_or(Ok(Units::default()), |units| Units::read(&units))?;
    let (body, parameters) = body_and_parameters(&object, &units)?;
    let reader = Reader { units: &units, scope: &parameters.scope };
    let (diffusivity, conductivity) = properties(&object, reader)?;

    let source = |name, dimension| {
        let formula =
            object.optional(name, &|value| field::formula(value, dimension, body, reader))?;
        match formula.filter(|formula| formula.constant() != Some(0.0)) {
            Some(_) if !body.is_bounded() => Err(not_for_body(name, body)),
            formula => Ok(formula),
        }
    };
    let generation = match (source("generation", Dimension::Generation)?, conductivity) {
        (Some(heat), Some(k)) => Some(heat.scaled(diffusivity * units.metres * units.metres / k)),
        (Some(_), None) => {
            return Err(errors::NO_CONDUCTIVITY
                .error()
                .with("user", "generation")
                .in_field("conductivity"));
        }
        (None, _) => None,
    };
    let face = |name: &&'static str| Face::read(&object, name, reader, conductivity);
    let tolerance = |value: &Value| within(reader.number(value, Dimension::Number)?, 1e-16, 1.0);
    Ok(Problem {
        title: object.text("title")?.map(str::to_owned),
        initial: object
            .optional("initial", &|value| Field::read(value, body, reader))?
            .unwrap_or(Field::Formula(Formula::number(0.0))),
        faces: body.face_names().iter().map(face).collect::<Result<_>>()?,
        source: source("source", Dimension::Number)?,
        ageing: object.child("ageing")?.map(|law| ageing(&law, reader)).transpose()?,
        tolerance: object.optional("tolerance", &tolerance)?.unwrap_or(1e-10),
        view: object.get("view").cloned().unwrap_or_default(),
        body,
        diffusivity,
        conductivity,
        generation,
        parameters: parameters.known,
        scope: parameters.scope,
        units,
    })
}

fn check_version(value: &Value) -> Result<()> {
    let newest = f64::from(VERSION);
    match value.as_f64().or_else(|| read_decimal(value.as_str()?.trim())) {
        Some(version) if version > newest => {
            Err(errors::NEWER_VERSION.error().number("version", version).number("newest", newest))
        }
        Some(version) if version >= 1.0 => Ok(()),
        _ => Err(errors::BAD_VERSION.error()),
    }
}

fn not_for_body(name: &str, body: Body) -> crate::Error {
    errors::NOT_FOR_BODY.error().with("name", name).with("body", body.name()).in_field(name)
}

fn body(object: &Object, reader: Reader) -> Result<Body> {
    let size = |name| object.required(name, &|value| reader.positive(value, Dimension::Length));
    let body = match object.choice("body", &Body::NAMES)? {
        "rod" => Body::Rod { length: size("length")? },
        "infinite" => Body::Infinite,
        "semi-infinite" => Body::SemiInfinite,
        "cylinder" => Body::Cylinder { radius: size("radius")?, height: size("height")? },
        "long-cylinder" => Body::LongCylinder { radius: size("radius")? },
        _ => Body::Sphere { radius: size("radius")? },
    };
    let applies = |name: &str| {
        body.face_names().contains(&name) || body.sizes().iter().any(|size| size.0 == name)
    };
    match BODY_FIELDS.iter().find(|name| object.get(name).is_some() && !applies(name)) {
        Some(name) => Err(not_for_body(name, body)),
        None => Ok(body),
    }
}

/// A size may use a parameter, and a parameter may use a size.
fn body_and_parameters<'a>(object: &Object<'a>, units: &Units) -> Result<(Body, Parameters<'a>)> {
    let mut parameters = Parameters::new(object.child("parameters")?)?;
    let first_pass = parameters.read_on(units);
    let body = body(object, Reader { units, scope: &parameters.scope });
    let body = body.map_err(|fault| {
        if fault.span().is_some() { first_pass.err().unwrap_or(fault) } else { fault }
    })?;
    for (_, name, size) in body.sizes() {
        parameters.scope = parameters.scope.with_constant(name, size);
    }
    parameters.read_on(units)?;
    let variables = body.positions(&Default::default());
    for parameter in &parameters.known {
        let name = parameter.name.as_str();
        let contradicts =
            body.sizes().iter().any(|&(_, size, value)| size == name && value != parameter.value);
        if name == "t" || contradicts || !variables.can_define(name) {
            return Err(bad_name(name));
        }
    }
    Ok((body, parameters))
}

/// The diffusivity in the problem's units, and the conductivity if it is known.
fn properties(object: &Object, reader: Reader) -> Result<(f64, Option<f64>)> {
    let given = |name, dimension| object.optional(name, &|value| reader.positive(value, dimension));
    let diffusivity = given("diffusivity", Dimension::Diffusivity)?;
    let typed = (
        given("conductivity", Dimension::Conductivity)?,
        given("density", Dimension::Density)?,
        given("specificHeat", Dimension::SpecificHeat)?,
    );
    let material = object
        .text("material")?
        .map(materials::find)
        .transpose()
        .map_err(|e| e.in_field("material"))?;
    let conductivity = typed.0.or(material.map(|material| material.conductivity));
    let density = typed.1.or(material.map(|material| material.density));
    let specific_heat = typed.2.or(material.map(|material| material.specific_heat));
    let capacity = density
        .zip(specific_heat)
        .map(|(density, heat)| density * heat * reader.units.diffusivity());
    let missing = |name| Err(errors::MISSING.error().in_field(name));
    match (diffusivity, conductivity, capacity) {
        (Some(value), Some(k), Some(capacity))
            if material.is_none() && (k / capacity / value - 1.0).abs() > PROPERTY_ROUNDING =>
        {
            let error = errors::PROPERTIES_DISAGREE
                .error()
                .number("derived", k / capacity)
                .number("value", value);
            Err(error.in_field("diffusivity"))
        }
        (Some(value), _, _) => {
            Ok((value, conductivity.or(capacity.map(|capacity| value * capacity))))
        }
        (None, Some(k), Some(capacity)) => Ok((k / capacity, conductivity)),
        (None, None, Some(_)) => missing("conductivity"),
        (None, Some(_), None) if density.is_some() => missing("specificHeat"),
        (None, Some(_), None) if specific_heat.is_some() => missing("density"),
        _ => Err(errors::NO_DIFFUSIVITY.error().in_field("diffusivity")),
    }
}

fn ageing(law: &Object, reader: Reader) -> Result<Ageing> {
    law.allow_only(&["exponent", "age", "kind"])?;
    Ok(Ageing {
        exponent: law.required("exponent", &|value| {
            within(reader.number(value, Dimension::Number)?, 0.0, 0.99)
        })?,
        age: law.required("age", &|value| reader.positive(value, Dimension::Time))?,
        kind: match law.choice("kind", &["instantaneous", "apparent"])? {
            "apparent" => AgeingKind::Apparent,
            _ => AgeingKind::Instantaneous,
        },
    })
}
