//! The angular harmonics of slices (r, θ), found a few orders at a time as they are needed.

use crate::profile::{Mesh, Profile};
use crate::solution::axis::{Factor, harmonic};
use crate::solution::flow::Axes;
use crate::special::vector::{add_rows, largest};
use std::f64::consts::{PI, TAU};
use std::rc::Rc;

/// The highest angular order. It serves any data from κt/R² = 4e-4 on.
pub const MAX_ORDER: usize = 256;

const BATCH: usize = 12;

/// Bounds memory: past this many radial coefficients, higher orders are only bounded.
const MOST_STORED: usize = 3_000_000;

pub struct Harmonic {
    /// 2n for cos nθ, and 2n + 1 for sin nθ.
    pub index: usize,
    /// Its radial profile in each slice that has one.
    pub radials: Vec<(usize, Rc<dyn Factor>)>,
}

/// Rows of values over the radial nodes, one for each angle.
struct Slice {
    /// At the angular nodes.
    whole: Vec<f64>,
    /// At the trial angles, less the harmonics found.
    residual: Vec<f64>,
}

#[derive(Default)]
pub struct Harmonics {
    /// By ascending index.
    pub found: Vec<Harmonic>,
    /// Bounds the harmonics that were too small to keep.
    pub ignored: f64,
    radial: Mesh,
    angular: Mesh,
    trial_angles: Vec<f64>,
    slices: Vec<Slice>,
    /// Every order below this has been analysed.
    analysed: usize,
    /// The size of all later orders together.
    remainder: f64,
    stored: usize,
    negligible: f64,
}

impl Harmonics {
    /// Of `slices` on the two meshes, with r varying slowest.
    pub fn new(radial: Mesh, angular: Mesh, slices: Vec<Vec<f64>>, negligible: f64) -> Harmonics {
        let (radii, angles) = (radial.nodes.len(), angular.nodes.len());
        // A series is worst beside the edges of panels, where the data may jump.
        let beside_edges = angular.edges().into_iter().map(|edge| (edge + 1e-9).min(TAU - 1e-9));
        let trial_angles =
            Vec::from_iter(angular.trial_places().iter().map(|p| p.0).chain(beside_edges));
        let stencils = Vec::from_iter(trial_angles.iter().map(|&angle| angular.stencil(angle)));
        let slice = |values: Vec<f64>| {
            let whole = Vec::from_iter(
                (0..angles).flat_map(|i| values[i..].iter().step_by(angles).copied()),
            );
            let mut residual = vec![0.0; radii * stencils.len()];
            for (row, (first, weights)) in residual.chunks_mut(radii).zip(&stencils) {
                add_rows(row, weights, &whole[first * radii..], radii);
            }
            Slice { whole, residual }
        };
        let slices = slices.into_iter().map(slice).collect();
        let mut harmonics =
            Harmonics { radial, angular, trial_angles, slices, negligible, ..Harmonics::default() };
        harmonics.measure_remainder();
        harmonics
    }

    pub fn is_symmetric(&self) -> bool {
        self.angular.nodes.len() <= 1
    }

    fn measure_remainder(&mut self) {
        self.remainder =
            2.0 * self.slices.iter().map(|slice| largest(&slice.residual)).sum::<f64>();
    }

    fn analyse(&mut self, orders: usize, axes: &Axes) {
        let (first, count) = (2 * self.analysed, 2 * orders);
        self.analysed += orders;
        let (radii, angles) = (self.radial.nodes.len(), self.angular.nodes.len());
        let wave = |index: usize, places: &mut [f64]| harmonic(first + index, places);
        let weights = self.angular.weights(count, self.analysed as f64, &wave);
        // What is ignored adds up over the slices.
        let least = self.negligible * (1.0 / self.slices.len() as f64).min(0.1);
        // For each slice, the harmonics that it has and their rows over r.
        let mut taken = vec![(Vec::new(), Vec::new()); self.slices.len()];
        for (index, weights) in
            (first..).zip(weights.chunks(angles)).filter(|(index, _)| *index != 1)
        {
            let norm = if index == 0 { TAU } else { PI };
            let weights = Vec::from_iter(weights.iter().map(|weight| weight / norm));
            let mut radials = Vec::new();
            for (number, (slice, (indices, rows))) in self.slices.iter().zip(&mut taken).enumerate()
            {
                let mut values = vec![0.0; radii];
                add_rows(&mut values, &weights, &slice.whole, radii);
                if largest(&values) <= least {
                    self.ignored += largest(&values);
                    continue;
                }
                let profile = Profile::new(self.radial.pieces(&values), 1, 0.0);
                radials.push((number, axes.first(index / 2).spread(profile)));
                indices.push(index - first);
                rows.extend(values);
                self.stored += radii;
            }
            self.found.extend((!radials.is_empty()).then_some(Harmonic { index, radials }));
        }
        let (trials, mut waves) = (self.trial_angles.len(), self.trial_angles.repeat(count));
        waves.chunks_mut(trials).enumerate().for_each(|(index, row)| wave(index, row));
        for (slice, (indices, rows)) in self.slices.iter_mut().zip(&taken) {
            for (trial, row) in slice.residual.chunks_mut(radii).enumerate() {
                let factors =
                    Vec::from_iter(indices.iter().map(|index| -waves[index * trials + trial]));
                add_rows(row, &factors, rows, radii);
            }
        }
        self.measure_remainder();
    }

    /// Finds the harmonics up to `order`, unless nothing is left to find.
    pub fn extend_to(&mut self, order: usize, axes: &Axes) {
        let floor = 4.0 * self.negligible * self.slices.len() as f64;
        let can_go_on = |own: &Harmonics| !own.slices.is_empty() && own.stored < MOST_STORED;
        while self.analysed <= order && self.remainder > floor && can_go_on(self) {
            let orders = if self.is_symmetric() { 1 } else { BATCH };
            self.analyse(orders, axes);
        }
        if self.remainder <= floor {
            // Nothing is left in them, and they are most of the memory.
            self.slices = Vec::new();
        }
    }

    /// Bounds the orders above `highest`, of which order n has faded by exp(−n² `fading`).
    pub fn beyond(&self, highest: usize, fading: f64) -> f64 {
        let damping = |order: usize| (-fading * (order * order) as f64).exp();
        let size = |harmonic: &Harmonic| {
            let bounds = harmonic.radials.iter().map(|(_, radial)| radial.bound(0.0));
            2.0 * bounds.sum::<f64>() * damping(harmonic.index / 2)
        };
        let known: f64 = self.found.iter().filter(|h| h.index / 2 > highest).map(size).sum();
        let later = 2.0 * damping(self.analysed) * (1.0 + 0.5 / (fading * self.analysed as f64));
        known + self.remainder * later.min(1.0)
    }
}
