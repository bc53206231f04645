//! A function of position, as a formula or as points.

use super::object::Object;
use super::quantity::{Dimension, Reader};
use super::{Body, errors};
use crate::compact::sort_by_number;
use crate::error::Result;
use crate::formula::{Formula, PointSource};
use serde_json::Value;

/// The most points in a profile.
pub const MAX_POINTS: usize = 100_000;

/// A function of position.
#[derive(Clone, Debug)]
pub enum Field {
    /// A number or formula of the body's coordinates.
    Formula(Formula),
    /// Along the first coordinate, ascending, joined by straight lines and level beyond the ends.
    /// Two at one position make a jump.
    Points(Vec<(f64, f64)>),
}

/// A formula of position whose point sources, if any, lie in a body that can have them.
pub(super) fn formula(
    value: &Value,
    dimension: Dimension,
    body: Body,
    reader: Reader,
) -> Result<Formula> {
    let formula =
        Reader { scope: &body.positions(reader.scope), ..reader }.formula(value, dimension)?;
    let (lo, hi) = body.extent(0);
    match formula
        .point_sources()
        .iter()
        .find(|s| !body.is_straight() || !(lo..=hi).contains(&s.position))
    {
        None => Ok(formula),
        Some(_) if !body.is_straight() => Err(errors::DELTA_NOT_HERE.error().at(formula.span())),
        Some(source) => Err(errors::DELTA_OUTSIDE
            .error()
            .number("position", source.position)
            .at(formula.span())),
    }
}

fn points(value: &Value, reader: Reader) -> Result<Vec<(f64, f64)>> {
    let bad_entry = |index: usize| errors::BAD_POINTS.error().number("index", index as f64 + 1.0);
    let list = value.as_array().filter(|list| !list.is_empty()).ok_or_else(|| bad_entry(0))?;
    if list.len() > MAX_POINTS {
        return Err(errors::TOO_MANY_POINTS.error().number("limit", MAX_POINTS as f64));
    }
    let mut points = Vec::with_capacity(list.len());
    for (index, entry) in list.iter().enumerate() {
        let Some([x, u]) = entry.as_array().map(Vec::as_slice) else {
            return Err(bad_entry(index));
        };
        let pair =
            reader.number(x, Dimension::Length).ok().zip(reader.number(u, Dimension::Value).ok());
        points.push(
            pair.filter(|(x, u)| x.abs().max(u.abs()) < 1e150).ok_or_else(|| bad_entry(index))?,
        );
    }
    // Reversed first, so that the two sides of a jump stay on their sides.
    if points[0].0 > points[points.len() - 1].0 {
        points.reverse();
    }
    sort_by_number(&mut points, |point| point.0 + 0.0);
    Ok(points)
}

impl Field {
    pub(super) fn read(value: &Value, body: Body, reader: Reader) -> Result<Field> {
        if !value.is_object() {
            return formula(value, Dimension::Value, body, reader).map(Field::Formula);
        }
        let object = Object::new(value, "initial")?;
        object.allow_only(&["points"])?;
        points(object.get("points").unwrap_or(&Value::Null), reader).map(Field::Points)
    }

    /// Its value, if it is the same everywhere.
    pub fn constant(&self) -> Option<f64> {
        match self {
            Field::Formula(formula) => formula.constant(),
            Field::Points(points) => {
                points.iter().all(|point| point.1 == points[0].1).then_some(points[0].1)
            }
        }
    }

    /// Its terms in `delta`.
    pub fn point_sources(&self) -> &[PointSource] {
        match self {
            Field::Formula(formula) => formula.point_sources(),
            Field::Points(_) => &[],
        }
    }
}
