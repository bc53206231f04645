//! The first time at which a point has a value.

use super::crossing::Search;
use crate::error::{Error, Kind, Result};
use crate::problem::Face;
use crate::solution::{Solution, errors};

const BUDGET: isize = 30_000;

/// The width of a stretch in log t.
const STRIDE: f64 = 2.5;

/// The search starts this much before the problem's own time, and ends this much after it.
const SPAN: (f64, f64) = (1e-14, 1e28);

/// Periodic data are followed for this many cycles; later, one cycle in many is searched.
const CYCLES: f64 = 24.0;
const LAST_CYCLE: f64 = 3000.0;

/// Refusals that are about late times, not about the problem.
static BEYOND_REACH: [&Kind; 4] = {
    use crate::profile::errors::{OVERFLOW, TOO_MANY_BREAKS, TOO_WILD};
    [&errors::TOO_LARGE, &OVERFLOW, &TOO_MANY_BREAKS, &TOO_WILD]
};

fn undecided(time: f64) -> Error {
    errors::UNDECIDED_TIME.error().number("time", time).in_field("value")
}

impl Solution {
    /// The longest period of the faces' data, if they are all constant or periodic.
    fn period(&self) -> Option<f64> {
        let mut longest: Option<f64> = None;
        for face in &self.problem.faces {
            let (periodic, rest) = face.value.tape().split_periodic();
            rest.constant()?;
            longest = periodic.iter().map(|part| part.1).chain(longest).reduce(f64::max);
        }
        longest
    }

    /// The next time after `now` and up to `end` at which a face's data switch or peak.
    fn next_event(&self, now: f64, end: f64) -> Option<f64> {
        let tapes = || self.problem.faces.iter().map(|face| face.value.tape());
        let after = now * (1.0 + 1e-13);
        let switches = tapes().filter_map(|tape| tape.breaks(after, end)?.first().copied());
        // A pulse is centred on a zero of some line inside its formula.
        let centres = tapes().flat_map(|tape| tape.centres()).filter(|&t| after < t && t < end);
        switches.chain(centres).reduce(f64::min)
    }

    /// The time by which every mode that decays has died away.
    fn settling_clock(&self) -> f64 {
        self.lags.settled
    }

    /// By the maximum principle: whether all that the body remembers at `now`, and all that its faces
    /// will ever pull it towards, lie on one `side` of `value`.
    fn stays_clear(&self, value: f64, side: f64, now: f64) -> bool {
        let (problem, forgotten) = (&self.problem, self.problem.clock(now) - self.settling_clock());
        let is_clear = |face: &Face| {
            let range = face.data().enclose(problem.time_at(forgotten), f64::INFINITY);
            let clears =
                [range.lo, range.hi].iter().all(|data| side * (data / face.a - value) > 0.0);
            if face.a == 0.0 { range.magnitude() == 0.0 } else { face.a > 0.0 && clears }
        };
        let has_source = problem.source.is_some() || problem.generation.is_some();
        forgotten > 0.0
            && self.axes.slowest() > 0.0
            && !has_source
            && problem.faces.iter().all(is_clear)
    }

    /// Searches from `from` to `to`, in the logarithm of the time since the data last switched.
    fn search_times(&self, search: &mut Search, from: f64, to: f64) -> Result<Option<f64>> {
        let longest = self.period().map_or(f64::INFINITY, |period| 0.5 * period);
        let (mut origin, mut now) = (0.0, from);
        while now < to {
            let mut next = (origin + (now - origin) * STRIDE.exp()).min(now + longest).min(to);
            let event = self.next_event(now, next);
            next = event.unwrap_or(next);
            let time = |log: f64| (origin + log.exp()).clamp(now, next);
            let found = search.stretch(&time, (now - origin).ln(), (next - origin).ln());
            match found {
                Ok(None) if search.is_doubtful && now < self.time_scale() => {
                    return Err(errors::TOO_ROUGH.error().in_field("value"));
                }
                Ok(None) if search.is_doubtful || search.budget < 0 => return Err(undecided(now)),
                Ok(None) => {}
                // The solution may pass the value just before it ceases to exist.
                Err(error) if error.kind() == &errors::INEXACT_ANSWER => return Err(error),
                Err(_) if next > 1.01 * now && event.is_none() => {
                    let middle = (now * next).sqrt();
                    let found = self.search_times(search, now, middle)?;
                    return found
                        .map_or_else(|| self.search_times(search, middle, next), |t| Ok(Some(t)));
                }
                // It has run away from the value, beyond all that doubles can hold.
                Err(_) if search.latest > 1e100 => return Ok(None),
                Err(error) if BEYOND_REACH.contains(&error.kind()) => return Err(undecided(now)),
                found => return found,
            }
            if search.side().is_some_and(|side| self.stays_clear(search.value, side, next)) {
                return Ok(None);
            }
            now = next;
            if event.is_some() {
                (origin, now) = (next, next * (1.0 + 1e-12));
            }
        }
        Ok(None)
    }

