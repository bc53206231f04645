//! Data of several coordinates. The cases are those of `tests/reference/make_solid_cases.py`.

use crate::*;
use std::f64::consts::{PI, TAU};

/// The rounding of the references' sums, as a share of a case's scale.
const REFERENCE_ERROR: f64 = 2e-13;

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|entry| entry.as_f64().unwrap()).collect()
}

/// Each time on its own, so that none hides behind another's error.
fn check(cases: &str) {
    let cases: Vec<Value> = serde_json::from_str(cases).unwrap();
    assert!(!cases.is_empty());
    for case in &cases {
        let (id, at, solution) = (&case["id"], &case["at"], solve(case["problem"].clone()));
        let names = solution.problem().shape().coordinates();
        let places = Vec::from_iter(names.iter().map(|name| numbers(&at[name])));
        let places = Vec::from_iter(places.iter().map(Vec::as_slice));
        let frames = match at.get("t") {
            Some(times) => {
                numbers(times).iter().map(|&t| solution.sample(&[t], &places).unwrap()).collect()
            }
            None => vec![solution.steady(&places).unwrap().unwrap()],
        };
        let [scale, within] = ["scale", "within"].map(|name| case[name].as_f64().unwrap());
        assert_eq!(solution.tolerance(), within, "{id}");
        let mut expected = numbers(&case["expect"]).into_iter();
        for Samples { values, error, converged, .. } in frames {
            assert!(converged && error <= within * scale, "{id} reports {error:e}");
            for value in values {
                let miss = (value - expected.next().unwrap()).abs();
                assert!(
                    miss <= error + REFERENCE_ERROR * scale,
                    "{id} is off by {miss:e}, not {error:e}"
                );
            }
        }
        assert_eq!(expected.next(), None);
    }
}

#[test]
fn smooth_data() {
    check(include_str!("../reference/solids/smooth.json"));
}

#[test]
fn endless_axes() {
    check(include_str!("../reference/solids/endless.json"));
}

#[test]
fn jumps_across_two_coordinates() {
    check(include_str!("../reference/solids/jumps.json"));
}

#[test]
fn jumps_across_three_coordinates() {
    check(include_str!("../reference/solids/balls.json"));
}

#[test]
fn faces_and_sources() {
    check(include_str!("../reference/solids/steady.json"));
}

fn square(fields: Value) -> Solution {
    let mut problem = unit("rectangle", fields);
    (problem["length"], problem["height"]) = (json!(1), json!(1));
    solve(problem)
}

#[test]
fn an_early_picture_of_a_jump_stays_in_range_and_admits_its_error() {
    let step = "if(x + y > 0.3, 1, 0)";
    let (across, angles) = (evenly(0.0, 1.0, 90), evenly(0.0, TAU, 90));
    let shut = json!({"initial": step, "side": insulated()});
    let bodies = [
        (solve(unit("long-cylinder", shut)), &angles, true),
        (square(json!({"initial": step})), &across, false),
    ];
    for (solution, seconds, is_polar) in bodies {
        let samples = solution.sample(&[1e-7], &[&across, seconds]).unwrap();
        assert!(!samples.converged && samples.error < 2.1);
        let points = across.iter().flat_map(|&a| seconds.iter().map(move |&b| (a, b)));
        for ((a, b), value) in points.zip(samples.values) {
            let (x, y) = if is_polar { (a * b.cos(), a * b.sin()) } else { (a, b) };
            let is_clear =
                (x + y - 0.3).abs() > 0.1 && (is_polar || x.min(y) > 0.05 && x.max(y) < 0.95);
            assert_near(value, 0.5, 0.52);
            assert_near(value, f64::from(x + y > 0.3), if is_clear { 0.02 } else { 1.02 });
        }
    }
}

#[test]
fn an_insulated_body_keeps_the_heat_of_a_hot_disc() {
    let initial = "if((x - 0.5)^2 + (y - 0.4)^2 < 0.09, 1, 0)";
    let disk = solve(unit("long-cylinder", json!({"initial": initial, "side": insulated()})));
    let faces = json!({"initial": initial, "left": insulated(), "right": insulated(), "bottom": insulated(), "top": insulated()});
    for (solution, mean) in [(disk, 0.09), (square(faces), 0.09 * PI)] {
        assert_exact(&solution.steady(&[&[0.3], &[0.6]]).unwrap().unwrap(), [mean]);
        for t in [1e-9, 1e-3, 1.0] {
            let balance = solution.balance(t).unwrap();
            assert!(balance.converged);
            assert_near(balance.mean.unwrap(), mean, 1e-9);
        }
    }
}

#[test]
fn a_hot_disc_has_the_modes_and_the_loss_that_the_mean_value_theorem_gives() {
    // The integral of a mode over a disc is its value at the centre times this.
    let over_disc = |k: f64| TAU * 0.3 * libm::j1(0.3 * k) / k;
    let initial = "if((x - 0.5)^2 + (y - 0.4)^2 < 0.09, 1, 0)";
    let plate = square(json!({"initial": initial}));
    let first = 4.0 * over_disc(PI * 2_f64.sqrt()) * (0.4 * PI).sin();
    assert_near(plate.eigenmodes(1).unwrap()[0].coefficient, first, 1e-9);

    let (disk, t) = (starting("long-cylinder", initial), 0.02);
    let term = |index: usize| {
        let k = exact_heat::special::bessel::zero(0, index);
        2.0 * over_disc(k) * libm::j0(k * 0.5_f64.hypot(0.4)) / (k * libm::j1(k))
            * (-k * k * t).exp()
    };
    let lost = 0.09 * PI - (1..30).map(term).sum::<f64>();
    let balance = disk.heat_balance(t).unwrap();
    assert!(balance.converged(), "{balance:?}");
    for entry in [balance.gained, balance.passed[0]] {
        assert_near(entry.value, -lost, entry.error + 1e-14);
    }
}

#[test]
fn fixed_faces_that_vary_round_a_cylinder_keep_their_gradients() {
    // u = x + r² stays as it is.
    let held = face("fixed", "x + r^2");
    let fields =
        json!({"initial": "x + r^2", "source": -4, "side": held, "bottom": held, "top": held});
    let balance = solve(unit("cylinder", fields)).heat_balance(0.1).unwrap();
    for (entry, exact) in balance.gradients.iter().zip([2.0, 0.0, 0.0]) {
        assert!(entry.converged, "{entry:?}");
        assert_near(entry.value, exact, entry.error);
    }
}

#[test]
fn a_tolerance_that_was_set_is_never_loosened() {
    let initial = "if(x + y > 0.3, 1, 0)";
    assert_eq!(square(json!({"initial": initial, "tolerance": 1e-10})).tolerance(), 1e-10);
    assert_eq!(square(json!({"initial": initial, "tolerance": 1e-3})).tolerance(), 1e-3);
    assert_eq!(square(json!({"initial": "if(x > 0.3, sin(x y), 0)"})).tolerance(), 1e-10);
}

#[test]
fn data_that_are_undefined_somewhere_are_refused_by_their_field() {
    for initial in ["sqrt(x - y)", "if(x > y, ln(x + y - 1), 0)", "1/(x - y)"] {
        let problem = json!({"body": "rectangle", "length": 1, "height": 1, "diffusivity": 1, "initial": initial});
        assert_eq!(refusal(problem).field(), "initial", "{initial}");
    }
}
