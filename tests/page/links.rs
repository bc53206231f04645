use crate::{presets, seeded};
use exact_heat::link::{Link, MAX_LENGTH};
use proptest::prelude::*;
use serde_json::{Map, Value, json};

fn read(fragment: &str) -> Value {
    Link::read(fragment, &presets()).unwrap().problem.into()
}

fn refusal(fragment: &str) -> &'static str {
    Link::read(fragment, &presets()).unwrap_err().kind().name
}

fn link_of(problem: &Value, preset: Option<&str>) -> Link {
    Link { preset: preset.map(Into::into), problem: problem.as_object().cloned(), page: Map::new() }
}

/// Names of fields and of the link's own keys, the link's punctuation, and any other text.
fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        "view|parameters|initial|v|end|preset|problem|lang|true|null|1|1e3",
        r#"[a-z0-9 .&=#%+"{}\[\]\n\r^,:-]{0,8}"#,
        ".{0,6}",
    ]
}

fn object(member: impl Strategy<Value = Value>) -> impl Strategy<Value = Map<String, Value>> {
    prop::collection::vec((text(), member), 0..5).prop_map(Map::from_iter)
}

fn json() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        any::<Option<bool>>().prop_map(Value::from),
        any::<i32>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        text().prop_map(Value::from),
    ];
    leaf.prop_recursive(10, 24, 3, |inner| {
        let list = prop::collection::vec(inner.clone(), 0..4).prop_map(Value::from);
        prop_oneof![list, object(inner).prop_map(Value::from)]
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_problem_comes_back_from_its_link(problem in object(json()), state in json()) {
        let page = Map::from_iter([("state".into(), state), ("lang".into(), "ja".into())]);
        let link = Link { preset: None, problem: Some(problem), page };
        let fragment = link.write(&Value::Null).unwrap();
        prop_assert!(fragment.bytes().all(|b| b.is_ascii_alphanumeric() || b"%&=-_.+/,:".contains(&b)));
        // WordPress deletes the first two, and ends a link at the others or replaces them.
        for run in ["%0A", "%0D", "..", "--", ",.", ".,", "::"] {
            prop_assert!(!fragment.contains(run), "{run} in {fragment}");
        }
        prop_assert_eq!(Link::read(&fragment, &Value::Null).unwrap(), link);
    }

    #[test]
    fn a_changed_preset_comes_back(view in json(), parameters in object(json())) {
        let mut problem = presets()["chloride"].clone();
        (problem["view"], problem["parameters"]) = (view, parameters.into());
        let fragment = link_of(&problem, Some("chloride")).write(&presets()).unwrap();
        prop_assert_eq!(read(&fragment), problem);
    }

    #[test]
    fn any_text_is_read_or_refused_by_a_link_error(parts in prop::collection::vec(text(), 0..12)) {
        if let Err(error) = Link::read(&parts.concat(), &presets()) {
            prop_assert!(error.kind().name.starts_with("link-"));
        }
    }
}

#[test]
fn a_short_link_can_be_read_and_written_by_hand() {
    let problem = json!({
        "body": "rod", "length": 2, "diffusivity": 1, "initial": "1+x(L-x)",
        "right": { "type": "fixed", "value": 20 },
    });
    let fields = "body=rod&length=2&diffusivity=1&initial=1+x(L-x)&right.type=fixed&right.value=20";
    // The checksum is that of Python's `zlib.crc32`.
    let escaped = fields.replace('(', "%28").replace(')', "%29");
    let written = link_of(&problem, None).write(&presets()).unwrap();
    assert_eq!(written, format!("v=1&v=a698c5a7&{escaped}&end"));
    assert_eq!(read(fields), problem);
    assert_eq!(read(&format!("v=1&{fields}&end")), problem);
}

#[test]
fn a_preset_is_named_with_only_what_differs() {
    let mut problem = presets()["rod-triangle"].clone();
    problem["view"] = json!({ "chart": "map" });
    let fragment = link_of(&problem, Some("rod-triangle")).write(&presets()).unwrap();
    assert_eq!(fragment, "v=1&v=df568be8&preset=rod-triangle&view.chart=map&end");
}

/// Each preset by its name, with a view, and in full.
fn written_links() -> Vec<String> {
    let presets = presets();
    let links = presets.as_object().unwrap().iter().flat_map(|(name, problem)| {
        let mut viewed = problem.clone();
        viewed["view"]["time"] = 125.into();
        [link_of(problem, Some(name)), link_of(&viewed, Some(name)), link_of(problem, None)]
    });
    links.map(|link| link.write(&presets).unwrap()).collect()
}

#[test]
fn a_link_that_lost_its_tail_or_any_one_character_says_so() {
    let presets = presets();
    for link in written_links() {
        let cut = (1..link.len()).map(|length| link[..length].to_owned());
        let holed = (0..link.len()).map(|at| format!("{}{}", &link[..at], &link[at + 1..]));
        for damaged in cut.chain(holed) {
            let error = Link::read(&damaged, &presets).expect_err(&damaged);
            assert!(error.kind().name.starts_with("link-"), "{damaged}");
        }
    }
}

#[test]
fn a_link_survives_other_escapes_a_full_stop_and_added_pairs() {
    let problem = json!({ "body": "rod", "initial": "(x/L)^2", "length": [0.2, "inf"] });
    let link = link_of(&problem, None).write(&presets()).unwrap();
    assert_eq!(read(&link.replace("%28", "(").replace("%5E", "%5e").replace('/', "%2F")), problem);
    assert_eq!(read(&format!("{link}).")), problem);
    assert_eq!(read(&format!("{link}&initial=x"))["initial"], "x");
    assert_eq!(refusal(&link.replace("%5E", "")), "link-changed");
}

#[test]
fn refusals_name_their_cause() {
    assert_eq!(refusal("preset=nowhere"), "link-unknown-preset");
    assert_eq!(refusal("v=2&body=rod&end"), "link-newer");
    assert_eq!(refusal("initial=%E3%81"), "link-damaged");
    assert_eq!(refusal(&"a".repeat(MAX_LENGTH + 1)), "link-too-long");
}
