//! The released items of `chart`, `link`, `scene`.

use super::*;

implements!(chart::Ticks: Send + Sync);
const _: fn((f64, f64), usize, bool) -> chart::Ticks = chart::Ticks::new;
const _: fn((f64, f64)) -> (f64, f64) = chart::guard_range;

fields!(chart::LegendEntry<'static>, chart::LegendEntry { label: &'static str, color: (u8, u8, u8), dash: bool, solid: bool });
implements!(chart::LegendEntry<'static>: Send + Sync);
const _: for<'a> fn(&'a chart::Figure, chart::Theme) -> Vec<chart::LegendEntry<'a>> = chart::legend;

implements!(chart::Figure: Send + Sync);
const _: fn(&Value, &[f64]) -> chart::Figure = chart::Figure::read;

fields!(chart::Rect, chart::Rect { left: f64, top: f64, right: f64, bottom: f64 });
implements!(chart::Rect: Clone + Copy + Debug + PartialEq + Send + Sync);
const _: fn((f64, f64), f64, f64) -> chart::Rect = chart::Rect::around;
const _: fn(chart::Rect) -> f64 = chart::Rect::width;
const _: fn(chart::Rect) -> f64 = chart::Rect::height;
const _: fn(chart::Rect) -> (f64, f64) = chart::Rect::centre;
const _: fn(chart::Rect, f64) -> chart::Rect = chart::Rect::grown;
const _: fn(chart::Rect, (f64, f64)) -> bool = chart::Rect::contains;
const _: fn(chart::Rect, chart::Rect) -> bool = chart::Rect::overlaps;
const _: fn(chart::Rect, chart::Rect) -> chart::Rect = chart::Rect::kept_in;
const _: fn(chart::Rect) -> [(f64, f64); 5] = chart::Rect::outline;
const _: fn(&[(f64, f64)], chart::Rect) -> Vec<Vec<(f64, f64)>> = chart::clip_line;

implements!(chart::Layout: Default + Send + Sync);
const _: fn(&chart::Layout, &chart::Figure, (f64, f64)) -> Option<chart::Hit> = chart::Layout::pick;
const _: fn(&chart::Layout) -> Option<[f64; 8]> = chart::Layout::frame;
const _: fn(&mut dyn chart::Pen, &chart::Figure, (f64, f64), chart::Theme, bool) -> chart::Layout = chart::draw;
const _: f64 = chart::OVERSAMPLING;
use exact_heat::chart::Pen as _;

fields!(chart::Raster, chart::Raster { width: usize, height: usize, pixels: Vec<[u8; 4]> });
implements!(chart::Raster: Send + Sync);
use exact_heat::chart::Surface as _;

fields!(chart::Hit, chart::Hit { plot: usize, layer: usize, index: usize, pixel: (f64, f64), data: Vec<(&'static str, f64)> });
implements!(chart::Hit: Debug + Default + Send + Sync);
const _: fn(&chart::Figure, (f64, f64), chart::Theme, &dyn Fn(&chart::Raster) -> String) -> String = chart::to_svg;

fields!(chart::Theme, chart::Theme { dark: bool });
implements!(chart::Theme: Clone + Copy + Send + Sync);
const _: fn((u8, u8, u8)) -> String = chart::css_color;

const _: fn() -> &'static &'static [&'static error::Kind] = || &link::errors::ALL;
const _: usize = link::MAX_LENGTH;

fields!(link::Link, link::Link { preset: Option<String>, problem: Option<Map<String, Value>>, page: Map<String, Value> });
implements!(link::Link: Clone + Debug + Default + PartialEq + Send + Sync);
const _: fn(&str, &Value) -> Result<link::Link> = link::Link::read;
const _: fn(&link::Link, &Value) -> Result<String> = link::Link::write;

kinds!(link::errors: TOO_LONG, CUT_SHORT, DAMAGED, NEWER, UNKNOWN_PRESET);

const _: fn() -> &'static &'static [&'static error::Kind] = || &scene::errors::ALL;
const _: fn() -> Value = scene::catalogue;

implements!(scene::Scene: Sized);
const _: fn(&str) -> Result<scene::Scene> = scene::Scene::new;
const _: fn(&scene::Scene) -> Value = scene::Scene::summary;
const _: fn(&mut scene::Scene, &Value) -> Result<scene::Frame> = scene::Scene::frame;

fields!(scene::Frame, scene::Frame { description: Value, numbers: Vec<f64> });
implements!(scene::Frame: Send + Sync);

kinds!(scene::errors: NOT_LIST, NOT_RANGE, NOT_LINE);
