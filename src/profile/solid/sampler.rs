//! Values of a formula along lines through a cylinder.

use crate::error::Result;
use crate::formula::{Interval, Point, Tape};
use crate::profile::landmarks::scattered;
use crate::profile::{Mesh, Resolver, errors};
use crate::special::vector::largest;
use std::cell::Cell;

const NAMES: [&str; 3] = ["r", "theta", "z"];

/// Evaluates the formula, and remembers its largest value and any place where it has none.
pub struct Sampler<'a> {
    pub tape: &'a Tape,
    pub sizes: Point,
    pub size: Cell<f64>,
    fault: Cell<Option<Point>>,
}

impl Sampler<'_> {
    pub fn new(tape: &Tape, sizes: Point) -> Sampler<'_> {
        Sampler { tape, sizes, size: Cell::new(0.0), fault: Cell::new(None) }
    }

    /// Whether interval evaluation shows it to have no pole.
    pub fn is_bounded(&self) -> bool {
        self.tape.enclose_box(self.sizes.map(|hi| Interval { lo: 0.0, hi })).magnitude().is_finite()
    }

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

    pub fn along(&self, slot: usize, point: Point, places: &[f64]) -> Vec<f64> {
        let mut values = places.to_vec();
        self.map(&self.tape.along(slot, point), slot, point, &mut values);
        values
    }

    pub fn check(&self) -> Result<()> {
        let Some(point) = self.fault.get() else { return Ok(()) };
        let place = errors::place(&NAMES[..if self.tape.uses(2) { 3 } else { 2 }], &point);
        Err(errors::unusable(self.tape.at_point(point), false, &place))
    }

    /// Refuses a sheet or line of poles, which no mesh would notice to be infinite.
    pub fn check_integrable(&self) -> Result<()> {
        if self.is_bounded() {
            return Ok(());
        }
        (0..3).try_for_each(|slot| {
            let resolver =
                Resolver { dimension: i32::from(slot == 0), ..Resolver::new(NAMES[slot], 1e-3) };
            let fibre = self.tape.along(slot, scattered(1, self.sizes));
            resolver.resolve(&fibre, 0.0, self.sizes[slot]).map(drop)
        })
    }

    pub fn mesh(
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
}
