//! Bindings of the page's reader of logged tables.

use wasm_bindgen::prelude::*;

/// A log's points and how they were read. The options and the answer are JSON.
#[wasm_bindgen(js_name = readLog)]
pub fn read_log(text: &str, options: &str) -> String {
    let options = serde_json::from_str(options).unwrap_or_default();
    crate::table::log::read(text, &options).to_string()
}
