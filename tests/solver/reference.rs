//! The cases of `tests/reference`: values, the honesty of the error, answers and refusals.

use crate::try_solve;
use exact_heat::solution::{Samples, Solution};
use serde_json::Value;

/// The oracle's own error, as a share of a case's scale.
const ORACLE_ERROR: f64 = 2e-11;

fn numbers(value: &Value) -> Vec<f64> {
    match value {
        Value::Array(list) => list.iter().map(|entry| entry.as_f64().unwrap()).collect(),
        single => vec![single.as_f64().unwrap_or(0.0)],
    }
}

fn places(solution: &Solution, at: &Value) -> Vec<Vec<f64>> {
    solution.problem().body.coordinates().iter().map(|name| numbers(&at[name])).collect()
}

fn sample(case: &Value) -> exact_heat::Result<Samples> {
    let solution = try_solve(&case["problem"])?;
    let places = places(&solution, &case["at"]);
    solution.sample(&numbers(&case["at"]["t"]), &Vec::from_iter(places.iter().map(Vec::as_slice)))
}

fn check_question(case: &Value) {
    let (solution, value) =
        (crate::solve(case["problem"].clone()), case["value"].as_f64().unwrap());
    let point = places(&solution, &case["at"]).concat();
    let answer = match case["at"]["t"].as_f64() {
        Some(t) => solution.position_of(value, t, &point[1..]),
        None => solution.time_to_reach(value, &point),
    };
    match (answer.unwrap(), case["expect"].as_f64()) {
        (Some(answer), Some(expected)) => crate::assert_near(answer, expected, 1e-7 * expected),
        (answer, expected) => assert_eq!(answer, expected),
    }
}

fn check_values(case: &Value) {
    let (samples, scale) = (sample(case).unwrap(), case["scale"].as_f64().unwrap());
    let expected = numbers(&case["expect"]);
    assert_eq!(samples.values.len(), expected.len());
    for (&value, expected) in samples.values.iter().zip(expected) {
        crate::assert_near(value, expected, samples.error + ORACLE_ERROR * scale);
    }
    let tolerance = case["problem"]["tolerance"].as_f64().unwrap_or(1e-10);
    assert!(samples.converged && samples.error <= tolerance * scale, "reports {:e}", samples.error);
}

fn check(cases: &str) {
    let cases: Vec<Value> = serde_json::from_str(cases).unwrap();
    assert!(!cases.is_empty());
    for case in &cases {
        println!("{}", case["id"]);
        match case["refuse"].as_str() {
            Some(field) => assert_eq!(sample(case).unwrap_err().field(), field),
            None if case["ask"].is_string() => check_question(case),
            None => check_values(case),
        }
    }
}

#[test]
fn rod() {
    check(include_str!("../reference/cases/rod.json"));
}

#[test]
fn unbounded() {
    check(include_str!("../reference/cases/unbounded.json"));
}

#[test]
fn cylinder() {
    check(include_str!("../reference/cases/cylinder.json"));
}

#[test]
fn faces() {
    check(include_str!("../reference/cases/faces.json"));
}

#[test]
fn random() {
    check(include_str!("../reference/cases/random.json"));
}
