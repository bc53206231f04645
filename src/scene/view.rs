//! A problem's `view`, with what it leaves out chosen from the solution.
//!
//! Unknown keys are passed over, so that a link from a newer page still opens.

use super::duration::{has_changing_face, usual_end};
use super::errors::{NOT_LINE, NOT_LIST, NOT_RANGE};
use super::spacing::{including, round_outwards, round_up, rounded};
use crate::Result;
use crate::problem::Body;
use crate::problem::quantity::{Dimension, Reader, within};
use crate::solution::Solution;
use serde_json::Value;
use std::cell::OnceCell;
use std::f64::consts::TAU;

const MOST_ENTRIES: usize = 16;
/// Below this Fourier number a cylinder's series is too long to sum in every frame.
const LEAST_FOURIER: f64 = 1e-3;

/// A line across a chart, at a position or at a value.
pub struct Line {
    pub is_position: bool,
    pub place: f64,
    pub label: Option<String>,
}

pub struct View {
    pub chart: &'static str,
    pub time: f64,
    pub end: f64,
    /// The first time after 0 that playing and histories visit.
    pub earliest: f64,
    /// Time is spread over a slider as this power: 2 for diffusion, and 1 where a face sets the pace.
    pub pace: i32,
    pub times: Vec<f64>,
    /// The range of each coordinate.
    pub limits: Vec<(f64, f64)>,
    pub values: Option<(f64, f64)>,
    /// Values to keep room for while a slider is dragged, so that the curve moves and not its axis.
    pub held: Option<(f64, f64)>,
    pub probe: Vec<f64>,
    /// The cut-away view's bearing and elevation, in degrees.
    pub turn: (f64, f64),
    pub lines: Vec<Line>,
    pub is_heat: bool,
    /// Whether the initial profile is being drawn by hand.
    pub is_drawing: bool,
}

/// The charts that suit a body, the usual one first.
pub fn charts(body: Body) -> &'static [&'static str] {
    match body {
        Body::Rod { .. } => &["profiles", "animation", "map", "history"],
        Body::Infinite => &["profiles", "animation", "map", "history", "spectrum"],
        Body::SemiInfinite => &["profiles", "animation", "map", "history", "similarity"],
        Body::Cylinder { .. } => &["slices", "cutaway", "profiles", "history"],
        Body::LongCylinder { .. } | Body::Sphere { .. } => {
            &["profiles", "animation", "disk", "map", "history"]
        }
    }
}

/// Reads a view's quantities, which may have units and use the problem's parameters.
struct Source<'a> {
    view: &'a Value,
    reader: Reader<'a>,
}

impl Source<'_> {
    fn read<T>(&self, key: &str, read: &dyn Fn(&Value) -> Result<T>) -> Result<Option<T>> {
        let given = Some(&self.view[key]).filter(|value| !value.is_null());
        given.map(read).transpose().map_err(|error| error.in_field(&format!("view.{key}")))
    }

    fn time(&self, value: &Value) -> Result<f64> {
        within(self.reader.number(value, Dimension::Time)?, 0.0, 1e100)
    }

    fn numbers(&self, value: &Value, dimension: Dimension) -> Result<Vec<f64>> {
        let number = |item| within(self.reader.number(item, dimension)?, -1e100, 1e100);
        list(value)?.iter().map(number).collect()
    }

    fn range(&self, key: &str, dimension: Dimension) -> Result<Option<(f64, f64)>> {
        self.read(key, &|value| match self.numbers(value, dimension)?[..] {
            [low, high] if low < high => Ok((low, high)),
            _ => Err(NOT_RANGE.error()),
        })
    }

    fn line(&self, line: &Value) -> Result<Line> {
        let (is_position, place) = match (line.get("x"), line.get("value")) {
            (Some(x), None) => (true, self.reader.number(x, Dimension::Length)?),
            (None, Some(value)) => (false, self.reader.number(value, Dimension::Value)?),
            _ => return Err(NOT_LINE.error()),
        };
        Ok(Line { is_position, place, label: line["label"].as_str().map(str::to_owned) })
    }

    /// The chosen point, moved into the body.
    fn probe(&self, body: Body, usual: f64) -> Result<Vec<f64>> {
        let mut probe = Vec::new();
        for (index, name) in body.coordinates().iter().enumerate() {
            let dimension = if index == 1 { Dimension::Number } else { Dimension::Length };
            let read = |probe: &Value| {
                probe.get(name).map(|c| self.reader.number(c, dimension)).transpose()
            };
            let (low, high) = body.extent(index);
            probe.push(match (index, self.read("probe", &read)?.flatten()) {
                (1, angle) => angle.unwrap_or(0.0).rem_euclid(TAU),
                (0, place) => place.unwrap_or(usual).clamp(low, high),
                (_, height) => height.unwrap_or(high / 2.0).clamp(low, high),
            });
        }
        Ok(probe)
    }
}

