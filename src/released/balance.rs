//! A balance with one error for all its entries.

/// The heat balance at one time.
#[derive(Clone, Debug)]
pub struct Balance {
    /// The mean value of a bounded body.
    pub mean: Option<f64>,
    /// ∫ (u − u₀) dV: per unit area of a straight body, and per unit length of a long cylinder.
    /// NaN where an unbounded profile does not settle, so that the integral has no value.
    pub gained: f64,
    /// The same in joules (per m², or per m), if the conductivity is known.
    pub heat: Option<f64>,
    /// The mean of ∂u/∂n over each face. Infinite on fixed faces that meet at different values.
    pub gradients: Vec<f64>,
    /// The same as inward fluxes in W/m², if the conductivity is known.
    pub fluxes: Option<Vec<f64>>,
    /// The error of the mean, or in an unbounded body of the values.
    pub error: f64,
    /// Whether every entry is within the problem's tolerance.
    pub converged: bool,
}
