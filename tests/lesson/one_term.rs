//! The one-term approximation is the textbooks'.

use crate::solve;
use exact_heat::lesson::one_term::OneTerm;
use serde_json::{Value, json};

fn quenched(body: Value) -> Value {
    let mut problem = json!({ "diffusivity": 0.5, "conductivity": 2, "initial": 90 });
    problem.as_object_mut().unwrap().extend(body.as_object().unwrap().clone());
    problem
}

/// A face with this Biot number on the length 4.
fn face(biot: f64) -> Value {
    json!({ "type": "convection", "h": biot / 2.0, "ambient": 10 })
}

#[test]
fn matches_the_published_table() {
    let table = [
        (0.1, [(0.3111, 1.0161), (0.4417, 1.0246), (0.5423, 1.0298)]),
        (1.0, [(0.8603, 1.1191), (1.2558, 1.2071), (std::f64::consts::FRAC_PI_2, 1.2732)]),
        (10.0, [(1.4289, 1.2620), (2.1795, 1.5677), (2.8363, 1.9249)]),
    ];
    for (biot, [wall, cylinder, sphere]) in table {
        let (face, insulated) = (face(biot), json!({ "type": "insulated" }));
        for (body, middle, rows) in [
            (
                json!({ "body": "rod", "length": 4, "left": insulated, "right": face }),
                vec![0.0],
                vec![wall],
            ),
            (
                json!({ "body": "rod", "length": 4, "left": face, "right": insulated }),
                vec![4.0],
                vec![wall],
            ),
            (
                json!({ "body": "rod", "length": 8, "left": face, "right": face }),
                vec![4.0],
                vec![wall],
            ),
            (
                json!({ "body": "long-cylinder", "radius": 4, "side": face }),
                vec![0.0; 2],
                vec![cylinder],
            ),
            (json!({ "body": "sphere", "radius": 4, "surface": face }), vec![0.0], vec![sphere]),
            (
                json!({ "body": "cylinder", "radius": 4, "height": 8, "side": face, "bottom": face, "top": face }),
                vec![0.0, 0.0, 4.0],
                vec![cylinder, wall],
            ),
        ] {
            let solution = solve(&quenched(body.clone()));
            let one_term = OneTerm::new(&solution).unwrap().unwrap();
            assert_eq!(one_term.factors.len(), rows.len());
            for (factor, (root, coefficient)) in one_term.factors.iter().zip(&rows) {
                assert!((factor.biot - biot).abs() < 1e-12, "{body}");
                assert!((factor.root - root).abs() < 5e-5, "{body}");
                assert!((factor.coefficient - coefficient).abs() < 5e-5, "{body}");
                assert!((one_term.fourier(factor, 8.0) - 0.25).abs() < 1e-12);
            }
            let share: f64 = rows.iter().map(|(root, c)| c * (-root * root * 0.25).exp()).product();
            let value = one_term.value(&middle, 8.0);
            assert!(((value - 10.0) / 80.0 - share).abs() < 2e-4, "{body}");
            assert!((one_term.time_to_reach(value, &middle).unwrap() - 8.0).abs() < 1e-9);
            assert_eq!(one_term.time_to_reach(5.0, &middle), None);
        }
    }
}

#[test]
fn is_offered_only_where_a_table_applies() {
    for body in [
        json!({ "body": "sphere", "radius": 4 }),
        json!({ "body": "sphere", "radius": 4, "surface": face(1.0), "initial": "r" }),
        json!({ "body": "sphere", "radius": 4, "surface": face(1.0), "source": 1 }),
        json!({ "body": "rod", "length": 4, "left": face(1.0), "right": face(2.0) }),
        json!({ "body": "semi-infinite", "surface": face(1.0) }),
    ] {
        assert!(OneTerm::new(&solve(&quenched(body.clone()))).unwrap().is_none(), "{body}");
    }
}

#[test]
fn a_bar_is_the_product_of_two_walls_and_other_terms_have_no_table() {
    let air = json!({ "type": "convection", "h": 1, "ambient": 0 });
    let bar = json!({
        "body": "rectangle", "length": [-1, 1], "height": 2, "diffusivity": 1, "conductivity": 1,
        "initial": 1, "left": air, "right": air, "bottom": air, "top": air,
    });
    let solution = solve(&bar);
    // The tables' plane wall at Bi = 1: ζ₁ = 0.8603 and C₁ = 1.1191.
    let wall = 1.1191 * (-0.8603f64.powi(2)).exp();
    let centre = OneTerm::new(&solution).unwrap().unwrap().value(&[0.0, 1.0], 1.0);
    assert!((centre / (wall * wall) - 1.0).abs() < 3e-4);
    for (field, value) in
        [("decay", json!(1)), ("velocity", json!(1)), ("diffusivity", json!([1, 2]))]
    {
        let mut other = bar.clone();
        other[field] = value;
        assert!(OneTerm::new(&solve(&other)).unwrap().is_none(), "{field}");
    }
}
