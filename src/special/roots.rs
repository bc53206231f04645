//! Roots inside a bracket.

/// The root of a function that is negative above `lo` and positive below `hi`.
///
/// `function` gives the value and the slope. It is Newton's method, which falls back on halving
/// and never evaluates an end, so an end may be a pole or another root.
pub fn newton_between(function: impl Fn(f64) -> (f64, f64), mut lo: f64, mut hi: f64) -> f64 {
    let mut x = 0.5 * (lo + hi);
    for _ in 0..1200 {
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
            break;
        }
    }
    x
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

/// Where a costly function stops being negative, between `lo`, where it is, and `hi`, where it is not.
///
/// False position, with the Illinois rule, closes in on a smooth root; halving finishes any other.
pub fn first_not_negative(function: &dyn Fn(f64) -> f64, lo: f64, hi: f64) -> f64 {
    let (mut ends, mut last_side) = ([(lo, function(lo)), (hi, function(hi))], 2);
    for _ in 0..16 {
        let [(lo, below), (hi, above)] = ends;
        let least_step = 1e-15 * lo.abs().max(hi.abs());
        if hi - lo <= 4.0 * least_step {
            break;
        }
        let secant = lo + (hi - lo) * (below / (below - above));
        let x = secant.max(lo + least_step).min(hi - least_step);
        let value = function(x);
        let side = usize::from(value >= 0.0);
        ends[side] = (x, value);
        ends[1 - side].1 *= if side == last_side { 0.5 } else { 1.0 };
        last_side = side;
    }
    bisect(|x| function(x) >= 0.0, ends[0].0, ends[1].0).1
}
