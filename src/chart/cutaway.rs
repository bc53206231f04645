//! A cylinder with a wedge cut out, seen from any direction.
//!
//! One ray is cast for each pixel, in a space where the radius is 1, the origin is the body's
//! centre, and the first wall of the wedge lies along x.

use super::field::paint;
use super::figure::Cutaway;
use super::geometry::{Point, Rect, clip_line, turn_of};
use super::pen::Pen;
use super::theme::{ColorScale, Theme};
use std::f32::consts::{FRAC_PI_2, TAU};

type Vector = [f32; 3];

const MOST_PIXELS_ACROSS: f64 = 420.0;

/// In the order of [`Cutaway::faces`].
#[derive(Clone, Copy, PartialEq)]
enum Face {
    FirstWall,
    SecondWall,
    Bottom,
    Floor,
    Top,
    Side,
}

/// The depths between which a ray is inside a convex solid, and the faces that it crosses there.
struct Passage {
    enter: (f32, Face),
    leave: (f32, Face),
}

impl Passage {
    /// Keeps the part where `offset + slope * depth` is positive.
    #[inline]
    fn bound(&mut self, offset: f32, slope: f32, face: Face) {
        let depth = -offset / slope;
        if slope.is_sign_positive() {
            if depth > self.enter.0 {
                self.enter = (depth, face);
            }
        } else if depth < self.leave.0 {
            self.leave = (depth, face);
        }
    }
}

fn dot(a: Vector, b: Vector) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The body as the viewer sees it.
pub struct Camera<'a> {
    body: &'a Cutaway,
    /// The square that holds the body however it is turned, and half its side in radii.
    area: Rect,
    reach: f32,
    half_height: f32,
    floor: f32,
    bearing: f32,
    first_turn: f32,
    second_wall: Vector,
    right: Vector,
    up: Vector,
    forward: Vector,
}

impl<'a> Camera<'a> {
    pub fn new(body: &'a Cutaway, room: Rect) -> Self {
        // A wire or a coin is drawn stouter than it is, so that its inside can be seen.
        let half_height = (body.height / body.radius / 2.0).clamp(0.2, 2.5) as f32;
        let bearing = body.opening / 2.0 + body.turn.0;
        let sin_cos = |angle: f64| (angle.sin() as f32, angle.cos() as f32);
        let (sine, cosine) = sin_cos(bearing);
        let (rise, level) = sin_cos(body.turn.1.clamp(-1.5, 1.5));
        let (wall_sine, wall_cosine) = sin_cos(body.opening);
        let side = room.width().min(room.height()).max(8.0);
        Camera {
            body,
            area: Rect::around(room.centre(), side, side),
            reach: 1.02 * (1.0 + half_height * half_height).sqrt(),
            half_height,
            floor: half_height * (2.0 * body.floor / body.height - 1.0) as f32,
            bearing: bearing as f32,
            first_turn: wrapped(body.angle as f32 / TAU),
            second_wall: [wall_sine, -wall_cosine, 0.0],
            right: [-sine, cosine, 0.0],
            up: [-rise * cosine, -rise * sine, level],
            forward: [-level * cosine, -level * sine, -rise],
        }
    }

    /// The first point of the body behind a point of the screen, which is given in radii.
    #[inline]
    fn cast(&self, across: f32, up: f32) -> Option<(Vector, Face)> {
        if across.abs() >= 1.0 {
            return None;
        }
        let origin: Vector = std::array::from_fn(|i| across * self.right[i] + up * self.up[i]);
        let (level, rise) = (self.up[2], -self.forward[2]);
        let half_chord = (1.0 - across * across).sqrt();
        let mut body = Passage {
            enter: ((-up * rise - half_chord) / level, Face::Side),
            leave: ((-up * rise + half_chord) / level, Face::Side),
        };
        body.bound(self.half_height + origin[2], -rise, Face::Bottom);
        body.bound(self.half_height - origin[2], rise, Face::Top);
        let mut wedge = Passage { enter: (f32::MIN, Face::Side), leave: (f32::MAX, Face::Side) };
        wedge.bound(origin[1], self.forward[1], Face::FirstWall);
        let second = self.second_wall;
        wedge.bound(dot(origin, second), dot(self.forward, second), Face::SecondWall);
        wedge.bound(origin[2] - self.floor, -rise, Face::Floor);

        let is_cut = wedge.enter.0 < body.enter.0 && body.enter.0 < wedge.leave.0;
        let (depth, face) = if is_cut { wedge.leave } else { body.enter };
        let point = std::array::from_fn(|i| origin[i] + depth * self.forward[i]);
        (depth <= body.leave.0).then_some((point, face))
    }

    /// Where a point lies on its face's grid, as shares of the rows and of the columns.
    #[inline]
    fn shares(&self, [x, y, z]: Vector, face: Face) -> (f32, f32) {
        let r = (x * x + y * y).sqrt();
        let z = 0.5 + 0.5 * z / self.half_height;
        let turn = || wrapped(turn_of(x, y) + self.first_turn);
        match face {
            Face::FirstWall | Face::SecondWall => (r, z),
            Face::Side => (turn(), z),
            _ => (r, turn()),
        }
    }

