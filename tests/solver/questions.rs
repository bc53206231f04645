mod on_bodies;

use crate::*;
use exact_heat::special::roots::bisect;
use std::f64::consts::{PI, TAU};

#[track_caller]
fn assert_answer(answer: Result<Option<f64>>, expected: f64) {
    assert_near(answer.unwrap().expect("no answer"), expected, 1e-8 * expected.abs());
}

fn bell(x: f64, t: f64) -> f64 {
    (-x * x / (4.0 * t)).exp() / (4.0 * PI * t).sqrt()
}

#[test]
fn a_decaying_sine_reaches_any_share_of_its_height() {
    let solution = starting("rod", "sin(pi x)");
    for value in [0.999, 0.5, 1e-9] {
        assert_answer(solution.time_to_reach(value, &[0.5]), -value.ln() / (PI * PI));
    }
    assert_eq!(solution.time_to_reach(1.0, &[0.5]), Ok(Some(0.0)));
    for never in [1.1, 0.0, -0.1] {
        assert_eq!(solution.time_to_reach(never, &[0.5]), Ok(None));
    }
}

#[test]
fn the_first_of_two_crossings_is_found_even_when_they_almost_touch() {
    let (solution, peak) = (starting("infinite", "delta(x)"), bell(1.0, 0.5));
    for share in [0.01, 0.9, 1.0 - 1e-8] {
        let expected = bisect(|t| bell(1.0, t) >= share * peak, 1e-3, 0.5).1;
        assert_answer(solution.time_to_reach(share * peak, &[1.0]), expected);
    }
    assert_eq!(solution.time_to_reach(peak * (1.0 + 1e-8), &[1.0]), Ok(None));
    assert_answer(solution.time_to_reach(1e-6, &[0.0]), 1e12 / (4.0 * PI));
}

#[test]
fn a_fixed_face_passes_every_value_up_to_its_own_at_once() {
    let solution = solve(unit("semi-infinite", json!({"surface": face("fixed", 5)})));
    assert_eq!(
        [3.0, 5.0].map(|value| solution.time_to_reach(value, &[0.0])),
        [Ok(Some(0.0)), Ok(Some(0.0))]
    );
    assert_eq!([5.0, 6.0].map(|value| solution.time_to_reach(value, &[1.0])), [Ok(None), Ok(None)]);
    assert_answer(solution.time_to_reach(5.0 * libm::erfc(1e-3), &[2.0]), 1e6);
    assert_answer(solution.time_to_reach(5.0 * libm::erfc(2.0), &[4e-9]), 1e-18);
}

#[test]
fn a_drifting_body_reaches_every_value_on_one_side() {
    let solution = solve(unit("sphere", json!({"initial": "r^2", "surface": face("flux", 2)})));
    assert_answer(solution.time_to_reach(6e7, &[0.0]), 1e7);
    assert_eq!(solution.time_to_reach(-1.0, &[0.0]), Ok(None));
}

#[test]
fn ageing_delays_the_answer() {
    let ageing = json!({"exponent": 0.5, "age": 1, "kind": "apparent"});
    let solution =
        solve(unit("semi-infinite", json!({"surface": face("fixed", 1), "ageing": ageing})));
    assert_answer(solution.time_to_reach(libm::erfc(1.0), &[6.0]), 81.0);
}

#[test]
fn a_short_late_pulse_on_a_face_is_not_missed() {
    let solution = solve(unit(
        "semi-infinite",
        json!({"surface": face("fixed", "if(1000 < t < 1000.01, 1, 0)")}),
    ));
    let found = solution.time_to_reach(libm::erfc(1.0), &[0.1]).unwrap().unwrap();
    assert_near(found, 1000.0025, 1e-9);
    assert_eq!(solution.time_to_reach(0.9, &[0.1]), Ok(None));
}

#[test]
fn a_ramp_and_seasons_are_followed() {
    let ramp = solve(unit("rod", json!({"left": insulated(), "right": face("fixed", "t")})));
    assert_answer(ramp.time_to_reach(100.0, &[0.0]), 100.5);
    assert_eq!(ramp.time_to_reach(-1.0, &[0.0]), Ok(None));
    // The travelling wave that the surface maintains, so that there is no transient.
    let wave = json!({"initial": "e^(-x) sin(-x)", "surface": face("fixed", "sin(2t)")});
    let seasons = solve(unit("semi-infinite", wave));
    assert_answer(seasons.time_to_reach(0.5 / 1_f64.exp(), &[1.0]), (1.0 + PI / 6.0) / 2.0);
    assert_eq!(seasons.time_to_reach(0.4, &[1.0]), Ok(None));
}

