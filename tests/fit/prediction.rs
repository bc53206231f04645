use crate::{assert_close, cases, fit_with};
use exact_heat::fit::{Curve, Structure, YEAR};
use serde_json::json;

fn curve() -> Curve {
    let options = json!({ "age": "8 years", "initial": 0.02, "exclude": [0] });
    fit_with(include_str!("files/comma.csv"), options).unwrap().curve
}

fn at_threshold(threshold: f64) -> Structure {
    Structure { cover: 0.06, threshold, ageing: 0.0 }
}

#[test]
fn years_and_their_range_match_scipy() {
    for case in cases()["predictions"].as_array().unwrap() {
        let structure = Structure { ageing: case["ageing"].as_f64().unwrap(), ..at_threshold(0.1) };
        let life = curve().predict(&structure).unwrap();
        // Both sides find the range's ends on a grid of directions.
        let parts = [
            ("years", life.time, 1e-7),
            ("earliest", life.earliest, 1e-5),
            ("latest", life.latest, 1e-5),
        ];
        for (name, time, share) in parts {
            assert_close(time.unwrap() / YEAR, case["expect"][name].as_f64().unwrap(), share, name);
        }
    }
}

#[test]
fn the_range_uses_students_t_for_any_number_of_points() {
    // With an exact surface value, the time is inversely proportional to D.
    for (degrees_of_freedom, tabulated) in
        [(1, 12.706), (2, 4.303), (3, 3.182), (10, 2.228), (100_000, 1.960)]
    {
        let exact = Curve { surface_error: 0.0, correlation: 0.0, degrees_of_freedom, ..curve() };
        let life = exact.predict(&at_threshold(0.1)).unwrap();
        let factor = (life.latest.unwrap() / life.time.unwrap()).ln() * exact.diffusivity
            / exact.diffusivity_error;
        assert!((factor - tabulated).abs() < 5e-4, "{degrees_of_freedom}: {factor}");
    }
}

#[test]
fn a_threshold_above_the_surface_content_is_never_reached() {
    let curve = curve();
    let life = curve.predict(&at_threshold(2.0)).unwrap();
    assert_eq!((life.time, life.earliest, life.latest), (None, None, None));
    let close = curve.predict(&at_threshold(curve.surface - curve.surface_error)).unwrap();
    assert!(close.time.is_some() && close.latest.is_none());
}

#[test]
fn impossible_questions_are_refused_at_their_field() {
    let field = |structure| curve().predict(&structure).unwrap_err().field().to_owned();
    assert_eq!(field(at_threshold(0.01)), "threshold");
    assert_eq!(field(Structure { cover: 0.0, ..at_threshold(0.1) }), "cover");
    assert_eq!(field(Structure { ageing: 1.0, ..at_threshold(0.1) }), "ageing");
}
