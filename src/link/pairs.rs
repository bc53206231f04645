//! A JSON object as `path=value` pairs: `{"left":{"value":20}}` is `left.value=20`.
//!
//! A value is JSON if it reads as JSON, and text otherwise. `+` is a plus sign, as in a formula.

use super::errors::DAMAGED;
use crate::Result;
use crate::compact::json_text;
use serde_json::{Map, Value};
use std::fmt::Write;

/// Deeper objects are written as JSON, whose reader has its own limit.
const MAX_DEPTH: usize = 8;

/// Keeps only what WordPress, Moodle and Markdown all leave alone. They delete `^`, end a link at a
/// bracket or at punctuation in a row, and turn `--` and `...` into other characters.
fn escape(text: &str, unescaped: &[u8]) -> String {
    let mut escaped = String::new();
    let mut follows_mark = false;
    for byte in text.bytes() {
        let is_mark = b"-.,:".contains(&byte);
        if byte.is_ascii_alphanumeric() || (unescaped.contains(&byte) && !(is_mark && follows_mark))
        {
            escaped.push(byte.into());
        } else {
            // Writing to a string cannot fail.
            let _ = write!(escaped, "%{byte:02X}");
        }
        follows_mark = is_mark;
    }
    escaped
}

/// WordPress deletes `%0A` and `%0D`, so line breaks travel only inside JSON, as `\n`.
fn has_line_break(text: &str) -> bool {
    text.bytes().any(|byte| byte == b'\n' || byte == b'\r')
}

/// Whether a name can stand in a path.
pub fn is_plain_name(name: &str) -> bool {
    !name.is_empty() && !has_line_break(name)
}

pub fn unescape(text: &str) -> Option<String> {
    let mut bytes = Vec::new();
    let mut rest = text.bytes();
    while let Some(byte) = rest.next() {
        let mut digit = || char::from(rest.next()?).to_digit(16);
        bytes.push(if byte == b'%' { (digit()? * 16 + digit()?) as u8 } else { byte });
    }
    String::from_utf8(bytes).ok()
}

fn write_value(value: &Value) -> String {
    let text = match value {
        Value::String(text)
            if !has_line_break(text) && serde_json::from_str::<Value>(text).is_err() =>
        {
            text.clone()
        }
        _ => json_text(value),
    };
    escape(&text, b"-_.+/,:")
}

/// Appends the pairs of one member of an object.
pub fn write(name: &str, value: &Value, pairs: &mut Vec<String>) {
    write_below(escape(name, b"-_"), value, 1, pairs);
}

fn write_below(path: String, value: &Value, depth: usize, pairs: &mut Vec<String>) {
    match value {
        Value::Object(members)
            if !members.is_empty()
                && depth < MAX_DEPTH
                && members.keys().all(|name| is_plain_name(name)) =>
        {
            for (name, member) in members {
                write_below(format!("{path}.{}", escape(name, b"-_")), member, depth + 1, pairs);
            }
        }
        _ => pairs.push(format!("{path}={}", write_value(value))),
    }
}

fn insert(pair: &str, mut object: &mut Map<String, Value>) -> Option<()> {
    let (path, text) = pair.split_once('=')?;
    let mut names = path.split('.').map(unescape).collect::<Option<Vec<_>>>()?;
    let last = names.pop().filter(|_| names.len() < MAX_DEPTH)?;
    for name in names {
        object = object.entry(name).or_insert(Map::new().into()).as_object_mut()?;
    }
    let text = unescape(text)?;
    object.insert(last, serde_json::from_str(&text).unwrap_or(Value::String(text)));
    Some(())
}

/// Adds one pair to an object. A later pair replaces an earlier one of the same path.
pub fn read(pair: &str, object: &mut Map<String, Value>) -> Result<()> {
    insert(pair, object).ok_or_else(|| DAMAGED.error().always_with("part", pair))
}
