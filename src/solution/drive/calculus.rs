//! The rate of change of data, and their running total.

use super::past::Record;
use crate::profile::{Piece, Profile};
use crate::special::legendre;

/// What is taken of data, or of the solution that they drive, with respect to the clock.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    Rate,
    Itself,
    /// The integral from time 0.
    Total,
}

impl Record {
    pub fn of(pieces: Vec<Piece>, pulses: Vec<(f64, f64)>) -> Record {
        Record { profile: Profile::new(pieces, 0, 1.0), pulses, runs: Default::default() }
    }

    /// Its value at its end, and the error of that.
    pub fn last(&self) -> (f64, f64) {
        let piece = &self.profile.pieces[self.profile.pieces.len() - 1];
        (piece.coefficients.iter().sum(), piece.error)
    }

    /// The derivative of its pieces, where they follow the value and error `before`. Jumps become pulses.
    pub fn rate(&self, mut before: (f64, f64)) -> Record {
        let (mut pieces, mut pulses) = (self.profile.pieces.clone(), Vec::new());
        for piece in &mut pieces {
            let jump = piece.at(piece.lo) - before.0;
            // Two fits that meet within their errors stand for a function with no jump there.
            pulses
                .extend((jump.abs() > 2.0 * (piece.error + before.1)).then_some((piece.lo, jump)));
            before = (piece.coefficients.iter().sum(), piece.error);
            let per_unit = 2.0 / piece.width();
            // An error that turns n times has about n times its size in slope (Bernstein).
            piece.error *= 2.0 * piece.coefficients.len() as f64 * per_unit;
            legendre::differentiate(&mut piece.coefficients);
            piece.coefficients.iter_mut().for_each(|c| *c *= per_unit);
            piece.coefficients.resize(piece.coefficients.len().max(1), 0.0);
        }
        Record::of(pieces, pulses)
    }

    /// The integral of its pieces from its start.
    pub fn total(&self) -> Record {
        let (mut pieces, mut sum, mut error) = (Vec::new(), 0.0_f64, 0.0);
        for piece in &self.profile.pieces {
            let (half, mut coefficients) =
                (0.5 * piece.width(), vec![0.0; piece.coefficients.len() + 1]);
            // ∫ Pₖ from −1 is (Pₖ₊₁ − Pₖ₋₁)/(2k + 1), and P₁ + P₀ for k = 0.
            for (k, coefficient) in piece.coefficients.iter().enumerate() {
                let share = half * coefficient / (2 * k + 1) as f64;
                coefficients[k + 1] += share;
                coefficients[k.saturating_sub(1)] += if k == 0 { share } else { -share };
            }
            coefficients[0] += sum;
            sum += piece.width() * piece.coefficients[0];
            error += piece.width() * piece.error + 0.5 * f64::EPSILON * sum.abs();
            pieces.push(Piece { coefficients, error, ..*piece });
        }
        Record::of(pieces, Vec::new())
    }

    /// The staircase that `pulses` add up to, until `end`.
    pub fn staircase(pulses: &[(f64, f64)], end: f64) -> Record {
        let (mut pieces, mut start, mut sum) = (Vec::new(), 0.0, 0.0_f64);
        for &(time, strength) in
            pulses.iter().take_while(|pulse| pulse.0 < end).chain(&[(end, 0.0)])
        {
            pieces.extend(
                (time > start).then(|| Piece::level(start, time, sum, f64::EPSILON * sum.abs())),
            );
            (start, sum) = (time, sum + strength);
        }
        Record::of(pieces, Vec::new())
    }
}
