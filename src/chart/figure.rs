//! What to draw. www/panels/panel.js describes the JSON that this is read from.
//!
//! Long arrays travel beside the JSON, which refers to them as `{"span": [start, length]}`.

use crate::shape::BODIES;
use serde_json::Value;

/// Up to three plots that share a colour bar.
pub struct Figure {
    pub(super) title: String,
    pub(super) subtitle: String,
    /// The main plot, then the ones `beside` and `below` it.
    pub(super) plots: [Option<Plot>; 3],
    pub(super) colors: Option<Colors>,
    /// A thumbnail has no text and no margins.
    pub(super) bare: bool,
}

/// The colour scale of a figure's fields.
pub struct Colors {
    pub axis: Axis,
    /// Whether the value is a temperature, which has its own colours.
    pub warm: bool,
}

pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    /// Whether a unit is as long on both axes.
    pub to_scale: bool,
    pub layers: Vec<Layer>,
}

pub struct Axis {
    pub label: String,
    pub range: Option<(f64, f64)>,
    pub integer: bool,
}

pub struct Layer {
    pub shape: Shape,
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub label: String,
    pub color: Color,
    pub dash: bool,
    pub width: f64,
}

pub enum Shape {
    Line {
        fill: bool,
        tagged: bool,
    },
    Points {
        hollow: Vec<f64>,
    },
    Bars {
        selected: Vec<f64>,
    },
    Mark,
    Rule,
    /// A point source at time 0: an arrow in the direction of its strength.
    Spike,
    /// A line along which a field has this value.
    Isotherm(f64),
    /// The stretch between two x, as a ribbon above the plot, and if `fill` as shading behind it.
    Band {
        fill: bool,
        opacity: f64,
    },
    /// Values over the plot, or between the layer's two x; rows run along y and columns along x.
    Field(Grid),
    /// The line of this layer as a band of colour beneath the plot.
    Strip,
    /// Values over a disk that fills the plot; rows run along r, from the layer's x, and columns along theta.
    Disk(Grid),
    /// Surfaces that hide each other. The layer's line is their edges.
    Solid(Solid),
}

#[derive(Clone, Copy)]
pub enum Color {
    Ink,
    Muted,
    Palette(usize),
    /// From 0 for the earliest curve to 1 for the latest.
    Age(f64),
}

/// Values at evenly spaced nodes that include both ends, at least two each way.
pub struct Grid {
    pub rows: usize,
    pub columns: usize,
    pub values: Vec<f64>,
}

/// A body as it is seen. Depths grow away from the viewer, in the unit of the plot's axes.
pub struct Solid {
    pub faces: Vec<Face>,
    /// Of the points of its edges.
    pub depths: Vec<f64>,
    pub coordinates: Vec<&'static str>,
}

/// A grid of values that is stretched over a mesh.
pub struct Face {
    pub grid: Grid,
    /// x, y and depth of each corner, row by row. They are evenly spread over the grid.
    pub corners: Vec<f64>,
    pub corners_in_row: usize,
    pub is_curved: bool,
    /// For each coordinate: its value at the first node, and its change over the rows and over the columns.
    pub places: Vec<f64>,
}

/// A JSON value with the arrays that it refers to.
#[derive(Clone, Copy)]
struct Source<'a>(&'a Value, &'a [f64]);

impl<'a> Source<'a> {
    fn get(self, name: &str) -> Self {
        Source(&self.0[name], self.1)
    }

