//! How a problem was read, and the choices that the form offers.

use super::json::{Node, node, pair};
use super::spacing::{round_up, rounded};
use crate::problem::{Body, Parameter, Problem, materials, units};
use serde_json::Value;

/// The ends of a parameter's slider: its own, or round ones about its value.
fn slider_range(parameter: &Parameter) -> (f64, f64) {
    let reach = if parameter.value == 0.0 { 1.0 } else { round_up(2.0 * parameter.value.abs()) };
    parameter.range.unwrap_or((if parameter.value > 0.0 { 0.0 } else { -reach }, reach))
}

/// It moves in the unit that the parameter was typed in, which so stays with it.
fn slider(problem: &Problem, parameter: &Parameter) -> Node {
    let (mut shown, mut slider) = (parameter.clone(), node());
    if let Some((unit, convert)) = problem.parameter_unit(&parameter.name) {
        // Converting there and back leaves an error in the last digits.
        let typed = |value| rounded(convert(value), 12);
        shown.value = typed(shown.value);
        shown.range = shown.range.map(|(min, max)| (typed(min), typed(max)));
        slider = slider.with("unit", unit);
    }
    slider.with("value", shown.value).with("range", pair(slider_range(&shown)))
}

pub fn of(problem: &Problem) -> Value {
    let mut readings = node();
    for (field, mathml) in problem.readings() {
        readings = readings.with(&field, mathml);
    }
    let mut biot = node();
    for (index, name) in problem.body.face_names().iter().enumerate() {
        if let Some(number) = problem.biot(index) {
            biot = biot.with(name, number.abs());
        }
    }
    let mut parameters = node();
    for parameter in &problem.parameters {
        parameters = parameters.with(&parameter.name, slider(problem, parameter));
    }
    let noted = if crate::basic::IS_BASIC { &[] } else { problem.notes() };
    let notes = Vec::from_iter(noted.iter().map(crate::Note::to_json));
    let units = &problem.units;
    let units = node()
        .with("length", units.length.as_str())
        .with("time", units.time.as_str())
        .with("value", units.value.as_str())
        .with("seconds", units.seconds);
    node()
        .with("body", problem.body.name())
        .with("coordinates", problem.body.coordinates())
        .with("units", units)
        .with("diffusivity", problem.diffusivity)
        .with("readings", readings)
        .with("biot", biot)
        .with("parameters", parameters)
        .with("notes", notes)
        .into()
}

/// The bodies with their sizes and faces, the materials, and the usual units.
pub fn catalogue() -> Value {
    let mut bodies = Vec::new();
    for body in [
        Body::Rod { length: 1.0 },
        Body::Infinite,
        Body::SemiInfinite,
        Body::Cylinder { radius: 1.0, height: 2.0 },
        Body::LongCylinder { radius: 1.0 },
        Body::Sphere { radius: 1.0 },
    ] {
        let size = |(field, symbol, _)| node().with("field", field).with("symbol", symbol);
        let sizes: Vec<_> = body.sizes().into_iter().map(size).collect();
        let entry = node().with("name", body.name()).with("sizes", sizes);
        bodies.push(entry.with("faces", body.face_names()).with("coordinates", body.coordinates()));
    }
    let material = |material: &materials::Material| {
        node()
            .with("name", material.name)
            .with("conductivity", material.conductivity)
            .with("density", material.density)
            .with("specificHeat", material.specific_heat)
            .with("temperature", material.temperature)
    };
    node()
        .with("bodies", bodies)
        .with("materials", materials::ALL.iter().map(material).collect::<Vec<_>>())
        .with("lengths", &units::LENGTHS[..])
        .with("times", &units::TIMES[..])
        .into()
}
