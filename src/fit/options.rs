//! What the user says beside the file, and its JSON form.

use super::columns::Columns;
use super::errors::{NO_AGE, NUMBER, OPTION, POSITIVE, UNKNOWN_OPTION, UNKNOWN_UNIT};
use super::prediction::Structure;
use crate::problem::quantity::{self, Dimension};
use crate::table::cell::{Cell, Marks, Suffix};
use crate::table::{DepthUnit, normalise};
use crate::{Error, Result};
use serde_json::{Map, Value};

/// How to read a table where it does not tell by itself.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// The unit of depths that have none in their heading or cell.
    pub depth_unit: Option<DepthUnit>,
    /// The columns to fit.
    pub columns: Option<Columns>,
    /// The decimal mark, `.` or `,`, for numbers such as `1,234`.
    pub decimal: Option<char>,
}

/// The options of [`fit_profile`](super::fit_profile).
#[derive(Clone, Debug)]
pub struct Options {
    /// The time of exposure, in seconds.
    pub age: f64,
    /// The content before exposure.
    pub initial: f64,
    /// The data rows to leave out, counted from 0.
    pub exclude: Vec<usize>,
    /// How to read the table.
    pub reading: Reading,
}

const NAMES: [&str; 6] = ["age", "initial", "exclude", "depthUnit", "columns", "decimal"];

impl Reading {
    /// Reads `depthUnit`, `columns` and `decimal` from the options of `fitProfile`.
    pub fn from_json(options: &Value) -> Result<Self> {
        let fields = Fields::new(options, &NAMES)?;
        Ok(Reading {
            depth_unit: fields.read("depthUnit", depth_unit)?,
            columns: fields.read("columns", columns)?,
            decimal: fields.read("decimal", |value| match value.as_str() {
                Some(".") => Ok('.'),
                Some(",") => Ok(','),
                _ => Err(expected("\".\" or \",\"")),
            })?,
        })
    }
}

impl Options {
    /// For an exposure of so many seconds, with no initial content and every row used.
    pub fn new(age: f64) -> Self {
        Options { age, initial: 0.0, exclude: Vec::new(), reading: Reading::default() }
    }

    /// Reads the options of `fitProfile`.
    pub fn from_json(options: &Value) -> Result<Self> {
        let fields = Fields::new(options, &NAMES)?;
        let age = fields.read("age", |value| positive(value, Dimension::Time))?;
        let rows =
            |value: &Value| indices(value).ok_or_else(|| expected("a list of rows, as [0, 3]"));
        Ok(Options {
            age: age.ok_or_else(|| NO_AGE.error().in_field("age"))?,
            initial: fields.read("initial", number)?.unwrap_or(0.0),
            exclude: fields.read("exclude", rows)?.unwrap_or_default(),
            reading: Reading::from_json(options)?,
        })
    }
}

impl Structure {
    /// Reads `cover`, `threshold` and `ageing`, the options of `predictServiceLife`.
    pub fn from_json(options: &Value) -> Result<Self> {
        let fields = Fields::new(options, &["cover", "threshold", "ageing"])?;
        let missing = |name, example| expected(example).in_field(name);
        let cover = fields.read("cover", |value| positive(value, Dimension::Length))?;
        Ok(Structure {
            cover: cover.ok_or_else(|| missing("cover", "a length, as \"50 mm\""))?,
            threshold: fields
                .read("threshold", number)?
                .ok_or_else(|| missing("threshold", "a content"))?,
            ageing: fields.read("ageing", number)?.unwrap_or(0.0),
        })
    }
}

struct Fields<'a>(&'a Map<String, Value>);

impl<'a> Fields<'a> {
    fn new(options: &'a Value, names: &[&str]) -> Result<Self> {
        let fields =
            options.as_object().ok_or_else(|| expected("an object").in_field("options"))?;
        match fields.keys().find(|key| !names.contains(&key.as_str())) {
            Some(key) => Err(UNKNOWN_OPTION.error().with("names", &names.join(", ")).in_field(key)),
            None => Ok(Fields(fields)),
        }
    }

    fn read<T>(&self, name: &str, read: impl Fn(&Value) -> Result<T>) -> Result<Option<T>> {
        self.0.get(name).map(read).transpose().map_err(|error| error.in_field(name))
    }
}

fn expected(what: &str) -> Error {
    OPTION.error().with("expected", what)
}

fn positive(value: &Value, dimension: Dimension) -> Result<f64> {
    let size = quantity::si(value, dimension)?;
    if size > 0.0 { Ok(size) } else { Err(POSITIVE.error()) }
}

/// A number, or one typed as in the table: `0,085` or `0.085 %`.
fn number(value: &Value) -> Result<f64> {
    let Some(typed) = value.as_str() else {
        return value.as_f64().ok_or_else(|| expected("a finite number"));
    };
    let text = normalise(typed);
    let is_plain = |cell: &Cell| {
        cell.last.is_none()
            && cell.first.marks != Marks::Ambiguous(',')
            && !matches!(cell.suffix, Suffix::Depth(_))
    };
    let cell = Cell::read(text.trim()).filter(is_plain);
    cell.and_then(|cell| cell.first.value('.')).ok_or_else(|| NUMBER.error().with("text", typed))
}

fn depth_unit(value: &Value) -> Result<DepthUnit> {
    let name = value.as_str().map_or_else(|| value.to_string(), normalise);
    DepthUnit::named(&name).ok_or_else(|| UNKNOWN_UNIT.error().with("text", &name))
}

fn index(value: &Value) -> Option<usize> {
    value.as_u64()?.try_into().ok()
}

fn indices(value: &Value) -> Option<Vec<usize>> {
    value.as_array()?.iter().map(index).collect()
}

fn columns(value: &Value) -> Result<Columns> {
    let fields = Fields::new(value, &["depth", "depthTo", "value"]).ok();
    let read = |fields: Fields| {
        let depth_to = match fields.0.get("depthTo") {
            Some(to) => Some(index(to)?),
            None => None,
        };
        Some(Columns { depth: index(&value["depth"])?, depth_to, value: index(&value["value"])? })
    };
    fields
        .and_then(read)
        .ok_or_else(|| expected("{ depth, value } or { depth, depthTo, value }, as indices from 0"))
}
