//! Flows added together.

use super::{Flow, Grid, ModeKey};
use crate::error::Result;
use crate::profile::Survey;
use crate::solution::accuracy::Accuracy;
use crate::solution::axis::Ask;
use crate::special::vector::add_rows;

pub struct Sum(pub Vec<Box<dyn Flow>>);

/// The outline of a sum. Its limits say only whether it settles.
pub fn outline(parts: impl Iterator<Item = Survey>) -> Option<Survey> {
    let hull = |a: (f64, f64), b: (f64, f64)| (a.0.min(b.0), a.1.max(b.1));
    parts.reduce(|a, b| Survey {
        extent: hull(a.extent, b.extent),
        limits: [0, 1].map(|side| Some(a.limits[side]? + b.limits[side]?)),
        support: hull(a.support, b.support),
    })
}

impl Flow for Sum {
    fn row(&self, ask: Ask, grid: Grid, out: &mut [f64]) -> Result<Accuracy> {
        let (mut accuracy, mut row) = (Accuracy::default(), vec![0.0; out.len()]);
        let ask = Ask { negligible: ask.negligible / self.0.len() as f64, ..ask };
        out.fill(0.0);
        for part in &self.0 {
            accuracy = accuracy.plus(part.row(ask, grid, &mut row)?);
            add_rows(out, &[1.0], &row, 0);
        }
        Ok(accuracy)
    }

    fn size(&self) -> f64 {
        self.0.iter().map(|part| part.size()).fold(0.0, f64::max)
    }

    fn bound(&self, sigma: f64) -> f64 {
        self.0.iter().map(|part| part.bound(sigma)).sum()
    }

    fn coefficient(&self, mode: ModeKey) -> f64 {
        self.0.iter().map(|part| part.coefficient(mode)).sum()
    }

    fn is_symmetric(&self) -> bool {
        self.0.iter().all(|part| part.is_symmetric())
    }

    fn next_order(&self, from: usize) -> Option<usize> {
        self.0.iter().filter_map(|part| part.next_order(from)).min()
    }

    fn edges(&self, axis: usize) -> Vec<f64> {
        self.0.iter().flat_map(|part| part.edges(axis)).collect()
    }

    fn breaks(&self, axis: usize) -> Vec<f64> {
        self.0.iter().flat_map(|part| part.breaks(axis)).collect()
    }

    fn survey(&self, axis: usize) -> Option<Survey> {
        outline(self.0.iter().filter_map(|part| part.survey(axis)))
    }
}
