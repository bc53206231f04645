//! Named constants, which may be sliders.

use super::object::Object;
use super::quantity::{Dimension, Reader};
use super::{Units, errors};
use crate::error::{Error, Result};
use crate::formula::Scope;
use serde_json::Value;

const MAX_PARAMETERS: usize = 200;

/// A name for formulas.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    /// As typed.
    pub name: String,
    /// Lengths and times are in the problem's units, and the rest in SI.
    pub value: f64,
    /// The ends of its slider, if they were given.
    pub range: Option<(f64, f64)>,
}

/// Reads parameters in whatever order their formulas allow.
pub(super) struct Parameters<'a> {
    waiting: Vec<(&'a String, &'a Value)>,
    pub known: Vec<Parameter>,
    pub scope: Scope,
}

fn parameter(name: &str, value: &Value, reader: Reader) -> Result<Parameter> {
    let path = format!("parameters.{name}");
    let number = |value: &Value| reader.number(value, Dimension::Any);
    if !value.is_object() {
        let value = number(value).map_err(|error| error.in_field(&path))?;
        return Ok(Parameter { name: name.to_owned(), value, range: None });
    }
    let slider = Object::new(value, &path)?;
    slider.allow_only(&["value", "min", "max"])?;
    let range = match (slider.get("min"), slider.get("max")) {
        (None, None) => None,
        _ => Some((slider.required("min", &number)?, slider.required("max", &number)?)),
    };
    if range.is_some_and(|(min, max)| min >= max) {
        return Err(slider.refuse("max", errors::EMPTY_RANGE.error()));
    }
    Ok(Parameter { name: name.to_owned(), value: slider.required("value", &number)?, range })
}

pub(super) fn bad_name(name: &str) -> Error {
    errors::BAD_PARAMETER_NAME.error().with("name", name).in_field(&format!("parameters.{name}"))
}

impl<'a> Parameters<'a> {
    pub fn new(object: Option<Object<'a>>) -> Result<Parameters<'a>> {
        let waiting = object.map_or(Vec::new(), |object| object.fields.iter().collect());
        if waiting.len() > MAX_PARAMETERS {
            let error = errors::TOO_MANY_PARAMETERS.error().number("limit", MAX_PARAMETERS as f64);
            return Err(error.in_field("parameters"));
        }
        if let Some((name, _)) = waiting.iter().find(|(name, _)| !Scope::default().can_define(name))
        {
            return Err(bad_name(name));
        }
        Ok(Parameters { waiting, known: Vec::new(), scope: Scope::default() })
    }

    /// Reads those that need only known names. The error is that of the first one left.
    pub fn read_on(&mut self, units: &Units) -> Result<()> {
        loop {
            let (count, mut fault) = (self.known.len(), None);
            self.waiting.retain(|(name, value)| {
                match parameter(name, value, Reader { units, scope: &self.scope }) {
                    Ok(parameter) => {
                        self.scope =
                            std::mem::take(&mut self.scope).with_constant(name, parameter.value);
                        self.known.push(parameter);
                        false
                    }
                    Err(error) => {
                        fault.get_or_insert(error);
                        true
                    }
                }
            });
            match fault {
                None => return Ok(()),
                Some(error) if self.known.len() == count => return Err(error),
                Some(_) => {}
            }
        }
    }
}
