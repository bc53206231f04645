//! Bodies of one coordinate beyond the plain ones, against closed forms.

use crate::{
    assert_exact, assert_matches, assert_near, convection, evenly, face, insulated, refusal, solve,
};
use exact_heat::special::erfcx;
use libm::{erf, erfc};
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

const TIMES: [f64; 9] = [1e-300, 1e-20, 1e-9, 1e-4, 3e-3, 0.05, 0.7, 30.0, 1e6];

fn bell(x: f64, t: f64) -> f64 {
    (-x * x / (4.0 * t)).exp() / (4.0 * PI * t).sqrt()
}

fn layers(thicknesses: &[f64], own: Value) -> Vec<Value> {
    let layer = |thickness: &f64| {
        let mut layer = own.clone();
        if thickness.is_finite() {
            layer["thickness"] = json!(thickness);
        }
        layer
    };
    thicknesses.iter().map(layer).collect()
}

#[test]
fn a_rod_may_lie_anywhere() {
    let initial = "cos(pi x/2)";
    let rod =
        solve(json!({"body": "rod", "length": [-1, 1], "diffusivity": 1, "initial": initial}));
    let exact = |x: f64, t: f64| (0.5 * PI * x).cos() * (-0.25 * PI * PI * t).exp();
    assert_matches(&rod, &TIMES, &evenly(-1.0, 1.0, 21), exact);

    let step =
        solve(json!({"body": "rod", "length": [-3, 2], "diffusivity": 1, "initial": "step(x)"}));
    assert_matches(&step, &[1e-40], &[-1e-20, 0.0, 2e-20], |x, t| {
        0.5 * erfc(-x / (4.0 * t).sqrt())
    });

    let upper = json!({"body": "rod", "length": ["-inf", 2], "diffusivity": 1, "initial": 1});
    assert_matches(&solve(upper), &TIMES, &[-50.0, 0.0, 1.99, 2.0], |x, t| {
        erf((2.0 - x) / (4.0 * t).sqrt())
    });
    let initial = "(x - 5) exp(-(x - 5)^2)";
    let lower = json!({"body": "rod", "length": [5, "inf"], "diffusivity": 1, "initial": initial});
    assert_matches(&solve(lower), &TIMES, &[5.0, 5.1, 6.0, 40.0], |x, t| {
        (x - 5.0) * (-(x - 5.0).powi(2) / (1.0 + 4.0 * t)).exp() / (1.0 + 4.0 * t).powf(1.5)
    });
}

#[test]
fn a_ring_carries_its_data_round() {
    for velocity in [0.0, -3.0, 500.0] {
        let ring = json!({"body": "ring", "length": 2, "diffusivity": 1, "velocity": velocity,
            "initial": "if(x < 0.5, 1, 0) + 0.1 delta(x - 1.9)"});
        assert_matches(
            &solve(ring),
            &[1e-6, 1e-4, 3e-3, 0.01, 0.7],
            &evenly(0.0, 2.0, 41),
            |x, t| {
                let (x, width) = ((x - velocity * t) % 2.0, (4.0 * t).sqrt());
                let images = (-20..=20).map(|turn| x + 2.0 * f64::from(turn));
                images
                    .map(|x| {
                        0.5 * (erf(x / width) - erf((x - 0.5) / width)) + 0.1 * bell(x - 1.9, t)
                    })
                    .sum()
            },
        );
    }
}

