//! A quantity: a number, or a formula with an optional unit after it.

use super::units::{self, Powers, Unit};
use super::{Units, errors};
use crate::error::{Result, Span};
use crate::formula::{Formula, Scope, errors as formula_errors, plain};
use serde_json::Value;

/// What a field measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    /// A temperature or concentration, whose unit is only a label.
    Value,
    /// A parameter, which takes whatever unit it is given.
    Any,
    /// A pure number.
    Number,
    Length,
    Time,
    Diffusivity,
    Conductivity,
    Density,
    SpecificHeat,
    /// The h of convection.
    Transfer,
    Flux,
    Generation,
}

impl Dimension {
    fn powers_and_example(self) -> Option<(Powers, &'static str)> {
        Some(match self {
            Dimension::Value | Dimension::Any | Dimension::Number => return None,
            Dimension::Length => ([1, 0, 0, 0], "mm"),
            Dimension::Time => ([0, 1, 0, 0], "min"),
            Dimension::Diffusivity => ([2, -1, 0, 0], "m²/s"),
            Dimension::Conductivity => ([1, -3, 1, -1], "W/(m·K)"),
            Dimension::Density => ([-3, 0, 1, 0], "kg/m³"),
            Dimension::SpecificHeat => ([2, -2, 0, -1], "J/(kg·K)"),
            Dimension::Transfer => ([0, -3, 1, -1], "W/(m²·K)"),
            Dimension::Flux => ([0, -3, 1, 0], "W/m²"),
            Dimension::Generation => ([-1, -3, 1, 0], "W/m³"),
        })
    }
}

/// The units and names in which quantities are read.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// What lengths, times and diffusivities are converted to.
    pub units: &'a Units,
    /// The names that formulas may use.
    pub scope: &'a Scope,
}

/// A constant quantity, in SI units.
pub fn si(value: &Value, dimension: Dimension) -> Result<f64> {
    Reader { units: &Units::default(), scope: &Scope::default() }.number(value, dimension)
}

impl Reader<'_> {
    /// A finite constant.
    pub fn number(&self, value: &Value, dimension: Dimension) -> Result<f64> {
        let formula = self.formula(value, dimension)?;
        formula.constant().ok_or_else(|| errors::NOT_FINITE.error().at(formula.span()))
    }

    /// A constant above zero, and far enough from overflow for its square to be used.
    pub fn positive(&self, value: &Value, dimension: Dimension) -> Result<f64> {
        let number = self.number(value, dimension)?;
        if number <= 0.0 {
            return Err(errors::NOT_POSITIVE.error().number("value", number));
        }
        within(number, 1e-60, 1e60)
    }

    /// A formula, converted from its own unit if it has one.
    pub fn formula(&self, value: &Value, dimension: Dimension) -> Result<Formula> {
        let formula = match value {
            Value::Number(number) => Formula::number(number.as_f64().unwrap_or(f64::NAN)),
            Value::String(text) => self.text(text, dimension)?,
            _ => return Err(errors::NOT_QUANTITY.error()),
        };
        match formula.tape().constant() {
            Some(number) if !number.is_finite() => {
                Err(errors::NOT_FINITE.error().at(formula.span()))
            }
            _ => Ok(formula),
        }
    }

    /// What one of `unit` comes to. Only lengths and times leave SI.
    fn size(&self, unit: Unit) -> f64 {
        match unit.powers {
            [length, time, 0, 0] => {
                unit.size
                    / (self.units.metres.powi(length.into()) * self.units.seconds.powi(time.into()))
            }
            [0, 0, 0, 1] => 1.0,
            _ => unit.size,
        }
    }

    /// Each way to cut `text` into a formula and a unit, longest unit first.
    fn cuts<'t>(&self, text: &'t str) -> Vec<(Formula, Unit, &'t str)> {
        let mut starts: Vec<usize> =
            text.char_indices().rev().take(units::LONGEST).map(|(at, _)| at).collect();
        starts.reverse();
        let cut = |at: usize| {
            let (head, tail) = text.split_at(at);
            let inside_word =
                head.ends_with(char::is_alphabetic) || tail.starts_with(char::is_whitespace);
            let unit = (!inside_word).then(|| units::parse(tail))??;
            Some((Formula::parse(head, self.scope).ok()?, unit, tail))
        };
        starts.into_iter().filter_map(cut).collect()
    }

    fn text(&self, text: &str, dimension: Dimension) -> Result<Formula> {
        let text = text.trim_end();
        let whole = Formula::parse(text, self.scope);
        let Some((powers, example)) = dimension.powers_and_example() else {
            return whole.or_else(|fault| self.labelled(text, dimension).ok_or(fault));
        };
        // A parameter called h or d wins over the hour and the day, as it does in any formula.
        let Err(fault) = whole else { return whole };
        let cuts = self.cuts(text);
        if let Some((formula, unit, _)) = cuts.iter().find(|(_, unit, _)| unit.powers == powers) {
            return Ok(formula.clone().scaled(self.size(*unit)));
        }
        let end = text.encode_utf16().count() as u32;
        if let Some((_, _, name)) = cuts.first() {
            let span = Span { start: end - name.encode_utf16().count() as u32, end };
            return Err(errors::WRONG_UNIT
                .error()
                .with("unit", name)
                .with("example", example)
                .at(span));
        }
        Err(self.fault_before_unit(text, example).unwrap_or(fault))
    }

    /// For `<number> <word>`: the fault in the number, or else that the word is no unit.
    fn fault_before_unit(&self, text: &str, example: &str) -> Option<crate::Error> {
        let (head, tail) = text.trim_start().split_once(char::is_whitespace)?;
        let is_numeral = head.chars().all(|c| "0123456789.,eE+-".contains(plain(c)));
        let start = text[..text.len() - tail.len()].encode_utf16().count() as u32;
        match Formula::parse(&text[..text.len() - tail.len()], self.scope) {
            Err(fault) => (fault.kind() == &formula_errors::DECIMAL_COMMA).then_some(fault),
            Ok(_) => (is_numeral && tail.starts_with(char::is_alphabetic)).then(|| {
                let span = Span { start, end: start + tail.encode_utf16().count() as u32 };
                errors::UNKNOWN_UNIT.error().with("unit", tail).with("example", example).at(span)
            }),
        }
    }

    /// A value followed by the problem's label, or a parameter with any unit.
    fn labelled(&self, text: &str, dimension: Dimension) -> Option<Formula> {
        let labels = match self.units.value.trim() {
            "" | "°C" | "℃" => vec!["°C", "℃"],
            label => vec![label],
        };
        let bare = labels.iter().find_map(|label| text.strip_suffix(label));
        match (dimension, bare) {
            (Dimension::Value | Dimension::Any, Some(bare))
                if Formula::parse(bare, self.scope).is_ok() =>
            {
                Formula::parse(bare, self.scope).ok()
            }
            (Dimension::Any, _) => {
                let (formula, unit, _) = self.cuts(text).into_iter().next()?;
                Some(formula.scaled(self.size(unit)))
            }
            _ => None,
        }
    }
}

/// `value`, if it lies in [`least`, `most`].
pub fn within(value: f64, least: f64, most: f64) -> Result<f64> {
    if (least..=most).contains(&value) {
        return Ok(value);
    }
    Err(errors::OUT_OF_RANGE
        .error()
        .number("least", least)
        .number("most", most)
        .number("value", value))
}
