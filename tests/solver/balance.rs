use crate::random::{any_face, power_of_ten, profile, seeded};
use crate::*;
use exact_heat::special::legendre;
use proptest::prelude::*;
use std::f64::consts::PI;

/// What the body gains from `from` to twice that is what its faces and its source supply.
fn assert_closes(problem: Value, source: f64, from: f64, allowed: f64) {
    let solution = solve(problem);
    let (body, rule) = (solution.problem().body, legendre::rule(12));
    let supply = |t: f64| {
        let gradients = solution.balance(t).unwrap().gradients;
        let inflow: f64 = gradients.iter().enumerate().map(|(face, g)| g * body.area(face)).sum();
        inflow + if source == 0.0 { 0.0 } else { source * body.volume() }
    };
    let supplied =
        rule.nodes_on(from, 2.0 * from).zip(&rule.weights).map(|(t, w)| 0.5 * from * w * supply(t));
    let gained = |t: f64| solution.balance(t).unwrap().gained;
    assert_near(gained(2.0 * from) - gained(from), supplied.sum(), allowed);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_balance_closes_on_a_rod(
        f in profile("x"), left in any_face(8.0), right in any_face(8.0), source in -2.0..2.0,
        t in power_of_ten(-5.0, 0.0),
    ) {
        let fields = json!({"initial": f, "left": left, "right": right, "source": source});
        assert_closes(unit("rod", fields), source, t, 1e-10);
    }

    #[test]
    fn the_balance_closes_on_round_and_endless_bodies(
        f in profile("r"), outside in any_face(8.0), t in power_of_ten(-4.0, 0.0),
    ) {
        assert_closes(unit("sphere", json!({"initial": f, "surface": outside, "source": 1})), 1.0, t, 1e-9);
        assert_closes(unit("long-cylinder", json!({"initial": f, "side": outside})), 0.0, t, 1e-9);
        let layer = format!("if(x < 1, {}, 2)", f.replace("sqrt", "SQRT").replace("floor", "FLOOR").replace('r', "x"));
        assert_closes(unit("semi-infinite", json!({"initial": layer, "surface": outside})), 0.0, t, 1e-10);
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn the_balance_closes_on_a_cylinder(h in power_of_ten(-1.0, 1.0), bottom in any_face(1.0), top in any_face(1.0)) {
        let fields = json!({"initial": "x z + r^2", "side": convection(h, 0.5), "bottom": bottom, "top": top});
        assert_closes(unit("cylinder", fields), 0.0, 0.05, 1e-6);
    }
}

#[test]
fn a_quenched_half_space_has_the_textbook_flux_and_heat() {
    let (k, kappa, t) = (50.0, 1.4e-5, 120.0);
    let problem = json!({
        "body": "semi-infinite", "units": {"length": "mm", "time": "min"}, "conductivity": k,
        "diffusivity": "1.4e-5 m^2/s", "initial": 20, "surface": face("fixed", 100),
    });
    let balance = solve(problem).balance(t / 60.0).unwrap();
    let flux = k * 80.0 / (PI * kappa * t).sqrt();
    assert_near(balance.fluxes.unwrap()[0], flux, 1e-9 * flux);
    assert_near(balance.heat.unwrap(), 2.0 * flux * t, 1e-9 * flux * t);
    assert_eq!(balance.mean, None);
}

#[test]
fn a_net_flux_makes_the_mean_drift() {
    let solution = solve(unit("sphere", json!({"initial": "r^2", "surface": face("flux", 2)})));
    assert_near(solution.drift(), 6.0, 1e-13);
    assert!(solution.steady(&[&[0.5]]).unwrap().is_none());
    for t in [0.0, 1e-3, 1e6] {
        assert_near(solution.balance(t).unwrap().mean.unwrap(), 0.6 + 6.0 * t, 1e-12 * (1.0 + t));
    }
    // This profile is already the shape that the flux maintains.
    assert_matches(&solution, &[1e-6, 0.1, 1e9], &[0.0, 0.5, 1.0], |r, t| r * r + 6.0 * t);
}

#[test]
fn fluxes_that_balance_have_a_steady_state_at_any_time() {
    let solution = solve(unit(
        "rod",
        json!({"initial": 4, "left": face("flux", 3), "right": face("flux", -3)}),
    ));
    let (places, line) = ([0.0, 0.2, 1.0], |x: f64| 5.5 - 3.0 * x);
    assert_exact(&solution.steady(&[&places]).unwrap().unwrap(), places.map(line));
    assert_matches(&solution, &[10.0, 1e15], &places, |x, _| line(x));
}

#[test]
fn fixed_faces_that_meet_at_different_values_pass_an_infinite_flux() {
    let gradients =
        solve(unit("cylinder", json!({"top": face("fixed", 100)}))).balance(0.1).unwrap().gradients;
    assert_eq!([gradients[0], gradients[2]], [f64::NEG_INFINITY, f64::INFINITY]);
    assert!(gradients[1].is_finite());
}
