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
        r#"[a-z0-9 .&=#%+"{}\[\]]{0,8}"#,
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
        // A browser would escape any other character, and a chat program would end the link there.
        prop_assert!(fragment.bytes().all(|b| b.is_ascii_graphic() && !b"\"<>`#".contains(&b)));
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
    assert_eq!(link_of(&problem, None).write(&presets()).unwrap(), format!("v=1&{fields}&end"));
    assert_eq!(read(fields), problem);
}

#[test]
fn a_preset_is_named_with_only_what_differs() {
    let mut problem = presets()["rod-triangle"].clone();
    problem["view"] = json!({ "chart": "map" });
    let fragment = link_of(&problem, Some("rod-triangle")).write(&presets()).unwrap();
    assert_eq!(fragment, "preset=rod-triangle&view.chart=map");
}

#[test]
fn a_link_that_lost_its_tail_is_never_taken_for_another_problem() {
    let fragment = link_of(&presets()["rod-ends"], None).write(&presets()).unwrap();
    for length in 1..fragment.len() {
        assert!(Link::read(&fragment[..length], &presets()).is_err(), "{}", &fragment[..length]);
    }
}

#[test]
fn refusals_name_their_cause() {
    assert_eq!(refusal("preset=nowhere"), "link-unknown-preset");
    assert_eq!(refusal("v=2&body=rod&end"), "link-newer");
    assert_eq!(refusal("initial=%E3%81"), "link-damaged");
    assert_eq!(refusal(&"a".repeat(MAX_LENGTH + 1)), "link-too-long");
}