#[test]
fn a_source_at_the_centre_spreads_as_a_bell() {
    let (line, point) = ("3 delta(x) delta(y)", "3 delta(x) delta(y) delta(z)");
    for (body, initial, power) in [("long-cylinder", line, 1.0), ("sphere", point, 1.5)] {
        let exact = |r: f64, t: f64| 3.0 * (-r * r / (4.0 * t)).exp() / (4.0 * PI * t).powf(power);
        let open = json!({"body": body, "radius": "inf", "diffusivity": 1, "initial": initial});
        let parted = json!({"body": body, "radius": "inf", "initial": initial,
            "layers": layers(&[0.1, 0.3, f64::INFINITY], json!({"diffusivity": 1}))});
        for problem in [open, parted] {
            let solution = solve(problem);
            for t in [1e-20, 1e-6, 5e-5, 1e-4, 0.7] {
                let radii = [0.0, 1e-11, 0.005, 0.1, 0.2, 3.0];
                let coordinates: &[&[f64]] =
                    if power == 1.0 { &[&radii, &[0.0]] } else { &[&radii] };
                assert_exact(
                    &solution.sample(&[t], coordinates).unwrap(),
                    radii.map(|r| exact(r, t)),
                );
            }
        }
    }
    // Long after it has left a tiny core, the tolerance may be missed, but the error still holds.
    let cored = solve(json!({"body": "sphere", "radius": "inf", "initial": point,
        "layers": layers(&[1e-3, f64::INFINITY], json!({"diffusivity": 1}))}));
    let late = cored.sample(&[1.0], &[&[0.0]]).unwrap();
    assert_near(late.values[0], 3.0 / (4.0 * PI).powf(1.5), late.error.min(1e-9));

    let ball = solve(json!({"body": "sphere", "radius": 1, "diffusivity": 1, "initial": point}));
    assert_matches(&ball, &[1e-3, 6e-3, 0.05, 0.7], &[0.1, 0.5, 0.95], |r, t| {
        let images = (-20..=20).map(|turn| r + 2.0 * f64::from(turn));
        images.map(|x| 3.0 * x * bell(x, t) / (4.0 * PI * t * r)).sum()
    });
}

#[test]
fn a_heated_ball_in_an_endless_medium_settles() {
    let ball = solve(
        json!({"body": "sphere", "radius": "inf", "diffusivity": 1, "source": "if(r < 1, 1, 0)"}),
    );
    let late = ball.sample(&[1e30], &[&[0.0, 1.0, 2.0]]).unwrap();
    assert!(late.error < 1e-11, "{:e}", late.error);
    assert_exact(&late, [0.5, 1.0 / 3.0, 1.0 / 6.0]);
}

#[test]
fn the_space_outside_a_sphere() {
    let problem = |initial: &str, value: f64| {
        solve(
            json!({"body": "sphere", "radius": [0.5, "inf"], "diffusivity": 1, "initial": initial,
            "inner": face("fixed", value)}),
        )
    };
    let radii = [0.5, 0.5001, 0.7, 3.0, 2000.0];
    let front = |r: f64, t: f64| 0.5 / r * erfc((r - 0.5) / (4.0 * t).sqrt());
    assert_matches(&problem("2", 3.0), &TIMES, &radii, |r, t| 2.0 + front(r, t));
    assert_matches(&problem("(r - 0.5) exp(-(r - 0.5)^2)/r", 0.0), &TIMES, &radii, |r, t| {
        (r - 0.5) * (-(r - 0.5).powi(2) / (1.0 + 4.0 * t)).exp() / (1.0 + 4.0 * t).powf(1.5) / r
    });
    // Neither of these ever settles.
    assert_matches(&problem("sin(r - 0.5)/r", 0.0), &TIMES[..8], &radii[..4], |r, t| {
        (r - 0.5).sin() * (-t).exp() / r
    });
    assert_matches(&problem("(r - 0.5)^3/r", 0.0), &TIMES[..8], &radii[..4], |r, t| {
        ((r - 0.5).powi(3) + 6.0 * t * (r - 0.5)) / r
    });
}

#[test]
fn a_hundred_layers_of_one_material_are_one_rod() {
    let rod = solve(json!({"body": "rod", "initial": "sin(pi x) + sin(7 pi x)",
        "layers": layers(&[0.01; 100], json!({"diffusivity": 1}))}));
    let wave = |n: f64, x: f64, t: f64| (n * PI * x).sin() * (-n * n * PI * PI * t).exp();
    assert_matches(&rod, &TIMES, &evenly(0.0, 1.0, 41), |x, t| wave(1.0, x, t) + wave(7.0, x, t));
    assert_eq!(rod.modes(501).unwrap_err().kind().name, "too-many-modes");
    for (index, mode) in rod.modes(12).unwrap().iter().enumerate() {
        assert_near(mode.rate / (PI * (index + 1) as f64).powi(2), 1.0, 1e-12);
    }
}

