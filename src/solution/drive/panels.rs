//! The stretches of lag that Duhamel's integral is cut into, and the rows kept for them.

use super::Drive;
use super::history::Past;
use crate::error::Result;
use crate::solution::accuracy::Accuracy;
use crate::solution::grid::Grid;
use crate::special::legendre;
use crate::special::vector::add_rows;

pub const RATIO: f64 = 16.0;

/// How far from the real axis, in log s, a response stays within `SWELL` times its bound.
const STRIP: f64 = 1.45;
const SWELL: f64 = 8.0;

const MOST_NODES: usize = 40;

/// Past this many values in a row, only a panel's integral is worth keeping.
const LONGEST_KEPT: usize = 20_000;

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
pub struct Sum<'a> {
    pub drive: &'a Drive,
    pub grid: Grid<'a>,
    /// The error to aim for, for data of size 1.
    pub negligible: f64,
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

    /// The response's integral up to `lag`, as one row.
    pub fn head(&self, lag: f64) -> Result<(Vec<f64>, Accuracy)> {
        let (mut row, sigma) = (vec![0.0; self.grid.count()], self.drive.spread(lag));
        let accuracy = self.drive.response.head(sigma, self.negligible, self.grid, &mut row)?;
        Ok((row, accuracy))
    }

    /// Adds `value` times the head that ends where `panel` starts, or a little earlier if such a one
    /// is kept. Gives the panel that follows it.
    pub fn add_head(
        &self,
        panel: i32,
        value: f64,
        memory: &mut Memory,
        out: &mut [f64],
    ) -> Result<(i32, Accuracy)> {
        let heads = memory.blocks.iter().filter(|block| block.nodes == 0).map(|block| block.panel);
        let panel = heads.filter(|kept| (panel - 3..=panel).contains(kept)).max().unwrap_or(panel);
        let block = memory.block(panel, 0, &|| self.head(self.drive.edge(panel)))?;
        add_rows(out, &[value], &block.rows, 0);
        Ok((panel, block.accuracy.times(value)))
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

    pub fn add_constant(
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

    pub fn add_varying(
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
