//! The transform at some places for each node of a window's contour, and its sum for one time.

use super::contour::Contour;
use super::read::Doubt;
use super::window::{UNDERFLOW, Window};
use super::{Load, Request};
use crate::error::{Error, Result};
use crate::solution::accuracy::Accuracy;
use crate::solution::axis::{Reading, readings};
use crate::solution::errors;
use crate::special::complex::{exp, modulus, over};
use crate::special::vector;
use num_complex::Complex64;
use std::ops::Range;

/// The most cells in all the nodes of a window, a few seconds' work. A profile of the most pieces takes half.
const MOST_WORK: usize = 4_000_000;

/// The transform at some places.
pub struct Table {
    contour: Contour,
    /// The places that are within reach of any data.
    reached: Range<usize>,
    /// For each node, the real parts there and then the imaginary ones.
    rows: Vec<f64>,
    doubts: Vec<Doubt>,
}

impl Table {
    pub fn stored(&self) -> usize {
        self.rows.len() + 6 * self.doubts.len()
    }
}

impl Window<'_> {
    fn too_costly(&self, cuts: [f64; 2]) -> Error {
        match self.request.medium {
            medium if medium.drift != 0.0 => medium.too_swift(cuts[1] - cuts[0]),
            _ => errors::NOT_SOLVED.error(),
        }
    }

    pub fn table(&self, points: &[f64]) -> Result<Table> {
        let Request { medium, wanted, load, .. } = *self.request;
        let weight =
            if let Reading::Integral(weight) = wanted.reading { Some(weight) } else { None };
        let groups =
            if weight.is_some() { Vec::from_iter(Some(0..1)) } else { self.groups(points) };
        let hull = |group: &Range<usize>| match (weight, load) {
            (Some(_), Load::End(side)) => [medium.range()[side]; 2],
            (Some(_), _) => self.features(),
            (_, Load::End(0)) => [medium.range()[0], points[group.end - 1]],
            (_, Load::End(_)) => [points[group.start], medium.range()[1]],
            _ => [points[group.start], points[group.end - 1]],
        };
        let cuts = Vec::from_iter(groups.iter().map(|group| self.cuts(hull(group))));
        let mut contour =
            cuts.first().map_or(Ok(Contour::hyperbola(0.0)), |cuts| self.contour(*cuts))?;
        if groups.is_empty() || contour.shift * self.earliest < -UNDERFLOW {
            contour.nodes.clear();
        } else if contour.shift * self.earliest > UNDERFLOW {
            return Err(errors::TOO_LARGE.error());
        } else if contour.grazes && wanted.is_summed {
            contour.nodes.push(Default::default());
        }
        let reached =
            groups.first().map_or(0..0, |first| first.start..groups[groups.len() - 1].end);
        let (count, nodes) = (reached.len(), contour.nodes.len());
        let (mut rows, mut doubts) = (vec![0.0; 2 * nodes * count], vec![Doubt::default(); nodes]);
        let mut budget = MOST_WORK;
        let fastest = medium.strata.iter().map(|own| own.diffusivity).fold(0.0, f64::max);

        for (group, cuts) in groups.iter().zip(cuts).filter(|_| nodes > 0) {
            let mut stretch = self.stretch(cuts);
            if stretch.is_idle() {
                continue;
            }
            for ((node, row), doubt) in
                contour.nodes.iter().zip(rows.chunks_mut(2 * count)).zip(&mut doubts)
            {
                let s = node.0 + contour.shift;
                let solved = stretch.solve(s).filter(|solved| solved.len() <= budget);
                let solved = solved.ok_or_else(|| self.too_costly(cuts))?;
                budget -= solved.len();
                let own = if let Some(weight) = weight {
                    let far = |side: usize| {
                        let rate = self.scaled(medium.outermost(side).decay);
                        let level = self
                            .profile()
                            .map_or(0.0, |profile| readings::far_level(profile, side));
                        if level == 0.0 { Complex64::ZERO } else { over(level.into(), s + rate) }
                    };
                    let endless = medium.range().map(f64::is_infinite);
                    let levels = [far(usize::from(!endless[0])), far(usize::from(endless[1]))];
                    let (sum, own) = stretch.integrate(&solved, &|stratum, x| {
                        (weight.of(&medium.strata[stratum]), levels[usize::from(x >= 0.0)])
                    });
                    row.copy_from_slice(&[sum.re, sum.im]);
                    own
                } else {
                    let (real, imaginary) = row.split_at_mut(count);
                    let within = group.start - reached.start..group.end - reached.start;
                    let out = [&mut real[within.clone()], &mut imaginary[within]];
                    let places = (&points[group.clone()], self.travel() * fastest.sqrt());
                    stretch.read((s, &solved), wanted.reading == Reading::Slope, places, out)
                };
                *doubt = doubt.beside(own);
            }
        }
        Ok(Table { contour, reached, rows, doubts })
    }

    /// Sets `out` to the reading after a spread of `sigma`.
    pub fn sum(&self, table: &Table, sigma: f64, out: &mut [f64]) -> Result<Accuracy> {
        let (Request { load, wanted, .. }, contour) = (*self.request, &table.contour);
        let time = 0.5 * (sigma / self.unit) * (sigma / self.unit);
        let (mut factors, mut error, mut missed) = (Vec::new(), 0.0, 1.0);
        for (&(z, weight), doubt) in contour.nodes.iter().zip(&table.doubts) {
            let mut weight = weight * exp(z * time);
            if z == Complex64::ZERO {
                // What the rule misses of the pole at rest is made up from the transform there.
                weight = Complex64::new(0.0, missed);
            } else if wanted.is_summed {
                weight = over(weight, z + contour.shift);
                missed -= weight.im;
            }
            factors.extend([weight.im, weight.re]);
            let phase = 1.0 + (modulus(z) + contour.shift.abs()) * time;
            error += modulus(weight) * (doubt.error + f64::EPSILON * phase * doubt.size);
        }
        out.fill(0.0);
        let reached = &mut out[table.reached.clone()];
        vector::add_rows(reached, &factors, &table.rows, table.reached.len());
        let length = if wanted.reading == Reading::Slope { self.unit } else { 1.0 };
        let scale = match (load, wanted.is_summed) {
            (Load::Profile(_), true) => self.unit * (self.unit / length),
            (Load::End(_), false) => time / length,
            _ => 1.0 / length,
        } * (contour.shift * time).exp();
        vector::rescale(reached, 0.0, scale, 0.0);
        if !(vector::largest(reached) + error * scale).is_finite() {
            return Err(errors::TOO_LARGE.error());
        }
        Ok(Accuracy { error: error * scale, terms: contour.nodes.len(), ..Accuracy::default() })
    }
}
