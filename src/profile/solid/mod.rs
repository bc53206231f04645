//! A function in a cylinder as a short sum of slices (r, θ), each times a function of z.
//!
//! Each coordinate gets a mesh that resolves the function along lines through its landmarks. The
//! functions of z come from cross approximation. The sum is then tried off the meshes.

mod cross;
mod cuts;
mod misfit;
mod sampler;

pub use misfit::Misfit;

use super::Mesh;
use super::landmarks::{self, scattered};
use crate::error::Result;
use crate::formula::{Point, Tape};
use cuts::Cuts;
use sampler::Sampler;

const FEW_SLICES: usize = 12;
const MOST_SLICES: usize = 160;
const MOST_ATTEMPTS: usize = 6;

/// Bounds the memory of the slices, and with `MOST_OPERATIONS` the time to sample them.
const MOST_VALUES: usize = 9_000_000;
const MOST_OPERATIONS: usize = 400_000_000;

/// f(r, θ, z) ≈ Σ `slices[j]`(r, θ) `heights[j]`(z).
pub struct Solid {
    /// For r, θ and z.
    pub meshes: [Mesh; 3],
    /// Values at the nodes, with r varying slowest.
    pub slices: Vec<Vec<f64>>,
    /// Values at the nodes, at most 1 in magnitude.
    pub heights: Vec<Vec<f64>>,
    /// The largest magnitude seen.
    pub size: f64,
    /// How far the sum is from the function.
    pub misfit: Misfit,
}

/// The function's size, as far as lines through the probes show it.
fn rough_size(sampler: &Sampler, probes: &[Point]) -> f64 {
    let coarse = Mesh::even(&[0.0, sampler.sizes[0]], 12);
    probes.iter().for_each(|&probe| drop(sampler.along(0, probe, &coarse.nodes)));
    // In an unbounded function a landmark may be a pole.
    let peaks = probes.iter().map(|&probe| sampler.tape.at_point(probe).abs());
    peaks
        .take(if sampler.is_bounded() { probes.len() } else { 0 })
        .fold(sampler.size.get(), f64::max)
}

fn meshes(sampler: &Sampler, cuts: &[Cuts; 3], probes: &[Point], target: f64) -> [Mesh; 3] {
    let tape = sampler.tape;
    let is_plane = (0..3).any(|slot| !tape.uses(slot));
    let affordable = (MOST_VALUES / 6).min(MOST_OPERATIONS / 2 / tape.cost());
    let mesh = |slot: usize, budget: usize| match &cuts[slot] {
        _ if !tape.uses(slot) => Mesh::single(sampler.sizes[slot]),
        cut if cut.is_slanted => {
            Mesh::even(&cut.places, budget.min(if is_plane { 300 } else { 84 }))
        }
        cut => sampler.mesh(slot, &cut.places, probes, target, budget.min(2400)),
    };
    let angular = mesh(1, 2 * affordable.isqrt());
    [mesh(0, affordable / angular.nodes.len()), angular, mesh(2, affordable / 40)]
}

impl Solid {
    /// Resolves `tape` in the box of `sizes` to about `precision` times its size, or times `floor`.
    pub fn resolve(tape: &Tape, sizes: Point, precision: f64, floor: f64) -> Result<Solid> {
        let sampler = Sampler::new(tape, sizes);
        sampler.check_integrable()?;
        let mut probes = landmarks::find(tape, sizes);
        let cuts = cuts::find(tape, sizes, &probes)?;
        let is_slanted = cuts.iter().any(|cut| cut.is_slanted);
        let rim = |index| {
            let [_, theta, z] = scattered(index, sizes);
            [0.999 * sizes[0], theta, z]
        };
        probes.extend((0..5).map(|index| scattered(index, sizes)).chain((5..7).map(rim)));
        let size = rough_size(&sampler, &probes).max(floor);

        let (mut target, mut attempts) = (precision * size, 0);
        loop {
            attempts += 1;
            let is_last = attempts == MOST_ATTEMPTS || is_slanted;
            let meshes = meshes(&sampler, &cuts, &probes, target);
            let area = meshes[0].nodes.len() * meshes[1].nodes.len();
            let most =
                (MOST_VALUES.min(MOST_OPERATIONS / tape.cost()) / area).clamp(2, MOST_SLICES);
            let heights = cross::heights(&sampler, &meshes, &probes, target, most);
            if heights.len() == most && !is_last && target < 1e-3 * size {
                // Coarser meshes with all their slices beat fine ones with too few.
                target *= 100.0;
                continue;
            }
            if heights.len() > FEW_SLICES && attempts == 1 && !is_last {
                // Fibres this unlike each other need more of them to shape the meshes.
                probes.extend((7..25).flat_map(|index| [scattered(index, sizes), rim(index + 18)]));
                continue;
            }
            let slices = cross::slices(&sampler, &meshes, &heights);
            let is_costly = area * heights.len() > MOST_VALUES / 24;
            let heights = heights.into_iter().map(|height| height.values).collect();
            let size = if sampler.is_bounded() { sampler.size.get() } else { size };
            let mut solid = Solid { meshes, slices, heights, size, misfit: Misfit::default() };
            let worst = solid.measure_misfit(&sampler, &probes, 30.0 * target);
            sampler.check()?;
            let is_hopeless = solid.misfit.after(1.0) > 1e4 * target || attempts > 2;
            if worst.is_empty() || is_last || is_costly && is_hopeless {
                return Ok(solid);
            }
            probes.extend(worst);
        }
    }
}
