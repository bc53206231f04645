//! A profile on an endless line or half-line, resolved only where the kernel reaches.

mod horizon;
mod term;

use super::kernel::Kernel;
use super::plain::Plain;
use super::{Ask, Curve, Factor, Places};
use crate::error::Result;
use crate::formula::Tape;
use crate::profile::{MAX_PIECES, Profile, Resolver, Survey, errors};
use crate::solution::accuracy::Accuracy;
use crate::special::vector;
use std::rc::Rc;
use term::Term;

/// Stands for infinity as the end of a piece.
const FAR: f64 = 1e200;

pub struct Unbounded {
    axis: Rc<Plain>,
    terms: Vec<Term>,
    /// Points and point sources, which need no resolving.
    given: Profile,
    /// The profile where it does something, roughly.
    core: Profile,
    survey: Survey,
    /// Whether it has no feature but its point sources.
    is_level: bool,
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
    pub fn new(axis: Rc<Plain>, curve: &Curve, precision: f64) -> Result<Unbounded> {
        let (start, level) = (axis.start(), curve.level);
        let mut given = Profile::from_points(curve.points, start.max(-FAR), FAR, 0);
        if !curve.points.is_empty() {
            let (given, survey) = (given.minus_line(level, 0.0), Survey::of_points(curve.points));
            let (terms, core) = (Vec::new(), given.clone());
            return Ok(Unbounded { axis, terms, core, given, survey, is_level: false });
        }
        let survey = Survey::of_formula(&curve.tape, curve.name, start)?;
        let core = core(&curve.tape, &survey, start)?.unwrap_or_else(|| given.clone());
        given.point_sources = curve.point_sources.clone();
        // A face keeps a periodic profile from ever becoming level.
        let tape = curve.tape.affine(1.0, -level);
        let (periodic, rest) = if start < 0.0 { tape.split_periodic() } else { (Vec::new(), tape) };
        let parts = periodic.into_iter().chain([(rest, f64::INFINITY)]);
        let term =
            |(tape, period)| Term::new(axis.clone(), tape, period, &survey, core.size, precision);
        let terms = parts.filter(|part| part.0.constant() != Some(0.0)).map(term).collect();
        Ok(Unbounded {
            axis,
            terms,
            given,
            core,
            survey,
            is_level: curve.tape.constant().is_some(),
        })
    }
}

impl Factor for Unbounded {
    fn row(&self, ask: Ask, places: &Places, out: &mut [f64]) -> Result<Accuracy> {
        let Ask { sigma, negligible, .. } = ask;
        places.ascending(out, |points, out| {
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

    fn bound(&self, sigma: f64) -> f64 {
        self.core.size + 0.8 * self.given.strength() / sigma
    }

    fn survey(&self) -> Option<Survey> {
        let places =
            self.given.point_sources.iter().map(|source| (source.position, source.position));
        let hull = |own: (f64, f64)| {
            let own = Some(own).filter(|_| !self.is_level);
            places.clone().chain(own).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        };
        let (extent, support) = (hull(self.survey.extent)?, hull(self.survey.support)?);
        Some(Survey { extent, support, ..self.survey })
    }

    fn edges(&self) -> Vec<f64> {
        self.core.edges().into_iter().filter(|edge| edge.abs() < FAR).collect()
    }

    fn breaks(&self) -> Vec<f64> {
        self.core.breaks.clone()
    }
}
