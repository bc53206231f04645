//! What a body or a layer is made of.

use super::object::Object;
use super::quantity::{Dimension, Reader};
use super::{errors, materials, notes};
use crate::error::Result;
use serde_json::Value;

/// The fields that describe it.
pub const FIELDS: [&str; 5] =
    ["diffusivity", "conductivity", "density", "specificHeat", "material"];

/// Textbooks round each property, so a diffusivity given beside them is only this close to theirs.
const PROPERTY_ROUNDING: f64 = 0.05;

/// Tables of different origin differ by this much. Any more is a mistake.
const TABLES_DIFFER: f64 = 0.2;

/// A material, along one direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Medium {
    /// In the problem's units.
    pub diffusivity: f64,
    /// In W/(m·K).
    pub conductivity: Option<f64>,
    /// Whether only the conductivity is known. The diffusivity is then 1, which no steady state feels.
    pub is_timeless: bool,
}

impl Medium {
    /// Along the direction `index` of `count`. With several, a property may be a list.
    pub(super) fn read(
        object: &Object,
        reader: Reader,
        (index, count): (usize, usize),
    ) -> Result<Medium> {
        let given = |name, dimension| {
            let may_differ = matches!(dimension, Dimension::Diffusivity | Dimension::Conductivity);
            object.optional(name, &|value| match value {
                Value::Array(list) if may_differ && count > 1 && list.len() == count => {
                    reader.positive(&list[index], dimension)
                }
                Value::Array(_) if may_differ => Err(errors::BAD_DIRECTIONS.error()),
                _ => reader.positive(value, dimension),
            })
        };
        let diffusivity = given("diffusivity", Dimension::Diffusivity)?;
        let typed = (
            given("conductivity", Dimension::Conductivity)?,
            given("density", Dimension::Density)?,
            given("specificHeat", Dimension::SpecificHeat)?,
        );
        let material = object.text("material")?.map(materials::find).transpose();
        let material = material.map_err(|error| object.refuse("material", error))?;
        let conductivity = typed.0.or(material.map(|material| material.conductivity));
        let density = typed.1.or(material.map(|material| material.density));
        let specific_heat = typed.2.or(material.map(|material| material.specific_heat));
        let capacity = density
            .zip(specific_heat)
            .map(|(density, heat)| density * heat * reader.units.diffusivity());
        let missing = |name| Err(object.refuse(name, errors::MISSING.error()));
        let medium = |diffusivity, conductivity| {
            Ok(Medium { diffusivity, conductivity, is_timeless: false })
        };
        match (diffusivity, conductivity, capacity) {
            (Some(value), Some(k), Some(capacity))
                if material.is_none() && (k / capacity / value - 1.0).abs() > PROPERTY_ROUNDING =>
            {
                crate::basic::beyond()?;
                let derived = k / capacity;
                let is_near = (derived / value - 1.0).abs() <= TABLES_DIFFER + f64::EPSILON;
                let kind =
                    if is_near { &notes::ROUNDED_PROPERTIES } else { &errors::PROPERTIES_DISAGREE };
                let remark = object.refuse(
                    "diffusivity",
                    kind.error().number("derived", derived).number("value", value),
                );
                if !is_near {
                    return Err(remark);
                }
                notes::add(remark.noted());
                medium(value, conductivity)
            }
            (Some(diffusivity), _, _) => medium(
                diffusivity,
                conductivity.or(capacity.map(|capacity| diffusivity * capacity)),
            ),
            (None, Some(k), Some(capacity)) => medium(k / capacity, conductivity),
            (None, None, Some(_)) => missing("conductivity"),
            (None, Some(_), None) if density.is_some() => missing("specificHeat"),
            (None, Some(_), None) if specific_heat.is_some() => missing("density"),
            (None, Some(_), None) => {
                crate::basic::beyond()?;
                Ok(Medium { diffusivity: 1.0, conductivity, is_timeless: true })
            }
            _ => Err(object.refuse("diffusivity", errors::NO_DIFFUSIVITY.error())),
        }
    }

    /// The conductivity, which `user` needs.
    pub(super) fn conductivity_for(&self, user: &str) -> Result<f64> {
        let missing =
            || errors::NO_CONDUCTIVITY.error().with("user", user).in_field("conductivity");
        self.conductivity.ok_or_else(missing)
    }

    /// What it stores for each unit of the value, on a scale that a problem's layers share.
    pub fn capacity(&self) -> f64 {
        self.conductivity.map_or(1.0, |conductivity| conductivity / self.diffusivity)
    }
}

/// Whether one body could have these along its directions: it stores heat alike in all of them.
pub fn have_one_capacity(media: &[Medium]) -> bool {
    media.iter().all(|own| (own.capacity() / media[0].capacity() - 1.0).abs() <= PROPERTY_ROUNDING)
}

/// Makes the directions of a steady problem conduct in proportion, and refuses those that cannot.
/// One conductivity beside several diffusivities only turns the faces' fluxes into slopes.
pub(super) fn share_capacity(media: &mut [Medium], object: &Object) -> Result<()> {
    let first = media[0].capacity();
    for medium in media.iter_mut().filter(|medium| medium.is_timeless) {
        medium.diffusivity *= medium.capacity() / first;
    }
    let is_list = object.get("conductivity").is_some_and(Value::is_array);
    match have_one_capacity(media) || !is_list && object.get("generation").is_none() {
        true => Ok(()),
        false => Err(object.refuse("conductivity", errors::OUT_OF_PROPORTION.error())),
    }
}
