//! A search forward in time, until it finds the value or has left every time of the problem far behind.

use super::comparison::least;
use super::crossing::Search;
use super::gauge::Gauge;
use super::inputs::Input;
use super::oscillation::{Arc, search_cycles};
use super::schedule::{END_OF_TIME, Schedule};
use super::stretch::{Going, Reading, Scale, Stop, Stretch, cover};
use super::time::Question;
use super::waves::Response;
use crate::solution::Solution;

/// This long after the problem's longest time, every mode that decays has gone. What is left is a steady
/// state, a drift or a growing mode, or on an unbounded body a series in powers of t and log t.
const CALM: f64 = 1e4;

/// Where the solver gives out before the calm, this much is enough to tell the trend by.
const LEAST_CALM: f64 = 1e3;

/// That is followed for this much longer, in which a term as weak as rounding outgrows a constant.
const FAR: f64 = 1e36;

/// The logarithm of the first stretch after the calm. Each is twice the last.
const FIRST_FAR_STRIDE: f64 = 5.5;

/// A solution this far from the value when it overflows has run away.
const RUNAWAY: f64 = 1e100;

/// How closely one e-fold of growth must match that of the fastest mode.
const TAKEN_OVER: f64 = 1e-8;

pub struct Sweep<'a> {
    question: &'a Question<'a>,
    gauge: Gauge<'a>,
    /// The waves that the gauge's solution is without.
    waves: &'a [Response],
    pub schedule: Schedule<'a>,
    pub search: Search,
    calm: f64,
    /// The least distance from the value, with its error, at the end of each stretch since the calm.
    margins: Vec<(f64, f64)>,
}

