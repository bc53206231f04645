//! The value at the probe against time.

use super::context::Context;
use super::json::{Node, axis, layer, plot};
use super::spacing::{EMPTY, including};
use crate::Result;

/// `cells` is how finely time is sampled.
pub fn figure(context: &mut Context, cells: usize) -> Result<Node> {
    let view = context.view;
    let (times, place) = (view.timeline(cells), &view.probe[..1]);
    let mut layers = context.rules(false, true);
    if let Some(steady) = context.steady(place)? {
        let line = context.series("line", &[0.0, view.end], &[steady.values[0]; 2]);
        layers.push(
            line.with("name", "steady")
                .with("color", "muted")
                .with("dash", true)
                .with("width", 1.5),
        );
    }
    let samples = context.along(&times, place)?;
    let names = context.solution.problem().body.coordinates().iter().copied();
    let point: Vec<_> = names.zip(view.probe.iter().copied()).collect();
    layers.push(context.series("line", &times, &samples.values).at(&point).with("width", 2.5));
    let value = context.reading()?.values[0];
    layers.push(layer("mark").with("x", view.time).with("y", value).with("color", 0));

    // A point far from the action changes little, and would be a flat line on the body's scale.
    let (low, high) = including(EMPTY, &samples.values);
    let is_small = high - low < 0.25 * (context.values.1 - context.values.0);
    let is_real = high - low > 1e-6 * (context.values.1 - context.values.0) + 100.0 * samples.error;
    let value_axis = if is_small && is_real && view.values.is_none() {
        let levels: Vec<_> =
            view.lines.iter().filter(|l| !l.is_position).map(|l| l.place).collect();
        let (low, high) = including((low, high), &levels);
        axis("value", (low - 0.06 * (high - low), high + 0.06 * (high - low)))
    } else {
        context.value_axis()
    };
    Ok(plot(axis("t", (0.0, view.end)), value_axis, layers))
}