#[test]
fn an_oscillation_on_a_slow_rise_crosses_in_the_right_cycle() {
    // erfc and the travelling wave add; the wave's crest first lifts the sum past the value late on.
    let fields = json!({"initial": "e^(-x) sin(-x)", "surface": face("fixed", "sin(2t) + 1")});
    let exact = |t: f64| libm::erfc(0.5 / t.sqrt()) + (2.0 * t - 1.0).sin() / 1_f64.exp();
    let value = 1.33;
    let past = (1..).map(|step| 1e-3 * f64::from(step)).find(|&t| exact(t) >= value).unwrap();
    assert!(past > 30.0 * PI);
    let expected = bisect(|t| exact(t) >= value, past - 1e-3, past).1;
    assert_answer(solve(unit("semi-infinite", fields)).time_to_reach(value, &[1.0]), expected);
}

#[test]
fn never_is_decided_for_data_that_fade_or_run_away() {
    for data in ["sin(t)/(1 + t)", "-e^t"] {
        let solution = solve(unit("rod", json!({"left": face("fixed", data)})));
        assert_eq!(solution.time_to_reach(0.9, &[0.5]), Ok(None));
    }
    assert_answer(starting("infinite", "e^(x^2)").time_to_reach(2.0, &[0.0]), 3.0 / 16.0);
    let error = starting("rod", "sin(1e9 x)").time_to_reach(0.5, &[0.3]).unwrap_err();
    assert_eq!(error.kind().name, "too-rough");
    let error = starting("rod", "sin(1/x)").time_to_reach(0.2, &[0.5]).unwrap_err();
    assert_eq!(error.kind().name, "inexact-answer");
}

#[test]
fn the_smallest_position_is_found() {
    let (wave, decay) = (starting("rod", "sin(2 pi x)"), (-TAU * TAU * 0.01).exp());
    assert_answer(wave.position_of(-0.5 * decay, 0.01, &[]), 7.0 / 12.0);
    assert_eq!(
        [wave.position_of(0.0, 0.01, &[]), wave.position_of(0.9, 0.01, &[])],
        [Ok(Some(0.0)), Ok(None)]
    );
    assert_answer(
        starting("rod", "exp(-((x - 0.7)/1e-4)^2)").position_of(0.5, 0.0, &[]),
        0.7 - 1e-4 * 2_f64.ln().sqrt(),
    );
    assert_answer(starting("rod", "step(x - 0.3)").position_of(0.5, 0.0, &[]), 0.3);
    assert_answer(
        starting("infinite", "delta(x - 50)").position_of(bell(0.02, 1e-4), 1e-4, &[]),
        49.98,
    );
    assert_answer(starting("infinite", "x^2").position_of(1e6 + 2.0, 1.0, &[]), -1e3);
    assert_answer(starting("infinite", "e^x").position_of(1.0, 2.0, &[]), -2.0);
    assert_answer(starting("cylinder", "x z").position_of(0.25, 0.0, &[PI / 3.0, 1.0]), 0.5);
    assert_eq!(starting("infinite", "if(|x| < 1, 1, 0)").position_of(2.0, 1.0, &[]), Ok(None));
}

#[test]
fn the_narrow_peak_round_a_steady_point_source_is_found() {
    let solution = solve(unit("rod", json!({"source": "delta(x - 0.3137)"})));
    let (t, distance) = (1e-8_f64, 1e-4);
    let value =
        2.0 * t * bell(distance, t) - 0.5 * distance * libm::erfc(0.5 * distance / t.sqrt());
    assert_answer(solution.position_of(value, t, &[]), 0.3137 - distance);
}

#[test]
fn a_periodic_profile_has_no_smallest_position() {
    let solution = starting("infinite", "cos(x)");
    assert_eq!(solution.position_of(0.1, 1.0, &[]).unwrap_err().kind().name, "no-first-position");
    assert_eq!(solution.position_of(0.5, 1.0, &[]), Ok(None));
}