impl<'a> Sweep<'a> {
    /// From where `search` is safe. `inputs` are the data of `solution`, but for its `waves`.
    pub fn new(
        question: &'a Question<'a>,
        (solution, inputs, waves): (&'a Solution, &[Input], &'a [Response]),
        search: Search,
        from: f64,
    ) -> Sweep<'a> {
        let Question { scales, point, budget, value, .. } = question;
        let schedule = Schedule::new(solution.problem(), scales, inputs, *point, from);
        let calm =
            CALM * scales.longest.max(schedule.tame_from).max(from).max(question.longest_period);
        let gauge = Gauge { solution, budget, value: *value };
        Sweep { question, gauge, waves, schedule, search, calm, margins: Vec::new() }
    }

    /// The solution less the value and the lasting oscillations.
    fn slow(&self, t: f64) -> Going<Reading> {
        let mut reading = self.gauge.at(t, self.question.target)?;
        for wave in self.waves {
            wave.add_to(&mut reading, t, self.question.target, self.gauge.budget)?;
        }
        Ok(reading)
    }

    /// Searches one stretch, and gives the least distance from the value at its end.
    fn search(&self, search: &mut Search, stretch: Stretch) -> Going<Reading> {
        let side = self.question.side;
        let waves = Vec::from_iter(self.waves.iter().map(|wave| &wave.lasting));
        let swing = side * waves.iter().map(|wave| least(wave.range, side)).sum::<f64>();
        let error: f64 = waves.iter().map(|wave| wave.error).sum();
        // The ends of a stretch are read again for each fit of it.
        let known = std::cell::RefCell::new(Vec::<(f64, Reading)>::new());
        let nearest = |t: f64| {
            if let Some(own) = known.borrow().iter().find(|own| own.0 == t) {
                return Ok(own.1);
            }
            let slow = self.slow(t)?;
            Ok(Reading { excess: slow.excess + swing, error: slow.error + error, ..slow })
        };
        let curve = |times: &[f64]| {
            // From the latest, which is the likeliest to fail.
            let mut readings =
                times.iter().rev().map(|&t| nearest(t)).collect::<Going<Vec<_>>>()?;
            readings.reverse();
            let ends = [0, times.len() - 1].map(|index| (times[index], readings[index]));
            known.borrow_mut().extend(ends);
            Ok(readings)
        };
        if waves.iter().all(|wave| wave.range.width() <= wave.error) {
            search.sweep(&curve, stretch)?;
        } else {
            cover(&curve, stretch, &mut |mut fit| {
                let is_clear = search.clears(&fit);
                let is_final = fit.is_final;
                if is_final && !is_clear {
                    fit.polynomial.coefficients[0] -= swing;
                    search_cycles(search, &Arc::of(fit), &waves, self.gauge.budget)?;
                }
                Ok(is_clear || is_final)
            })?;
        }
        nearest(stretch.hi)
    }

    /// Whether the last margins show that the solution rests, moves away, or stops well short.
    fn has_settled(&self) -> bool {
        let [.., first, second, third] = self.margins[..] else { return false };
        let (before, lately) = (first.0 - second.0, second.0 - third.0);
        // Each stretch is twice the last in log t, so even 1/log t closes in by half as much in each.
        let converges = lately <= 0.6 * before && 4.0 * lately < third.0;
        third.0 > third.1 && (lately <= second.1 + third.1 || converges)
    }

    /// One stretch after the calm.
    fn go_far(&mut self) -> Going {
        let now = self.schedule.now;
        let stride = FIRST_FAR_STRIDE * 2_f64.powi(self.margins.len() as i32);
        let end = (now * stride.exp()).min(END_OF_TIME);
        let mut search = self.search;
        let outcome =
            self.search(&mut search, Stretch { lo: now, hi: end, scale: Scale::Log(0.0) });
        let side = self.question.side;
        self.search = search;
        let reading = match outcome {
            Ok(reading) if reading.excess.abs() > reading.error || search.is_fine(reading) => {
                reading
            }
            // The error has outgrown the solution.
            Ok(_) => return Err(Stop::Rough),
            Err(stop) => return Err(stop),
        };
        self.margins.push((side * reading.excess, reading.error));
        self.schedule.now = end;
        // A value that is only approached is never reached.
        let is_limit = reading.excess.abs() <= reading.error;
        if end >= (FAR * self.calm).min(END_OF_TIME) && (is_limit || self.has_settled()) {
            return Err(Stop::Clear);
        }
        if end < END_OF_TIME { Ok(()) } else { Err(Stop::Undecided) }
    }

    /// Whether the solution had settled by the last safe time, beyond which the solver cannot follow it.
    fn had_settled(&mut self) -> bool {
        let (first, side) = (self.calm / CALM, self.question.side);
        let last = self.search.safe.map_or(0.0, |safe| safe.0);
        let swing: f64 = self.waves.iter().map(|wave| least(wave.lasting.range, side)).sum();
        self.margins.clear();
        // Three times at which the error is still small, as far apart as far stretches are.
        for share in [0.35, 0.5, 0.8].into_iter().filter(|_| last >= LEAST_CALM * first) {
            let Ok(reading) = self.slow(first * (last / first).powf(share)) else { break };
            self.margins.push((side * reading.excess + swing, reading.error));
        }
        self.has_settled()
    }

    /// Stops once the data are constant and the modes of a bounded body show what is to come. `reading` is the
    /// least distance from the value now.
    fn conclude(&mut self, reading: Reading) -> Going {
        self.search.admit(reading);
        let (solution, now, side) = (self.gauge.solution, self.schedule.now, self.question.side);
        let (problem, rate) = (solution.problem(), solution.lags.rate);
        let has_source = problem.source.is_some() || problem.generation.is_some();
        if !self.schedule.is_still
            || !self.question.target.is_value
            || problem.ageing.is_some() && has_source
        {
            return Ok(());
        }
        let still =
            self.waves.iter().fold(self.schedule.tame_from, |still, wave| wave.settled.max(still));
        let lag = problem.clock(now) - problem.clock(still);
        let margin = side * reading.excess - reading.error;
        let is_limit = self.search.lingered > 0 && self.waves.is_empty();
        if rate > 0.0 && lag > solution.lags.settled && (margin > 0.0 || is_limit) {
            return Err(Stop::Clear);
        }
        // Growth at the rate of the fastest mode shows that it has taken over, and that mode keeps its sign.
        if rate < 0.0 && -rate * lag > 2.0 && margin > 0.0 && problem.shape().is_bounded() {
            let earlier = self.slow(problem.time_at(problem.clock(now) + 1.0 / rate))?;
            if (reading.excess / earlier.excess / std::f64::consts::E - 1.0).abs() < TAKEN_OVER {
                return Err(Stop::Clear);
            }
        }
        Ok(())
    }

    /// Searches the next stretch, which ends by `until`.
    pub fn advance(&mut self, until: f64) -> Going {
        let outcome = if self.schedule.now >= END_OF_TIME {
            Err(Stop::Undecided)
        } else if self.schedule.now >= self.calm {
            self.go_far()
        } else {
            let stretch = self.schedule.next(until.min(END_OF_TIME), self.gauge.budget)?;
            let mut search = self.search;
            let outcome = self.search(&mut search, stretch);
            self.search = search;
            outcome.and_then(|reading| self.conclude(reading))
        };
        let is_lost = matches!(outcome, Err(Stop::Rough | Stop::Failed(_)));
        if is_lost && self.had_settled() {
            return Err(Stop::Clear);
        }
        let has_run_away = |safe: (f64, Reading)| {
            // Where modes grow, a faster one may yet overtake.
            safe.1.excess.abs() > RUNAWAY
                && self.gauge.solution.lags.rate >= 0.0
                && safe.0 >= self.schedule.tame_from
        };
        match outcome {
            Err(Stop::Failed(_)) if self.search.safe.is_some_and(has_run_away) => Err(Stop::Clear),
            // A stretch ends a few doubles short of its switch.
            Err(Stop::Found(t))
                if !self.search.is_strict && (t / self.schedule.now - 1.0).abs() < 1e-14 =>
            {
                Err(Stop::Found(self.schedule.now))
            }
            outcome => outcome,
        }
    }
}
