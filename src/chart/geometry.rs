//! Points and rectangles, in CSS pixels with y downwards.

pub type Point = (f64, f64);

/// A rectangle by its edges.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    /// The rectangle of a size about a centre.
    pub fn around((x, y): Point, width: f64, height: f64) -> Rect {
        let (dx, dy) = (width / 2.0, height / 2.0);
        Rect { left: x - dx, top: y - dy, right: x + dx, bottom: y + dy }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(self) -> Point {
        ((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    pub fn grown(self, margin: f64) -> Rect {
        Rect::around(self.centre(), self.width() + 2.0 * margin, self.height() + 2.0 * margin)
    }

    pub fn contains(self, (x, y): Point) -> bool {
        self.left <= x && x <= self.right && self.top <= y && y <= self.bottom
    }

    pub fn overlaps(self, other: Rect) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// Moved as little as will bring it inside `outer`.
    pub fn kept_in(self, outer: Rect) -> Rect {
        let (x, y) = self.centre();
        let dx = (outer.left - self.left).max(0.0) + (outer.right - self.right).min(0.0);
        let dy = (outer.top - self.top).max(0.0) + (outer.bottom - self.bottom).min(0.0);
        Rect::around((x + dx, y + dy), self.width(), self.height())
    }

    /// The corners, with the first again at the end.
    pub fn outline(self) -> [Point; 5] {
        let Rect { left, top, right, bottom } = self;
        [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
    }
}

/// The share of a segment, from and to, that lies in a rectangle (Liang and Barsky).
fn visible_share(from: Point, to: Point, area: Rect) -> Option<(f64, f64)> {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (start, end, low, high) in
        [(from.0, to.0, area.left, area.right), (from.1, to.1, area.top, area.bottom)]
    {
        let step = end - start;
        if !step.is_finite() || (step == 0.0 && !(low..=high).contains(&start)) {
            return None;
        }
        if step != 0.0 {
            let (a, b) = ((low - start) / step, (high - start) / step);
            (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
        }
    }
    (enter <= leave).then_some((enter, leave))
}

/// The runs of a line inside a rectangle, broken at each point that is not finite.
///
/// plotters clamps points instead, which bends the line.
pub fn clip_line(points: &[Point], area: Rect) -> Vec<Vec<Point>> {
    let mut runs: Vec<Vec<Point>> = Vec::new();
    let mut joined = false;
    for pair in points.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        let Some((enter, leave)) = visible_share(from, to, area) else {
            joined = false;
            continue;
        };
        let at = |share: f64| (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
        match runs.last_mut() {
            Some(run) if joined => run.push(at(leave)),
            _ => runs.push(vec![at(enter), at(leave)]),
        }
        joined = leave == 1.0;
    }
    runs
}

/// The direction of a vector as a share of a turn, from 0 to 1, to within 2e-6.
///
/// Each pixel of a disk needs one, and `atan2` would take most of a frame. The polynomial is 4.4.47
/// of Abramowitz and Stegun.
#[inline]
pub fn turn_of(x: f32, y: f32) -> f32 {
    let ratio = if x.abs() < y.abs() { x.abs() / y.abs() } else { y.abs() / (x.abs() + 1e-30) };
    let s = ratio * ratio;
    let series =
        0.999_866 + s * (-0.330_299_5 + s * (0.180_141 + s * (-0.085_133 + s * 0.020_835_1)));
    let octant = ratio * series / std::f32::consts::TAU;
    let quadrant = if x.abs() < y.abs() { 0.25 - octant } else { octant };
    let half = if x < 0.0 { 0.5 - quadrant } else { quadrant };
    if y < 0.0 { 1.0 - half } else { half }
}
