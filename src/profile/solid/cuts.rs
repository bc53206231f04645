//! Where a formula in a cylinder changes branch, and whether it does so along the coordinates.

use crate::compact::sort_numbers;
use crate::error::{Error, Result};
use crate::formula::{Point, Tape};
use crate::profile::errors;
use crate::profile::landmarks::scattered;

/// The most jumps and kinks across one coordinate.
const MOST_CUTS: usize = 200;

/// The breaks across one coordinate.
pub struct Cuts {
    /// Ascending, with both ends of the coordinate.
    pub places: Vec<f64>,
    /// Whether some break moves with the other coordinates, so that no mesh can follow it.
    pub is_slanted: bool,
}

fn too_many() -> Error {
    errors::TOO_MANY_BREAKS.error().number("limit", MOST_CUTS as f64)
}

/// Where a function of one variable on [0, `length`] really changes formula.
fn breaks(fibre: &Tape, length: f64) -> Result<Vec<f64>> {
    let breaks = fibre.breaks(1e-11 * length, (1.0 - 1e-11) * length);
    let breaks = breaks.filter(|breaks| breaks.len() <= MOST_CUTS).ok_or_else(too_many)?;
    let ends = [&[0.0], &breaks[..], &[length]].concat();
    let branches =
        Vec::from_iter(ends.windows(2).map(|ends| fibre.branch_at(ends[0].midpoint(ends[1]))));
    let changes =
        breaks.into_iter().zip(branches.windows(2)).filter(|(_, pair)| pair[0] != pair[1]);
    Ok(changes.map(|(x, _)| x).collect())
}

impl Cuts {
    fn has(&self, x: f64, within: f64) -> bool {
        self.places.iter().any(|place| (x - place).abs() <= within)
    }

    fn add(&mut self, x: f64, apart: f64) {
        if !self.has(x, apart) {
            self.places.push(x);
        }
    }

    /// Makes the mesh finest between the outermost slanted breaks, and a little beyond.
    fn gather(&mut self, first: f64, last: f64, length: f64) {
        self.is_slanted = true;
        for share in [0.0, 1.0, 0.25, 0.5, 0.75, -0.4, 1.4] {
            self.add((first + share * (last - first)).clamp(0.0, length), 1e-9 * length);
        }
        [0.25, 0.5, 0.75].into_iter().for_each(|share| self.add(share * length, 0.125 * length));
    }
}

/// The breaks across each coordinate. `landmarks` lie in the regions that could be missed.
pub fn find(tape: &Tape, sizes: Point, landmarks: &[Point]) -> Result<[Cuts; 3]> {
    let switches = tape.switches(MOST_CUTS).ok_or_else(too_many)?;
    let across = |slot: usize| {
        let (length, rounding) = (sizes[slot], 1e-13 * sizes[slot]);
        let breaks = |tape: &Tape, point: Point| breaks(&tape.along(slot, point), length);
        let mut cuts = Cuts { places: vec![0.0, length], is_slanted: false };
        for switch in switches.iter().filter(|switch| switch.uses(slot)) {
            let second = breaks(switch, scattered(3, sizes))?;
            for x in breaks(switch, scattered(1, sizes))? {
                if second.iter().any(|other| (x - other).abs() <= rounding) {
                    cuts.add(x, rounding);
                }
            }
        }
        // A little to one side, since a landmark can lie on a break, where rounding decides.
        let aside = |point: &Point| point.map(|x| x * (1.0 - 1e-6));
        let others = (0..6).map(|index| scattered(index, sizes));
        let mut slanted = Vec::new();
        for point in landmarks.iter().map(aside).chain(others).take_while(|_| !switches.is_empty())
        {
            slanted.extend(breaks(tape, point)?.into_iter().filter(|&x| !cuts.has(x, rounding)));
        }
        sort_numbers(&mut slanted);
        if let (Some(&first), Some(&last)) = (slanted.first(), slanted.last()) {
            cuts.gather(first, last, length);
        }
        sort_numbers(&mut cuts.places);
        if cuts.places.len() > MOST_CUTS { Err(too_many()) } else { Ok(cuts) }
    };
    Ok([across(0)?, across(1)?, across(2)?])
}
