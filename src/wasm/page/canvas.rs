//! plotters-canvas, made sharp on dense screens and quick at images.

use crate::chart::{OVERSAMPLING, Raster, Rect, Surface};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use plotters_canvas::CanvasBackend;
use std::cell::RefCell;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

type Fault = <CanvasBackend as DrawingBackend>::ErrorType;
type Drawn = Result<(), DrawingErrorKind<Fault>>;

thread_local! {
    /// They hold images on their way to a chart, because `putImageData` can neither scale nor blend.
    /// Each keeps its size from frame to frame, and the least recently used comes first.
    static SCRATCH: RefCell<Vec<HtmlCanvasElement>> = const { RefCell::new(Vec::new()) };
}

/// More than the images of any one chart.
const SCRATCH_CANVASES: usize = 6;

fn new_canvas() -> Option<HtmlCanvasElement> {
    web_sys::window()?.document()?.create_element("canvas").ok()?.dyn_into().ok()
}

/// A canvas's context. Setting its size allocates, even if that stays the same.
fn context_of(
    canvas: &HtmlCanvasElement,
    width: u32,
    height: u32,
) -> Option<CanvasRenderingContext2d> {
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    canvas.get_context("2d").ok()??.dyn_into().ok()
}

fn on_scratch(raster: &Raster) -> Option<HtmlCanvasElement> {
    let (width, height) = (raster.width as u32, raster.height as u32);
    let scratch = SCRATCH.with_borrow_mut(|all| {
        let fitting = all.iter().position(|one| (one.width(), one.height()) == (width, height));
        let reused = fitting.or((all.len() == SCRATCH_CANVASES).then_some(0));
        let scratch = reused.map(|index| all.remove(index)).or_else(new_canvas)?;
        all.push(scratch.clone());
        Some(scratch)
    })?;
    let image = ImageData::new_with_u8_clamped_array(Clamped(raster.pixels.as_flattened()), width);
    context_of(&scratch, width, height)?.put_image_data(&image.ok()?, 0.0, 0.0).ok()?;
    Some(scratch)
}

/// An image as a PNG `data:` address.
pub fn data_url(raster: &Raster) -> String {
    on_scratch(raster).and_then(|canvas| canvas.to_data_url().ok()).unwrap_or_default()
}

/// Reports an oversampled size, and scales what plotters draws down to device pixels.
pub struct SharpCanvas {
    inner: CanvasBackend,
    context: CanvasRenderingContext2d,
    size: (u32, u32),
}

impl SharpCanvas {
    /// `density` is the number of device pixels to a CSS pixel.
    pub fn new(
        canvas: HtmlCanvasElement,
        (width, height): (f64, f64),
        density: f64,
    ) -> Option<Self> {
        let times =
            |factor: f64| ((width * factor).round() as u32, (height * factor).round() as u32);
        let (device_width, device_height) = times(density);
        let context = context_of(&canvas, device_width, device_height)?;
        let scale = density / OVERSAMPLING;
        context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0).ok()?;
        context.set_line_join("round");
        let inner = CanvasBackend::with_canvas_object(canvas)?;
        Some(SharpCanvas { inner, context, size: times(OVERSAMPLING) })
    }
}

impl DrawingBackend for SharpCanvas {
    type ErrorType = Fault;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.inner.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.inner.present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn {
        self.inner.draw_pixel(point, color)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.inner.draw_path(path, style)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.inner.fill_polygon(corners, style)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.inner.draw_circle(centre, radius, style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.inner.draw_text(text, style, at)
    }
}

impl Surface for SharpCanvas {
    fn stretch(&mut self, raster: &Raster, area: Rect) {
        let Some(image) = on_scratch(raster) else { return };
        let [x, y, width, height] =
            [area.left, area.top, area.width(), area.height()].map(|length| length * OVERSAMPLING);
        // It fails only for a canvas without pixels, and a raster always has some.
        let _ = self
            .context
            .draw_image_with_html_canvas_element_and_dw_and_dh(&image, x, y, width, height);
    }
}
