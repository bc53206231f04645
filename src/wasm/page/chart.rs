//! Bindings of charts, which the main thread draws.

use super::canvas::{SharpCanvas, data_url};
use super::parse;
use crate::chart::{self, Figure, Layout, Theme, css_color, plotter};
use crate::compact::json_text;
use serde_json::{Map, Value};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// A figure, and where it was last drawn.
#[wasm_bindgen]
pub struct Chart {
    figure: Figure,
    layout: Layout,
}

fn object(members: &[(&str, Value)]) -> Map<String, Value> {
    let mut object = Map::new();
    for (name, value) in members {
        object.insert((*name).into(), value.clone());
    }
    object
}

#[wasm_bindgen]
impl Chart {
    #[wasm_bindgen(constructor)]
    pub fn empty() -> Chart {
        Chart { figure: Figure::read(&Value::Null, &[]), layout: Layout::default() }
    }

    pub fn load(&mut self, json: &str, numbers: &[f64]) {
        self.figure = Figure::read(&parse(json), numbers);
        self.layout = Layout::default();
    }

    /// Draws at a size in CSS pixels and a density of device pixels. Returns the legend as JSON.
    pub fn draw(
        &mut self,
        canvas: HtmlCanvasElement,
        width: f64,
        height: f64,
        density: f64,
        dark: bool,
        captioned: bool,
    ) -> String {
        let (size, theme) = ((width, height), Theme { dark });
        if let Some(backend) = SharpCanvas::new(canvas, size, density) {
            self.layout = chart::draw(&mut plotter(backend), &self.figure, size, theme, captioned);
        }
        let entries = chart::legend(&self.figure, theme).into_iter().map(|entry| {
            object(&[
                ("label", entry.label.into()),
                ("color", css_color(entry.color).into()),
                ("dash", entry.dash.into()),
                ("solid", entry.solid.into()),
            ])
        });
        json_text(&entries.collect())
    }

    pub fn svg(&self, width: f64, height: f64) -> String {
        chart::to_svg(&self.figure, (width, height), Theme { dark: false }, &data_url)
    }

    /// The datum at a pixel as JSON, or `null`.
    pub fn pick(&self, x: f64, y: f64) -> String {
        let hit = self.layout.pick(&self.figure, (x, y)).map(|hit| {
            let mut members = vec![
                ("plot", hit.plot.into()),
                ("layer", hit.layer.into()),
                ("index", hit.index.into()),
                ("pixel", vec![hit.pixel.0, hit.pixel.1].into()),
            ];
            // JSON has no infinity.
            let finite = |value: f64| value.clamp(f64::MIN, f64::MAX).into();
            members.extend(hit.data.iter().map(|&(name, value)| (name, finite(value))));
            object(&members)
        });
        json_text(&hit.into())
    }

    /// The main plot's edges in pixels (left, right, bottom, top), then in data.
    pub fn frame(&self) -> Vec<f64> {
        self.layout.frame().unwrap_or_default().into()
    }
}
