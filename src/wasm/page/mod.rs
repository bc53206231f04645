//! Bindings of the page. Structures cross as JSON text, and long arrays beside it.

// The main thread draws and reads links with the first module, even after the full one has loaded.
#[cfg(not(feature = "panels"))]
mod canvas;
#[cfg(not(feature = "panels"))]
mod chart;
#[cfg(not(feature = "panels"))]
mod link;
mod scene;

use serde_json::Value;

/// JSON that the page has written. What is nested too deeply to read counts as nothing.
fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_default()
}