    /// Searches single cycles, ever further apart, and then halves the gap before one that crosses.
    /// This takes the envelope of the oscillation to move steadily.
    fn search_cycles(&self, search: &Search, period: f64, end: f64) -> Result<Option<f64>> {
        let side = search.side().unwrap_or(1.0);
        let search_cycle = |cycle: f64| {
            let mut search = search.anew(BUDGET);
            search.start((cycle - 1.0) * period, side);
            Ok::<_, Error>((
                self.search_times(&mut search, cycle * period, (cycle + 1.0) * period)?,
                search.closest,
            ))
        };
        let (mut clear, mut margins) = (CYCLES - 1.0, [0.0; 2]);
        while clear * period < end {
            if clear >= LAST_CYCLE {
                // What is left of the transient shrinks at least as 1/√t.
                let is_out_of_reach = margins[1] > 6.0 * (margins[0] - margins[1]);
                return if is_out_of_reach { Ok(None) } else { Err(undecided(clear * period)) };
            }
            let mut crossing = (2.0 * clear).min(LAST_CYCLE);
            let (mut found, margin) = search_cycle(crossing)?;
            if found.is_none() {
                (clear, margins) = (crossing, [margins[1], margin]);
                continue;
            }
            while crossing - clear > 1.0 {
                let middle = clear.midpoint(crossing).floor();
                match search_cycle(middle)?.0 {
                    None => clear = middle,
                    time => (crossing, found) = (middle, time),
                }
            }
            return Ok(found);
        }
        Ok(None)
    }

    /// The time after which nothing new can happen, or as late as is worth searching.
    fn last_time(&self) -> f64 {
        let settled = self.settling_clock();
        let is_constant = self.drives.iter().all(|drive| drive.constant().is_some());
        let settles = match self.period() {
            Some(_) => self.axes.slowest() > 0.0 && self.problem.ageing.is_none(),
            None => is_constant && self.drift() == 0.0,
        };
        let latest = (SPAN.1 * self.time_scale()).min(1e300);
        if settles && settled.is_finite() {
            self.problem.time_at(settled) + self.period().unwrap_or(0.0)
        } else {
            latest
        }
    }

    /// The first time at which the solution has `value` at `point`, or `None` for never.
    ///
    /// A value that is only approached, as the steady one is, is never reached.
    pub fn time_to_reach(&self, value: f64, point: &[f64]) -> Result<Option<f64>> {
        let coordinates = Vec::from_iter(point.chunks(1));
        let excess = |times: &[f64]| self.excess(value, times, &coordinates);
        let start = excess(&[0.0])?;
        let near = self
            .landmarks()
            .into_iter()
            .chain([0.0])
            .map(|x| (x - point[0]).abs())
            .filter(|d| *d > 0.0);
        let crossing_time = near.fold(f64::INFINITY, f64::min).powi(2) / self.problem.diffusivity;
        let own = self
            .problem
            .body
            .length_across(0)
            .map_or(f64::INFINITY, |l| l * l / self.problem.diffusivity);
        let first = (SPAN.0 * self.time_scale().min(self.problem.time_at(own)))
            .min(self.problem.time_at(1e-3 * crossing_time));
        let first = first.max(1e-290);
        // On a fixed face, or on a jump, the value changes at once.
        let instant = excess(&[1e-300])?;
        let (before, after) = (start.values[0], instant.values[0]);
        if before.abs() <= start.error || before * after < 0.0 || after == 0.0 {
            return Ok(Some(0.0));
        }
        let mut search = Search::new(value, &excess, BUDGET);
        search.start(1e-300, before);
        let (last, period) = (self.last_time(), self.period());
        let followed = period.map_or(last, |period| last.min(CYCLES * period));
        match (self.search_times(&mut search, first, followed)?, period) {
            (None, Some(period)) => self.search_cycles(&search, period, last),
            (found, _) => Ok(found),
        }
    }
}
