//! Problems and views as URL fragments. docs/embedding.md describes the format.
//!
//! ```text
//! preset=rod-triangle&view.chart=map
//! v=1&body=rod&length=2&diffusivity=1&initial=x(L-x)&lang=ja&end
//! ```

pub mod errors;
mod pairs;
mod patch;
mod seal;

use crate::Result;
use crate::compact::json_text;
use errors::{DAMAGED, TOO_LONG, UNKNOWN_PRESET};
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
                let preset =
                    preset.ok_or_else(|| UNKNOWN_PRESET.error().always_with("name", &name))?;
                link.preset = Some(name).filter(|_| keeps_preset(&members));
                preset.clone()
            }
            _ => return Err(DAMAGED.error().always_with("part", "problem=")),
        };
        patch::apply(link.problem.insert(base), &members);
        Ok(link)
    }

    /// The fragment, without its `#`.
    pub fn write(&self, presets: &Value) -> Result<String> {
        let mut parts = Vec::new();
        if let Some((name, changes)) = self.as_preset(presets) {
            pairs::write("preset", &name.into(), &mut parts);
            write_fields(&changes, &mut parts);
        } else if let Some(problem) = &self.problem {
            if problem.is_empty() || !problem.keys().all(|name| can_lead_pair(name)) {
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
        let fragment = match &parts[..] {
            [] => String::new(),
            [only] if is_unmistakable(only, presets) => only.clone(),
            _ => seal::seal(&parts),
        };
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

/// Whether a pair names a preset, and names no other once it has lost a character or its tail.
fn is_unmistakable(pair: &str, presets: &Value) -> bool {
    let (Some(name), Some(presets)) = (pair.strip_prefix("preset="), presets.as_object()) else {
        return false;
    };
    !presets.keys().any(|other| seal::is_remnant(other, name))
}

/// Whether a problem's field can be told from the link's own keys, and from what damage leaves of them.
fn can_lead_pair(name: &str) -> bool {
    !PAGE_KEYS.contains(&name) && !FORMAT_KEYS.contains(&name) && pairs::is_plain_name(name)
}

fn keeps_preset(changes: &Object) -> bool {
    changes.keys().all(|name| name == "view" || name == "parameters")
}

fn check_length(fragment: &str) -> Result<()> {
    if fragment.len() <= MAX_LENGTH {
        return Ok(());
    }
    Err(TOO_LONG
        .error()
        .always_with("limit", &MAX_LENGTH.to_string())
        .always_with("length", &fragment.len().to_string()))
}

fn read_members(fragment: &str) -> Result<Object> {
    check_length(fragment)?;
    let mut members = Object::new();
    for pair in seal::open(fragment)? {
        // What is left of `v=` and of a lone `preset=` when they lose a letter.
        let key = pair.split_once('=').map_or(pair, |(key, _)| key);
        if key.is_empty() || (pair == fragment && seal::is_remnant(key, "preset")) {
            return Err(DAMAGED.error().always_with("part", pair));
        }
        pairs::read(pair, &mut members)?;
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
