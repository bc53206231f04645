//! Seeing the series work: single modes, and partial sums beside the exact profile.

use super::numbers::{largest, spaced, tidy};
use super::setting::axes_through;
use crate::Result;
use crate::solution::{Mode, Solution};

/// The most modes that are listed or summed.
pub const MAX_MODES: usize = 200;

/// The first `count` modes, with coefficients that are mere rounding error set to 0.
pub fn tidy_modes(solution: &Solution, count: usize) -> Result<Vec<Mode>> {
    let mut modes = solution.modes(count)?;
    if modes.is_empty() {
        return Ok(modes);
    }
    // The first coefficients may all be rounding error, so the profile must help to set the scale.
    let body = solution.problem().body;
    let axis = |axis| spaced(0.031 * body.extent(axis).1, 0.977 * body.extent(axis).1, 6);
    let axes = Vec::from_iter((0..body.coordinates().len()).map(axis));
    let initial = solution.sample(&[0.0], &Vec::from_iter(axes.iter().map(Vec::as_slice)))?.values;
    let spikes = solution.point_sources().iter().map(|source| source.strength / body.extent(0).1);
    let profile = largest(initial.into_iter().chain(spikes));
    let scale = largest(modes.iter().map(|mode| mode.coefficient)).max(1e-2 * profile);
    modes.iter_mut().for_each(|mode| mode.coefficient = tidy(mode.coefficient, scale));
    Ok(modes)
}

/// Whether the solver's own error could reach the six digits that are shown of `modes`.
pub fn is_rough(solution: &Solution, modes: &[Mode]) -> Result<bool> {
    let Some(slowest) = modes.iter().find(|mode| mode.rate > 0.0) else { return Ok(false) };
    let problem = solution.problem();
    let middle = |axis| problem.body.extent(axis).1 / 2.0;
    let point = Vec::from_iter((0..problem.body.coordinates().len()).map(middle));
    let sample = solution.sample(&[problem.time_at(0.5 / slowest.rate)], &axes_through(&point))?;
    let scale = largest(modes.iter().map(|mode| mode.coefficient).chain(sample.values));
    Ok(!sample.converged || problem.tolerance > 1e-6 && sample.error > 1e-6 * scale)
}

/// Profiles along the first coordinate at one time.
#[derive(Clone, Debug)]
pub struct Profiles {
    /// Fine enough for the shortest wave.
    pub places: Vec<f64>,
    /// The solution.
    pub exact: Vec<f64>,
    /// The error bound of `exact`.
    pub exact_error: f64,
    /// The steady part and the first modes.
    pub partial: Vec<f64>,
    /// The largest distance between the two, and where it is.
    pub worst: (f64, f64),
}

/// The sum of `count` modes at time `t`, through the other coordinates of `point`.
pub fn partial_sum(solution: &Solution, count: usize, t: f64, point: &[f64]) -> Result<Profiles> {
    let count = count.min(MAX_MODES);
    let places = places(solution, count);
    let mut axes = axes_through(point);
    axes.splice(..axes.len().min(1), [places.as_slice()]);
    let exact = solution.sample(&[t], &axes)?;
    let partial = solution.partial_sum(count, t, &axes)?;
    let distances = partial.iter().zip(&exact.values).map(|(sum, exact)| (sum - exact).abs());
    let finite = distances.zip(places.iter().copied()).filter(|pair| pair.0.is_finite());
    let worst = finite.reduce(|worst, next| if next.0 > worst.0 { next } else { worst });
    let worst = worst.unwrap_or_default();
    Ok(Profiles { places, exact: exact.values, exact_error: exact.error, partial, worst })
}

/// Places across a bounded body, enough for its first `count` modes.
pub fn places(solution: &Solution, count: usize) -> Vec<f64> {
    let body = solution.problem().body;
    let per_mode = if body.coordinates().len() == 1 { 12 } else { 1 };
    spaced(0.0, body.length_across(0).unwrap_or(1.0), (per_mode * count).max(400))
}

/// One mode with its coefficient at time `t`, at `places`, through the other coordinates of `point`.
pub fn term(solution: &Solution, mode: &Mode, t: f64, point: &[f64], places: &[f64]) -> Vec<f64> {
    let problem = solution.problem();
    let amplitude = mode.coefficient * (-mode.rate * problem.clock(t)).exp();
    shape(solution, mode, point, places).into_iter().map(|value| amplitude * value).collect()
}

/// One mode with amplitude 1.
pub fn shape(solution: &Solution, mode: &Mode, point: &[f64], places: &[f64]) -> Vec<f64> {
    let other = |axis: usize| point.get(axis).copied().unwrap_or(0.0);
    let value = |&place: &f64| mode.shape(&solution.problem().body, [place, other(1), other(2)]);
    places.iter().map(value).collect()
}

/// The time in which a mode falls to 1/e: none for the constant mode.
pub fn decay_time(solution: &Solution, mode: &Mode) -> Option<f64> {
    (mode.rate > 0.0).then(|| solution.problem().time_at(1.0 / mode.rate))
}
