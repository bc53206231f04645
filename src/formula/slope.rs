//! Interval evaluation with slopes, which shows where a smooth formula is monotone.
//!
//! Each step's range is narrowed by the mean value form (Moore, *Interval Analysis*, 1966, §6.3), so
//! that its overestimate shrinks as the square of the width.

use super::interval::{EVERYTHING, Interval};
use super::operations::{Binary, Unary};
use super::tape::{Step, Tape};
use std::f64::consts::FRAC_2_SQRT_PI;

/// What a formula does over a range of its variable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trend {
    /// The value at one place inside.
    pub sample: f64,
    /// The values at the two ends.
    ends: [f64; 2],
    /// Holds every value that is defined.
    pub range: Interval,
    /// Holds the slope. It is everything across a pole, a switch or the edge of a domain.
    pub slope: Interval,
}

fn only(value: f64) -> Interval {
    Interval::between(value, value)
}

/// The slope of `operation` over `x`, where its values are `y`.
fn derivative(operation: Unary, x: Interval, y: Interval) -> Interval {
    use Unary::*;
    let square = x.unary(Power(2));
    let beside_one = |sign: Binary| only(1.0).binary(sign, square);
    match operation {
        Negate => only(-1.0),
        Power(n) if n < 0 && x.lo <= 0.0 && x.hi >= 0.0 => EVERYTHING,
        Power(n) => x.unary(Power(n - 1)).times(only(n.into())),
        Sqrt if x.lo >= 0.0 => y.reciprocal().times(only(0.5)),
        Ln if x.lo >= 0.0 => x.reciprocal(),
        Asin if square.hi <= 1.0 => beside_one(Binary::Subtract).unary(Sqrt).reciprocal(),
        Exp => y,
        Sin => x.unary(Cos),
        Cos => x.unary(Sin).unary(Negate),
        Atan => beside_one(Binary::Add).reciprocal(),
        Asinh => beside_one(Binary::Add).unary(Sqrt).reciprocal(),
        Sinh => x.unary(Cosh),
        Cosh => x.unary(Sinh),
        Tanh => x.unary(Sech).unary(Power(2)),
        Sech => y.times(x.unary(Tanh)).unary(Negate),
        Erf | Erfc => {
            let height = if operation == Erf { FRAC_2_SQRT_PI } else { -FRAC_2_SQRT_PI };
            square.unary(Negate).unary(Exp).times(only(height))
        }
        BesselJ(n) => {
            let difference =
                x.unary(BesselJ(n - 1)).binary(Binary::Subtract, x.unary(BesselJ(n + 1)));
            difference.times(only(0.5))
        }
        _ => EVERYTHING,
    }
}

/// The slope of `operation` on `a` and `b`, whose values are `y`.
fn combined(operation: Binary, a: Trend, b: Trend, y: Interval) -> Interval {
    use Binary::*;
    match operation {
        Add | Subtract => a.slope.binary(operation, b.slope),
        Multiply => a.slope.times(b.range).binary(Add, a.range.times(b.slope)),
        Divide if b.range.lo > 0.0 || b.range.hi < 0.0 => {
            a.slope.binary(Subtract, y.times(b.slope)).binary(Divide, b.range)
        }
        Raise if b.range.lo < 0.0 && a.range.lo <= 0.0 && a.range.hi >= 0.0 => EVERYTHING,
        Raise if a.range.lo >= 0.0 || b.range.width() == 0.0 && b.sample.fract() == 0.0 => {
            let lowered = a.range.binary(Raise, b.range.binary(Subtract, only(1.0)));
            let by_exponent = y.times(a.range.unary(Unary::Ln)).times(b.slope);
            lowered.times(b.range).times(a.slope).binary(Add, by_exponent)
        }
        _ => EVERYTHING,
    }
}

impl Tape {
    /// The trend of a function of one variable over `span`, sampled at `inside`; `None` if it is
    /// defined nowhere there. `steps` is left holding the trend of every step.
    pub(crate) fn trend(
        &self,
        span: Interval,
        inside: f64,
        steps: &mut Vec<Trend>,
    ) -> Option<Trend> {
        let offsets = Interval { lo: span.lo - inside, hi: span.hi - inside };
        steps.clear();
        for &step in &self.steps {
            let (sample, mut range, slope) = match step {
                Step::Number(value) => (value, only(value), only(0.0)),
                Step::Variable(_) => (inside, span, only(1.0)),
                Step::Unary(operation, x) => {
                    let (x, sample) = (steps[x], operation.apply(steps[x].sample));
                    let is_outside = match operation {
                        Unary::Sqrt | Unary::Ln => x.range.hi < 0.0,
                        Unary::Asin => x.range.lo > 1.0 || x.range.hi < -1.0,
                        _ => false,
                    };
                    let range = (!is_outside).then(|| x.range.unary(operation))?;
                    (sample, range, derivative(operation, x.range, range).times(x.slope))
                }
                Step::Binary(operation, a, b) => {
                    let (a, b) = (steps[a], steps[b]);
                    let is_outside =
                        operation == Binary::Raise && a.range.hi < 0.0 && b.sample.fract() != 0.0;
                    let range = (!is_outside).then(|| a.range.binary(operation, b.range))?;
                    (operation.apply(a.sample, b.sample), range, combined(operation, a, b, range))
                }
                _ => (f64::NAN, EVERYTHING, EVERYTHING),
            };
            let ends = [0, 1].map(|side| match step {
                Step::Variable(_) => [span.lo, span.hi][side],
                Step::Unary(operation, x) => operation.apply(steps[x].ends[side]),
                Step::Binary(operation, a, b) => {
                    operation.apply(steps[a].ends[side], steps[b].ends[side])
                }
                _ => sample,
            });
            if sample.is_finite() && slope.magnitude().is_finite() {
                let moves = slope.times(offsets);
                // Rounding must not narrow it past a value at an end, which may lie just beyond a pole.
                range.lo = range.lo.max(sample + moves.lo).min(sample).min(ends[0]).min(ends[1]);
                range.hi = range.hi.min(sample + moves.hi).max(sample).max(ends[0]).max(ends[1]);
            }
            steps.push(Trend { sample, ends, range, slope });
        }
        steps.last().copied()
    }
}
