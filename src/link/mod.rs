//! Problems and views as URL fragments. docs/embedding.md describes the format.
//!
//! ```text
//! preset=rod-triangle&view.chart=map
//! v=1&body=rod&length=2&diffusivity=1&initial=x(L-x)&lang=ja&end
//! ```

pub mod errors;
mod pairs;
mod patch;

use crate::Result;
use crate::compact::json_text;
use errors::{CUT_SHORT, DAMAGED, NEWER, TOO_LONG, UNKNOWN_PRESET};
use serde_json::{Map, Value};

type Object = Map<String, Value>;

/// The longest fragment that is read or written.
pub const MAX_LENGTH: usize = 200_000;

/// Keys that belong to the page, not to the problem.
const PAGE_KEYS: [&str; 4] = ["lang", "embed", "panel", "state"];
const FORMAT_KEYS: [&str; 3] = ["v", "preset", "problem"];
/// Fields that lead a link, so that it reads as the problem would be told.
const FIRST_FIELDS: [&str; 7] =
    ["title", "body", "length", "radius", "height", "diffusivity", "initial"];

/// What a fragment holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    /// The preset that the problem is, but for its view and parameters.
    pub preset: Option<String>,
    /// The whole problem with its view, not yet validated. A link may have none.
    pub problem: Option<Object>,
    /// `lang`, `embed`, the open `panel` and the panels' `state`.
    pub page: Object,
}

impl Link {
    /// Reads a fragment, with or without its `#`. `presets` maps names to problems.
    pub fn read(fragment: &str, presets: &Value) -> Result<Link> {
        let mut members = read_members(fragment.strip_prefix('#').unwrap_or(fragment))?;
        let mut link = Link::default();
        for key in PAGE_KEYS {
            if let Some(value) = members.remove(key) {
                link.page.insert(key.into(), value);
            }
        }
        let base = match (members.remove("preset"), members.remove("problem")) {
            (None, None) => {
                link.problem = Some(members).filter(|members| !members.is_empty());
                return Ok(link);
            }
            (None, Some(Value::Object(problem))) => problem,
            (Some(name), None) => {
                let name = name.as_str().map_or_else(|| json_text(&name), str::to_owned);
                let preset = presets.get(&name).and_then(Value::as_object);
                let preset = preset.ok_or_else(|| UNKNOWN_PRESET.error().with("name", &name))?;
                link.preset = Some(name).filter(|_| keeps_preset(&members));
                preset.clone()
            }
            _ => return Err(DAMAGED.error().with("part", "problem=")),
        };
        patch::apply(link.problem.insert(base), &members);
        Ok(link)
    }

    /// The fragment, without its `#`.
    pub fn write(&self, presets: &Value) -> Result<String> {
        let mut parts = Vec::new();
        let mut holds_data = self.page.contains_key("state");
        if let Some((name, changes)) = self.as_preset(presets) {
            holds_data |= changes.contains_key("parameters");
            pairs::write("preset", &name.into(), &mut parts);
            write_fields(&changes, &mut parts);
        } else if let Some(problem) = &self.problem {
            holds_data = true;
            let mut reserved = PAGE_KEYS.iter().chain(&FORMAT_KEYS);
            if problem.is_empty() || reserved.any(|key| problem.contains_key(*key)) {
                pairs::write("problem", &problem.clone().into(), &mut parts);
            } else {
                write_fields(problem, &mut parts);
            }
        }
        for key in PAGE_KEYS {
            if let Some(value) = self.page.get(key) {
                pairs::write(key, value, &mut parts);
            }
        }
        // A link that lost its tail would otherwise be read as another problem.
        let body = parts.join("&");
        let fragment = if holds_data { format!("v=1&{body}&end") } else { body };
        check_length(&fragment)?;
        Ok(fragment)
    }

    fn as_preset(&self, presets: &Value) -> Option<(&str, Object)> {
        let (name, problem) = (self.preset.as_ref()?, self.problem.as_ref()?);
        let mut preset = presets.get(name)?.as_object()?.clone();
        let changes = patch::between(&preset, problem);
        patch::apply(&mut preset, &changes);
        (keeps_preset(&changes) && preset == *problem).then_some((name, changes))
    }
}

fn keeps_preset(changes: &Object) -> bool {
    changes.keys().all(|name| name == "view" || name == "parameters")
}

fn check_length(fragment: &str) -> Result<()> {
    if fragment.len() <= MAX_LENGTH {
        return Ok(());
    }
    Err(TOO_LONG.error().number("limit", MAX_LENGTH as f64).number("length", fragment.len() as f64))
}

fn read_members(fragment: &str) -> Result<Object> {
    check_length(fragment)?;
    let parts = || fragment.split('&').filter(|part| !part.is_empty());
    match parts().find_map(|part| part.strip_prefix("v=")) {
        None => {}
        Some("1") if parts().any(|part| part == "end") => {}
        Some("1" | "") => return Err(CUT_SHORT.error()),
        Some(version) if version.bytes().all(|byte| byte.is_ascii_digit()) => {
            return Err(NEWER.error().with("version", version));
        }
        Some(version) => return Err(DAMAGED.error().with("part", &format!("v={version}"))),
    }
    let mut members = Object::new();
    for part in parts().filter(|part| *part != "end" && !part.starts_with("v=")) {
        pairs::read(part, &mut members)?;
    }
    Ok(members)
}

fn write_fields(fields: &Object, parts: &mut Vec<String>) {
    let is_placed = |name: &&str| FIRST_FIELDS.contains(name) || *name == "view";
    let others = fields.keys().map(String::as_str).filter(|name| !is_placed(name));
    for name in FIRST_FIELDS.into_iter().chain(others).chain(["view"]) {
        if let Some(value) = fields.get(name) {
            pairs::write(name, value, parts);
        }
    }
}
