//! A profile on an endless line or half-line, resolved only where the kernel reaches.

use super::accuracy::Accuracy;
use super::axis::Axis;
use super::errors;
use super::flow::Flow;
use super::grid::Grid;
use super::kernel::Kernel;
use crate::error::Result;
use crate::formula::Tape;
use crate::problem::Field;
use crate::profile::{MAX_PIECES, Profile, Resolver, Survey};
use crate::special::vector;
use std::cell::RefCell;
use std::f64::consts::FRAC_1_SQRT_2;
use std::rc::Rc;

/// In spreads: enough for bounded data, and the most before the kernel underflows.
const REACHES: (f64, f64) = (8.0, 37.0);

/// By a spread of this many periods, a periodic profile is level to rounding.
const LEVELLED: f64 = 1.4;

/// One term of the profile.
struct Term {
    tape: Tape,
    period: Option<f64>,
    /// Bounds it everywhere, if interval evaluation can.
    ceiling: f64,
    /// The stretch last resolved, and the size that its errors are relative to.
    window: RefCell<Option<(Rc<Profile>, f64)>>,
}

pub struct Unbounded {
    axis: Rc<Axis>,
    terms: Vec<Term>,
    /// Points and point sources, which need no resolving.
    given: Profile,
    /// The profile where it does something.
    core: Profile,
    precision: f64,
}

/// How far the kernel must reach from some points, and how large the result may be.
struct Horizon {
    reach: f64,
    size: f64,
    /// Bounds what lies beyond the reach.
    left_out: f64,
}