    fn project(&self, point: Vector) -> Point {
        let (x, y) = self.area.centre();
        let pixels = |axis| f64::from(dot(point, axis) / self.reach) * self.area.width() / 2.0;
        (x + pixels(self.right), y - pixels(self.up))
    }

    /// r, theta, z and the value of the node nearest to what is seen at a pixel.
    pub fn pick(&self, (x, y): Point) -> Option<[f64; 4]> {
        let (middle_x, middle_y) = self.area.centre();
        let radii = |pixels: f64| (2.0 * pixels / self.area.width()) as f32 * self.reach;
        let (point, face) = self.cast(radii(x - middle_x), radii(middle_y - y))?;
        let (down, across) = self.shares(point, face);
        let (a, b, value) = self.body.faces[face as usize].nearest(down.into(), across.into());
        let &Cutaway { radius, height, angle, opening, floor, .. } = self.body;
        let turn = std::f64::consts::TAU;
        Some(match face {
            Face::FirstWall => [a * radius, angle, b * height, value],
            Face::SecondWall => [a * radius, angle + opening, b * height, value],
            Face::Bottom => [a * radius, b * turn, 0.0, value],
            Face::Floor => [a * radius, b * turn, floor, value],
            Face::Top => [a * radius, b * turn, height, value],
            Face::Side => [radius, a * turn, b * height, value],
        })
    }

    /// The body's edges and its two outlines, each from and to a point (r, angle, z).
    fn edges(&self) -> Vec<[Vector; 2]> {
        let (opening, top, floor) = (self.body.opening as f32, self.half_height, self.floor);
        let mut edges = vec![
            [[1.0, 0.0, -top], [1.0, TAU, -top]],
            [[1.0, opening, top], [1.0, TAU, top]],
            [[1.0, 0.0, floor], [1.0, opening, floor]],
            [[0.0, 0.0, floor], [0.0, 0.0, top]],
        ];
        for angle in [0.0, opening] {
            edges.push([[0.0, angle, floor], [1.0, angle, floor]]);
            edges.push([[0.0, angle, top], [1.0, angle, top]]);
            edges.push([[1.0, angle, floor], [1.0, angle, top]]);
        }
        for angle in [self.bearing - FRAC_PI_2, self.bearing + FRAC_PI_2] {
            let is_cut = wrapped(angle / TAU) * TAU < opening;
            edges.push([[1.0, angle, -top], [1.0, angle, if is_cut { floor } else { top }]]);
        }
        edges
    }

    fn is_visible(&self, point: Vector) -> bool {
        let first = self.cast(dot(point, self.right), dot(point, self.up));
        first.is_none_or(|(hit, _)| dot(point, self.forward) - dot(hit, self.forward) < 0.02)
    }

    pub fn draw(&self, pen: &mut dyn Pen, scale: &ColorScale, theme: Theme) {
        let size = self.area.width().min(MOST_PIXELS_ACROSS) as usize;
        let raster = paint(size, size, |across, up| {
            let (across, up) = ((2.0 * across - 1.0) * self.reach, (2.0 * up - 1.0) * self.reach);
            let Some((point, face)) = self.cast(across, up) else { return [0; 4] };
            let (down, along) = self.shares(point, face);
            let pixel = scale.pixel(self.body.faces[face as usize].between(down, along));
            if face == Face::Side { lit(pixel, across) } else { pixel }
        });
        pen.image(&raster, self.area);

        const STEPS: u8 = 96;
        for [from, to] in self.edges() {
            let trace = |step: u8| {
                let share = f32::from(step) / f32::from(STEPS);
                let [r, angle, z]: Vector =
                    std::array::from_fn(|i| from[i] + share * (to[i] - from[i]));
                let (sine, cosine) = f64::from(angle).sin_cos();
                let point = [r * cosine as f32, r * sine as f32, z];
                if self.is_visible(point) { self.project(point) } else { (f64::NAN, f64::NAN) }
            };
            for run in clip_line(&(0..=STEPS).map(trace).collect::<Vec<_>>(), self.area) {
                pen.line(&run, theme.muted(), 1.6, false);
            }
        }
    }
}

#[inline]
fn wrapped(turns: f32) -> f32 {
    turns - turns.floor()
}

/// A sheen that makes the side look round. Flat faces keep the colour bar's colours exactly.
#[inline]
fn lit([red, green, blue, opacity]: [u8; 4], across: f32) -> [u8; 4] {
    let from_light = (across + 0.35) * (across + 0.35);
    let (kept, added) = (0.88 - 0.1 * from_light, 30.0 - 16.0 * from_light);
    let shade = |channel: u8| (f32::from(channel) * kept + added) as u8;
    [shade(red), shade(green), shade(blue), opacity]
}
