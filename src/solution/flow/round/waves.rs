//! Sums of harmonics round a ring.

use crate::solution::axis::Places;
use crate::special::vector::add_rows;
use std::f64::consts::TAU;

pub struct Waves<'a> {
    harmonics: &'a [usize],
    /// The rows of the cosines and of the sines, over the first `width` angles.
    rows: [Vec<f64>; 2],
    /// Half the angles if the rest mirror them, as on any even division of the circle.
    width: usize,
    factors: [Vec<f64>; 2],
    sines: Vec<f64>,
    negligible: f64,
    /// Of the worst ring so far.
    pub error: f64,
}

impl<'a> Waves<'a> {
    /// For these harmonics, ascending.
    pub fn new(harmonics: &'a [usize], angles: &Places, negligible: f64) -> Waves<'a> {
        let (table, count) =
            (angles.harmonics(harmonics.last().map_or(0, |last| last / 2)), angles.count());
        let mirrors = |(a, b): (&f64, &f64)| (a + b - TAU).abs() < 2e-15 || (a + b).abs() < 2e-15;
        let is_mirrored = angles.points.iter().zip(angles.points.iter().rev()).all(mirrors);
        let (mut rows, width) =
            ([Vec::new(), Vec::new()], if is_mirrored { count.div_ceil(2) } else { count });
        for index in harmonics {
            rows[index % 2].extend_from_slice(&table[index * count..][..width]);
        }
        let (factors, sines) = Default::default();
        Waves { harmonics, rows, width, factors, sines, negligible, error: 0.0 }
    }

    /// Sets `ring` from a weight for each harmonic, less the highest ones if they are negligible.
    #[inline(never)]
    pub fn ring(&mut self, weights: &[f64], ring: &mut [f64]) {
        let (mut kept, mut dropped) = (weights.len(), 0.0);
        while kept > 0 && dropped + weights[kept - 1].abs() <= self.negligible {
            (kept, dropped) = (kept - 1, dropped + weights[kept - 1].abs());
        }
        if kept == 0 {
            self.error = self.error.max(dropped);
            return ring.fill(0.0);
        }
        // An angle's rounding is multiplied by the order.
        let mut sensitivity = 0.0;
        self.factors.iter_mut().for_each(Vec::clear);
        for (weight, index) in weights[..kept].iter().zip(self.harmonics) {
            self.factors[index % 2].push(*weight);
            sensitivity += weight.abs() * (8 + 8 * index) as f64;
        }
        self.error = self.error.max(dropped + f64::EPSILON * sensitivity);

        let (front, back) = ring.split_at_mut(self.width);
        front.fill(0.0);
        add_rows(front, &self.factors[0], &self.rows[0], self.width);
        back.iter_mut().rev().zip(&*front).for_each(|(mirror, value)| *mirror = *value);
        if !self.factors[1].is_empty() {
            self.sines.clear();
            self.sines.resize(self.width, 0.0);
            add_rows(&mut self.sines, &self.factors[1], &self.rows[1], self.width);
            add_rows(front, &[1.0], &self.sines, 0);
            back.iter_mut().rev().zip(&self.sines).for_each(|(mirror, sine)| *mirror -= sine);
        }
    }
}
