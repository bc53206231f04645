//! Inversion of a Laplace transform whose singularities lie on the negative axis.
//!
//! The contour is that of Trefethen, Weideman and Schmelzer (BIT 46, 2006). Its error falls as
//! 3.89⁻ᴺ, so with N = 28 rounding is all that remains.

use num_complex::Complex64;
use std::f64::consts::PI;
use std::sync::OnceLock;

/// The contour's upper half has this many points; the lower half is its conjugate.
pub const POINTS: usize = 14;

/// A point of the contour: f(t) = Σ Im(`weight` F(`z`/t)) / t.
pub struct Point {
    /// s·t.
    pub z: Complex64,
    /// √z.
    pub root: Complex64,
    /// The quadrature weight, with exp(z).
    pub weight: Complex64,
}

/// The upper half of the contour.
pub fn contour() -> &'static [Point; POINTS] {
    // Callers ask again for each point that they use.
    crate::work::count(60);
    static CONTOUR: OnceLock<[Point; POINTS]> = OnceLock::new();
    CONTOUR.get_or_init(|| {
        let size = 2.0 * POINTS as f64;
        std::array::from_fn(|i| {
            let angle = (i as f64 + 0.5) * PI / POINTS as f64;
            let (sin, cos) = (0.6407 * angle).sin_cos();
            let z = size * Complex64::new(0.5017 * angle * cos / sin - 0.6122, 0.2645 * angle);
            let slope = 0.5017 * (cos * sin - 0.6407 * angle) / (sin * sin);
            Point { z, root: square_root(z), weight: 2.0 * z.exp() * Complex64::new(slope, 0.2645) }
        })
    })
}

/// The principal root of a number that is not a negative real, without trigonometry.
pub fn square_root(z: Complex64) -> Complex64 {
    crate::work::count(100);
    let larger = (0.5 * (z.norm_sqr().sqrt() + z.re.abs())).sqrt();
    let smaller = 0.5 * z.im / larger;
    if z.re >= 0.0 {
        Complex64::new(larger, smaller)
    } else {
        Complex64::new(smaller.abs(), larger.copysign(z.im))
    }
}
