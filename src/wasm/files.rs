//! The binding that reads a problem file which is not plain JSON in Unicode.

use crate::Result;
use wasm_bindgen::prelude::*;

/// A file's bytes as JSON text, without its comments and trailing commas.
#[wasm_bindgen(js_name = problemFileText)]
pub fn problem_file_text(bytes: &JsValue) -> Result<String> {
    let text = super::fit::text_of(bytes)?;
    Ok(crate::problem::without_comments(text.trim_start_matches('\u{FEFF}')))
}
