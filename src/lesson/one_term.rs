//! The one-term approximation of heat transfer textbooks, for a uniform start with convection.

use super::setting::{End, Setting};
use crate::Result;
use crate::problem::Body;
use crate::solution::{Mode, Solution};

/// One line of a textbook's table.
#[derive(Clone, Debug, PartialEq)]
pub struct Factor {
    /// `wall`, `long-cylinder` or `sphere`.
    pub shape: &'static str,
    /// The half-thickness or the radius.
    pub length: f64,
    /// The Biot number on that length.
    pub biot: f64,
    /// The first root, ζ₁.
    pub root: f64,
    /// The first coefficient, C₁.
    pub coefficient: f64,
}

/// The slowest mode alone, where a textbook's table gives it.
pub struct OneTerm<'a> {
    solution: &'a Solution,
    mode: Mode,
    ambient: f64,
    /// One, or two for a finite cylinder.
    pub factors: Vec<Factor>,
}

/// The half-thickness and Biot number of the symmetric wall that two faces make, if they make one.
fn wall(ends: &[End], thickness: f64) -> Option<(f64, f64)> {
    match *ends {
        [End::Exchanging(biot), End::Sloped] | [End::Sloped, End::Exchanging(biot)] => {
            Some((thickness, biot))
        }
        [End::Exchanging(biot), other] if other == ends[0] => Some((thickness / 2.0, biot / 2.0)),
        _ => None,
    }
}

fn factor(shape: &'static str, (length, biot): (f64, f64), wavenumber: f64) -> Factor {
    let root = wavenumber * length;
    let coefficient = match shape {
        "wall" => 4.0 * root.sin() / (2.0 * root + (2.0 * root).sin()),
        // The textbook's form, with the root's equation put in so that no digits cancel.
        "sphere" => 2.0 * biot * root.hypot(biot - 1.0) / (root * root + biot * biot - biot),
        _ => 2.0 * libm::j1(root) / root / (libm::j0(root).powi(2) + libm::j1(root).powi(2)),
    };
    Factor { shape, length, biot, root, coefficient }
}

fn factors(setting: &Setting, mode: &Mode) -> Option<Vec<Factor>> {
    let round =
        |shape| Some(factor(shape, (setting.size(), setting.ends[0].biot()?), mode.wavenumber));
    match setting.body {
        Body::Rod { length } => {
            Some(vec![factor("wall", wall(&setting.ends, length)?, mode.wavenumber)])
        }
        Body::Sphere { .. } => Some(vec![round("sphere")?]),
        Body::LongCylinder { .. } => Some(vec![round("long-cylinder")?]),
        Body::Cylinder { height, .. } => {
            let mut factors = Vec::new();
            if setting.ends[0] != End::Sloped {
                factors.push(round("long-cylinder")?);
            }
            if setting.ends[1..] != [End::Sloped; 2] {
                factors.push(factor(
                    "wall",
                    wall(&setting.ends[1..], height)?,
                    mode.axial_wavenumber,
                ));
            }
            Some(factors).filter(|factors| !factors.is_empty())
        }
        _ => None,
    }
}

impl<'a> OneTerm<'a> {
    /// `None` unless the body starts uniform and exchanges with one ambient value, symmetrically.
    pub fn new(solution: &'a Solution) -> Result<Option<OneTerm<'a>>> {
        let setting = Setting::new(solution);
        let differs = setting.uniform_excess().is_some_and(|excess| excess != 0.0);
        let Some(ambient) = setting.common_value().filter(|_| differs && !setting.has_feedback())
        else {
            return Ok(None);
        };
        let mode = solution.modes(1)?.pop();
        Ok(mode.and_then(|mode| {
            Some(OneTerm { factors: factors(&setting, &mode)?, solution, mode, ambient })
        }))
    }

    fn amplitude(&self, point: &[f64]) -> f64 {
        let place = std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0));
        self.mode.coefficient * self.mode.shape(&self.solution.problem().body, place)
    }

    /// Its value at `point` and time `t`.
    pub fn value(&self, point: &[f64], t: f64) -> f64 {
        let clock = self.solution.problem().clock(t);
        self.ambient + self.amplitude(point) * (-self.mode.rate * clock).exp()
    }

    /// When it has `value` at `point`, if that is at no negative time.
    pub fn time_to_reach(&self, value: f64, point: &[f64]) -> Option<f64> {
        let clock = (self.amplitude(point) / (value - self.ambient)).ln() / self.mode.rate;
        (clock >= 0.0 && clock.is_finite()).then(|| self.solution.problem().time_at(clock))
    }

    /// The Fourier number on a factor's length.
    pub fn fourier(&self, factor: &Factor, t: f64) -> f64 {
        let problem = self.solution.problem();
        problem.diffusivity * problem.clock(t) / factor.length.powi(2)
    }
}
