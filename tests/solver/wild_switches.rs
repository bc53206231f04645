//! Formulas with thousands of jumps and kinks: every one is found, or the formula is refused.

use crate::random::{power_of_ten, seeded};
use crate::*;
use exact_heat::formula::{Formula, Scope, Tape, Variable};
use proptest::prelude::*;
use std::f64::consts::PI;

fn tape(text: &str) -> Tape {
    let scope = Scope::default().with_variable("x", Variable::Slot(0));
    Formula::parse(text, &scope).unwrap().tape().clone()
}

/// The mean of a profile, which an insulated rod keeps.
fn settled(initial: &str) -> Samples {
    let fields = json!({"initial": initial, "left": insulated(), "right": insulated()});
    solve(unit("rod", fields)).sample(&[10.0], &[&[0.5]]).unwrap()
}

fn heated(flux: &str) -> Solution {
    solve(unit("rod", json!({"left": face("flux", flux), "right": insulated()})))
}

#[test]
fn every_pulse_of_a_long_train_heats_the_rod() {
    for flux in ["if(mod(t, 1) < 0.1, 10, 0)", "10 step(0.1 - t + floor(t))"] {
        let samples = heated(flux).sample(&[1000.0], &[&[1.0]]).unwrap();
        assert!(samples.converged);
        assert_near(samples.values[0], 999.999823583453, samples.error + 1e-12);
    }
    assert_near(
        heated("pi max(0, sin(2 pi t))").balance(1100.0).unwrap().mean.unwrap(),
        1100.0,
        1e-7,
    );
}

#[test]
fn stripes_of_every_spelling_keep_their_mean() {
    for (initial, mean) in [
        ("if(mod(2000 x, 1) < 0.1, 10, 0)", 1.0),
        ("3000 x - floor(3000 x)", 0.5),
        ("max(0, sin(6000 pi x))", 1.0 / PI),
        ("1 + sign(sin(9000 pi x))", 1.0),
        ("abs(cos(5000 pi x))", 2.0 / PI),
        ("if(abs(mod(1500 x, 1) - 0.5) < 0.125 and sin(20 pi x) > 0, 8, 0)", 1.0),
        ("(-1)^floor(4001 x)", 1.0 / 4001.0),
    ] {
        assert_exact(&settled(initial), [mean]);
    }
}

#[test]
fn the_error_owns_the_rounding_of_narrow_stripes() {
    for initial in [
        "if(mod(1000 x, 1) < 1e-6, 1e6, 0)",
        "if(abs(mod(7 x, 1) - 0.3) < 5e-10, 1e9, 0)",
        "if(cos(200 pi x + 1) > cos(1e-6 pi), 1e6, 0)",
        "if(x^2 - 0.6 x + 0.09 < 2.5e-19, 1e9, 0)",
    ] {
        let samples = settled(initial);
        assert_near(samples.values[0], 1.0, samples.error);
    }
}

#[test]
fn levels_that_touch_or_vanish_or_are_undefined_are_followed() {
    for (initial, mean) in [
        ("max(0, 1 + sin(400 pi x))", 1.0),
        ("if(sin(400 pi x) >= 1, 5, 1)", 1.0),
        ("abs(x^2 - x + 0.25)", 1.0 / 12.0),
        ("abs(x^4 - 2x^3 + 1.5x^2 - 0.5x + 0.0625)", 1.0 / 80.0),
        ("min(sin(pi x), sin(pi x))", 2.0 / PI),
        ("max(1, sin(9x)^2 + cos(9x)^2)", 1.0),
        ("if(x > 0.5 and ln(x - 0.5) < ln(0.25), 4, 0)", 1.0),
        ("if(1/(x - 0.5) < -5, 5, 0)", 1.0),
        ("if(sin(x)/x < 2 sin(0.5), 2, 0)", 1.0),
        ("max(exp(-((x - 0.1)/0.001)^2), exp(-((x - 0.9)/0.001)^2))", 0.002 * PI.sqrt()),
        ("if(x < 0.5, sign(sin(3e4 pi x)), 1)", 0.5),
        ("if(x < 0.001, sign(sin(2e6 pi x)), 1)", 0.999),
    ] {
        let samples = settled(initial);
        assert!(samples.converged, "{initial}: {:e}", samples.error);
        assert_near(samples.values[0], mean, samples.error + 1e-15);
    }
}

