//! Random bodies, of about unit size.

use super::Dice;
use serde_json::{Value, json};

const ENDLESS: f64 = f64::INFINITY;

#[derive(Clone)]
pub struct Axis {
    pub name: &'static str,
    field: &'static str,
    faces: [&'static str; 2],
    pub range: [f64; 2],
}

#[derive(Clone)]
pub struct Body {
    pub name: &'static str,
    pub axes: Vec<Axis>,
}

fn straight(
    dice: &mut Dice,
    name: &'static str,
    field: &'static str,
    faces: [&'static str; 2],
) -> Axis {
    let range = match dice.below(10) {
        0 => [0.0, ENDLESS],
        1 => dice.pick(&[[-ENDLESS, ENDLESS], [-ENDLESS, 1.0], [-1.0, ENDLESS]]),
        2 | 3 => [-0.5, 0.75],
        _ => [0.0, 1.0],
    };
    Axis { name, field, faces, range }
}

impl Axis {
    pub fn is_bounded(&self) -> bool {
        (self.range[1] - self.range[0]).is_finite()
    }

    /// The finite stretch in which data and places are put.
    pub fn core(&self) -> [f64; 2] {
        match self.range.map(f64::is_finite) {
            [true, true] => self.range,
            [true, false] => [self.range[0], self.range[0] + 1.0],
            _ => [0.0, 1.0],
        }
    }
}

impl Body {
    /// One in `rarity` has several coordinates that matter.
    pub fn random(dice: &mut Dice, rarity: usize) -> Body {
        let x = straight(dice, "x", "length", ["left", "right"]);
        let z = straight(dice, "z", "height", ["bottom", "top"]);
        let hole = dice.pick(&[0.0, 0.0, 0.0, 0.015625, 0.5, 0.875]);
        let r = Axis { name: "r", field: "radius", faces: ["inner", "side"], range: [hole, 1.0] };
        let theta =
            Axis { name: "theta", field: "", faces: [""; 2], range: [0.0, std::f64::consts::TAU] };
        let outer = Axis { range: [hole, if dice.one_in(4) { ENDLESS } else { 1.0 }], ..r.clone() };
        let (name, axes) = match (dice.one_in(rarity), dice.below(8)) {
            (true, 0..=3) => ("rectangle", vec![x, Axis { name: "y", ..z }]),
            (true, 4) => ("box", vec![x, straight(dice, "y", "width", ["front", "back"]), z]),
            (true, _) => ("cylinder", vec![r, theta, z]),
            (_, 0..=2) => ("rod", vec![x]),
            (_, 3) => ("ring", vec![Axis { faces: [""; 2], range: [0.0, 1.0], ..x }]),
            (_, 4 | 5) => ("long-cylinder", vec![outer, theta]),
            _ => ("sphere", vec![Axis { faces: ["inner", "surface"], ..outer }]),
        };
        Body { name, axes }
    }

    pub fn is_round(&self) -> bool {
        self.axes[0].name == "r"
    }

    pub fn is_bounded(&self) -> bool {
        self.axes.iter().all(Axis::is_bounded)
    }

    /// The power of the first coordinate in its volume.
    pub fn dimension(&self) -> i32 {
        i32::from(self.is_round()) + i32::from(self.name == "sphere")
    }

    /// Each face's name, axis and side.
    pub fn faces(&self) -> Vec<(&'static str, usize, usize)> {
        let mut faces = Vec::new();
        for (index, axis) in self.axes.iter().enumerate() {
            for (side, (name, end)) in axis.faces.into_iter().zip(axis.range).enumerate() {
                let is_face = !name.is_empty() && end.is_finite() && (axis.name, end) != ("r", 0.0);
                faces.extend(is_face.then_some((name, index, side)));
            }
        }
        faces
    }

    /// Its fields, with every length times `scale`.
    pub fn json(&self, scale: f64) -> Value {
        let end = |x: f64| if x.is_finite() { json!(scale * x) } else { json!(x.to_string()) };
        let mut problem = json!({"body": self.name});
        for axis in self.axes.iter().filter(|axis| !axis.field.is_empty()) {
            problem[axis.field] = json!(axis.range.map(end));
        }
        problem
    }

    /// Along each axis: an end, a place close to an end, and one inside.
    pub fn places(&self, dice: &mut Dice) -> Vec<Vec<f64>> {
        let along = |axis: &Axis| {
            let ([lo, hi], close) = (axis.core(), dice.power_of_two(-22, -4));
            match axis.name {
                "theta" => vec![dice.between(0.0, 6.0)],
                _ => vec![
                    dice.pick(&[lo, hi]),
                    dice.pick(&[lo + close, hi - close]),
                    dice.between(lo, hi),
                ],
            }
        };
        self.axes.iter().map(along).collect()
    }
}
