//! The values at t = 0: the profile itself, not a partial sum.

use super::Solution;
use super::accuracy::Accuracy;
use super::grid::Grid;
use crate::error::Result;
use crate::formula::Tape;
use crate::problem::Field;
use crate::profile::{errors, value_between};
use std::f64::consts::TAU;

/// The value at `x`, or where it has none, as sin(x)/x at 0, the value just to the `side` (±1) of it.
pub fn value_or_limit(tape: &Tape, x: f64, side: f64) -> f64 {
    let step = side * (4.0 * f64::EPSILON * x.abs()).max(1e-100);
    let tries = [x, x + step, x - step].into_iter().map(|x| tape.branch_at(x).at(x));
    [tape.at(x)].into_iter().chain(tries).find(|value| !value.is_nan()).unwrap_or(f64::NAN)
}

impl Solution {
    pub(super) fn initial_row(&self, grid: Grid, out: &mut [f64]) -> Result<Accuracy> {
        let (firsts, ring) = (&grid.first.points, grid.angle_count() * grid.axial.count());
        let mut accuracy = Accuracy::default();
        match &self.problem.initial {
            Field::Points(points) => {
                out.chunks_mut(ring)
                    .zip(firsts)
                    .for_each(|(ring, &x)| ring.fill(value_between(points, x)));
            }
            Field::Formula(formula) => {
                let angles = grid.angles.map_or(&[0.0][..], |angles| &angles.points);
                let mut line = firsts.clone();
                for (index, (theta, z)) in angles
                    .iter()
                    .flat_map(|&a| grid.axial.points.iter().map(move |&z| (a, z)))
                    .enumerate()
                {
                    let theta =
                        if (0.0..=TAU).contains(&theta) { theta } else { theta.rem_euclid(TAU) };
                    let tape = formula.tape().along(0, [0.0, theta, z]);
                    line.copy_from_slice(firsts);
                    tape.map(&mut line);
                    for (value, &x) in
                        line.iter_mut().zip(firsts).filter(|(value, _)| value.is_nan())
                    {
                        *value = value_or_limit(&tape, x, 1.0);
                        if value.is_nan() {
                            let beside = formula
                                .tape()
                                .along(0, [0.0, theta + 1e-14, z * (1.0 - 1e-15) + 1e-100]);
                            *value = value_or_limit(&beside, x, 1.0);
                        }
                        if value.is_nan() {
                            let place =
                                errors::place(self.problem.body.coordinates(), &[x, theta, z]);
                            return Err(errors::unusable(f64::NAN, tape.overflows_at(x), &place));
                        }
                    }
                    if index == 0 {
                        // The rounding of a formula varies slowly, so a few places stand for all.
                        let noise = |x: &f64| tape.branch_at(*x).image(*x, 0.0).radius;
                        let noises = firsts
                            .iter()
                            .step_by(firsts.len().div_ceil(8))
                            .chain(firsts.last())
                            .map(noise);
                        accuracy.error =
                            4.0 * noises.filter(|noise| noise.is_finite()).fold(0.0, f64::max);
                    }
                    out[index..]
                        .iter_mut()
                        .step_by(ring)
                        .zip(&line)
                        .for_each(|(out, value)| *out = *value);
                }
            }
        }
        accuracy.scale =
            out.iter().filter(|value| value.is_finite()).fold(0.0, |top, v| top.max(v.abs()));
        for source in self.point_sources() {
            let on_it = out.iter_mut().zip(firsts).filter(|(_, x)| **x == source.position);
            on_it.for_each(|(out, _)| *out = f64::INFINITY.copysign(source.strength));
        }
        Ok(accuracy.worse_by(8.0 * f64::EPSILON * accuracy.scale))
    }
}
