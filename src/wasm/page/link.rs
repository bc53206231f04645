//! Bindings of links.

use super::parse;
use crate::compact::json_text;
use crate::link::{Link, errors::DAMAGED};
use serde_json::Value;
use wasm_bindgen::prelude::*;

/// A fragment's `problem`, `preset` and page keys, as JSON.
#[wasm_bindgen(js_name = readLink)]
pub fn read_link(fragment: &str, presets: &str) -> Result<String, JsValue> {
    let Link { preset, problem, mut page } = Link::read(fragment, &parse(presets))?;
    page.extend(preset.map(|name| ("preset".into(), name.into())));
    page.extend(problem.map(|problem| ("problem".into(), problem.into())));
    Ok(json_text(&page.into()))
}

/// The fragment of what `readLink` returns.
#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(link: &str, presets: &str) -> Result<String, JsValue> {
    let Value::Object(mut page) = parse(link) else {
        return Err(DAMAGED.error().always_with("part", link).into());
    };
    let preset = page.remove("preset").and_then(|name| name.as_str().map(str::to_owned));
    let problem = page.remove("problem").and_then(|problem| problem.as_object().cloned());
    Ok(Link { preset, problem, page }.write(&parse(presets))?)
}
