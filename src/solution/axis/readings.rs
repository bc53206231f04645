//! What the readings other than the value have in common, whatever the axis.

use super::{End, FAR, Places, Reading};
use crate::error::Result;
use crate::profile::Profile;
use crate::solution::accuracy::Accuracy;

/// The level that a profile keeps without end on one side; 0 if it keeps none.
pub fn far_level(profile: &Profile, side: usize) -> f64 {
    let piece = &profile.pieces[side * (profile.pieces.len() - 1)];
    piece.constant().filter(|_| [-piece.lo, piece.hi][side] >= FAR).unwrap_or(0.0)
}

/// Bounds ∫ |the profile's error| rᵈ dr.
pub fn error_mass(profile: &Profile, dimension: i32) -> f64 {
    profile.pieces.iter().map(|piece| piece.error * piece.width() * piece.hi.powi(dimension)).sum()
}

/// Sets `out` to what `read` gives. A slope on one end alone comes from that end's condition, with its
/// `data`, where that is the more exact: under a small Biot number the slope is far below its neighbours.
pub fn with_ends(
    range: [f64; 2],
    ends: [Option<End>; 2],
    data: [f64; 2],
    read: &dyn Fn(&Places, &mut [f64]) -> Result<Accuracy>,
    places: &Places,
    out: &mut [f64],
) -> Result<Accuracy> {
    let is_on = |side: &usize| places.reading == Reading::Slope && places.points == [range[*side]];
    let found =
        (0..2).find(is_on).and_then(|side| Some((side, ends[side].filter(|end| end.b > 0.0)?)));
    let Some((side, end)) = found else { return read(places, out) };
    let (outward, mut value) = (if side == 0 { -1.0 } else { 1.0 }, [0.0]);
    if end.a == 0.0 {
        out[0] = outward * data[side];
        return Ok(Accuracy { terms: 1, ..Accuracy::default() });
    }
    let direct = read(places, out)?;
    let own = read(&Places::new(Reading::Value, places.points.clone()), &mut value)?;
    let error = end.a.abs() * own.error + f64::EPSILON * (data[side] + (end.a * value[0]).abs());
    if error < direct.error {
        out[0] = outward * (data[side] - end.a * value[0]);
    }
    Ok(Accuracy { error: error.min(direct.error), ..direct })
}
