//! How far a [`Solid`] is from its formula, estimated at points off its meshes.

use super::{Solid, sampler::Sampler};
use crate::compact::sort_by_number;
use crate::formula::Point;
use crate::special::vector::{add_rows, dot};

/// Allows for the points between those tried.
const SAFETY: f64 = 3.0;

const MOST_TRIALS: usize = 64;

/// A small difference everywhere, and a large one in some share of the body.
#[derive(Clone, Copy, Debug, Default)]
pub struct Misfit {
    usual: f64,
    worst: f64,
    /// Means over the body of the large differences, and of their squares.
    mean: f64,
    mean_square: f64,
}

impl Misfit {
    /// Its effect on an average whose weight is nowhere above `concentration` times uniform.
    pub fn after(&self, concentration: f64) -> f64 {
        let diluted = (self.mean * concentration).min((self.mean_square * concentration).sqrt());
        self.usual + self.worst.min(diluted)
    }
}

impl Solid {
    /// Sets `misfit`, counting differences above `allowed` as large. Returns points that a finer
    /// mesh should pass through.
    pub(super) fn measure_misfit(&mut self, sampler: &Sampler, allowed: f64) -> Vec<Point> {
        let trials = [0, 1, 2].map(|slot| {
            if !sampler.tape.uses(slot) {
                return vec![(self.meshes[slot].nodes[0], sampler.sizes[slot])];
            }
            let places = self.meshes[slot].trial_places();
            let group = places.len().div_ceil(MOST_TRIALS);
            let widest = |group: &[(f64, f64)]| {
                let place = group.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |p| p.0);
                (place, group.iter().map(|place| place.1).sum())
            };
            places.chunks(group).map(widest).collect()
        });
        let stencils = [0, 1, 2].map(|slot| {
            Vec::from_iter(trials[slot].iter().map(|trial| self.meshes[slot].stencil(trial.0)))
        });
        let interpolate =
            |values: &[f64], (first, weights): &(usize, Vec<f64>)| dot(&values[*first..], weights);
        let heights = self
            .heights
            .iter()
            .flat_map(|height| stencils[2].iter().map(|s| interpolate(height, s)));
        let heights: Vec<f64> = heights.collect();
        let places: Vec<f64> = trials[2].iter().map(|trial| trial.0).collect();

        let [radius, turn, height] = sampler.sizes;
        let angles = self.meshes[1].nodes.len();
        let (mut misfit, mut culprits) = (Misfit::default(), Vec::new());
        for (&(r, dr), (first, weights)) in trials[0].iter().zip(&stencils[0]) {
            let ring = |slice: &Vec<f64>| {
                let mut ring = vec![0.0; angles];
                add_rows(&mut ring, weights, &slice[first * angles..], angles);
                ring
            };
            let rings: Vec<Vec<f64>> = self.slices.iter().map(ring).collect();
            for (&(theta, dtheta), stencil) in trials[1].iter().zip(&stencils[1]) {
                let factors: Vec<f64> =
                    rings.iter().map(|ring| -interpolate(ring, stencil)).collect();
                let mut differences = sampler.along(2, [r, theta, 0.0], &places);
                add_rows(&mut differences, &factors, &heights, places.len());
                for (difference, &(z, dz)) in differences.iter().zip(&trials[2]) {
                    let gap = SAFETY * difference.abs();
                    if gap <= allowed {
                        misfit.usual = misfit.usual.max(gap);
                        continue;
                    }
                    let share =
                        (2.0 * r / radius) * (dr / radius) * (dtheta / turn) * (dz / height);
                    misfit.worst = misfit.worst.max(gap);
                    misfit.mean += gap * share;
                    misfit.mean_square += gap * gap * share;
                    culprits.push((gap * share, [r, theta, z]));
                }
            }
        }
        self.misfit = misfit;
        if misfit.after(1e4) <= 2.0 * allowed {
            return Vec::new();
        }
        sort_by_number(&mut culprits, |culprit| -culprit.0);
        let step = (culprits.len() / 16).max(1);
        culprits.iter().step_by(step).take(6).map(|culprit| culprit.1).collect()
    }
}
