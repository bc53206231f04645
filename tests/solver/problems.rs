use crate::*;
use exact_heat::problem::materials;

fn read(fields: Value) -> Problem {
    Problem::from_value(&unit("rod", fields)).unwrap()
}

#[test]
fn quantities_are_converted_to_the_problems_units() {
    let units = json!({"length": "mm", "time": "years"});
    for (typed, expected) in [
        ("0.8 m", 800.0),
        ("2 in", 50.8),
        ("pi", std::f64::consts::PI),
        ("1/4 cm", 2.5),
        ("５０ｍｍ", 50.0),
    ] {
        assert_near(
            read(json!({"units": units, "length": typed})).body.extent(0).1,
            expected,
            1e-12,
        );
    }
    for typed in ["1e-12 m²/s", "1e-12 m^2/s", "1e-8 cm2/s", "31.5576 mm^2/year", "31.5576"] {
        assert_near(
            read(json!({"units": units, "diffusivity": typed})).diffusivity,
            31.5576,
            1e-12,
        );
    }
}

#[test]
fn a_material_supplies_the_properties() {
    let copper = solve(json!({"body": "rod", "length": 1, "material": "Copper"}));
    assert_near(copper.problem().diffusivity, 117e-6, 0.5e-6);
    assert!(materials::ALL.len() >= 20);
}

#[test]
fn si_data_mean_the_same_in_any_units() {
    let at = |length: &str, time: &str, x: f64, t: f64| {
        let problem = json!({
            "body": "rod", "units": {"length": length, "time": time}, "length": "40 mm", "material": "brass",
            "generation": 1e6, "left": face("flux", 5000), "right": convection(300.0, 20.0),
        });
        solve(problem).sample(&[t], &[&[x]]).unwrap().values[0]
    };
    let steady =
        20.0 + (5000.0 + 1e6 * 0.04) / 300.0 + (5000.0 * 0.04 + 0.5e6 * 0.04 * 0.04) / 110.0;
    assert_near(at("cm", "h", 0.0, 100.0), steady, 1e-9);
    assert_near(at("mm", "min", 10.0, 0.5), at("m", "s", 0.01, 30.0), 1e-10);
}

#[test]
fn points_are_level_beyond_their_ends_and_may_jump() {
    let solution = solve(unit(
        "rod",
        json!({"initial": {"points": [[0.8, 1], [0.4, 3], [0.4, 0], [0.2, 2]]}}),
    ));
    let places = [0.1, 0.3, 0.6, 0.9];
    for t in [0.0, 1e-9] {
        assert_exact(&solution.sample(&[t], &[&places]).unwrap(), [2.0, 1.0, 2.0, 1.0]);
    }
}

#[test]
fn a_bad_field_is_named() {
    for (fields, field, kind) in [
        (json!({"length": -1}), "length", "not-positive"),
        (json!({"length": "3 s"}), "length", "wrong-unit"),
        (json!({"lenght": 1}), "lenght", "unknown-field"),
        (json!({"radius": 1}), "radius", "not-for-body"),
        (json!({"version": 2, "novelty": 1}), "version", "newer-version"),
        (json!({"left": {"type": "fixd"}}), "left.type", "not-choice"),
        (json!({"left": face("fixed", "x")}), "left.value", "unknown-name"),
        (json!({"right": {"type": "convection", "h": 1}}), "right.ambient", "missing"),
        (json!({"initial": "delta(x - 2)"}), "initial", "delta-outside"),
        (json!({"initial": {"points": [[0, 1], [1]]}}), "initial", "bad-points"),
        (json!({"parameters": {"x": 1}}), "parameters.x", "bad-parameter-name"),
        (json!({"material": "coper"}), "material", "unknown-material"),
        (json!({"ageing": {"exponent": 0.3, "age": 1}}), "ageing.kind", "missing"),
    ] {
        let error = refusal(unit("rod", fields));
        assert_eq!((error.field(), error.kind().name), (field, kind));
    }
    assert_eq!(refusal(unit("sphere", json!({"velocity": 1}))).field(), "velocity");
    assert!(refusal(unit("rod", json!({"difusivity": 1}))).to_string().contains("“diffusivity”"));
}
