//! A grid of few places, far apart beside the kernel, taken one group at a time.

use crate::compact::sort_by_number;
use crate::error::Result;
use crate::solution::accuracy::Accuracy;
use crate::solution::axis::{Places, Reading};
use crate::solution::flow::Grid;

/// Sets the values on a part of a grid.
pub type Fill<'a> = dyn Fn(Grid, &mut [f64]) -> Result<Accuracy> + 'a;

/// For each axis, groups of places with their indices.
pub struct Cells([Vec<(Vec<usize>, Places)>; 3]);

impl Cells {
    /// Along each axis, places more than its gap apart part company. `None` past `most` cells.
    pub fn of(grid: Grid, gaps: [f64; 3], most: usize) -> Option<Cells> {
        let groups = [0, 1, 2].map(|slot| {
            let Places { points, reading, .. } = grid.axes[slot];
            let mut order = Vec::from_iter(0..points.len());
            sort_by_number(&mut order, |&index| points[index]);
            let is_whole = !matches!(reading, Reading::Value | Reading::Slope);
            let groups = order.chunk_by(|&a, &b| is_whole || points[b] - points[a] <= gaps[slot]);
            Vec::from_iter(groups.map(<[usize]>::to_vec))
        });
        (groups.iter().fold(1_usize, |count, own| count.saturating_mul(own.len())) <= most)
            .then_some(())?;
        let places = |slot: usize, indices: &Vec<usize>| {
            let Places { points, reading, .. } = grid.axes[slot];
            (
                indices.clone(),
                Places::new(*reading, indices.iter().map(|&index| points[index]).collect()),
            )
        };
        Some(Cells(
            [0, 1, 2].map(|slot| groups[slot].iter().map(|own| places(slot, own)).collect()),
        ))
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(Vec::len).product()
    }

    fn cell(&self, number: usize) -> [&(Vec<usize>, Places); 3] {
        let [firsts, seconds, thirds] = &self.0;
        let plane = number / thirds.len();
        [
            &firsts[plane / seconds.len()],
            &seconds[plane % seconds.len()],
            &thirds[number % thirds.len()],
        ]
    }

    pub fn grids(&self) -> impl Iterator<Item = Grid<'_>> {
        (0..self.count()).map(|number| Grid { axes: self.cell(number).map(|group| &group.1) })
    }

    /// Sets `out`, the values on `grid`, cell by cell.
    pub fn fill(&self, grid: Grid, out: &mut [f64], fill: &Fill) -> Result<Accuracy> {
        let (mut accuracy, [_, seconds, thirds]) =
            (Accuracy::default(), grid.axes.map(Places::count));
        for (number, own) in self.grids().enumerate() {
            let mut values = vec![0.0; own.count()];
            accuracy = accuracy.beside(fill(own, &mut values)?);
            let [a, b, c] = self.cell(number).map(|group| &group.0);
            let lines = a.iter().flat_map(|i| b.iter().map(move |j| (i * seconds + j) * thirds));
            let indices = lines.flat_map(|start| c.iter().map(move |k| start + k));
            indices.zip(values).for_each(|(index, value)| out[index] = value);
        }
        Ok(accuracy)
    }
}
