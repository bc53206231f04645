//! The values on one block of a grid at one time.

use super::accuracy::Accuracy;
use super::axes::LIFETIMES;
use super::drive::{Drive, Memory};
use super::flow::ModeKey;
use super::grid::{Grid, Places};
use super::setup::blame;
use super::{Solution, errors};
use crate::error::Result;
use crate::problem::FaceKind;
use crate::special::vector::{add_rows, largest, rescale};

const KEPT_BLOCKS: usize = 6;

/// In values, for all but the latest block.
const MOST_STORED: usize = 6_000_000;

/// A grid with all that is kept for it.
pub struct Block {
    /// For the first coordinate, θ and z. No angles ask for the mean over them.
    places: [Places; 3],
    /// One for each drive.
    memories: Vec<Memory>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Moment {
    At(f64),
    /// What is left at this time once the modes are taken away.
    Lasting(f64),
}

impl Block {
    fn grid(places: &[Places; 3]) -> Grid<'_> {
        Grid {
            first: &places[0],
            angles: Some(&places[1]).filter(|p| p.count() > 0),
            axial: &places[2],
        }
    }

    fn stored(&self) -> usize {
        self.places.iter().map(Places::stored).chain(self.memories.iter().map(Memory::stored)).sum()
    }
}

impl Solution {
    /// Lends `work` the block of these places, which is kept for later calls.
    pub(super) fn with_block<T>(
        &self,
        places: [&[f64]; 3],
        work: impl FnOnce(&mut Block) -> T,
    ) -> T {
        let is_same =
            |block: &Block| block.places.iter().zip(places).all(|(own, asked)| own.points == asked);
        let found = self.blocks.borrow().iter().position(is_same);
        let mut block = match found {
            Some(index) => self.blocks.borrow_mut().remove(index),
            None => Block {
                places: places.map(|points| Places::new(points.to_vec())),
                memories: self.drives.iter().map(|_| Memory::default()).collect(),
            },
        };
        let result = work(&mut block);
        let mut blocks = self.blocks.borrow_mut();
        while blocks.len() >= KEPT_BLOCKS
            || blocks.iter().map(Block::stored).sum::<usize>() > MOST_STORED
        {
            blocks.remove(0);
        }
        blocks.push(block);
        result
    }

    /// For a body that loses no heat: how fast constant data raise its mean, per unit of the clock,
    /// and the error of that.
    pub(super) fn drift_and_error(&self) -> (f64, f64) {
        if !self.problem.body.is_bounded() || self.axes.slowest() > 0.0 {
            return (0.0, 0.0);
        }
        let constant = ModeKey { harmonic: 0, index: 0, axial_index: 0 };
        let (mut total, mut size, mut error) = (0.0, 0.0, 0.0);
        for drive in &self.drives {
            let factor = drive.constant().unwrap_or(0.0) * self.problem.diffusivity;
            let rate = factor * drive.response.coefficient(constant);
            let own = drive.response.flow().map_or(rate.abs(), |flow| (factor * flow.size()).abs());
            (total, size) = (total + rate, size + own);
            error += drive.response.flow().map_or(0.0, |flow| (factor * flow.mean_error()).abs());
        }
        // Data that balance to rounding are meant to balance.
        if total.abs() <= 8.0 * f64::EPSILON * size {
            (0.0, 0.0)
        } else {
            (total, error + 8.0 * f64::EPSILON * size)
        }
    }

    fn add_drive(
        &self,
        drive: &Drive,
        clock: f64,
        grid: Grid,
        memory: &mut Memory,
        out: &mut [f64],
    ) -> Result<Accuracy> {
        let is_symmetric = drive.response.flow().is_none_or(|flow| flow.is_symmetric());
        if !is_symmetric || grid.angles.is_none() {
            return drive.add(clock, grid, memory, out);
        }
        let (plane, heights) = (Grid { angles: None, ..grid }, grid.axial.count());
        let mut values = vec![0.0; plane.count()];
        let accuracy = drive.add(clock, plane, memory, &mut values)?;
        for (ring, line) in out.chunks_mut(grid.angle_count() * heights).zip(values.chunks(heights))
        {
            ring.iter_mut().zip(line.iter().cycle()).for_each(|(out, value)| *out += value);
        }
        Ok(accuracy)
    }

