//! One polynomial of a profile.

use crate::special::legendre;

/// A polynomial on [`lo`, `hi`].
#[derive(Clone, Debug)]
pub struct Piece {
    /// Where it starts.
    pub lo: f64,
    /// Where it ends.
    pub hi: f64,
    /// In Legendre polynomials, with the piece mapped to [−1, 1].
    pub coefficients: Vec<f64>,
    /// How far the function can be from it; on a singularity, how far on average.
    pub error: f64,
}

impl Piece {
    /// A constant.
    pub fn level(lo: f64, hi: f64, value: f64, error: f64) -> Piece {
        Piece { lo, hi, coefficients: vec![value], error }
    }

    /// Its length.
    pub fn width(&self) -> f64 {
        self.hi - self.lo
    }

    /// The place in [−1, 1] that lies `distance` past its start.
    pub fn local(&self, distance: f64) -> f64 {
        distance * (2.0 / self.width()) - 1.0
    }

    /// Its value.
    pub fn at(&self, x: f64) -> f64 {
        legendre::evaluate(&self.coefficients, self.local(x - self.lo))
    }

    /// Its value, if it is a constant.
    pub fn constant(&self) -> Option<f64> {
        if let [value] = self.coefficients[..] { Some(value) } else { None }
    }

    /// At least its largest magnitude.
    pub fn bound(&self) -> f64 {
        legendre::bound(&self.coefficients)
    }

    /// At least the largest magnitude of its slope.
    pub fn slope_bound(&self) -> f64 {
        let steepest = |(k, c): (usize, &f64)| c.abs() * (k * (k + 1)) as f64;
        self.coefficients.iter().enumerate().map(steepest).sum::<f64>() / self.width()
    }

    /// The least, over six parts of it, of the largest magnitude in the part.
    pub fn least_swing(&self) -> f64 {
        let mut values: [f64; 24] = std::array::from_fn(|i| i as f64 / 11.5 - 1.0);
        legendre::evaluate_in_place(&self.coefficients, &mut values);
        values.chunks(4).map(crate::special::vector::largest).fold(f64::INFINITY, f64::min)
    }

    /// Nearly its largest magnitude, from below.
    pub fn size(&self) -> f64 {
        if self.coefficients.len() <= 2 {
            return self.bound();
        }
        let mut values = [-1.0, -0.8, -0.5, -0.2, 0.0, 0.3, 0.7, 1.0];
        legendre::evaluate_in_place(&self.coefficients, &mut values);
        crate::special::vector::largest(&values)
    }
}
