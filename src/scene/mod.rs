//! The samples that a view of a solution shows.
//!
//! A [`Scene`] turns views into [`Frame`]s. A frame's figure has names in place of labels; the page
//! translates them and hands it to `chart`. www/shell/model.js describes a frame's JSON.

mod context;
mod cutaway;
mod duration;
pub mod errors;
mod grid;
mod handles;
mod history;
mod json;
mod map;
mod memory;
mod point_sources;
mod profiles;
mod similarity;
mod slices;
mod spacing;
mod spectrum;
mod summary;
mod view;

pub use summary::catalogue;

use crate::Result;
use crate::problem::Problem;
use crate::solution::Solution;
use context::{Accuracy, Context};
use json::{Node, node, pair};
use memory::Memory;
use serde_json::Value;
use std::cell::OnceCell;
use view::View;

/// A solved problem, with the samples of its last few frames.
pub struct Scene {
    solution: Solution,
    memory: Memory,
    usual_end: OnceCell<f64>,
    /// The last grid, with the range and the line through the body that it was chosen for.
    grid: Option<(Vec<f64>, grid::Grid)>,
}

/// One picture's description, and the arrays that it refers to as `{"span": [start, length]}`.
pub struct Frame {
    pub description: Value,
    pub numbers: Vec<f64>,
}

impl Scene {
    /// Solves a problem that is given as JSON text.
    pub fn new(problem: &str) -> Result<Scene> {
        let solution = Solution::new(Problem::from_json(problem)?)?;
        Ok(Scene { solution, memory: Memory::default(), usual_end: OnceCell::new(), grid: None })
    }

    /// How the problem was read.
    pub fn summary(&self) -> Value {
        summary::of(self.solution.problem())
    }

    /// The picture that a view asks for.
    pub fn frame(&mut self, view: &Value) -> Result<Frame> {
        let (solution, memory) = (&self.solution, &mut self.memory);
        let view = View::read(view, solution, &self.usual_end)?;
        let line = [&[view.limits[0].0, view.limits[0].1], &view.probe[1..]].concat();
        let grid = match self.grid.take() {
            Some((chosen_for, grid)) if chosen_for == line => grid,
            _ => grid::choose(solution, &view)?,
        };
        let grid = &self.grid.insert((line, grid)).1;
        let mut context = Context {
            values: grid::value_range(solution, &view, &grid.places, memory)?,
            grid: grid.places.as_slice().into(),
            solution,
            view: &view,
            memory,
            numbers: Vec::new(),
            notes: Vec::new(),
            accuracy: Accuracy { method: "initial", terms: 0, error: 0.0, converged: true },
        };
        // Counted first, so that the chart's own samples name the method.
        let reading = context.along(&[view.time], &view.probe[..1])?;
        if !grid.is_resolved {
            context.note("too-fine", node());
        }
        let figure = match view.chart {
            "animation" => profiles::animation(&mut context),
            "map" => map::figure(&mut context, grid.cells),
            "history" => {
                history::figure(&mut context, if view.limits.len() == 1 { 400 } else { 120 })
            }
            "spectrum" => spectrum::figure(&mut context),
            "similarity" => similarity::figure(&mut context),
            "slices" | "disk" => slices::figure(&mut context),
            "cutaway" => cutaway::figure(&mut context),
            _ => profiles::several_times(&mut context),
        }?;
        // Arrays, because JSON has no infinity.
        let value = context.array(&[reading.values[0], reading.error]);
        let description = describe(&mut context)?.with("figure", figure).with("value", value);
        Ok(Frame { description: description.into(), numbers: context.numbers })
    }
}

/// What the controls around the chart show.
fn describe(context: &mut Context) -> Result<Node> {
    let (view, problem) = (context.view, context.solution.problem());
    let (mut probe, mut limits) = (node(), node());
    for (index, name) in problem.body.coordinates().iter().enumerate() {
        probe = probe.with(name, view.probe[index]);
        limits = limits.with(name, pair(view.limits[index]));
    }
    let Accuracy { method, terms, error, converged } = context.accuracy;
    let accuracy = node().with("method", method).with("terms", terms).with("converged", converged);
    let corners = view.is_drawing.then(|| handles::corners(context)).transpose()?;
    Ok(node()
        .with("chart", view.chart)
        .with("charts", view::charts(problem.body))
        .with("time", view.time)
        .with("end", view.end)
        .with("times", &view.times[..])
        .with("earliest", view.earliest)
        .with("pace", view.pace)
        .with("probe", probe)
        .with("limits", limits)
        .with("valueRange", pair(context.values))
        .with("fourier", problem.fourier(view.time))
        .with("accuracy", accuracy.with("error", context.array(&[error])))
        .with("notes", std::mem::take(&mut context.notes))
        .with("grid", context.array(&context.grid.clone()))
        .with("handles", corners.map(|corners| corners.into_iter().map(pair).collect::<Value>())))
}
