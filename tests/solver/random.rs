//! Seeded random data for the property tests.

use crate::{convection, face, insulated};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1822);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

/// A formula of `s` in [0, 1], with values in [−1, 1].
pub fn profile(s: &'static str) -> impl Strategy<Value = String> {
    (0..7, 0.05..0.95, 1.0..60.0).prop_map(move |(kind, a, k): (i32, f64, f64)| match kind {
        0 => format!("sin({k} {s} + {a})"),
        1 => format!("|{s} - {a}|"),
        2 => format!("if({s} < {a}, cos({k} {s}), -{a})"),
        3 => format!("sqrt({s})"),
        4 => format!("exp(-(10*{k}({s} - {a}))^2)"),
        5 => format!("floor(5{s})/5"),
        _ => format!("{a} - {s}^3"),
    })
}

pub fn power_of_ten(lo: f64, hi: f64) -> impl Strategy<Value = f64> {
    (lo..hi).prop_map(|power| 10_f64.powf(power))
}

/// Any kind of face, with Biot numbers from 10^−`decades` to 10^`decades`.
pub fn any_face(decades: f64) -> impl Strategy<Value = Value> {
    (0..5, -1.0..1.0, power_of_ten(-decades, decades)).prop_map(
        |(kind, value, h): (i32, f64, f64)| match kind {
            0 => face("fixed", value),
            1 => insulated(),
            2 => face("flux", value),
            3 => convection(h, value),
            _ => json!({"type": "robin", "a": h, "b": 1.5, "value": value}),
        },
    )
}
