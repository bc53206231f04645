//! A mode, by the coordinates of the first release.

use super::Body;
use crate::special::bessel;

/// One term of the series: `coefficient` · shape · exp(−`rate` t). With ageing, t is the clock.
///
/// Its shape is cos(`wavenumber` x − `phase`) on a rod, sin(kr)/(kr) in a sphere, and in a cylinder
/// J_`order`(kr) cos(`order` θ − `angle`) cos(`axial_wavenumber` z − `axial_phase`).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mode {
    /// Its rate of decay.
    pub rate: f64,
    /// Its weight in the initial profile less the steady state.
    pub coefficient: f64,
    /// The angular order n.
    pub order: usize,
    /// Counted from 1 along the first coordinate; 0 for a constant.
    pub index: usize,
    /// k.
    pub wavenumber: f64,
    /// π/2 at a fixed left end, which makes a sine.
    pub phase: f64,
    /// Above −π/2 and up to π/2.
    pub angle: f64,
    /// Counted from 1 along z; 0 for a constant.
    pub axial_index: usize,
    /// Along z.
    pub axial_wavenumber: f64,
    /// π/2 at a fixed bottom.
    pub axial_phase: f64,
}

impl Mode {
    /// Its value at a point, before its coefficient and its decay.
    pub fn shape(&self, body: &Body, [first, theta, z]: [f64; 3]) -> f64 {
        let argument = self.wavenumber * first;
        match body {
            Body::Sphere { .. } => bessel::spherical(argument).0,
            Body::Cylinder { .. } | Body::LongCylinder { .. } => {
                libm::jn(self.order as i32, argument)
                    * (self.order as f64 * theta - self.angle).cos()
                    * (self.axial_wavenumber * z - self.axial_phase).cos()
            }
            _ => (argument - self.phase).cos(),
        }
    }
}
