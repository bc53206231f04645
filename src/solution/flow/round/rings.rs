//! A grid in a cylinder, by the names of its axes.

use crate::error::Result;
use crate::solution::accuracy::Accuracy;
use crate::solution::axis::{Places, Reading};
use crate::solution::flow::Grid;
use crate::special::vector::rescale;
use std::f64::consts::TAU;

#[derive(Clone, Copy)]
pub struct Rings<'a> {
    pub first: &'a Places,
    /// `None` asks for the mean over all angles.
    pub angles: Option<&'a Places>,
    pub axial: &'a Places,
}

impl Rings<'_> {
    pub fn angle_count(&self) -> usize {
        self.angles.map_or(1, Places::count)
    }

    /// Lets `values` set `out` for `grid`, and turns a mean over the angles into their integral.
    pub fn fill(
        grid: Grid,
        out: &mut [f64],
        values: &dyn Fn(Rings, &mut [f64]) -> Result<Accuracy>,
    ) -> Result<Accuracy> {
        let [first, angles, axial] = grid.axes;
        if !matches!(angles.reading, Reading::Integral(_)) {
            return values(Rings { first, angles: Some(angles), axial }, out);
        }
        let accuracy = values(Rings { first, angles: None, axial }, out)?;
        rescale(out, 0.0, TAU, 0.0);
        Ok(accuracy.times(TAU))
    }
}