#[test]
fn a_wave_switches_at_the_round_time_that_is_meant() {
    let [wave, floor] = ["sign(sin(pi t))", "1 - 2 mod(floor(t), 2)"].map(|data| {
        let solution = solve(unit("rod", json!({"left": face("fixed", data)})));
        solution.sample(&[1.0 + 1e-9], &[&[3e-5]]).unwrap()
    });
    assert_near(wave.values[0], floor.values[0], 1e-12);
}

#[test]
fn more_switches_than_the_limit_are_refused() {
    for initial in ["sign(sin(1e6 x))", "if(mod(1e5 x, 1) < 0.5, 1, 0)", "abs(sin(1/x))"] {
        let error = refusal(unit("rod", json!({"initial": initial})));
        assert_eq!((error.field(), error.kind().name), ("initial", "too-many-breaks"));
    }
}

#[test]
fn sawteeth_of_every_spelling_show_their_period() {
    for (text, period, slope) in [
        ("x - floor(x)", 1.0, 0.0),
        ("5 (x/0.3 - floor(x/0.3))", 0.3, 0.0),
        ("x - 49 floor(x/49 + 0.5)", 49.0, 0.0),
        ("ceil(x) - x + 0.25 x", 1.0, 0.25),
        ("if(x - floor(x) < 0.1, 3, 0)/7", 1.0, 0.0),
        ("mod(floor(x), 2)", 2.0, 0.0),
        ("floor(2x) - 2 floor(x)", 1.0, 0.0),
        ("(-1)^floor(x/3)", 6.0, 0.0),
    ] {
        let (whole, (parts, rest)) = (tape(text), tape(text).split_periodic());
        assert_eq!(parts.len(), 1, "{text}");
        assert_near(parts[0].1, period, 1e-15 * period);
        assert_eq!(rest.line(), Some((slope, 0.0)), "{text}");
        for x in [0.07, 1.61, 77.77] {
            assert_near(parts[0].0.at(x + 3.0 * period) + rest.at(x), whole.at(x), 1e-12);
        }
    }
    assert!(tape("floor(x) + x floor(x)").split_periodic().0.is_empty());
}

fn switching() -> impl Strategy<Value = String> {
    let wave =
        (0..7, power_of_ten(0.0, 3.0), 0.05..0.95).prop_map(|(kind, k, a): (i32, f64, f64)| {
            match kind {
                0 => format!("sin({k} x + {a})"),
                1 => format!("(mod({k} x, 1) - {a})"),
                2 => format!("({k} x^2 - floor({k} x^2) - {a})"),
                3 => format!("(exp(-({k}(x - {a}))^2) - 0.5)"),
                4 => format!("besselj(5, {k} x)"),
                5 => format!("atan({a} tan({k} x))"),
                _ => format!("(sqrt(x) cos({k} x) - {a}/3)"),
            }
        });
    wave.prop_recursive(3, 6, 2, |inner| {
        (0..5, inner.clone(), inner).prop_map(|(kind, a, b)| match kind {
            0 => format!("max({a}, {b})"),
            1 => format!("(abs({a}) - 0.3)"),
            2 => format!("if({a} < {b}, {b}, -0.2)"),
            3 => format!("sign({a} + {b})"),
            _ => format!("floor(3 {a} * {b})"),
        })
    })
}

proptest! {
    #![proptest_config(seeded(if std::env::var("SOAK").is_ok() { 5000 } else { 60 }))]

    #[test]
    fn between_two_breaks_a_formula_keeps_its_branch(text in switching()) {
        let tape = tape(&text);
        let breaks = tape.breaks(0.0, 1.0);
        prop_assert!(breaks.is_some());
        for ends in [&[0.0], &breaks.unwrap()[..], &[1.0]].concat().windows(2) {
            let (lo, width) = (ends[0], ends[1] - ends[0]);
            let branch = tape.branch_at(lo + 0.45 * width);
            let count = 3 + (4000.0 * width) as usize;
            for x in evenly(lo + 0.01 * width, lo + 0.99 * width, count) {
                prop_assert!(width < 1e-7 || (branch.at(x) - tape.at(x)).abs() < 1e-9, "at {x}");
            }
        }
    }
}