#[test]
fn positions_are_found_from_a_fixed_left_face_of_a_plate() {
    let plate = |data: &str| {
        solve(unit("rectangle", json!({"length": 1, "height": 1, "left": face("fixed", data)})))
    };
    // Four such squares add up to 1, and early on the other faces are not felt.
    assert_answer(plate("1").position_of(0.25, 10.0, &[0.5]), 0.5);
    assert_answer(plate("1").position_of(libm::erfc(1.0), 1e-4, &[0.5]), 0.02);
    assert_eq!(plate("1").position_of(1.0, 1.0, &[0.5]), Ok(Some(0.0)));
    let value = (0.7 * PI).sinh() / PI.sinh();
    assert_answer(plate("sin(pi y)").position_of(value, 10.0, &[0.5]), 0.3);
}

#[test]
fn positions_are_found_round_a_running_point_source() {
    for sign in [1.0, -1.0] {
        let source = format!("{sign} delta(x) delta(y) delta(z)");
        let space = solve(unit("sphere", json!({"radius": "inf", "source": source})));
        for r in [3.0, 0.5, 1e-6, 1e-17] {
            let value = sign * libm::erfc(0.5 * r) / (4.0 * PI * r);
            assert_answer(space.position_of(value, 1.0, &[]), r);
        }
        assert_eq!(space.position_of(-sign, 1.0, &[]), Ok(None));
    }
    // E₁(r²/4t)/4π. E₁(1) is from Abramowitz and Stegun, table 5.1, and near 0 it is −γ − ln z.
    let (far, near) = (0.219_383_934_395_520_3, -0.577_215_664_901_532_9 - 0.25e-12_f64.ln());
    let line = ["-inf", "inf"];
    for x in [0.0, 0.3] {
        let source = format!("delta(x - {x}) delta(y)");
        let plane =
            solve(unit("rectangle", json!({"length": line, "height": line, "source": source})));
        assert_answer(plane.position_of(far / (4.0 * PI), 1.0, &[0.0]), x - 2.0);
        assert_answer(plane.position_of(near / (4.0 * PI), 1.0, &[0.0]), x - 1e-6);
    }
}

#[test]
fn a_rise_that_is_lost_in_the_rounding_of_the_value_is_not_taken_for_rest() {
    let heated = solve(unit("rod", json!({"left": face("flux", 1), "right": insulated()})));
    assert_answer(heated.time_to_reach(1e95, &[0.3]), 1e95);
    let deep = solve(unit("semi-infinite", json!({"surface": face("flux", 1)})));
    assert_answer(deep.time_to_reach(1e50, &[0.0]), 0.25 * PI * 1e100);
}

#[test]
fn a_mass_flux_into_an_ageing_body_never_comes_to_rest() {
    let aged = |exponent: f64, right: Value| {
        let ageing = json!({"exponent": exponent, "age": 1, "kind": "apparent"});
        solve(unit("rod", json!({"left": face("mass-flux", 1), "right": right, "ageing": ageing})))
    };
    // The clock is τ = t^0.01, so the flux is 100 τ⁹⁹, and each mode holds 2 ∫ 100 s⁹⁹ e^(−λ(τ − s)) ds.
    let exact = |t: f64| {
        let mode = |n: i32| {
            let z = (f64::from(n) * PI).powi(2) * t.powf(0.01);
            // ∫ 100 s⁹⁹ e^(−z(1 − s)) ds over (0, 1), by parts: upwards where that is stable, else downwards.
            let share = if z > 100.0 {
                100.0 * (1..100).fold(-(-z).exp_m1() / z, |own, k| (1.0 - f64::from(k) * own) / z)
            } else {
                100.0 * (100..600).rev().fold(0.0, |own, k| (1.0 - z * own) / f64::from(k))
            };
            2.0 * (0.3 * f64::from(n) * PI).cos() * (share - 100.0 / z)
        };
        // Σ 2 cos(nπx)/(nπ)² = x²/2 − x + 1/3 is summed apart.
        t * (1.0
            + 100.0 / t.powf(0.01) * (0.045 - 0.3 + 1.0 / 3.0)
            + (1..4000).map(mode).sum::<f64>())
    };
    assert_answer(aged(0.99, insulated()).time_to_reach(exact(1e25), &[0.3]), 1e25);
    // With τ = √t the flux is 2τ, and late on u = 2τ (1 − x) − 2/3 at x = 0.
    assert_answer(aged(0.5, face("fixed", 0)).time_to_reach(2e4 - 2.0 / 3.0, &[0.0]), 1e8);
}
