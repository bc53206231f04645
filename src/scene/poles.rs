//! Samples on a grid that passes through a lasting point or line source, where the value is infinite.

use crate::Result;
use crate::formula::{TIME, Tape};
use crate::solution::{Method, Samples};

/// Indices of axes, each with a place on it.
pub type Pins = Vec<(usize, f64)>;

#[derive(Clone)]
pub struct Pole {
    pub pins: Pins,
    /// Its strength, with a slot for each axis and one for time.
    pub weight: Tape,
}

type Sampler<'a> = dyn Fn(&[f64], &[&[f64]]) -> Result<Samples> + 'a;

/// Whether a node is at a pin, but for rounding.
fn is_at(node: f64, pin: f64) -> bool {
    (node - pin).abs() <= 1e-13 * pin.abs()
}

impl Pole {
    pub fn lies_on(&self, grid: &[&[f64]]) -> bool {
        self.pins.iter().all(|&(axis, pin)| grid[axis].iter().any(|node| is_at(*node, pin)))
    }

    /// The infinite value at a point, if that is on the source while it is running.
    fn value(&self, time: f64, point: &[f64]) -> Option<f64> {
        if time <= 0.0 || !self.pins.iter().all(|&(axis, pin)| is_at(point[axis], pin)) {
            return None;
        }
        let point = [0, 1, 2].map(|axis| point.get(axis).copied().unwrap_or(0.0));
        let weight = self.weight.holding(TIME, time).at_point(point);
        (weight != 0.0).then_some(f64::INFINITY.copysign(weight))
    }
}

/// One error bound covers a whole grid, and a pole would spoil it. So the grid is sampled once for each
/// axis without the poles' places on it, and what is left of it point by point.
pub fn sample(poles: &[Pole], times: &[f64], grid: &[&[f64]], plain: &Sampler) -> Result<Samples> {
    let pins = || poles.iter().flat_map(|pole| &pole.pins);
    let is_pinned = |axis: usize, node: f64| pins().any(|pin| pin.0 == axis && is_at(node, pin.1));
    let mut whole = Samples {
        values: Vec::new(),
        error: 0.0,
        converged: true,
        method: Method::Duhamel,
        terms: 0,
    };
    let mut counted = |part: Samples| {
        (whole.error, whole.terms) = (whole.error.max(part.error), whole.terms.max(part.terms));
        whole.converged &= part.converged;
        part.values
    };
    let mut parts = Vec::new();
    for (axis, nodes) in grid.iter().enumerate() {
        let misses_all = poles.iter().all(|pole| pole.pins.iter().any(|pin| pin.0 == axis));
        let spare = nodes.iter().find(|node| !is_pinned(axis, **node)).filter(|_| misses_all);
        let Some(&spare) = spare else { continue };
        let moved =
            Vec::from_iter(nodes.iter().map(|&x| if is_pinned(axis, x) { spare } else { x }));
        let mut grid = grid.to_vec();
        grid[axis] = &moved;
        parts.push((axis, counted(plain(times, &grid)?)));
    }
    // Lines that cross leave no such axis, and the bound then says how bad the values are.
    if parts.is_empty() && grid.iter().any(|nodes| nodes.len() > 1) {
        return plain(times, grid);
    }

    let count: usize = grid.iter().map(|nodes| nodes.len()).product();
    let (mut values, mut point) = (Vec::new(), vec![0.0; grid.len()]);
    for index in 0..times.len() * count {
        let (time, mut rest) = (times[index / count], index);
        for (place, nodes) in point.iter_mut().zip(grid).rev() {
            (*place, rest) = (nodes[rest % nodes.len()], rest / nodes.len());
        }
        let known =
            parts.iter().find(|part| !is_pinned(part.0, point[part.0])).map(|part| part.1[index]);
        values.push(
            match known.or_else(|| poles.iter().find_map(|pole| pole.value(time, &point))) {
                Some(value) => value,
                None => counted(plain(&[time], &Vec::from_iter(point.chunks(1)))?)[0],
            },
        );
    }
    Ok(Samples { values, ..whole })
}
