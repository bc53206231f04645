//! Flat cuts through round bodies, with the probe's history beneath them.

use super::context::Context;
use super::history;
use super::json::{Node, axis, layer, plot};
use super::spacing::evenly;
use crate::Result;
use std::f64::consts::{PI, TAU};

const RINGS: usize = 50;
const SPOKES: usize = 120;
const LEVELS: usize = 100;
const HISTORY_CELLS: usize = 60;

fn radius(context: &Context) -> f64 {
    context.solution.problem().body.extent(0).1
}

fn probe_mark(x: f64, y: f64) -> Node {
    layer("mark").with("x", x).with("y", y).with("color", 0)
}

fn guide(key: &str, place: f64) -> Node {
    layer("rule").with(key, place).with("dash", true).with("width", 1)
}

/// The cut across the axis at the probe's height, or through a sphere's centre.
fn disk(context: &mut Context) -> Result<Node> {
    let (view, radius) = (context.view, radius(context));
    let (r, theta) = (evenly((0.0, radius), RINGS), evenly((0.0, TAU), SPOKES));
    let grid: [&[f64]; 3] = [&r, &theta, view.probe.get(2..).unwrap_or_default()];
    let samples = context.sample(&[view.time], &grid[..view.probe.len()])?;
    let axes = [axis("r", (0.0, radius)), axis("theta", (0.0, TAU))];
    let (field, angle) = match view.probe.get(1) {
        Some(angle) => (context.field("disk", &samples.values, SPOKES + 1, axes), *angle),
        None => {
            let all_round: Vec<f64> = samples.values.iter().flat_map(|value| [*value; 2]).collect();
            (context.field("disk", &all_round, 2, axes).with("isRadial", true), 0.0)
        }
    };
    let height: Vec<_> = view.probe.get(2).map(|z| ("z", *z)).into_iter().collect();
    let mark = probe_mark(view.probe[0] * angle.cos(), view.probe[0] * angle.sin());
    let across = |name| axis(name, (-radius, radius));
    let layers = vec![field.at(&height), mark];
    Ok(plot(across("disk-x").at(&height), across("disk-y"), layers).with("toScale", true))
}

/// The cut along the axis that passes through the probe.
fn section(context: &mut Context) -> Result<Node> {
    let (view, radius) = (context.view, radius(context));
    let (angle, side) =
        if view.probe[1] < PI { (view.probe[1], 1.0) } else { (view.probe[1] - PI, -1.0) };
    let (r, z) = (evenly((0.0, radius), RINGS), evenly(view.limits[2], LEVELS));
    let samples = context.sample(&[view.time], &[&r, &[angle, angle + PI], &z])?;
    let mut values = Vec::new();
    for level in 0..=LEVELS {
        let at =
            |ring: usize, half: usize| samples.values[(2 * ring + half) * (LEVELS + 1) + level];
        values.extend((1..=RINGS).rev().map(|ring| at(ring, 1)));
        values.extend((0..=RINGS).map(|ring| at(ring, 0)));
    }
    let (across, up) = (axis("across", (-radius, radius)), context.coordinate_axis(2));
    let field = context.field("field", &values, 2 * RINGS + 1, [up.clone(), across.clone()]);
    let place = [("theta", angle)];
    let layers = vec![
        field.at(&place),
        guide("y", view.probe[2]),
        probe_mark(side * view.probe[0], view.probe[2]),
    ];
    Ok(plot(across.at(&place), up, layers).with("toScale", true).with("angle", angle))
}

pub fn figure(context: &mut Context) -> Result<Node> {
    let below = history::figure(context, HISTORY_CELLS)?.with("isLow", true);
    let beside = (context.view.probe.len() == 3).then(|| section(context)).transpose()?;
    Ok(disk(context)?.with("beside", beside).with("below", below).with("colors", context.colors()))
}