#[test]
fn two_bodies_in_contact_meet_at_a_value_that_their_effusivities_set() {
    for slow in [0.3_f64, 1e-9] {
        let pair = solve(json!({"body": "infinite", "layers": [
            {"diffusivity": 1, "conductivity": 2, "initial": 10},
            {"diffusivity": slow, "conductivity": 0.01, "initial": 30}]}));
        let contact = (2.0 * 10.0 + 0.01 / slow.sqrt() * 30.0) / (2.0 + 0.01 / slow.sqrt());
        assert_matches(&pair, &TIMES, &[-3.0, -1e-3, 0.0, 1e-7, 0.02, 5.0], |x, t| match x < 0.0 {
            true => contact + (10.0 - contact) * erf(-x / (4.0 * t).sqrt()),
            false => contact + (30.0 - contact) * erf(x / (4.0 * slow * t).sqrt()),
        });
    }
}

#[test]
fn modes_that_nearly_coincide_are_both_found() {
    // The even modes of two like halves do not feel what parts them, and the odd ones barely differ.
    let half = json!({"thickness": 1, "diffusivity": 1, "conductivity": 1});
    let mut parted = half.clone();
    parted["resistance"] = json!(1e9);
    let modes =
        solve(json!({"body": "rod", "initial": 1, "layers": [half, parted]})).modes(20).unwrap();
    for (index, pair) in modes.chunks(2).enumerate() {
        let even = (PI * (index as f64 + 0.5)).powi(2);
        assert_near(pair[0].rate, even, 1e-13 * even);
        assert_near(pair[1].rate, even + 4e-9, 1e-13 * even);
    }
}

/// Ogata and Banks (1961), with the exponents joined.
fn front(x: f64, t: f64, velocity: f64) -> f64 {
    let (ahead, behind) =
        ((x - velocity * t) / (4.0 * t).sqrt(), (x + velocity * t) / (4.0 * t).sqrt());
    let echo = if behind > 0.0 {
        (-ahead * ahead).exp() * erfcx(behind)
    } else {
        (velocity * x).exp() * erfc(behind)
    };
    0.5 * (erfc(ahead) + echo)
}

#[test]
fn a_front_moves_with_the_drift_either_way() {
    for velocity in [1000.0, 30.0, -2.0, -1000.0] {
        let times = [1e-300, 1e-9, 1e-5, 3e-4, 9e-4, 2e-3, 0.02, 3.0, 1e6];
        let line = |initial: f64, value: f64| {
            solve(json!({"body": "semi-infinite", "diffusivity": 1, "velocity": velocity,
                "initial": initial, "surface": face("fixed", value)}))
        };
        let places = [0.0, 1e-3, 0.1, 0.3, 0.32, 0.9, 1.0];
        assert_matches(&line(0.0, 1.0), &times, &places, |x, t| front(x, t, velocity));
        assert_matches(&line(1.0, 0.0), &times, &places, |x, t| 1.0 - front(x, t, velocity));
    }
    let river = solve(
        json!({"body": "infinite", "diffusivity": 1, "velocity": 40, "initial": "delta(x - 1)"}),
    );
    for t in [1e-18_f64, 1e-9, 0.3, 1e4] {
        let places = [1.0, 1.0 + 40.0 * t, 1.0 + 40.0 * t + t.sqrt()];
        assert_matches(&river, &[t], &places, |x, t| bell(x - 1.0 - 40.0 * t, t));
    }
}

#[test]
fn a_closed_column_settles_against_its_far_wall() {
    let wall = json!({"type": "robin", "a": -20, "b": 1, "value": 0});
    let column =
        solve(json!({"body": "rod", "length": 1, "diffusivity": 1, "velocity": 20, "initial": 1,
        "left": face("inlet", 0), "right": wall}));
    assert_matches(&column, &[2.0, 1e12], &evenly(0.0, 1.0, 11), |x, _| {
        20.0 * (20.0 * x).exp() / 20_f64.exp_m1()
    });
}

