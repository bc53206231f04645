//! A function in a cylinder as a short sum of slices (r, θ), each times a function of z.
//!
//! Each coordinate gets a mesh that resolves the function along lines through its landmarks. The
//! functions of z come from cross approximation. The sum is then tried off the meshes.

mod cuts;
mod misfit;

pub use misfit::Misfit;

use super::landmarks::{self, scattered};
use super::{Mesh, Resolver, errors};
use crate::error::Result;
use crate::formula::{Interval, Point, Tape};
use crate::special::vector::{add_rows, largest};
use std::cell::Cell;

const NAMES: [&str; 3] = ["r", "theta", "z"];
const MOST_SLICES: usize = 64;

/// Bounds the memory of the slices, and with `MOST_OPERATIONS` the time to sample them.
const MOST_VALUES: usize = 3_000_000;
const MOST_OPERATIONS: usize = 200_000_000;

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

/// Evaluates the formula, and remembers its largest value and any place where it has none.
struct Sampler<'a> {
    tape: &'a Tape,
    sizes: Point,
    size: Cell<f64>,
    fault: Cell<Option<Point>>,
}

impl Sampler<'_> {
    /// Replaces `places` along `slot` through `point` by values. `fibre` is the tape along it.
    fn map(&self, fibre: &Tape, slot: usize, mut point: Point, places: &mut [f64]) {
        let before = places.to_vec();
        fibre.map(places);
        if largest(places) >= 1e290 {
            for (value, x) in
                places.iter_mut().zip(before).filter(|(v, _)| largest(&[**v]) >= 1e290)
            {
                // An isolated gap, as in sin(r)/r, is forgiven.
                point[slot] = x;
                let beside =
                    std::array::from_fn(|axis| point[axis] * (1.0 - 1e-9 / (axis + 1) as f64));
                let beside_fibre = self.tape.along(slot, beside);
                *value = beside_fibre.branch_at(beside[slot]).at(beside[slot]);
                if largest(&[*value]) >= 1e290 {
                    self.fault.set(self.fault.get().or(Some(point)));
                    *value = 0.0;
                }
            }
        }
        self.size.set(self.size.get().max(largest(places)));
    }

    fn along(&self, slot: usize, point: Point, places: &[f64]) -> Vec<f64> {
        let mut values = places.to_vec();
        self.map(&self.tape.along(slot, point), slot, point, &mut values);
        values
    }

    fn check(&self) -> Result<()> {
        let Some(point) = self.fault.get() else { return Ok(()) };
        let place = errors::place(&NAMES[..if self.tape.uses(2) { 3 } else { 2 }], &point);
        Err(errors::unusable(self.tape.at_point(point), false, &place))
    }

    /// Refuses a sheet or line of poles, which no mesh would notice to be infinite.
    fn check_integrable(&self) -> Result<()> {
        let whole = self.sizes.map(|hi| Interval { lo: 0.0, hi });
        if self.tape.enclose_box(whole).magnitude().is_finite() {
            return Ok(());
        }
        (0..3).try_for_each(|slot| {
            let resolver =
                Resolver { dimension: i32::from(slot == 0), ..Resolver::new(NAMES[slot], 1e-3) };
            let fibre = self.tape.along(slot, scattered(1, self.sizes));
            resolver.resolve(&fibre, 0.0, self.sizes[slot]).map(drop)
        })
    }

    fn mesh(
        &self,
        slot: usize,
        cuts: &[f64],
        probes: &[Point],
        target: f64,
        budget: usize,
    ) -> Mesh {
        let tapes: Vec<Tape> = probes.iter().map(|&probe| self.tape.along(slot, probe)).collect();
        let marks: Vec<f64> = probes.iter().map(|probe| probe[slot]).collect();
        let fibres = |i: usize, places: &mut [f64]| self.map(&tapes[i], slot, probes[i], places);
        Mesh::adapted(cuts, &fibres, &marks, target, budget)
    }

    /// Functions of z that span the fibres, each with the node at which it is 1 and later ones are 0.
    fn heights(&self, meshes: &[Mesh; 3], probes: &[Point], target: f64) -> Vec<(usize, Vec<f64>)> {
        if meshes[2].nodes.len() == 1 {
            return vec![(0, vec![1.0])];
        }
        let affordable = MOST_VALUES.min(MOST_OPERATIONS / self.tape.size());
        let most =
            (affordable / (meshes[0].nodes.len() * meshes[1].nodes.len())).clamp(1, MOST_SLICES);
        let reduce = |fibre: &mut Vec<f64>, (pivot, height): &(usize, Vec<f64>)| {
            let factor = -fibre[*pivot];
            add_rows(fibre, &[factor], height, 0);
        };
        let on_nodes = |index| {
            let shares = scattered(index, [1.0; 3]);
            [0, 1, 2].map(|i| meshes[i].nodes[(shares[i] * meshes[i].nodes.len() as f64) as usize])
        };
        let (mut heights, mut tried) = (Vec::<(usize, Vec<f64>)>::new(), 0);
        while tried < 2000 {
            let (known, batch) = (heights.len(), 8 + 4 * heights.len());
            let given = if tried == 0 { probes } else { &[] };
            let points = given.iter().copied().chain((tried..tried + batch).map(on_nodes));
            let mut fibres: Vec<_> = points.map(|p| self.along(2, p, &meshes[2].nodes)).collect();
            tried += batch;
            for fibre in &mut fibres {
                heights.iter().for_each(|height| reduce(fibre, height));
            }
            while heights.len() < most {
                let worst = fibres.iter().max_by(|a, b| largest(a).total_cmp(&largest(b)));
                let Some(worst) = worst.filter(|fibre| largest(fibre) > target) else { break };
                let top = largest(worst);
                let pivot = worst.iter().position(|value| value.abs() == top).unwrap_or(0);
                let height = (pivot, worst.iter().map(|value| value / worst[pivot]).collect());
                fibres.iter_mut().for_each(|fibre| reduce(fibre, &height));
                heights.push(height);
            }
            if heights.len() == known {
                break;
            }
        }
        heights
    }

    fn solid(&self, meshes: [Mesh; 3], probes: &[Point], target: f64) -> Solid {
        let (pivots, heights): (Vec<usize>, Vec<Vec<f64>>) =
            self.heights(&meshes, probes, target).into_iter().unzip();
        let mut slices: Vec<Vec<f64>> = Vec::new();
        for pivot in pivots {
            let z = meshes[2].nodes[pivot];
            let mut slice = match meshes[1].nodes[..] {
                [theta] => self.along(0, [0.0, theta, z], &meshes[0].nodes),
                _ => Vec::from_iter(
                    meshes[0]
                        .nodes
                        .iter()
                        .flat_map(|&r| self.along(1, [r, 0.0, z], &meshes[1].nodes)),
                ),
            };
            for (earlier, height) in slices.iter().zip(&heights) {
                add_rows(&mut slice, &[-height[pivot]], earlier, 0);
            }
            slices.push(slice);
        }
        Solid { meshes, slices, heights, size: self.size.get(), misfit: Misfit::default() }
    }
}

