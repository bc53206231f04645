//! Partial sums and single modes, against Fourier's own series; and what the questions offer.

use crate::solve;
use exact_heat::lesson::{modes, questions};
use exact_heat::solution::Solution;
use serde_json::json;
use std::f64::consts::PI;

fn uniform_rod() -> Solution {
    solve(&json!({ "body": "rod", "length": 2, "diffusivity": 0.5, "initial": 1 }))
}

#[test]
fn ripples_keep_their_height_at_the_start_and_die_later() {
    // (2/π) Si(π), the limit of the first peak of a square wave's partial sums.
    const GIBBS: f64 = 1.178_979_744;
    let rod = uniform_rod();
    for count in [49, 199] {
        let start = modes::partial_sum(&rod, count, 0.0, &[0.0]).unwrap();
        let peak = start.partial.iter().copied().fold(0.0, f64::max);
        assert!((peak - GIBBS).abs() < 2e-3, "{count} terms peak at {peak}");
    }
    let later = modes::partial_sum(&rod, 49, 0.02, &[0.0]).unwrap();
    assert!(later.worst.0 < 1e-9);
}

#[test]
fn the_error_of_one_term_is_the_next() {
    let profiles = modes::partial_sum(&uniform_rod(), 1, 1.0, &[0.0]).unwrap();
    let third = 4.0 / (3.0 * PI) * (-0.5 * (1.5 * PI).powi(2)).exp();
    assert!((profiles.worst.0 / third - 1.0).abs() < 1e-3);
}

#[test]
fn a_mode_has_its_coefficient_and_decay_time() {
    let rod = uniform_rod();
    let list = modes::tidy_modes(&rod, 3).unwrap();
    assert_eq!(list[1].coefficient, 0.0);
    let decay_time = modes::decay_time(&rod, &list[2]).unwrap();
    assert!((decay_time - 8.0 / (9.0 * PI * PI)).abs() < 1e-12);
    let middle = modes::term(&rod, &list[2], decay_time, &[0.0], &[1.0])[0];
    assert!((middle + 4.0 / (3.0 * PI) / 1f64.exp()).abs() < 1e-10);
}

#[test]
fn the_first_question_is_about_a_round_value_that_is_reached() {
    let rod = uniform_rod();
    let (name, centre) = questions::named_places(&rod).remove(0);
    assert_eq!((name, &centre[..]), ("centre", &[1.0][..]));
    assert_eq!(questions::value_worth_asking(&rod, &centre, 100.0).unwrap(), 0.5);
}

#[test]
fn a_marked_threshold_is_what_is_asked_about() {
    let concrete = solve(&json!({
        "body": "semi-infinite", "diffusivity": 1, "surface": { "type": "fixed", "value": 9 },
        "parameters": { "limit": 1.2 }, "view": { "lines": [{ "x": 3 }, { "value": "limit" }] },
    }));
    assert_eq!(questions::value_worth_asking(&concrete, &[3.0], 50.0).unwrap(), 1.2);
}

#[test]
fn rounding_error_is_not_shown_as_a_flux() {
    let held = json!({ "type": "fixed", "value": 20.1 });
    let rod = solve(
        &json!({ "body": "rod", "length": 2, "diffusivity": 1, "left": held, "right": held }),
    );
    assert_eq!(questions::tidy_balance(&rod, 1000.0).unwrap().gradients, [0.0; 2]);
    // The first mode alone: 20.1 (4/π) (π/2) exp(−π²t/4), however small that is.
    for t in [4.0, 100.0] {
        let late = questions::tidy_balance(&rod, t).unwrap().gradients[0];
        assert!((late / (40.2 * (-PI * PI * t / 4.0).exp()) - 1.0).abs() < 1e-5);
    }
}

#[test]
fn a_box_has_three_indices_and_its_modes_are_products() {
    let block = solve(&json!({
        "body": "box", "length": 2, "width": 1, "height": 3, "diffusivity": [1, 2, 3], "initial": 1,
    }));
    let about = modes::Presentation::new(&block);
    assert_eq!(about.indices, [("n", 0), ("m", 1), ("l", 2)]);
    assert!(!about.has_wavenumber, "three diffusivities make no one λ");
    let first = modes::tidy_eigenmodes(&block, 1).unwrap().remove(0);
    assert!((first.coefficient / (4.0 / PI).powi(3) - 1.0).abs() < 1e-9);
    let value = modes::curve(&block, &first, &[0.0, 0.25, 0.5], &[0.5]).unwrap()[0];
    assert!((value - 0.25).abs() < 1e-12, "sin²(π/4) sin(π/6)");
}

#[test]
fn a_partial_sum_runs_across_a_range_that_does_not_start_at_zero() {
    let rod = solve(&json!({ "body": "rod", "length": [3, 5], "diffusivity": 0.5, "initial": 1 }));
    let profiles = modes::partial_sum(&rod, 1, 1.0, &[4.0]).unwrap();
    assert_eq!([profiles.places[0], profiles.places[400]], [3.0, 5.0]);
    let third = 4.0 / (3.0 * PI) * (-0.5 * (1.5 * PI).powi(2)).exp();
    assert!((profiles.worst.0 / third - 1.0).abs() < 1e-3);
}

#[test]
fn every_named_place_lies_in_its_body_and_has_a_name() {
    let words = include_str!("../../www/locales/en/questions.json");
    let about = include_str!("../../www/locales/en/modes.json");
    for problem in crate::product::cases::all() {
        let solution = solve(&problem);
        for (name, point) in questions::named_places(&solution) {
            assert!(words.contains(&format!("\"questions.place.{name}\"")), "{name}");
            let axes = Vec::from_iter(point.chunks(1));
            assert!(solution.count(&[1.0], &axes).is_ok(), "{name} at {point:?} in {problem}");
        }
        for key in modes::Presentation::new(&solution).messages {
            assert!(about.contains(&format!("\"modes.{key}\"")), "{key}");
        }
    }
}

#[test]
fn a_pipe_and_a_plate_name_their_faces() {
    let pipe = solve(&json!({ "body": "long-cylinder", "radius": [1, 3], "diffusivity": 1 }));
    let radii = [("middle", 2.0), ("inner", 1.0), ("side", 3.0)];
    assert_eq!(questions::named_places(&pipe), radii.map(|(name, r)| (name, vec![r, 0.0])));
    let plate =
        solve(&json!({ "body": "rectangle", "length": 4, "height": [1, 3], "diffusivity": 1 }));
    let places = questions::named_places(&plate);
    assert!(
        places.contains(&("top", vec![2.0, 3.0])) && places.contains(&("corner", vec![4.0, 3.0]))
    );
}
