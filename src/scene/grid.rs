//! Where to sample a profile, and which values to make room for.

use super::context::through;
use super::memory::Memory;
use super::spacing::{EMPTY, evenly, including, sorted};
use super::view::View;
use crate::Result;
use crate::solution::Solution;

/// The numbers of even cells to try. Profiles are sampled on the first that resolves the data.
pub const CELLS: [usize; 3] = [400, 2000, 8000];
/// With more landmarks than this, none has room for points around it.
const FEW_LANDMARKS: usize = 40;

pub struct Grid {
    pub places: Vec<f64>,
    pub cells: usize,
    /// False if the initial profile varies faster than the finest grid.
    pub is_resolved: bool,
}

pub fn choose(solution: &Solution, view: &View) -> Result<Grid> {
    let range = view.limits[0];
    let is_shown = |place: &f64| (range.0..=range.1).contains(place);
    let mut landmarks = solution.landmarks();
    landmarks.retain(is_shown);
    let (mut cells, mut is_resolved) = (0, false);
    for count in CELLS {
        cells = count;
        is_resolved =
            rough_cells(solution, view, cells)? <= 4 + 2 * landmarks.len().min(FEW_LANDMARKS);
        if is_resolved {
            break;
        }
    }

    let mut places = evenly(range, cells);
    let cell = (range.1 - range.0) / cells as f64;
    if landmarks.len() <= FEW_LANDMARKS {
        // Early on, all the change is within a cell or two of a face, jump or point source.
        for centre in landmarks.iter().chain(&[range.0, range.1]) {
            for offset in [1e-6, 0.02, 0.05, 0.1, 0.17, 0.25, 0.37, 0.5, 0.75, 1.25, 1.5, 2.5] {
                places.extend([centre - offset * cell, centre + offset * cell]);
            }
        }
    }
    places.extend(landmarks.iter().step_by(1 + landmarks.len() / CELLS[2]));
    places.retain(is_shown);
    Ok(Grid { places: sorted(places), cells, is_resolved })
}

/// How many cells a straight line would misrepresent. A wave can vanish at every node, so each cell
/// is tested at an irrational share of its width.
fn rough_cells(solution: &Solution, view: &View, cells: usize) -> Result<usize> {
    const SHARE: f64 = 0.381_966_011_250_105;
    let nodes = evenly(view.limits[0], cells);
    let inner = nodes.windows(2).flat_map(|cell| [cell[0], cell[0] + SHARE * (cell[1] - cell[0])]);
    let places: Vec<f64> = inner.chain([nodes[cells]]).collect();
    let values = solution.sample(&[0.0], &through(&view.probe, &places))?.values;
    let (low, high) = including(EMPTY, &values);
    let allowed = 0.015 * (high - low) + 1e-12 * high.abs();
    let is_rough =
        |cell: &&[f64]| (cell[0] + SHARE * (cell[2] - cell[0]) - cell[1]).abs() > allowed;
    Ok(values.windows(3).step_by(2).filter(is_rough).count())
}

/// The range of the value over the body and the time that are shown.
pub fn value_range(
    solution: &Solution,
    view: &View,
    places: &[f64],
    memory: &mut Memory,
) -> Result<(f64, f64)> {
    let others =
        |cells| view.limits[1..].iter().map(|range| evenly(*range, cells)).collect::<Vec<_>>();
    let mut range = view.held.unwrap_or(EMPTY);
    let mut include = |times: &[f64], first: &[f64], others: &[Vec<f64>]| {
        let grid: Vec<&[f64]> =
            std::iter::once(first).chain(others.iter().map(Vec::as_slice)).collect();
        range = including(range, &memory.sample(solution, times, &grid)?.values);
        Result::Ok(())
    };
    // A point source is as tall as one likes early on, so the first curve's height must do.
    let first_curve = view.times.iter().copied().find(|time| *time > 0.0).unwrap_or(view.end);
    let timeline = |cells| {
        let mut times = view.timeline(cells);
        times.retain(|time| *time >= first_curve || solution.point_sources().is_empty());
        times
    };
    let (times, mut imposed) = (timeline(4), Vec::new());
    if view.limits.len() == 1 {
        include(&sorted([&view.times[..], &[0.0]].concat()), places, &[])?;
        include(&times, places, &[])?;
        // By the maximum principle, what a changing face adds is greatest on that face.
        let problem = solution.problem();
        for (index, face) in problem.faces.iter().enumerate() {
            let (low, high) = problem.body.extent(0);
            let place = if problem.body.face_place(index).1 { high } else { low };
            if face.value.constant().is_some() || !places.contains(&place) {
                continue;
            }
            if face.b == 0.0 {
                let data = face.data();
                imposed.extend(timeline(400).into_iter().map(|time| data.at(time)));
            } else {
                include(&timeline(48), &[place], &[])?;
            }
        }
    } else {
        include(
            &[0.0],
            &evenly(view.limits[0], 20),
            &others(if view.limits.len() == 2 { 96 } else { 20 }),
        )?;
        include(&times, &evenly(view.limits[0], 8), &others(8))?;
    }

    let range = including(range, &imposed);
    let (low, high) = if range.0 <= range.1 { range } else { (0.0, 0.0) };
    let size = low.abs().max(high.abs());
    // Rounding noise on a level profile must not be magnified into a picture.
    if high - low <= 1e-8 * size {
        let margin = if size > 0.0 { 0.1 * size } else { 1.0 };
        return Ok((low - margin, high + margin));
    }
    let clean = |end: f64| if end.abs() < 1e-7 * size { 0.0 } else { end };
    Ok((clean(low), clean(high)))
}
