//! A profile on an endless line or half-line, resolved only where the kernel reaches.

mod horizon;
mod term;

use super::accuracy::Accuracy;
use super::axis::Axis;
use super::flow::Flow;
use super::grid::Grid;
use super::kernel::Kernel;
use crate::error::Result;
use crate::formula::Tape;
use crate::problem::Field;
use crate::profile::{MAX_PIECES, Profile, Resolver, Survey, errors};
use crate::special::vector;
use std::rc::Rc;
use term::Term;

/// Stands for infinity as the end of a piece.
const FAR: f64 = 1e200;

pub struct Unbounded {
    axis: Rc<Axis>,
    terms: Vec<Term>,
    /// Points and point sources, which need no resolving.
    given: Profile,
    /// The profile where it does something, roughly.
    core: Profile,
}

/// The formula over the survey's extent, unless that stretch is too busy to tell anything by.
fn core(tape: &Tape, survey: &Survey, start: f64) -> Result<Option<Profile>> {
    let (lo, hi) = survey.extent;
    let margin = if hi > lo { 0.1 * (hi - lo) } else { 1e-6 * lo.abs().max(1e-6) };
    let resolver = Resolver { budget: 500, ..Resolver::new("x", 1e-3) };
    match resolver.resolve(tape, (lo - margin).max(start), hi + margin) {
        Err(error) if [&errors::TOO_MANY_BREAKS, &errors::TOO_WILD].contains(&error.kind()) => {
            Ok(None)
        }
        core => core.map(Some),
    }
}

impl Unbounded {
    /// `field` less a constant `level`.
    pub fn new(
        axis: Rc<Axis>,
        field: &Field,
        level: f64,
        survey: &Survey,
        precision: f64,
    ) -> Result<Unbounded> {
        let start = axis.start();
        let through = |points| Profile::from_points(points, start.max(-FAR), FAR, 0);
        let formula = match field {
            Field::Formula(formula) => formula,
            Field::Points(points) => {
                let given = through(points).minus_line(level, 0.0);
                return Ok(Unbounded { axis, terms: Vec::new(), core: given.clone(), given });
            }
        };
        let mut given = through(&[]);
        let core = core(formula.tape(), survey, start)?.unwrap_or_else(|| given.clone());
        given.point_sources = formula.point_sources().to_vec();
        // A face keeps a periodic profile from ever becoming level.
        let tape = formula.tape().affine(1.0, -level);
        let (periodic, rest) = if start < 0.0 { tape.split_periodic() } else { (Vec::new(), tape) };
        let parts = periodic.into_iter().chain([(rest, f64::INFINITY)]);
        let term =
            |(tape, period)| Term::new(axis.clone(), tape, period, survey, core.size, precision);
        let terms = parts.filter(|part| part.0.constant() != Some(0.0)).map(term).collect();
        Ok(Unbounded { axis, terms, given, core })
    }
}

impl Flow for Unbounded {
    fn row(&self, sigma: f64, negligible: f64, grid: Grid, out: &mut [f64]) -> Result<Accuracy> {
        grid.first.ascending(out, |points, out| {
            let given = Kernel::new(&self.axis, &self.given, sigma, negligible).apply(points, out);
            let mut accuracy = given.worse_by(self.given.error_after(sigma));
            let mut part = vec![0.0; points.len()];
            for term in &self.terms {
                accuracy = accuracy.plus(term.smooth(sigma, MAX_PIECES, points, &mut part)?);
                vector::add_rows(out, &[1.0], &part, 0);
            }
            Ok(accuracy)
        })
    }

    fn size(&self) -> f64 {
        self.core.size
    }

    fn edges(&self, _slot: usize) -> Vec<f64> {
        self.core.edges().into_iter().filter(|edge| edge.abs() < FAR).collect()
    }

    fn breaks(&self) -> Vec<f64> {
        self.core.breaks.clone()
    }
}
