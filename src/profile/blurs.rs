//! The error that comes of rounding the places of a formula's jumps.
//!
//! One jump that is off by a double is no worse than a place that is, but thousands of them change the
//! mean. So each jump's misplaced area is spread as an error over the branch beside it. Where rounding
//! hides a jump over many doubles, as near a tangent, that stretch itself carries the whole jump.

use super::Piece;
use crate::compact::sort_numbers;
use crate::formula::{Blur, Tape};

/// Up to this share of the largest coordinate, a blur is the rounding of a few operations.
const SHARP: f64 = 32.0 * f64::EPSILON;

/// A stretch between cuts, whose error is `share` of a `jump`. That is infinite if it has no bound.
pub struct Doubt {
    stretch: (f64, f64),
    share: f64,
    jump: f64,
}

/// The doubts that `blurs` cast on `tape`. `cuts` ascend from end to end, and gain those that they need.
pub fn spread(tape: &Tape, blurs: &[Blur], cuts: &mut Vec<f64>) -> Vec<Doubt> {
    let (count, lo, hi) = (cuts.len(), cuts[0], cuts[cuts.len() - 1]);
    let mut doubts = Vec::new();
    for &Blur { place, reach } in blurs {
        let around = ((place - reach).next_down().max(lo), (place + reach).next_up().min(hi));
        let jump = tape.enclose(around.0, around.1).width();
        if reach > SHARP * lo.abs().max(hi.abs()) {
            cuts.extend([around.0, around.1]);
            doubts.push(Doubt { stretch: around, share: 1.0, jump });
            continue;
        }
        let first = cuts[..count].partition_point(|&cut| cut < around.0).max(1) - 1;
        let last = cuts[..count].partition_point(|&cut| cut <= around.1).min(count - 1);
        let width = |ends: &&[f64]| ends[1] - ends[0];
        let widest = cuts[first..=last].windows(2).max_by(|a, b| width(a).total_cmp(&width(b)));
        doubts.extend(widest.map(|ends| Doubt {
            stretch: (ends[0], ends[1]),
            share: (reach / width(&ends)).min(1.0),
            jump,
        }));
    }
    if cuts.len() > count {
        sort_numbers(cuts);
        cuts.dedup();
    }
    doubts
}

/// Adds `doubts` to the errors of `pieces`, which ascend.
pub fn charge(doubts: &[Doubt], pieces: &mut [Piece]) {
    let tallest = pieces.iter().map(Piece::bound).fold(0.0, f64::max);
    for &Doubt { stretch: (lo, hi), share, jump } in doubts {
        let first = pieces.partition_point(|piece| piece.hi <= lo);
        for piece in pieces[first..].iter_mut().take_while(|piece| piece.lo < hi) {
            piece.error += share * if jump.is_finite() { jump } else { 2.0 * tallest };
        }
    }
}
