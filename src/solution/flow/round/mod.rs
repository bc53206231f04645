//! Data in a cylinder, long or finite: Σ radial(r) · harmonic(θ) · axial(z), each factor diffusing alone.

mod harmonics;
mod rings;
mod synthesis;
mod waves;

use super::{Axes, Flow, Grid, ModeKey};
use crate::error::Result;
use crate::formula::Tape;
use crate::profile::{Misfit, Profile, Solid};
use crate::solution::accuracy::{Accuracy, Method};
use crate::solution::axis::{Ask, Factor};
use crate::special::vector::largest;
use harmonics::{Harmonic, Harmonics, MAX_ORDER};
use rings::Rings;
use std::cell::RefCell;
use std::rc::Rc;
use synthesis::Factors;

/// The most values of radial factors that are taken through the kernel at one time.
const MOST_KERNEL_VALUES: usize = 100_000;

/// The spread, in radii, that stands in for earlier ones beyond that.
const FALLBACK_SPREAD: f64 = 0.025;

pub struct Cylinder {
    axes: Rc<Axes>,
    /// Empty in a long cylinder, whose one axial factor is 1.
    heights: Vec<Rc<dyn Factor>>,
    harmonics: RefCell<Harmonics>,
    misfit: Misfit,
    size: f64,
    /// Of the data less the lift.
    bound: f64,
    edges: [Vec<f64>; 2],
    breaks: Vec<f64>,
}

impl Cylinder {
    /// Any formula, to `precision` times its size or times `floor`.
    pub fn of_formula(axes: Rc<Axes>, tape: &Tape, precision: f64, floor: f64) -> Result<Cylinder> {
        let sizes = [0, 1, 2].map(|index| axes.shape.axes().get(index).map_or(1.0, |axis| axis.hi));
        let Solid { meshes: [radial, angular, axial], slices, heights, size, misfit } =
            Solid::resolve(tape, sizes, precision, floor)?;
        let height = |values: &Vec<f64>| {
            Some(axes.get(2)?.clone().spread(Profile::new(axial.pieces(values), 0, 0.0)))
        };
        let heights = heights.iter().filter_map(height).collect();
        let edges = [radial.edges(), axial.edges()];
        let harmonics = Harmonics::new(
            radial,
            angular,
            slices,
            (precision * size.max(floor)).max(0.01 * misfit.after(0.0)),
        );
        let breaks = edges[0][1..edges[0].len() - 1].to_vec();
        Ok(Cylinder {
            axes,
            heights,
            harmonics: RefCell::new(harmonics),
            misfit,
            size,
            bound: size,
            edges,
            breaks,
        })
    }

    /// At least the heat kernel's peak over that of a uniform average.
    fn concentration(&self, sigma: f64) -> f64 {
        let along = self.axes.shape.axes().get(2).map_or(1.0, |z| 1.0 + 0.8 * z.length() / sigma);
        (1.0 + self.radius() / sigma).powi(2) * along
    }

    fn radius(&self) -> f64 {
        self.axes.shape.axes()[0].hi
    }

    fn axial_gain(&self, sigma: f64) -> f64 {
        self.axes.get(2).map_or(1.0, |axis| axis.gain(sigma))
    }

    /// By the maximum principle, no error exceeds the values' size plus the data's.
    fn capped(&self, accuracy: Accuracy, values: &[f64]) -> Accuracy {
        if accuracy.error <= self.bound {
            return accuracy;
        }
        Accuracy { error: accuracy.error.min(largest(values) + 1.5 * self.bound), ..accuracy }
    }

    /// The rows of the axial factors, and how good each is.
    fn axial_rows(&self, sigma: f64, share: f64, grid: Rings) -> Result<(Vec<f64>, Vec<Accuracy>)> {
        let mut rows = vec![1.0; self.heights.len().max(1) * grid.axial.count()];
        let mut accuracies = Vec::new();
        for (height, row) in self.heights.iter().zip(rows.chunks_mut(grid.axial.count())) {
            let negligible = share * height.bound(sigma) * self.axial_gain(sigma);
            accuracies.push(height.row(Ask::at(sigma, negligible), grid.axial, row)?);
        }
        accuracies.resize(accuracies.len().max(1), Accuracy { terms: 1, ..Accuracy::default() });
        Ok((rows, accuracies))
    }

