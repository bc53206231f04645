//! The stretches of time on which the solution at a point is smooth, found by resolving the data.

use super::budget::Budget;
use super::inputs::{Input, fibre, whole};
use super::scales::Scales;
use super::stretch::{Going, Scale, Stop, Stretch};
use crate::formula::{TIME, Tape};
use crate::problem::Problem;
use crate::profile::Resolver;

/// The time since the data last changed grows by at most this factor in one stretch.
const STRIDE: f64 = 12.0;

/// Anything in the data that is above this share of them ends a piece.
const PRECISION: f64 = 1e-11;

/// The pieces that are resolved at a time, about.
const WINDOW: usize = 64;

/// The latest time of all.
pub const END_OF_TIME: f64 = 1e300;

/// Where a piece of the data ends, and whether they switch there.
pub type Mark = (f64, bool);

/// The marks of a function of one variable after `lo`, and up to `hi`, which is the last.
pub fn marks(
    own: &Tape,
    lo: f64,
    hi: f64,
    pieces: usize,
    budget: &Budget,
) -> Going<Option<Vec<Mark>>> {
    let profile = Resolver { budget: pieces, ..Resolver::new("t", PRECISION) }.resolve(own, lo, hi);
    budget.spend(0)?;
    Ok(profile.ok().filter(|profile| profile.is_complete).map(|profile| {
        let is_switch = |x: f64| profile.breaks.binary_search_by(|own| own.total_cmp(&x)).is_ok();
        Vec::from_iter(profile.pieces.iter().map(|piece| (piece.hi, is_switch(piece.hi))))
    }))
}

/// One function of time in the data, or the times of some pulses.
struct Track {
    own: Option<Tape>,
    /// As [`Scales::smoothing`].
    smoothing: f64,
    /// Those still to come, the next one last.
    marks: Vec<Mark>,
    /// How far it has been resolved, and how much more to try at once.
    end: f64,
    window: f64,
}

impl Track {
    /// Its first mark after `now`, if there is one before `limit`.
    fn next(&mut self, now: f64, limit: f64, budget: &Budget) -> Going<Option<Mark>> {
        loop {
            self.marks.truncate(self.marks.partition_point(|mark| mark.0 > now));
            let Some(own) = self.own.as_ref().filter(|_| self.marks.is_empty() && self.end < limit)
            else {
                return Ok(self.marks.last().copied().filter(|mark| mark.0 < limit));
            };
            // From a little earlier, so that a switch at the seam is inside.
            let lo = self.end.max(now);
            let hi = (lo + self.window).min(limit.max(STRIDE * now)).min(END_OF_TIME);
            match marks(own, lo * (1.0 - 64.0 * f64::EPSILON), hi, 4 * WINDOW, budget)? {
                Some(mut marks) => {
                    self.window = (hi - lo) * (WINDOW as f64 / marks.len() as f64).min(STRIDE);
                    // A constant goes on smoothly, but anything else might have needed a cut here.
                    let is_level = marks.len() == 1 && own.enclose(lo, hi).width() == 0.0;
                    marks.retain(|mark| mark.0 > lo * (1.0 + 64.0 * f64::EPSILON) || mark.1);
                    marks.truncate(if is_level { 0 } else { marks.len() });
                    marks.reverse();
                    (self.marks, self.end) = (marks, hi);
                }
                None if hi - lo > 1e-9 * lo => self.window = (hi - lo) / STRIDE,
                None => return Err(Stop::Undecided),
            }
        }
    }
}

pub struct Schedule<'a> {
    problem: &'a Problem,
    scales: &'a Scales,
    tracks: Vec<Track>,
    /// Where the last stretch ended.
    pub now: f64,
    /// The solution is smooth in the logarithm of the time since this. It is `now` just after a switch.
    origin: f64,
    /// The length of the last stretch.
    last: f64,
    /// How many stretches the data have cut short.
    pub cuts: usize,
    /// From this time on every datum is monotone. Infinite if that cannot be shown.
    pub tame_from: f64,
}

/// The end of the last part of [`lo`, `hi`] on which `own` may turn or jump.
fn last_turn(own: &Tape, lo: f64, hi: f64) -> Option<f64> {
    // Past an overflow there is no solution to ask about.
    if own.is_monotone(lo, hi) || own.overflows_at(lo) && !own.at(lo).is_finite() {
        return None;
    }
    let middle = lo.sqrt() * hi.sqrt();
    if hi < 1.25 * lo {
        Some(hi)
    } else {
        last_turn(own, middle, hi).or_else(|| last_turn(own, lo, middle))
    }
}

/// Places from which to watch data that do not separate: `point`, and some spread over what surrounds it.
fn lookouts(problem: &Problem, point: [f64; 4], reach: f64) -> Vec<[f64; 4]> {
    let mut places = vec![point];
    for (slot, side) in whole(problem, 0.0).iter().enumerate().take(problem.shape().axes().len()) {
        for share in [-0.25, -0.03, 0.03, 0.25] {
            let mut place = point;
            place[slot] = (point[slot] + share * reach).clamp(side.lo, side.hi);
            places.push(place);
        }
    }
    places
}

