//! A figure as an SVG file.
//!
//! plotters-svg cannot embed an image without a large encoder, nor scale its coordinates.

use super::figure::Figure;
use super::geometry::Rect;
use super::layout::draw;
use super::pen::{OVERSAMPLING, Raster, Surface, plotter};
use super::theme::{Theme, css_color};
use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};
use std::convert::Infallible;

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

/// Draws a figure with its title and legend. `data_url` encodes the images of its fields.
pub fn to_svg(
    figure: &Figure,
    (width, height): (f64, f64),
    theme: Theme,
    data_url: &dyn Fn(&Raster) -> String,
) -> String {
    let size = ((width * OVERSAMPLING) as u32, (height * OVERSAMPLING) as u32);
    let mut text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {} {}\" stroke-linejoin=\"round\">\n<title>{}</title>\n",
        size.0,
        size.1,
        escape(&figure.title),
    );
    draw(
        &mut plotter(Svg { text: &mut text, size, data_url }),
        figure,
        (width, height),
        theme,
        true,
    );
    text + "</svg>\n"
}

/// Text as character data. XML allows no control characters, even escaped.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => escaped.push(letter),
        }
    }
    escaped
}

fn paint(role: &str, color: BackendColor) -> String {
    format!("{role}=\"{}\" opacity=\"{}\"", css_color(color.rgb), color.alpha)
}

fn list(points: impl IntoIterator<Item = BackendCoord>) -> String {
    points.into_iter().fold(String::new(), |list, (x, y)| list + &format!("{x},{y} "))
}

struct Svg<'a> {
    text: &'a mut String,
    size: (u32, u32),
    data_url: &'a dyn Fn(&Raster) -> String,
}

impl Svg<'_> {
    fn add(&mut self, element: String) -> Drawn {
        *self.text += &element;
        self.text.push('\n');
        Ok(())
    }
}

impl DrawingBackend for Svg<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn {
        self.draw_circle(point, 1, &color, true)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        let (stroke, width) = (paint("stroke", style.color()), style.stroke_width());
        let points = list(path);
        self.add(format!(
            r#"<polyline fill="none" {stroke} stroke-width="{width}" points="{points}"/>"#
        ))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.add(format!(
            r#"<polygon {} points="{}"/>"#,
            paint("fill", style.color()),
            list(corners)
        ))
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        radius: u32,
        style: &S,
        _filled: bool,
    ) -> Drawn {
        self.add(format!(
            r#"<circle cx="{x}" cy="{y}" r="{radius}" {}/>"#,
            paint("fill", style.color())
        ))
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        (x, y): BackendCoord,
    ) -> Drawn {
        let anchor = match style.anchor().h_pos {
            HPos::Left => "start",
            HPos::Center => "middle",
            HPos::Right => "end",
        };
        let turn = if matches!(style.transform(), FontTransform::None) { 0 } else { -90 };
        self.add(format!(
            "<text transform=\"translate({x} {y}) rotate({turn})\" dy=\"0.35em\" \
             text-anchor=\"{anchor}\" font-family=\"{}\" font-size=\"{}\" {}>{}</text>",
            style.family().as_str(),
            style.size(),
            paint("fill", style.color()),
            escape(text),
        ))
    }
}

impl Surface for Svg<'_> {
    fn stretch(&mut self, raster: &Raster, area: Rect) {
        let [x, y, width, height] =
            [area.left, area.top, area.width(), area.height()].map(|n| (n * OVERSAMPLING) as i32);
        let _ = self.add(format!(
            "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" \
             preserveAspectRatio=\"none\" href=\"{}\"/>",
            (self.data_url)(raster),
        ));
    }
}
