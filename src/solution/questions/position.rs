//! The smallest position that has a value.

use super::crossing::Search;
use crate::compact::sort_numbers;
use crate::error::Result;
use crate::solution::{Solution, errors};

const BUDGET: isize = 4_000_000;

/// An unbounded body is searched out to this many times the width of its data and their spread.
const FARTHEST: f64 = 1e12;

impl Solution {
    /// Ascending places between which the solution at a spread of `sigma` is smooth.
    fn search_edges(&self, sigma: f64) -> Vec<f64> {
        let mut edges = self.data_edges(0);
        let (start, end) = self.problem.body.extent(0);
        let (lo, hi) = if end.is_finite() { (start, end) } else { self.extent() };
        if end.is_infinite() {
            let width = (hi - lo).max(sigma).max(1e-9 * hi.abs());
            let width = if width > 0.0 { width } else { 1.0 };
            let steps = std::iter::successors(Some(2.0 * width), |step| Some(3.0 * step));
            edges.extend(
                steps
                    .take_while(|step| *step < FARTHEST * width)
                    .flat_map(|step| [lo - step, hi + step]),
            );
        }
        edges.extend([lo, hi]);
        edges.retain(|edge| (start..=end).contains(edge) && edge.abs() < 1e100);
        sort_numbers(&mut edges);
        edges.dedup_by(|next, kept| *next - *kept <= sigma && *next != end);
        edges
    }

    /// The smallest x (or r) at which the solution has `value` at time `t`, if there is one.
    /// `others` are the body's remaining coordinates. Where it jumps over the value, that counts.
    pub fn position_of(&self, value: f64, t: f64, others: &[f64]) -> Result<Option<f64>> {
        let excess = |places: &[f64]| {
            let coordinates = Vec::from_iter([places].into_iter().chain(others.chunks(1)));
            self.excess(value, &[t], &coordinates)
        };
        excess(&[])?;
        let edges = self.search_edges(self.spread(t));
        let (start, end) = self.problem.body.extent(0);
        let holds = |x: f64| {
            Ok::<_, crate::Error>(
                x.is_finite() && {
                    let samples = excess(&[x])?;
                    samples.converged && samples.values[0].abs() <= samples.error
                },
            )
        };
        if holds(start)? {
            return Ok(Some(start));
        }
        // Where a profile never settles, the far stretches may overflow or oscillate without end.
        let is_wild =
            |side: usize| self.survey().is_some_and(|survey| survey.limits[side].is_none());
        let (lo, hi) = self.range(t);
        let mut search = Search::new(value, &excess, BUDGET);
        let mut first = 0;
        if is_wild(0) {
            let usable = |x: &f64| {
                excess(&[*x])
                    .is_ok_and(|samples| samples.converged && samples.values[0].abs() < 1e290)
            };
            first = edges.iter().position(usable).unwrap_or(0);
            if self.repeats() {
                let found = search.stretch(&|x| x, lo - 4.0 * (hi - lo), lo)?;
                if found.is_some() {
                    return Err(errors::NO_FIRST_POSITION.error().in_field("value"));
                }
                first = edges.partition_point(|edge| *edge < lo - 4.0 * (hi - lo));
                search = search.anew(BUDGET);
            }
        }
        for ends in edges[first..].windows(2) {
            if ends[0] > hi + 4.0 * (hi - lo) && self.repeats() {
                break;
            }
            match search.stretch(&|x| x, ends[0], ends[1]) {
                Err(_) if is_wild(1) && ends[0] > hi => break,
                Ok(None) if search.is_doubtful => {
                    return Err(errors::TOO_ROUGH.error().in_field("value"));
                }
                Ok(None) => {}
                found => return found,
            }
        }
        // A value that is touched but not passed counts where it is exact: on a face, or at t = 0.
        let exact = edges.into_iter().filter(|&x| x == end || t == 0.0 && (lo..=hi).contains(&x));
        exact.map(|x| Ok(holds(x)?.then_some(x))).find_map(Result::transpose).transpose()
    }

    /// Whether the initial profile has a periodic term and grows no further.
    fn repeats(&self) -> bool {
        let crate::problem::Field::Formula(formula) = &self.problem.initial else { return false };
        let (periodic, rest) = formula.tape().split_periodic();
        self.survey().is_some()
            && !periodic.is_empty()
            && rest.enclose(f64::NEG_INFINITY, f64::INFINITY).magnitude().is_finite()
    }
}
