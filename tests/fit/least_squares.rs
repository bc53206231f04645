use crate::{assert_close, assert_curve, cases};
use exact_heat::fit::{Curve, Point};
use serde_json::Value;

fn numbers(list: &Value) -> impl Iterator<Item = f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap())
}

fn fit(values: &[f64], initial: f64) -> exact_heat::Result<Curve> {
    let point = |(index, &value)| Point { depth: 0.005 * (index + 1) as f64, value };
    Curve::fit(&values.iter().enumerate().map(point).collect::<Vec<_>>(), 3e7, initial)
}

#[test]
fn scattered_profiles_match_scipy_at_every_scale() {
    for (index, case) in cases()["scattered"].as_array().unwrap().iter().enumerate() {
        let pairs = numbers(&case["depths"]).zip(numbers(&case["values"]));
        let points: Vec<Point> = pairs.map(|(depth, value)| Point { depth, value }).collect();
        let (age, initial) = (case["age"].as_f64().unwrap(), case["initial"].as_f64().unwrap());
        let curve = Curve::fit(&points, age, initial).unwrap();
        assert_curve(&curve, &case["expect"], &format!("profile {index}"));
    }
}

#[test]
fn a_long_profile_is_fitted_on_all_its_points() {
    // Each depth is measured twice, equally far above and below the curve. A fit to a sample of
    // every so many rows would see only one side.
    let points: Vec<Point> = (0..20_000)
        .map(|row| {
            let depth = 1e-5 * f64::from(row / 2);
            Point {
                depth,
                value: libm::erfc(depth / 0.04) + if row % 2 == 0 { 0.05 } else { -0.05 },
            }
        })
        .collect();
    let curve = Curve::fit(&points, 1e8, 0.0).unwrap();
    assert_close(curve.surface, 1.0, 1e-9, "surface");
    assert_close(curve.diffusivity, 0.04 * 0.04 / 4e8, 1e-9, "diffusivity");
}

#[test]
fn a_profile_that_fixes_no_diffusivity_is_refused() {
    let refusal = |values: &[f64], initial| fit(values, initial).unwrap_err().kind().name;
    assert_eq!(refusal(&[0.3; 6], 0.0), "fit-flat");
    assert_eq!(refusal(&[0.3; 6], 0.3), "fit-flat");
    assert_eq!(refusal(&[0.31, 0.29, 0.30, 0.31, 0.29, 0.30], 0.0), "fit-flat");
    assert_eq!(refusal(&[0.1, 0.2, 0.3, 0.4, 0.5], 0.0), "fit-flat");
    assert_eq!(refusal(&[0.5, 0.02, 0.02, 0.02, 0.02], 0.02), "fit-steep");
    assert_eq!(refusal(&[0.5, 0.019, 0.021, 0.02, 0.02], 0.02), "fit-steep");
}