    /// Gives each point on a fixed face that face's value, to the last digit.
    fn pin_fixed_faces(&self, t: f64, grid: Grid, out: &mut [f64]) {
        let (body, heights) = (self.problem.body, grid.axial.count());
        for (index, face) in self.problem.faces.iter().enumerate().filter(|(_, face)| face.b == 0.0)
        {
            let (slot, is_upper) = body.face_place(index);
            let place = if is_upper { body.extent(slot).1 } else { 0.0 };
            let places = if slot == 0 { grid.first } else { grid.axial };
            for i in places.indices_of(place) {
                let value = face.gain * super::initial::value_or_limit(face.value.tape(), t, -1.0);
                let ring = grid.angle_count() * heights;
                match slot {
                    0 => out[i * ring..][..ring].fill(value),
                    _ => out[i..].iter_mut().step_by(heights).for_each(|out| *out = value),
                }
            }
        }
    }

    /// The largest of the values that the problem states outright.
    pub(super) fn data_size(&self) -> f64 {
        let is_value = |kind| matches!(kind, FaceKind::Fixed | FaceKind::Convection { .. });
        let faces = self.problem.faces.iter().filter(|face| is_value(face.kind));
        let values = faces.filter_map(|face| face.value.constant()).chain([self.lift.level]);
        values.fold(self.initial.size(), |size, value| size.max(value.abs()))
    }

    /// Sets `out` to the values on the block.
    pub(super) fn row(
        &self,
        moment: Moment,
        block: &mut Block,
        out: &mut [f64],
    ) -> Result<Accuracy> {
        let grid = Block::grid(&block.places);
        let (Moment::At(t) | Moment::Lasting(t)) = moment;
        if moment == Moment::At(0.0) {
            return self
                .initial_row(grid, out)
                .map_err(|e| blame(e, "initial", &self.problem.initial));
        }
        let clock = self.problem.clock(t).max(f64::MIN_POSITIVE);
        let mut accuracy = Accuracy::default();
        let lifted =
            self.lift.level.abs().max(self.lift.at(self.axes.first(0).length.min(1e300)).abs());
        if moment == Moment::At(t) {
            let sigma = self.spread_by(clock);
            // Relative to the slowest mode, so that late values keep their own digits.
            let faded = (-0.5 * (self.axes.slowest() * sigma).powi(2).min(2.0 * LIFETIMES)).exp();
            let negligible = self.precision * self.initial.bound(sigma) * faded;
            accuracy = self
                .initial
                .row(sigma, negligible, grid, out)
                .map_err(|e| blame(e, "initial", &self.problem.initial))?;
        } else {
            out.fill(0.0);
        }
        let (drift, drift_error) = self.drift_and_error();
        let mut rise = 0.0;
        for (drive, memory) in self.drives.iter().zip(&mut block.memories) {
            let until = if moment == Moment::Lasting(t) && drive.constant().is_some() {
                drive.horizon
            } else {
                clock
            };
            if drive.constant().is_some() && drift != 0.0 && until >= drive.horizon {
                rise = clock - drive.horizon;
            }
            if until > f64::MIN_POSITIVE || drive.constant().is_some() {
                accuracy = accuracy.plus(self.add_drive(drive, until, grid, memory, out)?);
            }
        }
        let level = self.lift.level + drift * rise;
        if self.lift.slope != 0.0 {
            add_rows(out, &[self.lift.slope], &grid.first.points, 0);
        }
        if level != 0.0 {
            rescale(out, 0.0, 1.0, level);
        }
        self.pin_fixed_faces(t, grid, out);
        let size = largest(out);
        if !(size + accuracy.error).is_finite() {
            return Err(errors::TOO_LARGE.error().in_field("t"));
        }
        accuracy.scale = accuracy.scale.max(size);
        Ok(accuracy.worse_by(drift_error * rise.abs() + 4.0 * f64::EPSILON * (size + lifted)))
    }
}
