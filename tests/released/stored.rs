//! Released links and files give the values that they gave.

use exact_heat::problem::Problem;
use exact_heat::solution::Solution;
use serde_json::Value;

fn cases(text: &str) -> Vec<Value> {
    serde_json::from_str(text).unwrap()
}

fn numbers(list: &Value) -> Option<Vec<f64>> {
    list.as_array()?.iter().map(Value::as_f64).collect()
}

fn assert_values(problem: Problem, case: &Value) {
    let lists = ["x", "r", "theta", "z"].map(|name| numbers(&case["at"][name]));
    let places: Vec<&[f64]> = lists.iter().flatten().map(Vec::as_slice).collect();
    let times = numbers(&case["at"]["t"]).unwrap();
    let samples = Solution::new(problem).unwrap().sample(&times, &places).unwrap();
    let released = numbers(&case["values"]).unwrap();
    assert!(samples.converged && samples.values.len() == released.len(), "{case}");
    for (now, then) in samples.values.iter().zip(released) {
        let allowed = samples.error + case["error"].as_f64().unwrap();
        assert!((now - then).abs() <= allowed, "{now} is not {then} in {case}");
    }
}

#[test]
fn files_keep_their_values() {
    for case in cases(include_str!("files.json")) {
        let path = format!("tests/released/files/{}", case["file"].as_str().unwrap());
        assert_values(Problem::from_json(&std::fs::read_to_string(path).unwrap()).unwrap(), &case);
    }
}

#[cfg(feature = "page")]
#[test]
fn links_keep_their_contents_and_values() {
    let presets = serde_json::from_str(include_str!("../../www/presets/presets.json")).unwrap();
    for case in cases(include_str!("links.json")) {
        let link = exact_heat::link::Link::read(case["link"].as_str().unwrap(), &presets).unwrap();
        let problem = Value::from(link.problem);
        assert_eq!(Value::from(link.page), case["page"]);
        // A preset may be shown otherwise, as long as its values stay.
        assert_eq!(case.get("problem").unwrap_or(&problem), &problem);
        assert_values(Problem::from_value(&problem).unwrap(), &case);
    }
}
