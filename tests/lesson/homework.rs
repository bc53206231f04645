//! A student's formula gets the verdict that a marker would give.

use crate::solve;
use exact_heat::error::Span;
use exact_heat::lesson::homework::{COMPARED, Verdict, compare};
use exact_heat::solution::Solution;
use serde_json::json;

fn uniform_rod() -> Solution {
    solve(
        &json!({ "body": "rod", "length": 2, "diffusivity": 1, "initial": "K", "parameters": { "K": 5 } }),
    )
}

#[test]
fn verdicts_name_the_slip() {
    let rod = uniform_rod();
    for (text, verdict) in [
        ("2K(1 - (-1)^n)/(n pi)", Verdict::Right),
        ("C_n = 10(1 − cos(nπ))/(nπ)", Verdict::Right),
        ("Ｃｎ＝２Ｋ（１＋（－１）＾（ｎ＋１））／（ｎπ）", Verdict::Right),
        ("if(mod(n, 2) = 1, 4K/(lambda L), 0)", Verdict::Right),
        ("3.183(1 - (-1)^n)/n", Verdict::Rounded),
        ("4K/(n pi)", Verdict::RightWherePresent),
        ("4K sin(n pi/2)/(n pi)", Verdict::Signs(3)),
        ("2K(1 - (-1)^n)/(n^2 pi)", Verdict::Wrong(3)),
        ("if(n < 41, 2K(1 - (-1)^n)/(n pi), 0)", Verdict::Wrong(41)),
        ("0", Verdict::Wrong(1)),
        ("0/0", Verdict::Wrong(1)),
    ] {
        assert_eq!(compare(&rod, text).unwrap().verdict, verdict, "{text}");
    }
    let lost_pi = compare(&rod, "2K(1 - (-1)^n)/n").unwrap();
    let is_pi = |factor: f64| (factor - std::f64::consts::PI).abs() < 1e-9;
    assert!(matches!(lost_pi.verdict, Verdict::Factor(factor) if is_pi(factor)));
    assert_eq!(lost_pi.rows.len(), COMPARED);
}

#[test]
fn a_tiny_profile_is_judged_on_its_own_scale() {
    let film = solve(&json!({ "body": "rod", "length": 1e-9, "diffusivity": 1, "initial": 1e-20 }));
    assert_eq!(compare(&film, "2e-20(1 - (-1)^n)/(n pi)").unwrap().verdict, Verdict::Right);
    assert_eq!(compare(&film, "0").unwrap().verdict, Verdict::Wrong(1));
}

#[test]
fn roots_have_a_name_where_they_have_no_formula() {
    let wall = solve(&json!({
        "body": "rod", "length": 3, "diffusivity": 1, "conductivity": 1, "initial": 1,
        "left": { "type": "insulated" }, "right": { "type": "convection", "h": 2, "ambient": 0 },
    }));
    assert_eq!(compare(&wall, "4 sin(β)/(2β + sin(2β))").unwrap().verdict, Verdict::Right);
}

#[test]
fn a_fault_is_marked_in_the_text_as_typed() {
    let error = compare(&uniform_rod(), "Cn = 4K/(q pi)").unwrap_err();
    assert_eq!(
        (error.kind().name, error.span()),
        ("unknown-name", Some(Span { start: 9, end: 10 }))
    );
}

#[test]
fn a_fin_on_any_range_is_checked_and_a_plate_is_declined() {
    let fin =
        json!({ "body": "rod", "length": [1, 3], "diffusivity": 1, "decay": 2, "initial": 1 });
    assert_eq!(compare(&solve(&fin), "2(1 - (-1)^n)/(n pi)").unwrap().verdict, Verdict::Right);
    let plate =
        json!({ "body": "rectangle", "length": 1, "height": 2, "diffusivity": 1, "initial": 1 });
    assert!(compare(&solve(&plate), "1/n").is_err());
}
