use exact_heat::fit::{errors, notes};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

fn blanks(template: &str) -> BTreeSet<&str> {
    template.split('{').skip(1).filter_map(|part| Some(part.split_once('}')?.0)).collect()
}

#[test]
fn every_refusal_and_note_is_translated_with_its_blanks() {
    let kinds = errors::ALL.iter().chain(notes::ALL);
    let english: BTreeMap<_, _> = kinds.map(|kind| (kind.name, blanks(kind.template))).collect();
    for language in ["ja", "zh-Hant"] {
        let file = std::fs::read_to_string(format!("www/locales/{language}/fit.json")).unwrap();
        let messages: Value = serde_json::from_str(&file).unwrap();
        let translated =
            messages.as_object().unwrap().iter().filter_map(|(key, text)| {
                Some((key.strip_prefix("error.")?, blanks(text.as_str()?)))
            });
        assert_eq!(translated.collect::<BTreeMap<_, _>>(), english, "{language}");
    }
}
