//! A diffusivity that falls with age. It only changes the pace of time.

use crate::formula::Tape;

/// Which diffusivity the power law describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AgeingKind {
    /// The one at time t.
    Instantaneous,
    /// Its mean over [0, t].
    Apparent,
}

/// The law D (`age`/t)^`exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ageing {
    /// From 0 to below 1.
    pub exponent: f64,
    /// The age at which the diffusivity was measured.
    pub age: f64,
    /// The convention.
    pub kind: AgeingKind,
}

impl Ageing {
    /// The clock's reading at the reference age.
    fn clock_at_age(&self) -> f64 {
        match self.kind {
            AgeingKind::Instantaneous => self.age / (1.0 - self.exponent),
            AgeingKind::Apparent => self.age,
        }
    }

    /// ∫₀ᵗ D(s) ds / D.
    pub fn clock(&self, t: f64) -> f64 {
        self.clock_at_age() * (t / self.age).powf(1.0 - self.exponent)
    }

    /// The inverse of [`Ageing::clock`].
    pub fn time_at(&self, clock: f64) -> f64 {
        self.age * (clock / self.clock_at_age()).powf(1.0 / (1.0 - self.exponent))
    }

    /// D(t)/D: how fast the clock runs.
    pub fn pace(&self, t: f64) -> f64 {
        (1.0 - self.exponent) * self.clock(t) / t
    }

    /// Time as a function of the clock, and the derivative of that.
    pub fn time_and_slope(&self) -> (Tape, Tape) {
        let (power, share) =
            (1.0 / (1.0 - self.exponent), Tape::power_law(1.0 / self.clock_at_age(), 1.0));
        let slope = Tape::power_law(self.age * power / self.clock_at_age(), power - 1.0);
        (Tape::power_law(self.age, power).after(&share), slope.after(&share))
    }
}
