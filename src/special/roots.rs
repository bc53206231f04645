//! Roots inside a bracket.

/// Newton's method doubles its digits at each step, so by this many it is only creeping.
const NEWTON_STEPS: usize = 60;

/// Likewise for false position, which gains some 1.7 times its digits.
const SECANT_STEPS: usize = 16;

/// The root of a function that is negative above `lo` and positive below `hi`.
///
/// `function` gives the value and the slope. It is Newton's method, which falls back on halving
/// and never evaluates an end, so an end may be a pole or another root.
pub fn newton_between(function: impl Fn(f64) -> (f64, f64), mut lo: f64, mut hi: f64) -> f64 {
    let mut x = 0.5 * (lo + hi);
    for _ in 0..NEWTON_STEPS {
        let (value, slope) = function(x);
        let step = value / slope;
        if value == 0.0 {
            return x;
        }
        if step.abs() <= 2.0 * f64::EPSILON * x.abs() {
            return x - step;
        }
        *(if value < 0.0 { &mut lo } else { &mut hi }) = x;
        x = if lo < x - step && x - step < hi { x - step } else { 0.5 * (lo + hi) };
        if x <= lo || x >= hi {
            return x;
        }
    }
    bisect(|x| function(x).0 >= 0.0, lo, hi).1
}

/// Narrows [`lo`, `hi`] to neighbouring doubles, keeping `is_past` false at one and true at the other.
pub fn bisect(mut is_past: impl FnMut(f64) -> bool, lo: f64, hi: f64) -> (f64, f64) {
    // Halving the doubles between the ends, not the distance, needs at most 64 steps near zero too.
    let rank = |bits: i64| if bits < 0 { i64::MIN - bits } else { bits };
    let double = |order: i64| f64::from_bits(rank(order) as u64);
    let (mut lo, mut hi) = (rank(lo.to_bits() as i64), rank(hi.to_bits() as i64));
    while hi.abs_diff(lo) > 1 {
        let middle = lo.midpoint(hi);
        *(if is_past(double(middle)) { &mut hi } else { &mut lo }) = middle;
    }
    (double(lo), double(hi))
}

/// A place, and a function's value there.
type Point = (f64, f64);

/// Narrows `lo` and `hi` to neighbouring doubles, keeping the value at one short of `is_past` and at the
/// other not. That should change about where the value is `threshold`.
///
/// False position with the rule of Anderson and Björck (BIT 13, 1973) closes in on a smooth root; halving
/// finishes any other.
pub(crate) fn narrow(
    function: &mut dyn FnMut(f64) -> f64,
    is_past: &dyn Fn(f64) -> bool,
    threshold: f64,
    lo: Point,
    hi: Point,
) -> (Point, Point) {
    let (mut ends, mut last_side) = ([lo, hi], 2);
    let mut heights = [lo.1 - threshold, hi.1 - threshold];
    for _ in 0..SECANT_STEPS {
        let (lo, hi) = (ends[0].0, ends[1].0);
        if lo.next_up() >= hi {
            break;
        }
        // From the nearer end, so that the step keeps its digits.
        let near = usize::from(heights[1].abs() < heights[0].abs());
        let secant = ends[near].0 + (hi - lo) * (heights[near] / (heights[0] - heights[1]));
        let x = secant.max(lo.next_up()).min(hi.next_down());
        let value = function(x);
        let side = usize::from(is_past(value));
        if side == last_side {
            let shrinkage = 1.0 - (value - threshold) / heights[side];
            heights[1 - side] *= if shrinkage > 0.0 { shrinkage } else { 0.5 };
        }
        (ends[side], heights[side], last_side) = ((x, value), value - threshold, side);
    }
    let (lo, hi) = (ends[0].0, ends[1].0);
    let mut visit = |x: f64| {
        let value = function(x);
        ends[usize::from(is_past(value))] = (x, value);
        is_past(value)
    };
    bisect(&mut visit, lo, hi);
    (ends[0], ends[1])
}

/// Where a costly function stops being negative, between `lo`, where it is, and `hi`, where it is not.
pub fn first_not_negative(function: &dyn Fn(f64) -> f64, lo: f64, hi: f64) -> f64 {
    let (lo, hi) = ((lo, function(lo)), (hi, function(hi)));
    narrow(&mut |x| function(x), &|value| value >= 0.0, 0.0, lo, hi).1.0
}
