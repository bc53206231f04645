//! The Rust side of the page: links, scenes and charts.
#![cfg(feature = "page")]

mod charts;
mod links;
mod scenes;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

fn presets() -> Value {
    serde_json::from_str(include_str!("../../www/presets/presets.json")).unwrap()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1822), failure_persistence: None, ..Config::default() }
}
