//! Duhamel's integral: the response to an impulse, summed over the history of a face or source.
//!
//! A response is analytic in the logarithm of the lag, so panels that grow sixteenfold hold it with a
//! few dozen nodes each. The panels do not depend on the time, and are kept between frames.

mod history;
mod response;

pub use history::History;
pub use response::{Face, Response, Source};

use super::accuracy::{Accuracy, Method};
use super::grid::Grid;
use crate::error::Result;
use crate::special::legendre;
use crate::special::vector::add_rows;
use history::Past;

const RATIO: f64 = 16.0;

/// How far from the real axis, in log s, a response stays within `SWELL` times its bound.
const STRIP: f64 = 1.45;
const SWELL: f64 = 8.0;

const MOST_NODES: usize = 40;

/// Past this many values in a row, only a panel's integral is worth keeping.
const LONGEST_KEPT: usize = 20_000;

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

/// Rows that a drive keeps for one grid.
#[derive(Default)]
pub struct Memory {
    blocks: Vec<Block>,
}

/// One panel's rows, or its integral; with no nodes, the head that ends where the panel starts.
struct Block {
    panel: i32,
    nodes: usize,
    rows: Vec<f64>,
    /// Of each row.
    accuracy: Accuracy,
}

impl Memory {
    /// The number of values in it.
    pub fn stored(&self) -> usize {
        self.blocks.iter().map(|block| block.rows.len()).sum()
    }

    /// A kept block with at least `nodes`, or the one that `make` gives.
    fn block(
        &mut self,
        panel: i32,
        nodes: usize,
        make: &dyn Fn() -> Result<(Vec<f64>, Accuracy)>,
    ) -> Result<&Block> {
        let place =
            self.blocks.iter().position(|b| b.panel == panel && (b.nodes == 0) == (nodes == 0));
        if let Some(index) = place.filter(|&index| self.blocks[index].nodes >= nodes) {
            return Ok(&self.blocks[index]);
        }
        let (rows, accuracy) = make()?;
        place.map(|index| self.blocks.swap_remove(index));
        self.blocks.push(Block { panel, nodes, rows, accuracy });
        Ok(&self.blocks[self.blocks.len() - 1])
    }
}

/// The factor by which each node cuts the error of interpolating over lags in this ratio.
fn convergence(ratio: f64) -> f64 {
    let height = STRIP / (0.5 * ratio.ln());
    height + height.hypot(1.0)
}

/// The lags at the Gauss nodes in log s.
fn lags(from: f64, ratio: f64, count: usize) -> impl Iterator<Item = f64> {
    legendre::rule(count).nodes_on(0.0, ratio.ln()).map(move |log| from * log.exp())
}

/// One evaluation of a drive.
struct Sum<'a> {
    drive: &'a Drive,
    grid: Grid<'a>,
    /// The error to aim for, for data of size 1.
    negligible: f64,
}

