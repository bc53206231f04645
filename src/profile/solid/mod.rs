//! A function of several coordinates as a sum of products of polynomials in each.
//!
//! One that is smooth, or jumps only along the coordinates, is interpolated, and the result serves at
//! any time. Any other is projected, and the result serves once diffusion has spread far enough.

mod cross;
mod cuts;
mod interpolation;
mod lines;
mod misfit;
mod projection;
mod sampler;
mod sweep;

pub(crate) use interpolation::Outline;
pub use misfit::Misfit;
pub(crate) use projection::Resolution;

use super::{Mesh, Region};
use crate::error::Result;
use crate::formula::{Interval, Point, Tape};
use crate::special::vector::dot;

/// f ≈ Σ `slices[k]`\[i, j\] aᵢ(first) bⱼ(second) cₖ(third), which is Tucker's form.
pub(crate) struct Tensor {
    pub meshes: [Mesh; 3],
    /// The functions of each coordinate, at its nodes and at most 1 there. Without a list, they are
    /// those that are 1 at one node and 0 at the others.
    pub bases: [Option<Vec<Vec<f64>>>; 3],
    /// With i varying slowest.
    pub slices: Vec<Vec<f64>>,
    /// The largest magnitude seen.
    pub size: f64,
    pub misfit: Misfit,
}

impl Tensor {
    /// For data that stay within a narrow `range`.
    pub fn level(region: &Region, range: Interval) -> Tensor {
        Tensor {
            meshes: region.sides.map(|side| Mesh::between(&[side.lo, side.hi], 1)),
            bases: [None, None, None],
            slices: vec![vec![range.middle()]],
            size: range.magnitude(),
            misfit: Misfit::uniform(0.5 * range.width()),
        }
    }

    /// The number of functions of a coordinate.
    pub fn count(&self, slot: usize) -> usize {
        self.bases[slot].as_ref().map_or(self.meshes[slot].nodes.len(), Vec::len)
    }

    /// One of them, at the nodes.
    pub fn function(&self, slot: usize, index: usize) -> Vec<f64> {
        match &self.bases[slot] {
            Some(functions) => functions[index].clone(),
            None => (0..self.count(slot)).map(|node| f64::from(node == index)).collect(),
        }
    }

    /// The first function of a coordinate that counts at `x`, and the values from that one on.
    fn stencil(&self, slot: usize, x: f64) -> (usize, Vec<f64>) {
        let (first, weights) = self.meshes[slot].stencil(x);
        match &self.bases[slot] {
            Some(functions) => (0, functions.iter().map(|f| dot(&f[first..], &weights)).collect()),
            None => (first, weights),
        }
    }
}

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

impl Solid {
    /// Resolves `tape` in the box of `sizes` to about `precision` times its size, or times `floor`.
    pub fn resolve(tape: &Tape, sizes: Point, precision: f64, floor: f64) -> Result<Solid> {
        let sides = sizes.map(|hi| Interval { lo: 0.0, hi });
        let region = Region { sides, is_polar: true, names: ["r", "theta", "z"] };
        let Tensor { meshes, bases: [_, _, heights], slices, size, misfit } =
            Outline::new(tape, region)?.interpolate(precision, floor)?;
        Ok(Solid { meshes, slices, heights: heights.unwrap_or_default(), size, misfit })
    }
}
