//! Questions on every kind of body, face and term, and the lasting oscillation.

use crate::*;
use exact_heat::special::roots::bisect;
use std::f64::consts::{PI, TAU};

const LINE: [&str; 2] = ["-inf", "inf"];

#[track_caller]
fn assert_answer(answer: Result<Option<f64>>, expected: f64) {
    assert_near(answer.unwrap().expect("no answer"), expected, 1e-8 * expected.abs());
}

#[test]
fn a_pulse_that_a_drift_carries_past_is_seen() {
    let carried = solve(unit("infinite", json!({"velocity": 100, "initial": "delta(x)"})));
    let exact =
        |x: f64, t: f64| (-(x - 100.0 * t).powi(2) / (4.0 * t)).exp() / (4.0 * PI * t).sqrt();
    assert_answer(
        carried.time_to_reach(0.5, &[10.0]),
        bisect(|t| exact(10.0, t) > 0.5, 0.01, 0.1).1,
    );
    assert_eq!(carried.time_to_reach(0.9, &[10.0]), Ok(None));
    assert_answer(carried.position_of(exact(9.5, 0.1), 0.1, &[]), 9.5);
}

#[test]
fn decay_of_either_sign_is_followed() {
    let fin = solve(unit("semi-infinite", json!({"decay": 1, "surface": face("fixed", 1)})));
    assert_eq!(fin.time_to_reach(0.37, &[1.0]), Ok(None));
    assert_answer(fin.position_of(0.5, 100.0, &[]), 2_f64.ln());
    // The second mode leads at first, and the first overtakes it.
    let growing =
        solve(unit("rod", json!({"decay": -50, "initial": "sin(2 pi x) - 1e-4 sin(pi x)"})));
    let overtaken = (1e4 * 2_f64.sqrt()).ln() / (3.0 * PI * PI);
    assert_answer(growing.time_to_reach(0.0, &[0.25]), overtaken);
    assert_eq!(growing.time_to_reach(1e3, &[0.25]), Ok(None));
}

#[test]
fn a_partition_lifts_a_layer_above_all_its_data() {
    let layers = json!([{"thickness": 1, "diffusivity": 1}, {"thickness": 1, "diffusivity": 0.1, "partition": 5}]);
    let wall = solve(
        json!({"body": "rod", "layers": layers, "left": face("fixed", 1), "right": insulated()}),
    );
    let time = wall.time_to_reach(4.5, &[1.5]).unwrap().unwrap();
    assert_near(wall.sample(&[time], &[&[1.5]]).unwrap().values[0], 4.5, 1e-9);
    assert_eq!(wall.time_to_reach(5.1, &[1.5]), Ok(None));
    assert_eq!(wall.position_of(2.0, 100.0, &[]), Ok(Some(1.0)));
}

#[test]
fn endless_bodies_stop_short_of_what_their_data_allow() {
    let cavity = solve(unit("sphere", json!({"radius": [1, "inf"], "inner": face("fixed", 1)})));
    assert_answer(cavity.time_to_reach(0.5 * libm::erfc(0.05), &[2.0]), 100.0);
    assert_eq!(cavity.time_to_reach(0.51, &[2.0]), Ok(None));
    let plane = solve(unit(
        "rectangle",
        json!({"length": LINE, "height": LINE, "initial": "delta(x) delta(y)"}),
    ));
    let peak = 1.0 / (PI * 1_f64.exp());
    assert_eq!(plane.time_to_reach(1.001 * peak, &[0.6, 0.8]), Ok(None));
    assert_answer(plane.position_of(peak, 0.25, &[0.8]), -0.6);
}

#[test]
fn sources_in_time_and_pulses_of_energy_are_followed() {
    let closed = |mut fields: Value| {
        fields["right"] = insulated();
        solve(unit("rod", fields))
    };
    let held = closed(json!({"source": "if(t < 1, 1, 0)", "left": insulated()}));
    assert_answer(held.time_to_reach(1.0, &[0.3]), 1.0);
    assert_eq!(held.time_to_reach(1.001, &[0.3]), Ok(None));
    let flash = closed(json!({"left": face("flux", "delta(t - 5)")}));
    // Parker's half-rise time, 1.37/π², to the digits of its series.
    assert_near(flash.time_to_reach(0.5, &[1.0]).unwrap().unwrap(), 5.138785, 1e-6);
    assert_eq!(flash.time_to_reach(1.001, &[1.0]), Ok(None));
}

#[test]
fn a_long_table_gives_what_its_formula_does() {
    let rows = Vec::from_iter(
        (0..=3000).map(|row| [0.5 * f64::from(row), f64::from(row % 2) + 1e-3 * f64::from(row)]),
    );
    let [table, formula] = [json!({"points": rows}), json!("1 - |2 mod(t, 1) - 1| + 0.002 t")]
        .map(|data| solve(unit("semi-infinite", json!({"surface": face("fixed", data)}))));
    let [own, other] =
        [&table, &formula].map(|one| one.sample(&[333.3, 1499.9], &[&[0.1, 20.0]]).unwrap());
    assert!(own.converged);
    for (value, expected) in own.values.iter().zip(&other.values) {
        assert_near(*value, *expected, own.error + other.error);
    }
    assert_answer(
        table.time_to_reach(2.0, &[10.0]),
        formula.time_to_reach(2.0, &[10.0]).unwrap().unwrap(),
    );
    assert_eq!(table.time_to_reach(3.2, &[10.0]), Ok(None));
}

#[test]
fn the_lasting_oscillation_is_the_damped_travelling_wave() {
    let under = |data: &str| {
        solve(unit(
            "semi-infinite",
            json!({"diffusivity": 16, "initial": 3, "surface": face("fixed", data)}),
        ))
    };
    let depths = [0.0, 0.05, 2.0, 7.0];
    for (data, period, height, delay) in [
        ("10 + 15 cos(2 pi t) + 4 cos(730 pi t)", 1.0, 15.0, 0.0),
        ("t + sign(sin(2 pi t))", 1.0 / 3.0, 4.0 / (3.0 * PI), 0.25),
    ] {
        let (own, wavenumber) =
            (under(data).periodic(period, &[&depths]).unwrap(), (PI / period / 16.0).sqrt());
        assert!(own.converged);
        for ((x, amplitude), lag) in depths.iter().zip(&own.amplitude).zip(&own.lag) {
            assert_near(*amplitude, height * (-wavenumber * x).exp(), own.error);
            assert_near(*lag, (delay + wavenumber * x / TAU).fract() * period, 1e-10);
        }
    }
    assert_eq!(under("sin(t)").periodic(1.0, &[&[0.0]]).unwrap().amplitude, [0.0]);
    for (data, period, kind) in [
        ("sin(t)", 6.3, "near-period"),
        ("sin(t) sin(pi t)", 1.0, "no-oscillation"),
        ("sin(t)", -1.0, "not-positive"),
    ] {
        let error = under(data).periodic(period, &[&[0.0]]).unwrap_err();
        assert_eq!((error.field(), error.kind().name), ("period", kind));
    }
}
