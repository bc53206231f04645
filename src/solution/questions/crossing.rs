//! The first place at which a function passes a value by more than its error.

use crate::compact::{read_decimal, sort_by_number};
use crate::error::Result;
use crate::solution::{Samples, errors};
use crate::special::legendre;
use crate::special::roots::{bisect, first_not_negative};

/// Enough to see that a stretch stays far from the value, and enough to resolve one.
const NODE_COUNTS: [usize; 2] = [7, 28];

/// Between the nodes, the polynomial is searched at this many places.
const SEARCHED: usize = 400;

/// Gives the function less the value that is sought.
type Excess<'a> = dyn Fn(&[f64]) -> Result<Samples> + 'a;

/// A search from left to right.
pub struct Search<'a> {
    /// What is sought.
    pub value: f64,
    excess: &'a Excess<'a>,
    /// The last place that was surely on the starting side, and the sign of that side.
    safe: Option<(f64, f64)>,
    /// The values that may still be asked for.
    pub budget: isize,
    /// The least distance from the value so far, and the last.
    pub closest: f64,
    pub latest: f64,
    /// Whether an error too large to ignore may have hidden a crossing.
    pub is_doubtful: bool,
}

impl<'a> Search<'a> {
    pub fn new(value: f64, excess: &'a Excess<'a>, budget: isize) -> Search<'a> {
        let (closest, latest) = (f64::INFINITY, 0.0);
        Search { value, excess, safe: None, budget, closest, latest, is_doubtful: false }
    }

    /// Another search for the same.
    pub fn anew(&self, budget: isize) -> Search<'a> {
        Search::new(self.value, self.excess, budget)
    }

    /// Says that at `place` the excess has the sign of `side`.
    pub fn start(&mut self, place: f64, side: f64) {
        self.safe = Some((place, side.signum()));
    }

    /// The starting side's sign, once it is known.
    pub fn side(&self) -> Option<f64> {
        self.safe.map(|safe| safe.1)
    }

    /// The first place from `before` to `past` that is off the starting side.
    fn refine(&self, before: f64, past: f64, side: f64) -> f64 {
        let overshoot =
            |x: f64| (self.excess)(&[x]).map_or(-1.0, |samples| -side * samples.values[0]);
        first_not_negative(&overshoot, before, past)
    }

    /// The crossing, unless the values that it rests on miss their tolerance.
    fn vouched(&self, found: f64) -> Result<Option<f64>> {
        if self.is_doubtful && !(self.excess)(&[found])?.converged {
            let rounded = read_decimal(&format!("{found:.1e}")).unwrap_or(found);
            return Err(errors::INEXACT_ANSWER.error().number("answer", rounded).in_field("value"));
        }
        Ok(Some(found))
    }

    /// Takes in one value, and gives the crossing if this shows one.
    fn visit(&mut self, place: f64, excess: f64, error: f64) -> Option<f64> {
        (self.closest, self.latest) = (self.closest.min(excess.abs()), excess.abs());
        match self.safe {
            _ if excess.abs() <= error => None,
            Some((before, side)) if side * excess < 0.0 => Some(self.refine(before, place, side)),
            _ => {
                self.start(place, excess);
                None
            }
        }
    }

    /// Searches the places `map`(s) for s from `lo` to `hi`; the function should be smooth in s.
    pub fn stretch(&mut self, map: &dyn Fn(f64) -> f64, lo: f64, hi: f64) -> Result<Option<f64>> {
        let mut pending = vec![(lo, hi, 0)];
        while let Some((lo, hi, depth)) = pending.pop() {
            for count in NODE_COUNTS {
                let rule = legendre::rule(count);
                let places = Vec::from_iter(
                    [lo].into_iter().chain(rule.nodes_on(lo, hi)).chain([hi]).map(map),
                );
                let Samples { values, error, converged, .. } = (self.excess)(&places)?;
                self.budget -= places.len() as isize;
                let fit = rule.fit(&values[1..=count]);
                let miss = |end: f64, value: f64| (legendre::evaluate(&fit, end) - value).abs();
                let doubt =
                    legendre::tail(&fit) + miss(-1.0, values[0]) + miss(1.0, values[count + 1]);
                let margin = values
                    .iter()
                    .map(|value| value * values[0].signum())
                    .fold(f64::INFINITY, f64::min);
                let swing = legendre::bound(&fit[1..]);
                let is_clear = margin > 8.0 * doubt + if count < 10 { 0.3 } else { 0.05 } * swing;
                let is_last = depth == 30 || self.budget < 0 || places[1] == places[0];
                let is_resolved = doubt <= 8.0 * error || is_last;
                if !is_clear && !is_resolved {
                    if count == NODE_COUNTS[1] {
                        pending.extend([
                            (lo.midpoint(hi), hi, depth + 1),
                            (lo, lo.midpoint(hi), depth + 1),
                        ]);
                    }
                    continue;
                }
                self.is_doubtful |= self.budget < 0 && !is_clear || !converged && margin <= error;
                let mut visits = Vec::from_iter(places.into_iter().zip(values));
                if !is_clear && !is_last {
                    // A graze can lie between the nodes, but then the polynomial turns there.
                    let turns = Vec::from_iter(
                        turning_points(&fit)
                            .into_iter()
                            .map(|s| map(lo + 0.5 * (hi - lo) * (1.0 + s))),
                    );
                    visits.extend(turns.iter().copied().zip((self.excess)(&turns)?.values));
                    sort_by_number(&mut visits, |visit| visit.0);
                }
                if let Some(found) =
                    visits.into_iter().find_map(|(place, excess)| self.visit(place, excess, error))
                {
                    return self.vouched(found);
                }
                break;
            }
        }
        Ok(None)
    }
}

fn turning_points(fit: &[f64]) -> Vec<f64> {
    let mut slope = fit.to_vec();
    legendre::differentiate(&mut slope);
    let rises = |s: f64| legendre::evaluate(&slope, s) > 0.0;
    let place = |step: usize| 2.0 * step as f64 / SEARCHED as f64 - 1.0;
    let turning = (0..SEARCHED).filter(|&step| rises(place(step)) != rises(place(step + 1)));
    turning
        .map(|step| bisect(|s| rises(s) != rises(place(step)), place(step), place(step + 1)).1)
        .collect()
}
