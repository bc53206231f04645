//! What the questions offer before their blanks are filled, and the heat balance as it is shown.

use super::numbers::largest;
use super::setting::{End, Setting, axes_through};
use crate::Result;
use crate::problem::Body;
use crate::problem::quantity::{Dimension, Reader};
use crate::solution::{Balance, Entry, Solution};

/// The places that have a name, each with its coordinates.
pub fn named_places(solution: &Solution) -> Vec<(&'static str, Vec<f64>)> {
    let setting = Setting::new(solution);
    match setting.body {
        Body::Rod { length } => {
            vec![("centre", vec![length / 2.0]), ("left", vec![0.0]), ("right", vec![length])]
        }
        Body::Infinite | Body::SemiInfinite if setting.ends.iter().all(|&end| end == End::Held) => {
            Vec::new()
        }
        Body::Infinite | Body::SemiInfinite => vec![("surface", vec![0.0])],
        Body::Sphere { radius } => vec![("centre", vec![0.0]), ("surface", vec![radius])],
        Body::LongCylinder { radius } => vec![("axis", vec![0.0; 2]), ("side", vec![radius, 0.0])],
        Body::Cylinder { radius, height } => vec![
            ("centre", vec![0.0, 0.0, height / 2.0]),
            ("side", vec![radius, 0.0, height / 2.0]),
            ("top", vec![0.0, 0.0, height]),
            ("bottom", vec![0.0; 3]),
        ],
    }
}

/// A level that the chart marks, such as a threshold; or else a round number near the middle of
/// what is seen at `point` until `end`.
pub fn value_worth_asking(solution: &Solution, point: &[f64], end: f64) -> Result<f64> {
    let problem = solution.problem();
    let reader = Reader { units: &problem.units, scope: &problem.scope };
    let mut lines = problem.view["lines"].as_array().into_iter().flatten();
    if let Some(level) =
        lines.find_map(|line| reader.number(line.get("value")?, Dimension::Value).ok())
    {
        return Ok(level);
    }
    let times = [0.0, 0.03, 0.1, 0.3, 1.0].map(|share| share * end);
    Ok(round_middle(&solution.sample(&times, &axes_through(point))?.values))
}

fn round_middle(values: &[f64]) -> f64 {
    let finite = || values.iter().copied().filter(|value| value.is_finite());
    let (Some(lo), Some(hi)) = (finite().reduce(f64::min), finite().reduce(f64::max)) else {
        return 0.0;
    };
    let span = (hi - lo).max(1e-6 * largest([lo, hi]));
    if span == 0.0 {
        return 0.0;
    }
    let step = 10f64.powf((span / 4.0).log10().floor());
    let value = (lo.midpoint(hi) / step).round() * step;
    format!("{value:.10e}").parse().unwrap_or(value) + 0.0
}

/// Whether a balance's error is more than rounding: its tolerance is missed, or is loose.
pub fn is_rough(solution: &Solution, balance: &Balance) -> bool {
    let size = balance.mean.unwrap_or(0.0).abs();
    !balance.converged || solution.problem().tolerance > 1e-6 && balance.error > 1e-6 * size
}

/// The balance at `t`, with 0 for whatever is only rounding error.
pub fn tidy_balance(solution: &Solution, t: f64) -> Result<Balance> {
    let (mut balance, entries) = (solution.balance(t)?, solution.heat_balance(t)?);
    (balance.gained, balance.heat) = (entries.gained.tidy(), entries.heat.map(Entry::tidy));
    balance.gradients = entries.gradients.into_iter().map(Entry::tidy).collect();
    balance.fluxes = entries.fluxes.map(|fluxes| fluxes.into_iter().map(Entry::tidy).collect());
    Ok(balance)
}
