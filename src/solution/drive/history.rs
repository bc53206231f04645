//! Data as a function of the clock, resolved over the stretch that the body still remembers.

use crate::error::{Result, Span};
use crate::formula::Tape;
use crate::profile::{Integrand, Profile, Resolver};
use crate::special::{legendre, vector};
use std::cell::RefCell;
use std::rc::Rc;

pub struct History {
    pub tape: Tape,
    field: String,
    span: Span,
    precision: f64,
    window: RefCell<Option<Rc<Profile>>>,
}

/// A history as seen from one moment.
pub struct Past {
    pub profile: Rc<Profile>,
    now: f64,
    /// The largest magnitude so far.
    pub size: f64,
}

impl History {
    pub fn new(tape: Tape, field: String, span: Span, precision: f64) -> History {
        History { tape, field, span, precision, window: RefCell::default() }
    }

    /// The last `memory` of it before `now`.
    pub fn past(&self, now: f64, memory: f64) -> Result<Past> {
        let start = (now - memory.max(1e-9 * now)).max(0.0);
        let seen = |profile: Rc<Profile>| {
            let pieces =
                &profile.pieces[profile.pieces.partition_point(|piece| piece.hi <= start)..];
            let whole =
                pieces.iter().take_while(|piece| piece.hi <= now).filter(|piece| piece.lo >= start);
            let samples = [0.0, 0.13, 0.37, 0.71, 1.0].map(|share| now - share * (now - start));
            let sampled = samples.map(|t| profile.piece_at(t).at(t));
            let size = whole
                .map(|piece| piece.coefficients[0].abs())
                .fold(vector::largest(&sampled), f64::max);
            Past { size: size.min(profile.size), profile, now }
        };
        // Errors are relative to the whole window, so it must not be much larger than the past.
        let serves = |past: &Past| {
            let (lo, hi) = past.profile.range();
            lo <= start
                && now <= hi
                && past.profile.size <= 16.0 * past.size
                && past.profile.is_complete
        };
        if let Some(past) = self.window.borrow().clone().map(seen).filter(serves) {
            return Ok(past);
        }
        let resolver = Resolver::new("t", self.precision);
        let resolve = |end: f64| resolver.resolve(&self.tape, start, end).map(Rc::new).map(seen);
        let past = match resolve(now + (now - start)).ok().filter(serves) {
            Some(past) => past,
            None => {
                let past =
                    resolve(now).map_err(|error| error.in_field(&self.field).at(self.span))?;
                Past { size: past.profile.size, ..past }
            }
        };
        *self.window.borrow_mut() = Some(past.profile.clone());
        Ok(past)
    }
}

impl Past {
    /// Its value over the last `lag`, and how far it can be from that.
    pub fn latest(&self, lag: f64) -> (f64, f64) {
        let piece = self.profile.piece_at(self.now);
        let (elapsed, value) = (self.now - piece.lo, piece.at(self.now));
        (value, if lag <= elapsed { piece.slope_bound() * lag } else { 2.0 * self.profile.bound() })
    }

    /// The effect of its errors, as a share of the response's bound.
    pub fn error(&self) -> f64 {
        let share = |piece: &crate::profile::Piece| match self.now - piece.hi {
            _ if piece.lo >= self.now => 0.0,
            lag => (piece.width() / lag.max(0.0)).min(1.0),
        };
        self.profile.error_in(&share)
    }

    /// Weights on `count` Gauss nodes in log s over [`from`, `from`·`ratio`], that integrate a
    /// smooth function against g(now − s) d(log s), as far as there is a past.
    pub fn weights(&self, from: f64, ratio: f64, count: usize) -> Vec<f64> {
        let (mut moments, per_log) = (vec![0.0; count], 2.0 / ratio.ln());
        let (mut lag, end, half) = (from, (from * ratio).min(self.now), 0.5 * self.now);
        while lag < end {
            let next = (4.0 * lag).min(if lag < half { end.min(half) } else { end });
            // Measured from whichever of now and 0 is nearer, so that no digits are lost.
            let (anchor, span) = if lag < half {
                (self.now, (-next, -lag))
            } else {
                (0.0, (self.now - next, self.now - lag))
            };
            let mut nodes = self.profile.nodes(anchor, 1.0, span, Integrand::Wave(6.0 / lag));
            for (place, weight) in nodes.offsets.iter_mut().zip(&mut nodes.weights) {
                let s = (self.now - anchor) - *place;
                (*place, *weight) = ((s / from).ln() * per_log - 1.0, *weight / s);
            }
            legendre::add_moments(&mut moments, &nodes.offsets, &nodes.weights);
            lag = next;
        }
        legendre::rule(count)
            .cardinals()
            .chunks(count)
            .map(|row| vector::dot(row, &moments))
            .collect()
    }
}
