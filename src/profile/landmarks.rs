//! Points in a cylinder where a formula may hide a narrow feature, found from its structure.

use crate::formula::{Point, Tape};

/// The most inner formulas that are searched.
const MOST_SEARCHED: usize = 24;

/// The `index`-th point of a sequence that fills the box evenly (Roberts' R₃ sequence).
pub fn scattered(index: usize, sizes: Point) -> Point {
    let steps = [0.819_172_513_396_164, 0.671_043_606_703_789, 0.549_700_477_901_970];
    std::array::from_fn(|axis| (0.5 + steps[axis] * (index + 1) as f64).fract() * sizes[axis])
}

/// Walks downhill from `start`, one coordinate at a time, staying just inside the box.
fn descend(cost: &dyn Fn(Point) -> f64, start: Point, sizes: Point, used: [bool; 3]) -> Point {
    let (mut best, mut least, mut step) = (start, cost(start), 0.125);
    for _ in 0..150 {
        let before = least;
        for axis in (0..3).filter(|&axis| used[axis]) {
            for direction in [step, -step] {
                let mut trial = best;
                let share = best[axis] / sizes[axis] + direction;
                let share = if axis == 1 { share.rem_euclid(1.0) } else { share };
                trial[axis] = share.clamp(1e-9, 1.0 - 1e-9) * sizes[axis];
                let value = cost(trial);
                if value < least {
                    (best, least) = (trial, value);
                    break;
                }
            }
        }
        if least >= before {
            step *= 0.25;
        }
        if step < 1e-8 {
            break;
        }
    }
    best
}

/// Where the inner formulas of `tape` are least, greatest and nearest to zero.
pub fn find(tape: &Tape, sizes: Point) -> Vec<Point> {
    let mut found: Vec<Point> = Vec::new();
    for (number, inner) in tape.sharpeners().iter().take(MOST_SEARCHED).enumerate() {
        let used = [0, 1, 2].map(|slot| inner.uses(slot));
        // The coordinates that it ignores come from an earlier landmark, as a product of bumps needs.
        let base = found.last().copied().unwrap_or(scattered(number, sizes));
        let starts = (0..32).map(|index| {
            let point = scattered(index, sizes);
            std::array::from_fn(|axis| if used[axis] { point[axis] } else { base[axis] })
        });
        let starts: Vec<(Point, f64)> =
            starts.map(|point| (point, inner.at_point(point))).collect();
        let changes_sign = [1.0, -1.0].iter().all(|sign| starts.iter().any(|s| sign * s.1 > 0.0));
        // The likeliest feature comes last: a peak of a negative exponent, or else a trough.
        let toward_zero = if starts[0].1 < 0.0 { -1.0 } else { 1.0 };
        let costs: [&dyn Fn(f64) -> f64; 3] =
            [&|v| -toward_zero * v, &|v| toward_zero * v, &f64::abs];
        for cost in &costs[..2 + usize::from(changes_sign)] {
            let start = starts.iter().min_by(|a, b| cost(a.1).total_cmp(&cost(b.1)));
            let start = start.map_or(base, |start| start.0);
            found.push(descend(&|point| cost(inner.at_point(point)), start, sizes, used));
        }
    }
    found
}