impl<'a> Schedule<'a> {
    /// For the solution at `point`, from `now` on.
    pub fn new(
        problem: &'a Problem,
        scales: &'a Scales,
        inputs: &[Input],
        point: [f64; 4],
        now: f64,
    ) -> Schedule<'a> {
        let (mut tracks, mut tame_from) = (Vec::new(), 0.0_f64);
        for input in
            inputs.iter().filter(|input| input.tape.uses(TIME) || input.pin(TIME).is_some())
        {
            let smoothing = scales.smoothing(problem, input, point);
            let mut add = |own, marks| {
                tracks.push(Track { own, smoothing, marks, end: 0.0, window: END_OF_TIME })
            };
            if let Some(time) = input.pin(TIME) {
                add(None, vec![(time, true)]);
                tame_from = tame_from.max(time);
            }
            let split = input.split(TIME);
            for own in
                split.terms.into_iter().map(|term| term.own).filter(|own| own.constant().is_none())
            {
                let turns = last_turn(&own, now, END_OF_TIME).into_iter().chain(own.centres());
                tame_from = turns.fold(tame_from, f64::max);
                add(Some(own), Vec::new());
            }
            if split.tangled.uses(TIME) {
                let is_still = |from: &f64| {
                    let mut region = whole(problem, f64::INFINITY);
                    region[TIME].lo = *from;
                    split.tangled.enclose_all(&region).width() == 0.0
                };
                let mut times = (0..100).map(|power| now * 4_f64.powi(power));
                tame_from = tame_from.max(times.find(is_still).unwrap_or(f64::INFINITY));
                for place in lookouts(problem, point, scales.length) {
                    let own = fibre(&split.tangled, TIME, place);
                    // What passes at a distance may be nothing at all at a lookout.
                    let mut passes =
                        Vec::from_iter(own.centres().into_iter().map(|time| (time, true)));
                    passes.reverse();
                    add(None, if place == point { passes } else { Vec::new() });
                    add(Some(own), Vec::new());
                }
            }
        }
        let mut schedule =
            Schedule { problem, scales, tracks, now, origin: 0.0, last: 0.0, cuts: 0, tame_from };
        schedule.skip_to(now);
        schedule
    }

    /// A lag of the clock, as one of time at `now`. Later it can only be longer.
    fn in_time(&self, lag: f64) -> f64 {
        lag / self.problem.ageing.map_or(1.0, |law| law.pace(self.now))
    }

    /// The lag over which a track is smoothed; 0 if doubles cannot tell it from that.
    fn smoothing(&self, track: &Track) -> f64 {
        Some(self.in_time(track.smoothing)).filter(|lag| *lag > 1e-13 * self.now).unwrap_or(0.0)
    }

    /// Goes on from `now`, just before which the data may have done anything.
    pub fn skip_to(&mut self, now: f64) {
        (self.now, self.last) = (now, f64::INFINITY);
        self.origin =
            now - self.tracks.iter().fold(now, |lag, track| self.smoothing(track).min(lag));
    }

    /// The end of the next stretch, if the data do nothing new.
    fn limit(&self) -> f64 {
        let (now, lag) = (self.now, self.now - self.origin);
        // After a switch, the response is smooth in √lag until another feature, or another switch, is felt.
        let first = self.in_time(self.scales.onset).min(4.0 * self.last).max(1e-12 * now);
        let length = if lag > 0.0 { (STRIDE - 1.0) * lag } else { first.min((STRIDE - 1.0) * now) };
        // A feature that a drift carries past has spread only so far.
        let (speed, kappa) = (self.problem.velocity.abs(), self.scales.slowest);
        let passing = (6.0 * (kappa * lag).sqrt() / speed).max(4.0 * kappa / (speed * speed));
        now + if lag < self.scales.transit { length.min(passing) } else { length }
    }

    /// The next stretch, which ends by `until`.
    pub fn next(&mut self, until: f64, budget: &Budget) -> Going<Stretch> {
        let (now, mut end) = (self.now, self.limit().min(until).max(self.now.next_up()));
        let mut cuts = Vec::new();
        for index in 0..self.tracks.len() {
            let smoothing = self.smoothing(&self.tracks[index]);
            if let Some((place, is_switch)) = self.tracks[index].next(now, end.next_up(), budget)? {
                let cut = place.max(now + smoothing);
                let own = if is_switch || cut > place { 0.0 } else { place - now };
                end = end.min(cut);
                cuts.push((place, smoothing.max(own)));
            }
        }
        let scale = match now - self.origin {
            0.0 => Scale::Root(now),
            lag if end - now > 2.0 * lag => Scale::Log(self.origin),
            _ => Scale::Even,
        };
        cuts.retain(|cut| cut.0 <= end);
        self.cuts += usize::from(!cuts.is_empty());
        self.origin = cuts.iter().fold(self.origin, |origin, cut| (end - cut.1).max(origin));
        (self.now, self.last) = (
            end,
            if scale == Scale::Root(now) || !cuts.is_empty() { end - now } else { f64::INFINITY },
        );
        Ok(Stretch::inside(now, end, scale))
    }
}