impl Solid {
    /// Resolves `tape` in the box of `sizes` to about `precision` times its size, or times `floor`.
    pub fn resolve(tape: &Tape, sizes: Point, precision: f64, floor: f64) -> Result<Solid> {
        let sampler = Sampler { tape, sizes, size: Cell::new(0.0), fault: Cell::new(None) };
        sampler.check_integrable()?;
        let mut probes = landmarks::find(tape, sizes);
        let cuts = cuts::find(tape, sizes, &probes)?;
        let rim = |index| {
            let [_, theta, z] = scattered(index, sizes);
            [0.999 * sizes[0], theta, z]
        };
        probes.extend((0..5).map(|index| scattered(index, sizes)).chain((5..7).map(rim)));
        // A landmark may be a pole, so only the lines through it count towards the size.
        let coarse = Mesh::even(&[0.0, sizes[0]], 12);
        probes.iter().for_each(|&probe| drop(sampler.along(0, probe, &coarse.nodes)));
        let mut size = sampler.size.get().max(floor);
        let whole = tape.enclose_box(sizes.map(|hi| Interval { lo: 0.0, hi }));
        if whole.magnitude().is_finite() {
            size = probes.iter().fold(size, |size, &probe| size.max(tape.at_point(probe).abs()));
        }

        let rough_count = cuts.iter().filter(|cut| cut.is_slanted).count();
        let used_count = (0..3).filter(|&slot| tape.uses(slot)).count();
        let affordable = ((MOST_OPERATIONS / tape.size()) as f64).sqrt() as usize;
        let budget = affordable.min(if used_count < 3 { 1500 } else { 700 });
        for attempt in 1.. {
            let target = precision * size;
            let mesh = |slot: usize| match &cuts[slot] {
                _ if !tape.uses(slot) => Mesh::single(sizes[slot]),
                cut if cut.is_slanted => {
                    Mesh::even(&cut.places, budget.min(if used_count < 3 { 300 } else { 84 }))
                }
                cut => sampler.mesh(slot, &cut.places, &probes, target, budget),
            };
            let mut solid = sampler.solid([0, 1, 2].map(mesh), &probes, target);
            sampler.check()?;
            let worst = solid.measure_misfit(&sampler, 30.0 * target);
            let is_costly = solid.slices.iter().map(Vec::len).sum::<usize>() > MOST_VALUES / 8;
            if worst.is_empty() || rough_count > 0 || is_costly || attempt == 5 {
                solid.size = if whole.magnitude().is_finite() { sampler.size.get() } else { size };
                return sampler.check().map(|()| solid);
            }
            probes.extend(worst);
        }
        unreachable!("the last attempt returns")
    }
}
