//! The surfaces of a cylinder from which a wedge is cut, above the probe and beginning at it.

use super::context::Context;
use super::json::{Node, axis, layer, node, pair, plot};
use super::spacing::evenly;
use crate::Result;
use std::f64::consts::TAU;

const OPENING: f64 = TAU / 3.0;
const RINGS: usize = 40;
const SPOKES: usize = 96;
const LEVELS: usize = 64;

pub fn figure(context: &mut Context) -> Result<Node> {
    let view = context.view;
    let (radius, height) = (context.solution.problem().body.extent(0).1, view.limits[2].1);
    let (angle, floor, time) = (view.probe[1], view.probe[2], [view.time]);
    let (r, theta, z) =
        (evenly((0.0, radius), RINGS), evenly((0.0, TAU), SPOKES), evenly((0.0, height), LEVELS));
    let (r_axis, theta_axis, z_axis) =
        (axis("r", (0.0, radius)), context.coordinate_axis(1), context.coordinate_axis(2));

    let mut faces = Vec::new();
    let angles = [angle, (angle + OPENING) % TAU];
    let walls = context.sample(&time, &[&r, &angles, &z])?;
    for (index, angle) in angles.into_iter().enumerate() {
        let values: Vec<f64> =
            walls.values.chunks(z.len()).skip(index).step_by(2).flatten().copied().collect();
        let wall = context.field("face", &values, z.len(), [r_axis.clone(), z_axis.clone()]);
        faces.push(wall.at(&[("theta", angle)]));
    }
    let heights = [0.0, floor, height];
    let disks = context.sample(&time, &[&r, &theta, &heights])?;
    for (index, level) in heights.into_iter().enumerate() {
        let values: Vec<f64> = disks.values.iter().skip(index).step_by(3).copied().collect();
        let disk =
            context.field("face", &values, theta.len(), [r_axis.clone(), theta_axis.clone()]);
        faces.push(disk.at(&[("z", level)]));
    }
    let side = context.sample(&time, &[&[radius], &theta, &z])?;
    faces.push(
        context.field("face", &side.values, z.len(), [theta_axis, z_axis]).at(&[("r", radius)]),
    );

    let body = layer("cutaway")
        .with("radius", radius)
        .with("height", height)
        .with("angle", angle)
        .with("opening", OPENING)
        .with("floor", floor)
        .with("degrees", pair(view.turn))
        .with("turn", pair((view.turn.0.to_radians(), view.turn.1.to_radians())))
        .with("faces", faces);
    context.note("cutaway", node());
    Ok(plot(node(), node(), vec![body]).with("colors", context.colors()))
}