fn list(value: &Value) -> Result<&Vec<Value>> {
    let entries = value.as_array().filter(|entries| entries.len() <= MOST_ENTRIES);
    entries.ok_or_else(|| NOT_LIST.error().number("limit", MOST_ENTRIES as f64))
}

impl View {
    /// `known_end` keeps the solution's usual end from one view to the next.
    pub fn read(view: &Value, solution: &Solution, known_end: &OnceCell<f64>) -> Result<View> {
        let problem = solution.problem();
        let body = problem.body;
        let source =
            Source { view, reader: Reader { units: &problem.units, scope: &problem.scope } };

        let time = source.read("time", &|value| source.time(value))?;
        let times: Option<Vec<f64>> =
            source.read("times", &|value| list(value)?.iter().map(|t| source.time(t)).collect())?;
        let last = times.iter().flatten().copied().reduce(f64::max).filter(|last| *last > 0.0);
        let end = source.read("end", &|value| source.reader.positive(value, Dimension::Time))?;
        let end = end.or(last).unwrap_or_else(|| *known_end.get_or_init(|| usual_end(solution)));
        let (pace, shares, digits) = if has_changing_face(solution) {
            (1, [0.0, 0.2, 0.4, 0.6, 0.8], 2)
        } else {
            (2, [0.0, 0.01, 0.04, 0.13, 0.35], 1)
        };
        let usual_times =
            || shares.map(|share| rounded(share * end, digits)).into_iter().chain([end]);
        let times = super::spacing::sorted(times.unwrap_or_else(|| usual_times().collect()));

        // A later time lengthens the slider, but leaves the curves where there is something to see.
        let end = time.filter(|time| *time > end).map_or(end, round_up);

        let lines: Option<Vec<Line>> =
            source.read("lines", &|value| list(value)?.iter().map(|l| source.line(l)).collect())?;
        let lines = lines.unwrap_or_default();
        let marked = lines.iter().find(|line| line.is_position).map(|line| line.place);
        let mut limits: Vec<_> = (0..body.coordinates().len()).map(|i| body.extent(i)).collect();
        let shown = match source.range("range", Dimension::Length)? {
            Some(range) => range,
            None if body.is_bounded() => limits[0],
            None => {
                round_outwards(including(solution.range(end), marked.map(|x| 1.1 * x).as_slice()))
            }
        };
        let shown = (shown.0.max(limits[0].0), shown.1.min(limits[0].1));
        if shown.0 < shown.1 {
            limits[0] = shown;
        } else if !body.is_bounded() {
            return Err(NOT_RANGE.error().in_field("view.range"));
        }
        let usual_place = marked.unwrap_or(match body {
            Body::Rod { .. } | Body::Infinite => (limits[0].0 + limits[0].1) / 2.0,
            Body::SemiInfinite => limits[0].0 + rounded((limits[0].1 - limits[0].0) / 6.0, 1),
            _ => 0.0,
        });

        let earliest = match body {
            Body::Cylinder { radius, .. } | Body::LongCylinder { radius } => problem
                .time_at(LEAST_FOURIER * radius * radius / problem.diffusivity)
                .min(end / 50.0),
            _ => 0.0,
        };
        let turn = source.read("turn", &|value| source.numbers(value, Dimension::Number))?;
        let charts = charts(body);
        Ok(View {
            chart: charts.iter().find(|name| view["chart"] == **name).unwrap_or(&charts[0]),
            time: time.unwrap_or(rounded(if pace == 1 { 0.5 } else { 0.075 } * end, 2)),
            end,
            earliest,
            pace,
            times,
            values: source.range("values", Dimension::Value)?,
            held: source.range("held", Dimension::Value)?,
            probe: source.probe(body, usual_place)?,
            limits,
            turn: match turn.as_deref() {
                Some(&[bearing, elevation]) => (bearing % 360.0, elevation),
                _ => (-12.0, 24.0),
            },
            lines,
            is_heat: view["subject"] != "diffusion" && view["subject"] != "chloride",
            is_drawing: view["draw"] == true && body.is_straight(),
        })
    }

    /// `cells + 1` times from 0 to the end, spread as the slider spreads them.
    pub fn timeline(&self, cells: usize) -> Vec<f64> {
        let shares = super::spacing::evenly((0.0, 1.0), cells).into_iter();
        let times = shares.map(|share| self.end * share.powi(self.pace));
        times.filter(|time| *time == 0.0 || *time >= self.earliest).collect()
    }
}