    fn rings(&self, sigma: f64, negligible: f64, grid: Rings, out: &mut [f64]) -> Result<Accuracy> {
        let (first, mut harmonics) = (self.axes.first(0), self.harmonics.borrow_mut());
        let axial_gain = self.axial_gain(sigma);
        // Modes far below the data's own error would add time and no accuracy.
        let misfit = self.misfit.after(self.concentration(sigma)) * first.gain(sigma) * axial_gain;
        let negligible = negligible.max(1e-4 * misfit);
        // Order n decays at least as exp(−n²κt/R²).
        let fading = 0.5 * (sigma / self.radius()).powi(2);
        let digits = (self.bound * axial_gain / negligible.max(1e-300)).ln().max(1.0) + 4.0;
        let highest = grid.angles.map_or(0, |_| ((digits / fading).sqrt() as usize).min(MAX_ORDER));
        harmonics.extend_to(highest, &self.axes);
        let wanted = |harmonic: &&Harmonic| harmonic.index / 2 <= highest;
        let radials =
            || harmonics.found.iter().filter(wanted).flat_map(|harmonic| &harmonic.radials);
        let kernel_values = radials().count() * grid.first.count();
        if sigma <= first.head_reach() && kernel_values > MOST_KERNEL_VALUES {
            // Too rough to follow this early: a later picture, with the error that admits it.
            drop(harmonics);
            let later = self.rings(FALLBACK_SPREAD * self.radius(), negligible, grid, out)?;
            return Ok(self.capped(later.worse_by(f64::INFINITY), out));
        }

        let share = 0.1 * negligible / (self.bound * first.gain(sigma) * axial_gain).max(1e-300);
        let (axial, axial_accuracies) = self.axial_rows(sigma, share.min(1e-3), grid)?;
        let axial_sizes = Vec::from_iter(axial.chunks(grid.axial.count()).map(largest));
        let each = negligible / (radials().count() as f64).max(1.0).sqrt();
        let mut factors = Factors::new(grid, axial);
        let mut accuracy = Accuracy::default();
        for harmonic in harmonics.found.iter().filter(wanted) {
            let damping = (-fading * ((harmonic.index / 2) as f64).powi(2)).exp();
            let mut terms = 0;
            for (slice, radial) in &harmonic.radials {
                let (height, along) = (axial_sizes[*slice], axial_accuracies[*slice]);
                let most = radial.bound(sigma) * damping * first.gain(sigma);
                if most * height <= each {
                    accuracy = accuracy.worse_by(most * (height + along.error));
                    continue;
                }
                let row = factors.add(harmonic.index, *slice);
                let across = radial.row(Ask::at(sigma, each / height), grid.first, row)?;
                let error = across.error * (height + along.error) + along.error * largest(row);
                let method = across.method.and(along.method);
                accuracy = accuracy.plus(Accuracy { error, method, ..Accuracy::default() });
                terms = terms.max(across.terms * along.terms);
            }
            accuracy.terms += terms;
        }
        if accuracy.method == Method::Initial {
            accuracy.method = Method::Series;
        }
        let synthesis_error = factors.synthesize(0.1 * negligible, out);
        let beyond = grid.angles.map_or(0.0, |_| harmonics.beyond(highest, fading));
        let left_out = (beyond + harmonics.ignored * first.gain(sigma)) * axial_gain;
        Ok(self.capped(accuracy.worse_by(synthesis_error + left_out + misfit), out))
    }
}

impl Flow for Cylinder {
    fn row(&self, ask: Ask, grid: Grid, out: &mut [f64]) -> Result<Accuracy> {
        Rings::fill(grid, out, &|rings, out| self.rings(ask.sigma, ask.negligible, rings, out))
    }

    fn size(&self) -> f64 {
        self.size
    }

    fn coefficient(&self, mode: ModeKey) -> f64 {
        let mut harmonics = self.harmonics.borrow_mut();
        harmonics.extend_to(mode.harmonic / 2, &self.axes);
        let term = |(slice, radial): &(usize, Rc<dyn Factor>)| {
            let along =
                self.heights.get(*slice).map_or(1.0, |height| height.coefficient(mode.indices[2]));
            radial.coefficient(mode.indices[0]) * along
        };
        let own = harmonics.found.iter().filter(|harmonic| harmonic.index == mode.harmonic);
        own.flat_map(|harmonic| &harmonic.radials).map(term).sum()
    }

    fn mean(&self) -> (f64, f64) {
        let mean = {
            let mut harmonics = self.harmonics.borrow_mut();
            harmonics.extend_to(0, &self.axes);
            let term = |(slice, radial): &(usize, Rc<dyn Factor>)| {
                radial.mean().0 * self.heights.get(*slice).map_or(1.0, |height| height.mean().0)
            };
            let level = harmonics.found.iter().filter(|harmonic| harmonic.index == 0);
            level.flat_map(|harmonic| &harmonic.radials).map(term).sum()
        };
        (mean, self.misfit.after(1.0))
    }

    fn is_symmetric(&self) -> bool {
        self.harmonics.borrow().is_symmetric()
    }

    fn bound(&self, _sigma: f64) -> f64 {
        self.bound
    }

    fn next_order(&self, from: usize) -> Option<usize> {
        let mut harmonics = self.harmonics.borrow_mut();
        (from..=MAX_ORDER).find(|&order| {
            harmonics.extend_to(order, &self.axes);
            harmonics.found.iter().any(|harmonic| harmonic.index / 2 == order)
        })
    }

    fn edges(&self, axis: usize) -> Vec<f64> {
        if axis == 1 { Vec::new() } else { self.edges[axis / 2].clone() }
    }

    fn breaks(&self, axis: usize) -> Vec<f64> {
        if axis == 0 { self.breaks.clone() } else { Vec::new() }
    }
}