impl Sum<'_> {
    /// The nodes that a panel needs if each is worth `order` degrees, and the error that they leave.
    fn nodes(&self, end: f64, ratio: f64, order: f64) -> (usize, impl Fn(usize) -> f64) {
        let whole = SWELL * ratio.ln() * self.drive.response.bound(self.drive.spread(end));
        let gain = order * convergence(ratio).ln();
        let count = ((whole / self.negligible).ln() / gain).ceil().max(1.0) as usize;
        (count.next_multiple_of(2).min(MOST_NODES), move |count| {
            whole * (-gain * count as f64).exp()
        })
    }

    fn impulse(&self, lag: f64, row: &mut [f64]) -> Result<Accuracy> {
        // Kept rows serve earlier times too, so their accuracy follows their own size.
        let sigma = self.drive.spread(lag);
        let own = self.drive.precision * self.drive.response.bound(sigma);
        let negligible = (0.1 * self.negligible).min(own.max(1e-4 * self.negligible));
        self.drive.response.impulse(sigma, negligible, self.grid, row)
    }

    /// Adds Σ weight · impulse at the nodes of a panel.
    fn add_weighted(
        &self,
        from: f64,
        ratio: f64,
        weights: &[f64],
        out: &mut [f64],
    ) -> Result<Accuracy> {
        let (mut row, mut accuracy) = (vec![0.0; out.len()], Accuracy::default());
        for (lag, &weight) in lags(from, ratio, weights.len()).zip(weights) {
            accuracy =
                accuracy.plus(Accuracy { terms: 1, ..self.impulse(lag, &mut row)?.times(weight) });
            add_rows(out, &[weight], &row, 0);
        }
        Ok(accuracy)
    }

    /// The integral of the response over a panel, by Gauss's rule.
    fn integral(&self, from: f64, ratio: f64, nodes: usize) -> Result<(Vec<f64>, Accuracy)> {
        let weights =
            Vec::from_iter(legendre::rule(nodes).weights.iter().map(|w| 0.5 * w * ratio.ln()));
        let mut row = vec![0.0; self.grid.count()];
        let accuracy = self.add_weighted(from, ratio, &weights, &mut row)?;
        Ok((row, accuracy))
    }

    fn add_constant(
        &self,
        panel: i32,
        end: f64,
        value: f64,
        memory: &mut Memory,
        out: &mut [f64],
    ) -> Result<Accuracy> {
        let from = self.drive.edge(panel);
        let ratio = (end / from).min(RATIO);
        let (nodes, error) = self.nodes(from * ratio, ratio, 2.0);
        let mut unkept = Memory::default();
        let memory = if ratio == RATIO || end == self.drive.horizon { memory } else { &mut unkept };
        let block = memory.block(panel, nodes, &|| self.integral(from, ratio, nodes))?;
        add_rows(out, &[value], &block.rows, 0);
        Ok(block.accuracy.worse_by(error(block.nodes)).times(value))
    }

    fn add_varying(
        &self,
        panel: i32,
        past: &Past,
        memory: &mut Memory,
        out: &mut [f64],
    ) -> Result<Accuracy> {
        let from = self.drive.edge(panel);
        let (nodes, error) = self.nodes(from * RATIO, RATIO, 1.0);
        if out.len() > LONGEST_KEPT {
            let accuracy =
                self.add_weighted(from, RATIO, &past.weights(from, RATIO, nodes), out)?;
            return Ok(accuracy.worse_by(error(nodes) * past.size));
        }
        let rows = || {
            let (mut rows, mut accuracy) =
                (vec![0.0; nodes * self.grid.count()], Accuracy::default());
            for (lag, row) in lags(from, RATIO, nodes).zip(rows.chunks_mut(self.grid.count())) {
                accuracy = accuracy.beside(self.impulse(lag, row)?);
            }
            Ok((rows, accuracy))
        };
        let block = memory.block(panel, nodes, &rows)?;
        let weights = past.weights(from, RATIO, block.nodes);
        add_rows(out, &weights, &block.rows, out.len());
        let accuracy = block.accuracy.times(weights.iter().map(|weight| weight.abs()).sum());
        Ok(Accuracy { terms: block.nodes, ..accuracy.worse_by(error(block.nodes) * past.size) })
    }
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
        let reached = response.bound(self.spread(now.min(self.horizon / 45.0)));
        let sum = Sum { drive: self, grid, negligible: self.precision * reached };

        let head_error = |lag: f64| {
            let (sigma, (_, swing)) =
                (self.spread(lag), past.as_ref().map_or((0.0, 0.0), |p| p.latest(lag)));
            response.head_error(sigma, grid) * size + swing * response.bound(sigma)
        };
        let allowed = 3.0 * sum.negligible * size;
        let head = |lag: f64| {
            let mut row = vec![0.0; grid.count()];
            let accuracy = response.head(self.spread(lag), sum.negligible, grid, &mut row)?;
            Ok((row, accuracy))
        };
        let latest = past.as_ref().map_or(value, |past| past.latest(0.0).0);
        let mut accuracy;
        if self.spread(end) <= response.head_reach() && head_error(end) <= allowed {
            let (row, own) = head(end)?;
            add_rows(out, &[latest], &row, 0);
            accuracy = own.times(latest).worse_by(head_error(end));
        } else {
            let last = ((end.ln() - self.edge(0).ln()) / RATIO.ln()).floor() as i32;
            let top = if response.head_reach().is_finite() { last.min(0) } else { last };
            let suffices = |panel: &i32| {
                head_error(self.edge(*panel)) <= allowed || self.edge(*panel) < 1e-300
            };
            let first = (top - 40..=top).rev().find(suffices).unwrap_or(top - 40);
            // A finer head from an earlier frame spares making a new one.
            let kept = memory
                .blocks
                .iter()
                .filter(|b| b.nodes == 0 && (first - 3..=first).contains(&b.panel));
            let first = kept.map(|block| block.panel).max().unwrap_or(first);
            let block = memory.block(first, 0, &|| head(self.edge(first)))?;
            add_rows(out, &[latest], &block.rows, 0);
            accuracy = block.accuracy.times(latest).worse_by(head_error(self.edge(first)));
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
