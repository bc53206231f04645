//! Where a formula in a cylinder changes branch, and whether it does so along the coordinates.

use crate::compact::sort_numbers;
use crate::error::Result;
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

/// The breaks across each coordinate. `landmarks` lie in the regions that could be missed.
pub fn find(tape: &Tape, sizes: Point, landmarks: &[Point]) -> Result<[Cuts; 3]> {
    let too_many = || errors::TOO_MANY_BREAKS.error().number("limit", MOST_CUTS as f64);
    let switches = tape.switches(MOST_CUTS).ok_or_else(too_many)?;
    let across = |slot: usize| {
        let length = sizes[slot];
        let breaks = |tape: &Tape, point: Point| {
            let breaks = tape.along(slot, point).breaks(1e-11 * length, (1.0 - 1e-11) * length);
            breaks.filter(|breaks| breaks.len() <= MOST_CUTS).ok_or_else(too_many)
        };
        let among = |list: &[f64], x: f64| list.iter().any(|y| (x - y).abs() <= 1e-13 * length);
        let (mut places, mut slanted) = (vec![0.0, length], Vec::new());
        for switch in switches.iter().filter(|switch| switch.uses(slot)) {
            let second = breaks(switch, scattered(3, sizes))?;
            for x in breaks(switch, scattered(1, sizes))? {
                places.extend((among(&second, x) && !among(&places, x)).then_some(x));
            }
        }
        // A little to one side, since a landmark can lie on a break, where rounding decides.
        let aside = |point: &Point| point.map(|x| x * (1.0 - 1e-4));
        let others = (0..6).map(|index| scattered(index, sizes));
        for point in landmarks.iter().map(aside).chain(others).take_while(|_| !switches.is_empty())
        {
            slanted.extend(breaks(tape, point)?.into_iter().filter(|&x| !among(&places, x)));
        }
        sort_numbers(&mut slanted);
        // The mesh is made finest between the outermost slanted breaks.
        if let (Some(&first), Some(&last)) = (slanted.first(), slanted.last()) {
            let width = (last - first).max(1e-3 * length);
            let inner = [0.25, 0.5, 0.75].map(|share| first + share * width);
            for x in
                [first, last].into_iter().chain(inner.into_iter().filter(|_| width > 1e-3 * length))
            {
                places.extend((!among(&places, x)).then_some(x));
            }
            let quarters = [0.25, 0.5, 0.75].map(|share| share * length);
            places.extend(Vec::from_iter(
                quarters
                    .into_iter()
                    .filter(|&x| places.iter().all(|y| (x - y).abs() > 0.125 * length)),
            ));
        }
        sort_numbers(&mut places);
        match places.len() {
            ..=MOST_CUTS => Ok(Cuts { places, is_slanted: !slanted.is_empty() }),
            _ => Err(too_many()),
        }
    };
    Ok([across(0)?, across(1)?, across(2)?])
}
