//! Duhamel's integral: the response to an impulse, summed over the history of a face or source.
//!
//! A response is analytic in the logarithm of the lag, so panels that grow sixteenfold hold it with a
//! few dozen nodes each. The panels do not depend on the time, and are kept between frames.

mod face;
mod history;
mod panels;
mod response;
mod source;

pub use face::Face;
pub use history::History;
pub use panels::Memory;
pub use response::Response;
pub use source::Source;

use super::accuracy::{Accuracy, Method};
use super::axes::LIFETIMES;
use super::grid::Grid;
use crate::error::Result;
use crate::special::vector::add_rows;
use history::Past;
use panels::{RATIO, Sum};

/// What a response is multiplied by.
pub enum Data {
    Constant(f64),
    Varying(History),
}

pub struct Drive {
    pub response: Box<dyn Response>,
    pub data: Data,
    /// √(2κ).
    pub pace: f64,
    /// The clock's reading by which the slowest mode has died away; infinite if it never does.
    pub horizon: f64,
    pub precision: f64,
}

impl Drive {
    fn spread(&self, lag: f64) -> f64 {
        self.pace * lag.sqrt()
    }

    /// The lag at which a panel starts. Panel 0 starts where the head must end at the latest.
    fn edge(&self, panel: i32) -> f64 {
        let reach = 0.999 * self.response.head_reach() / self.pace;
        (if reach.is_finite() { reach * reach } else { 1.0 }) * RATIO.powi(panel)
    }

    /// Its data, if they never change.
    pub fn constant(&self) -> Option<f64> {
        if let Data::Constant(value) = self.data { Some(value) } else { None }
    }

    /// Adds its part of the solution at the clock's reading `now`, up to its horizon.
    pub fn add(
        &self,
        now: f64,
        grid: Grid,
        memory: &mut Memory,
        out: &mut [f64],
    ) -> Result<Accuracy> {
        let (response, end) = (&self.response, now.min(self.horizon));
        let past = match &self.data {
            Data::Constant(_) => None,
            Data::Varying(history) => Some(history.past(now, RATIO * self.horizon)?),
        };
        let value = self.constant().unwrap_or(0.0);
        let size = past.as_ref().map_or(value.abs(), |past| past.size);
        // The slowest mode has all but settled long before the horizon.
        let reached = response.bound(self.spread(now.min(self.horizon / LIFETIMES)));
        let sum = Sum { drive: self, grid, negligible: self.precision * reached };

        let head_error = |lag: f64| {
            let (sigma, (_, swing)) =
                (self.spread(lag), past.as_ref().map_or((0.0, 0.0), |p| p.latest(lag)));
            response.head_error(sigma, grid) * size + swing * response.bound_on(sigma, grid)
        };
        let allowed = 3.0 * sum.negligible * size;

        let latest = past.as_ref().map_or(value, |past| past.latest(0.0).0);
        let mut accuracy;
        if self.spread(end) <= response.head_reach() && head_error(end) <= allowed {
            let (row, own) = sum.head(end)?;
            add_rows(out, &[latest], &row, 0);
            accuracy = own.times(latest).worse_by(head_error(end));
        } else {
            let last = ((end.ln() - self.edge(0).ln()) / RATIO.ln()).floor() as i32;
            let top = if response.head_reach().is_finite() { last.min(0) } else { last };
            let suffices = |panel: &i32| {
                head_error(self.edge(*panel)) <= allowed || self.edge(*panel) < 1e-300
            };
            let first = (top - 40..=top).rev().find(suffices).unwrap_or(top - 40);
            let (first, head) = sum.add_head(first, latest, memory, out)?;
            accuracy = head.worse_by(head_error(self.edge(first)));
            for panel in
                (first..).take_while(|&panel| self.edge(panel) < end && self.edge(panel) > 0.0)
            {
                accuracy = accuracy.plus(match &past {
                    Some(past) => sum.add_varying(panel, past, memory, out)?,
                    None => sum.add_constant(panel, end, value, memory, out)?,
                });
            }
            accuracy.method = Method::Duhamel;
        }
        let data_error = past.as_ref().map_or(0.0, Past::error) + 16.0 * f64::EPSILON * size;
        Ok(Accuracy {
            scale: 0.25 * reached * size,
            ..accuracy.worse_by(2.0 * data_error * reached)
        })
    }
}
