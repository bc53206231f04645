//! A product of places, one list for each axis.

use crate::solution::axis::{Places, Reading};

/// Values run with the first axis slowest.
#[derive(Clone, Copy)]
pub struct Grid<'a> {
    /// In the body's order. Those past its last axis have one place.
    pub axes: [&'a Places; 3],
}

impl Grid<'_> {
    pub fn count(&self) -> usize {
        self.axes.iter().map(|places| places.count()).product()
    }

    /// Whether it asks for plain values.
    pub fn is_plain(&self) -> bool {
        self.axes.iter().all(|places| places.reading == Reading::Value)
    }

    /// The place along `axis` of the value at `index` in a row.
    pub fn place(&self, index: usize, axis: usize) -> f64 {
        let points = &self.axes[axis].points;
        points[index / self.run(axis) % points.len()]
    }

    /// How many values in a row have the same place along `axis`.
    fn run(&self, axis: usize) -> usize {
        self.axes[axis + 1..].iter().map(|places| places.count()).product()
    }

    /// The indices in a row of the values whose place along `axis` is the one at `index`.
    pub fn plane(&self, axis: usize, index: usize) -> impl Iterator<Item = usize> {
        let run = self.run(axis);
        let starts = (index * run..self.count()).step_by(run * self.axes[axis].count());
        starts.flat_map(move |start| start..start + run)
    }
}
