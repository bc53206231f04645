//! A profile as polynomial pieces, with the user's parameters kept by name where that is possible.

use crate::formula::{Expansion, Formula, Polynomial};
use crate::lesson::numbers::ratio;
use crate::problem::{Field, Problem};
use std::f64::consts::PI;

/// A formula with more pieces or operations than these has no closed form worth reading.
const MAX_PIECES: usize = 24;
const MAX_OPERATIONS: usize = 600;

/// Which constants stay letters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Letters {
    All,
    OnlyPi,
    None,
}

impl Letters {
    /// The most telling first.
    pub const CHOICES: [Letters; 3] = [Letters::All, Letters::OnlyPi, Letters::None];
}

/// What holds from `start` to the start of the next piece.
#[derive(Clone, Debug)]
pub struct Piece {
    pub start: Polynomial,
    pub polynomial: Polynomial,
}

pub struct Algebra<'a> {
    pub problem: &'a Problem,
    pub letters: Letters,
}

impl Algebra<'_> {
    /// A number, as a multiple of π if it is a simple one.
    pub fn number(&self, value: f64) -> Polynomial {
        match ratio(value / PI, 12).filter(|_| self.letters != Letters::None) {
            Some((above, below)) if above.abs() <= 100.0 => {
                Polynomial::symbol("pi").scaled(above / below)
            }
            _ => Polynomial::number(value),
        }
    }

    pub fn constant(&self, name: &str, value: f64) -> Polynomial {
        let is_size = self.problem.body.sizes().iter().any(|size| size.1 == name);
        let number = self.number(value);
        // The closed form needs n and p for itself, and a length of π is best left as π.
        let is_taken = ["e", "n", "p"].contains(&name) || is_size && number.constant().is_none();
        if self.letters == Letters::All && !is_taken { Polynomial::symbol(name) } else { number }
    }

    pub fn value(&self, polynomial: &Polynomial) -> f64 {
        let value = |name: &str| Formula::parse(name, &self.problem.scope).ok()?.constant();
        polynomial.value(&|name| value(name).unwrap_or(f64::NAN))
    }

    /// The polynomial near `at`, and the places where its branches may change.
    pub fn expand(&self, formula: &Formula, at: f64) -> Option<(Polynomial, Vec<Polynomial>)> {
        (formula.tape().size() <= MAX_OPERATIONS).then_some(())?;
        let constant = &|name: &str, value| self.constant(name, value);
        let scope = &self.problem.body.positions(&self.problem.scope);
        let mut expansion = Expansion { scope, constant, at, switches: Vec::new() };
        Some((expansion.of(formula)?, expansion.switches))
    }

    /// The pieces on [`lo`, `hi`], if each is a polynomial.
    pub fn of_formula(&self, formula: &Formula, lo: f64, hi: f64) -> Option<Vec<Piece>> {
        // Point sources have lost their letters, and the rest would seem to hold for any value.
        (self.letters != Letters::All || formula.point_sources().is_empty()).then_some(())?;
        let mut edges = [vec![lo], formula.tape().breaks(lo, hi)?, vec![hi]].concat();
        let near = 1e-12 * (hi - lo);
        edges.dedup_by(|later, earlier| *later - *earlier <= near);
        (edges.len() <= MAX_PIECES + 1).then_some(())?;
        // Off the middle, where a switch that changes nothing tends to sit.
        let inside = |pair: &[f64]| self.expand(formula, pair[0] + 0.4721 * (pair[1] - pair[0]));
        let expansions: Vec<_> = edges.windows(2).map(inside).collect::<Option<_>>()?;
        let switches = || expansions.iter().flat_map(|(_, switches)| switches);
        let piece = |(&edge, (polynomial, _)): (&f64, &(Polynomial, _))| {
            let start = match switches().find(|root| (self.value(root) - edge).abs() <= near) {
                Some(root) if edge != lo => root.clone(),
                None if edge != lo && self.letters == Letters::All => return None,
                _ => self.number(edge),
            };
            Some(Piece { start, polynomial: polynomial.clone() })
        };
        edges.iter().zip(&expansions).map(piece).collect()
    }

    pub fn of_field(&self, field: &Field, lo: f64, hi: f64) -> Option<Vec<Piece>> {
        let points = match field {
            Field::Formula(formula) => return self.of_formula(formula, lo, hi),
            Field::Points(points) => points,
        };
        let line = |start: f64, level: f64, slope: f64| Piece {
            start: self.number(start.max(lo)),
            polynomial: Polynomial::symbol(Polynomial::VARIABLE)
                .plus(-1.0, &self.number(start))
                .scaled(slope)
                .plus(1.0, &Polynomial::number(level)),
        };
        let (first, last) = (points[0], points[points.len() - 1]);
        let mut pieces = Vec::from_iter((lo < first.0).then(|| line(lo, first.1, 0.0)));
        for (&(x, u), &(next_x, next_u)) in points.iter().zip(&points[1..]) {
            if x.max(lo) < next_x.min(hi) && pieces.len() <= MAX_PIECES {
                pieces.push(line(x, u, (next_u - u) / (next_x - x)));
            }
        }
        pieces.extend((last.0 < hi).then(|| line(last.0, last.1, 0.0)));
        (pieces.len() <= MAX_PIECES).then_some(pieces)
    }
}
