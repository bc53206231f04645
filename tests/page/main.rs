//! The Rust side of the page: links, scenes and charts.
#![cfg(feature = "page")]

mod bodies;
mod charts;
mod links;
mod scenes;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

fn presets() -> Value {
    let files = [
        include_str!("../../www/presets/presets.json"),
        include_str!("../../www/presets/more.json"),
    ];
    let read = |text| serde_json::from_str::<serde_json::Map<_, _>>(text).unwrap();
    Value::Object(files.into_iter().flat_map(read).collect())
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1822), failure_persistence: None, ..Config::default() }
}