/// Taken apart at the ends of its support, since over an endless range even x·step(1 − |x|) has no bound.
fn ceiling(tape: &Tape, start: f64, survey: &Survey) -> f64 {
    let (lo, hi) = survey.support;
    let margin = 1e-6 * (lo.abs() + hi.abs());
    let start = if start < 0.0 { f64::NEG_INFINITY } else { start };
    let cuts = [start, (lo - margin).max(start), hi + margin, f64::INFINITY];
    cuts.windows(2).map(|ends| tape.enclose(ends[0], ends[1]).magnitude()).fold(0.0, f64::max)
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
        let start = if axis.ends[0].is_some() { 0.0 } else { -1e200 };
        let (mut terms, mut given) = (Vec::new(), Profile::from_points(&[], start, 1e200, 0));
        let core = match field {
            Field::Points(points) => {
                given = Profile::from_points(points, start, 1e200, 0).minus_line(level, 0.0);
                given.clone()
            }
            Field::Formula(formula) => {
                let tape = formula.tape().affine(1.0, -level);
                // A face keeps a periodic profile from ever becoming level.
                let (periodic, rest) =
                    if start < 0.0 { tape.split_periodic() } else { (Vec::new(), tape) };
                let parts = periodic.into_iter().map(|(tape, period)| (tape, Some(period)));
                let parts =
                    parts.chain([(rest, None)]).filter(|part| part.0.constant() != Some(0.0));
                terms.extend(parts.map(|(tape, period)| Term {
                    ceiling: ceiling(&tape, start, survey),
                    tape,
                    period,
                    window: RefCell::default(),
                }));
                let (lo, hi) = survey.extent;
                let margin = if hi > lo { 0.1 * (hi - lo) } else { 1e-6 * lo.abs().max(1e-6) };
                let resolver = Resolver { budget: 500, ..Resolver::new("x", 1e-3) };
                let core = resolver.resolve(formula.tape(), (lo - margin).max(start), hi + margin);
                // These may only mean that the stretch is long; a request will tell.
                let can_wait =
                    [&crate::profile::errors::TOO_MANY_BREAKS, &crate::profile::errors::TOO_WILD];
                match core {
                    Err(error) if can_wait.contains(&error.kind()) => given.clone(),
                    core => core?,
                }
            }
        };
        given.point_sources = field.point_sources().to_vec();
        Ok(Unbounded { axis, terms, given, core, precision })
    }

    fn start(&self) -> f64 {
        if self.axis.ends[0].is_some() { 0.0 } else { f64::NEG_INFINITY }
    }

    /// Walks outward from [`lo`, `hi`] until the kernel outweighs the term's growth.
    fn horizon(&self, term: &Term, (lo, hi): (f64, f64), sigma: f64) -> Result<Horizon> {
        let (tape, left_out) = (&term.tape, term.ceiling * (-0.5 * REACHES.0 * REACHES.0).exp());
        if left_out <= self.precision * self.core.size {
            return Ok(Horizon { reach: REACHES.0, size: self.core.size, left_out });
        }
        let sides = || [(lo, -1.0), (hi, 1.0)].into_iter();
        let place = |(end, sign): (f64, f64), spreads: f64| {
            (end + sign * spreads * sigma).max(self.start())
        };
        let log_at = |spreads: f64| {
            let log = sides()
                .map(|side| place(side, spreads))
                .filter(|&x| x > self.start())
                .map(|x| tape.log_magnitude(x))
                .fold(f64::MIN, f64::max);
            log - 0.5 * spreads * spreads
        };
        let log_within = |near: f64, far: f64| {
            let shell = |side| {
                let ends = [place(side, near), place(side, far)];
                let logs = ends.map(|x| tape.log_magnitude(x));
                match tape.enclose(ends[0].min(ends[1]), ends[0].max(ends[1])).magnitude() {
                    _ if ends == [self.start(); 2] => f64::MIN,
                    size if size.is_infinite() && logs[0].max(logs[1]) > 600.0 => {
                        logs[0].max(logs[1])
                    }
                    size => size.ln(),
                }
            };
            sides().map(shell).fold(f64::MIN, f64::max) - 0.5 * near * near
        };
        // Beside the ends, which may be poles.
        let beside = [0.3, 1.0].map(log_at).into_iter().fold(f64::MIN, f64::max);
        let mut size = beside.exp().max(self.core.size).max(1e-280);
        if left_out <= self.precision * size {
            return Ok(Horizon { reach: REACHES.0, size, left_out });
        }

        let far =
            [1e2, 1e4, 1e8, 1e16, 1e32].map(|spreads| log_at(spreads * (1.0 / sigma).max(1.0)));
        if far[3] > 0.0 && far[4] >= far[3] {
            return Err(errors::NO_SOLUTION.error());
        }
        let (mut reach, mut left_out) = (REACHES.0, log_within(REACHES.0, REACHES.1 + 1.0).exp());
        if left_out > self.precision * size {
            size = (1..=REACHES.1 as u32).map(|z| log_at(f64::from(z)).exp()).fold(size, f64::max);
            left_out = 0.0;
            for near in (REACHES.0 as u32..=REACHES.1 as u32).rev().map(f64::from) {
                let shell = log_within(near, near + 1.0).exp();
                if left_out + shell > self.precision * size {
                    reach = near + 1.0;
                    break;
                }
                left_out += shell;
            }
        }
        let is_cut_short = log_at(REACHES.1).max(far[0]) > (1e3 * self.precision * size).ln();
        if is_cut_short || size > 1e290 {
            return Err(errors::TOO_LARGE.error());
        }
        Ok(Horizon { reach: reach.min(REACHES.1), size, left_out })
    }

    /// The term resolved over `span` at least, with errors relative to `size`.
    fn window(
        &self,
        term: &Term,
        span: (f64, f64),
        size: f64,
        budget: usize,
    ) -> Result<Rc<Profile>> {
        let covers = |(profile, floor): &&(Rc<Profile>, f64)| {
            let (lo, hi) = profile.range();
            lo <= span.0 && span.1 <= hi && *floor <= 8.0 * size
        };
        if let Some((profile, _)) = term.window.borrow().as_ref().filter(covers) {
            return Ok(profile.clone());
        }
        let resolver =
            Resolver { floor: Some(size), budget, ..Resolver::new("x", 0.1 * self.precision) };
        // Wider than needed if that is cheap, since later times will reach further.
        let margin = 0.5 * (span.1 - span.0);
        let wide = Resolver { budget: 200, ..resolver };
        let wide = wide.resolve(&term.tape, (span.0 - margin).max(self.start()), span.1 + margin);
        let profile = match wide.ok().filter(|profile| profile.is_complete) {
            Some(profile) => Rc::new(profile),
            None => Rc::new(resolver.resolve(&term.tape, span.0, span.1)?),
        };
        *term.window.borrow_mut() = profile.is_complete.then(|| (profile.clone(), size));
        Ok(profile)
    }

    fn smooth(
        &self,
        term: &Term,
        sigma: f64,
        budget: usize,
        points: &[f64],
        out: &mut [f64],
    ) -> Result<Accuracy> {
        let (lo, hi) = (points[0], points[points.len() - 1]);
        let Horizon { reach, size, left_out } = self.horizon(term, (lo, hi), sigma)?;
        let margin = (1.001 * reach * sigma).max(1e-10 * lo.abs().max(hi.abs()));
        let profile =
            self.window(term, ((lo - margin).max(self.start()), hi + margin), size, budget);

        // Points far apart need only their own surroundings.
        let is_complete = profile.as_ref().is_ok_and(|profile| profile.is_complete);
        let gaps = (1..points.len()).filter(|&i| points[i] - points[i - 1] > 2.0 * reach * sigma);
        let cuts: Vec<usize> =
            if is_complete { Vec::new() } else { gaps.chain([points.len()]).collect() };
        if cuts.len() > 1 {
            let (mut accuracy, mut first, share) =
                (Accuracy::default(), 0, 40 + budget / cuts.len());
            for end in cuts {
                let part =
                    self.smooth(term, sigma, share, &points[first..end], &mut out[first..end])?;
                (accuracy, first) = (accuracy.beside(part), end);
            }
            return Ok(accuracy);
        }

        let profile = profile?;
        // A piece counts by the most weight that the kernel can give it from any of the points.
        let (mut error, mut bound, mut usual) = (0.0, 0.0, [0.0_f64; 2]);
        let within =
            |piece: &&crate::profile::Piece| piece.hi > lo - margin && piece.lo < hi + margin;
        let (mut inner_error, mut inner_bound) = ([0.0_f64; 2], [0.0_f64; 2]);
        for piece in profile.pieces.iter().filter(within) {
            let gap = (lo - piece.hi).max(piece.lo - hi).max(0.0) / sigma;
            let share = (0.8 * piece.width() / sigma).min(1.0) * (-0.5 * gap * gap).exp();
            let share = share.min(libm::erfc(gap * FRAC_1_SQRT_2));
            if piece.bound() <= 8.0 * size && piece.error <= self.precision * size {
                usual = [usual[0].max(piece.error), usual[1].max(piece.bound())];
            } else if gap == 0.0 {
                inner_error =
                    [inner_error[0].max(piece.error), inner_error[1] + piece.error * share];
                inner_bound =
                    [inner_bound[0].max(piece.bound()), inner_bound[1] + piece.bound() * share];
            } else {
                (error, bound) = (error + piece.error * share, bound + piece.bound() * share);
            }
        }
        let error = error + usual[0] + inner_error[0].min(inner_error[1]);
        let bound = bound + usual[1] + inner_bound[0].min(inner_bound[1]);
        let kernel = Kernel::new(&self.axis, &profile, sigma, self.precision * size)
            .with_reach(reach, bound);
        let accuracy = kernel.apply(points, out).worse_by(error + left_out);
        let steepness = (reach / REACHES.0).powi(2) - 1.0;
        Ok(Accuracy { scale: size, ..accuracy.worse_by(100.0 * f64::EPSILON * steepness * bound) })
    }
}

impl Flow for Unbounded {
    fn row(&self, sigma: f64, negligible: f64, grid: Grid, out: &mut [f64]) -> Result<Accuracy> {
        grid.first.ascending(out, |points, out| {
            let given = Kernel::new(&self.axis, &self.given, sigma, negligible).apply(points, out);
            let mut accuracy = given.worse_by(self.given.error_after(sigma));
            let mut part = vec![0.0; points.len()];
            for term in &self.terms {
                let sigma = term.period.map_or(sigma, |period| sigma.min(LEVELLED * period));
                accuracy = accuracy.plus(self.smooth(term, sigma, MAX_PIECES, points, &mut part)?);
                vector::add_rows(out, &[1.0], &part, 0);
            }
            Ok(accuracy)
        })
    }

    fn size(&self) -> f64 {
        self.core.size
    }

    fn edges(&self, _slot: usize) -> Vec<f64> {
        self.core.edges().into_iter().filter(|edge| edge.abs() < 1e200).collect()
    }

    fn breaks(&self) -> Vec<f64> {
        self.core.breaks.clone()
    }
}