#[test]
fn an_end_that_feeds_holds_a_mode_that_grows_or_stays() {
    let feeding = |a: f64| json!({"type": "robin", "a": a, "b": 1, "value": 0});
    let staying = json!({"body": "rod", "length": 1, "diffusivity": 1, "initial": "1 - x", "left": feeding(-1.0)});
    assert_matches(&solve(staying), &TIMES, &evenly(0.0, 1.0, 11), |x, _| 1.0 - x);
    let half = json!({"body": "semi-infinite", "diffusivity": 1, "initial": "exp(-2x)", "surface": feeding(-2.0)});
    assert_matches(&solve(half), &TIMES[..8], &[0.0, 0.3, 4.0], |x, t| (4.0 * t - 2.0 * x).exp());
    let a = -3.0 * 3_f64.tanh();
    let rod = solve(json!({"body": "rod", "length": 1, "diffusivity": 1, "initial": "cosh(3x)",
        "left": insulated(), "right": feeding(a)}));
    assert_matches(&rod, &TIMES[..7], &evenly(0.0, 1.0, 11), |x, t| {
        (3.0 * x).cosh() * (9.0 * t).exp()
    });
    assert_near(rod.modes(1).unwrap()[0].rate, -9.0, 1e-13);
    assert_eq!(rod.sample(&[1e3], &[&[0.5]]).unwrap_err().kind().name, "solution-too-large");
}

#[test]
fn a_pipe_keeps_a_harmonic_profile_of_any_order() {
    for (hole, order) in [(0.5, 1), (1e-6, 2), (0.999, 7), (0.3, 40)] {
        let harmonic = format!("r^{order} cos({order} theta)");
        let pipe = solve(
            json!({"body": "long-cylinder", "radius": [hole, 1], "diffusivity": 1, "initial": harmonic,
            "inner": face("fixed", harmonic.clone()), "side": face("fixed", harmonic.clone())}),
        );
        let (radii, n) = (evenly(hole, 1.0, 5), f64::from(order));
        for t in [1e-9, 1e-3, 0.2] {
            let expected = radii
                .iter()
                .flat_map(|r| [0.0, 0.3 * TAU].map(|angle| r.powf(n) * (n * angle).cos()));
            assert_exact(&pipe.sample(&[t], &[&radii, &[0.0, 0.3 * TAU]]).unwrap(), expected);
        }
    }
}

#[test]
fn the_error_covers_a_spheres_centre_early_on() {
    for surface in [insulated(), convection(3.0, 0.0)] {
        for tolerance in [1e-10, 1e-6, 1e-3] {
            let ball =
                solve(json!({"body": "sphere", "radius": 1, "diffusivity": 1, "conductivity": 1,
                "tolerance": tolerance, "initial": "100 + r^2", "surface": surface}));
            assert_matches(&ball, &[1e-12, 1e-6, 1e-4, 1e-3], &[0.0, 1e-7, 1e-3, 0.02], |r, t| {
                100.0 + r * r + 6.0 * t
            });
        }
    }
}

#[test]
fn a_sealed_sphere_stays_level_a_hair_from_its_centre() {
    let ball = solve(
        json!({"body": "sphere", "radius": 1, "diffusivity": 1, "initial": 469, "surface": insulated()}),
    );
    for radius in [1e-300, 1e-20, 1e-17, 8e-12, 1e-9] {
        assert_matches(&ball, &[3.54e-5], &[radius], |_, _| 469.0);
    }
}

#[test]
fn too_strong_a_drift_is_refused() {
    let error = refusal(
        json!({"body": "rod", "length": 1, "diffusivity": 1e-5, "velocity": 1, "initial": 1}),
    );
    assert_eq!((error.field(), error.kind().name), ("velocity", "drift-too-strong"));
}