    fn items(self) -> impl Iterator<Item = Source<'a>> {
        self.0.as_array().into_iter().flatten().map(move |item| Source(item, self.1))
    }

    fn text(self, name: &str) -> &'a str {
        self.0[name].as_str().unwrap_or_default()
    }

    fn flag(self, name: &str) -> bool {
        self.0[name].as_bool().unwrap_or_default()
    }

    fn number(self, name: &str) -> Option<f64> {
        self.0[name].as_f64()
    }

    /// A list, a span or a single number.
    fn numbers(self, name: &str) -> Vec<f64> {
        let value = &self.0[name];
        let span = &value["span"];
        if let (Some(start), Some(length)) = (span[0].as_u64(), span[1].as_u64()) {
            let rest = self.1.get(start as usize..).unwrap_or_default();
            return rest.get(..length as usize).unwrap_or_default().to_vec();
        }
        match value {
            Value::Array(items) => items.iter().map(|n| n.as_f64().unwrap_or(f64::NAN)).collect(),
            _ => value.as_f64().into_iter().collect(),
        }
    }

    fn pair(self, name: &str) -> Option<(f64, f64)> {
        match self.numbers(name)[..] {
            [first, second] => Some((first, second)),
            _ => None,
        }
    }

    fn axis(self) -> Axis {
        Axis {
            label: self.text("label").into(),
            range: self.pair("range"),
            integer: self.flag("integer"),
        }
    }

    fn grid(self) -> Option<Grid> {
        let values = self.numbers("values");
        let columns = (self.number("columns")? as usize).max(2);
        let rows = values.len() / columns;
        (rows >= 2).then_some(Grid { rows, columns, values })
    }

    fn face(self) -> Option<Face> {
        Some(Face {
            grid: self.grid()?,
            corners: self.numbers("corners"),
            corners_in_row: (self.number("cornersInRow")? as usize).clamp(2, 1 << 16),
            is_curved: self.flag("isCurved"),
            places: self.numbers("places"),
        })
    }

    fn solid(self) -> Solid {
        let known = |name: Source| {
            let mut axes = BODIES.iter().flat_map(|body| body.axes);
            axes.find(|axis| *name.0 == axis.name).map_or("", |axis| axis.name)
        };
        Solid {
            faces: self.get("faces").items().filter_map(Source::face).collect(),
            depths: self.numbers("depths"),
            coordinates: self.get("coordinates").items().map(known).collect(),
        }
    }

    fn layer(self) -> Option<Layer> {
        let shape = match self.text("kind") {
            "line" => Shape::Line { fill: self.flag("fill"), tagged: self.flag("tagged") },
            "points" => Shape::Points { hollow: self.numbers("hollow") },
            "bars" => Shape::Bars { selected: self.numbers("selected") },
            "mark" => Shape::Mark,
            "rule" => Shape::Rule,
            "spike" => Shape::Spike,
            "field" => Shape::Field(self.grid()?),
            "strip" => Shape::Strip,
            "disk" => Shape::Disk(self.grid()?),
            "isotherm" => Shape::Isotherm(self.number("level")?),
            "band" => Shape::Band { fill: self.flag("fill"), opacity: self.number("opacity")? },
            "solid" => Shape::Solid(self.solid()),
            _ => return None,
        };
        let color = match (self.number("color"), self.number("age"), self.text("color"), &shape) {
            (Some(index), ..) => Color::Palette(index as usize),
            (_, Some(age), ..) => Color::Age(age),
            (_, _, "muted", _) | (_, _, "", Shape::Rule) => Color::Muted,
            (_, _, "ink", _) | (_, _, "", Shape::Mark) => Color::Ink,
            _ => Color::Palette(0),
        };
        let usual_width = if matches!(shape, Shape::Rule) { 1.25 } else { 2.0 };
        Some(Layer {
            shape,
            x: self.numbers("x"),
            y: self.numbers("y"),
            label: self.text("label").into(),
            color,
            dash: self.flag("dash"),
            width: self.number("width").unwrap_or(usual_width).clamp(0.5, 8.0),
        })
    }

    fn plot(self) -> Option<Plot> {
        // A layer that cannot be read stays as an empty one, so that the others keep their indices.
        let empty = || Layer {
            shape: Shape::Rule,
            x: Vec::new(),
            y: Vec::new(),
            label: String::new(),
            color: Color::Muted,
            dash: false,
            width: 1.0,
        };
        self.0.is_object().then(|| Plot {
            x: self.get("x").axis(),
            y: self.get("y").axis(),
            to_scale: self.flag("toScale"),
            layers: self.get("layers").items().map(|l| l.layer().unwrap_or_else(empty)).collect(),
        })
    }
}

impl Figure {
    /// Reads a figure, leaving out what makes no sense.
    pub fn read(description: &Value, numbers: &[f64]) -> Figure {
        let source = Source(description, numbers);
        let colors = source.get("colors");
        Figure {
            title: source.text("title").into(),
            subtitle: source.text("subtitle").into(),
            plots: [source, source.get("beside"), source.get("below")].map(Source::plot),
            colors: colors
                .0
                .is_object()
                .then(|| Colors { axis: colors.axis(), warm: colors.flag("warm") }),
            bare: source.flag("bare"),
        }
    }
}

impl Layer {
    pub fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        self.x.iter().copied().zip(self.y.iter().copied())
    }

    /// The height of a line whose x ascends, or NaN beyond its ends.
    pub fn height_at(&self, x: f64) -> f64 {
        let count = self.x.len().min(self.y.len());
        if count < 2 || !(self.x[0] <= x && x <= self.x[count - 1]) {
            return f64::NAN;
        }
        let right = self.x[..count].partition_point(|node| *node < x).clamp(1, count - 1);
        let share = (x - self.x[right - 1]) / (self.x[right] - self.x[right - 1]);
        self.y[right - 1] + share * (self.y[right] - self.y[right - 1])
    }
}

impl Grid {
    /// The value between nodes, at shares from 0 to 1 of the rows and of the columns.
    #[inline]
    pub fn between(&self, down: f32, across: f32) -> f64 {
        let (row, column) = (down * (self.rows - 1) as f32, across * (self.columns - 1) as f32);
        let (i, j) = ((row as usize).min(self.rows - 2), (column as usize).min(self.columns - 2));
        let (s, t) = (f64::from(row - i as f32), f64::from(column - j as f32));
        let cell = &self.values[i * self.columns + j..][..self.columns + 2];
        let near = cell[0] + t * (cell[1] - cell[0]);
        let far = cell[self.columns] + t * (cell[self.columns + 1] - cell[self.columns]);
        let blend = near + s * (far - near);
        // Beside a point source, whose own node is infinite.
        if blend.is_finite() { blend } else { self.nearest(down.into(), across.into()).2 }
    }

    /// The shares and the value of the nearest node, which is a computed value and not a blend.
    pub fn nearest(&self, down: f64, across: f64) -> (f64, f64, f64) {
        let (rows, columns) = ((self.rows - 1) as f64, (self.columns - 1) as f64);
        let i = (down.clamp(0.0, 1.0) * rows).round();
        let j = (across.clamp(0.0, 1.0) * columns).round();
        (i / rows, j / columns, self.values[i as usize * self.columns + j as usize])
    }
}
