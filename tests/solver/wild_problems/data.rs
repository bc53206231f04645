//! Wild data, and whole problems made of them. Formulas use X, from 0 to 1 across the body, and T.

use super::Dice;
use super::bodies::Body;
use serde_json::{Value, json};

/// A function with values in [0, 1], spelled in two ways.
#[derive(Clone)]
pub struct Spelled(pub [String; 2]);

fn spelled(first: String, second: String) -> Spelled {
    Spelled([first, second])
}

fn profile(dice: &mut Dice) -> Spelled {
    let (a, thin, many) =
        (dice.between(0.0, 1.0), dice.power_of_two(-20, -3), dice.size(1, 11).round());
    match dice.below(7) {
        0 => spelled(
            format!("if(0 <= X < 1, if(mod({many} X, 1) < 0.125, 1, 0), 0)"),
            format!("if(0 <= X < 1, 1 - step({many} X - floor({many} X) - 0.125), 0)"),
        ),
        1 => spelled(
            format!("if({a} < X < {a} + {thin}, 1, 0)"),
            format!("step(X - {a}) - step(X - {a} - {thin})"),
        ),
        2 => spelled(format!("if(X < {thin}, 1, 0.25)"), format!("1 - 0.75 step(X - {thin})")),
        3 => spelled(
            format!("exp(-((X - {a})/{thin})^2)"),
            format!("1/exp(min(600, ((X - {a})/{thin})^2))"),
        ),
        4 => spelled(format!("min(1, |X - {a}|)"), format!("min(1, max(X - {a}, {a} - X))")),
        5 => spelled("sin(7X)^2".into(), "(1 - cos(14X))/2".into()),
        _ => spelled(format!("{a}"), format!("{a} + 0")),
    }
}

/// It switches, if at all, at whole T and a little after.
fn history(dice: &mut Dice) -> Spelled {
    let (brief, start) = (dice.power_of_two(-30, -1), dice.below(3));
    match dice.below(10) {
        0 | 1 => spelled(
            format!("if(mod(T, 1) < {brief}, 1, 0)"),
            format!("if(T - floor(T) < {brief}, 1, 0)"),
        ),
        2 => spelled("max(0, sin(2 pi T))".into(), "(sin(2 pi T) + |sin(2 pi T)|)/2".into()),
        3 => spelled("(1 + sign(sin(pi T)))/2".into(), "1 - mod(floor(T), 2)".into()),
        4 => spelled("|cos(pi T)|".into(), "max(cos(pi T), -cos(pi T))".into()),
        5 => spelled("mod(T, 1)".into(), "T - floor(T)".into()),
        6 => spelled(
            format!("if({start} < T < {start} + {brief}, 1, 0)"),
            format!("step(T - {start}) - step(T - {start} - {brief})"),
        ),
        7 => spelled("min(T, 1)".into(), "1 - max(0, 1 - T)".into()),
        _ => spelled("1".into(), "2/2".into()),
    }
}

/// The data of a problem, which its solution is linear in.
#[derive(Clone)]
pub struct Data {
    pub initial: Spelled,
    pub faces: Vec<Spelled>,
    pub source: Option<Spelled>,
}

impl Data {
    /// These plus `weight` times `other`.
    pub fn plus(&self, weight: f64, other: &Data) -> Data {
        let sum = |a: &Spelled, b: &Spelled| {
            Spelled([0, 1].map(|i| format!("({}) + ({weight})({})", a.0[i], b.0[i])))
        };
        let zero = spelled("0".into(), "0".into());
        Data {
            initial: sum(&self.initial, &other.initial),
            faces: self.faces.iter().zip(&other.faces).map(|(a, b)| sum(a, b)).collect(),
            source: Some(sum(
                self.source.as_ref().unwrap_or(&zero),
                other.source.as_ref().unwrap_or(&zero),
            )),
        }
    }
}

/// All of a problem but its data. The diffusivity and the conductivity are 1, in the first layer.
#[derive(Clone)]
pub struct Setting {
    pub body: Body,
    /// Each face's type, and its h.
    pub faces: Vec<(&'static str, f64)>,
    /// Each layer's thickness, diffusivity, conductivity and resistance.
    pub layers: Vec<[f64; 4]>,
    pub decay: f64,
    pub velocity: f64,
    /// The time in which T grows by 1.
    pub period: f64,
}

/// Lengths and times in other units, and which spelling to use.
#[derive(Clone, Copy)]
pub struct Style {
    pub length: f64,
    pub time: f64,
    pub spelling: usize,
}

pub const PLAIN: Style = Style { length: 1.0, time: 1.0, spelling: 0 };

impl Setting {
    pub fn random(dice: &mut Dice, types: &[&'static str]) -> Setting {
        let body = Body::random(dice, 8);
        let faces = body.faces().iter().map(|_| (dice.pick(types), dice.size(-12, 14))).collect();
        let (first, mut layers) = (&body.axes[0], Vec::new());
        if ["rod", "long-cylinder", "sphere"].contains(&body.name)
            && first.range[0].is_finite()
            && dice.one_in(4)
        {
            let ([lo, hi], count) = (first.core(), 2 + dice.below(4));
            for index in 0..count {
                let thickness =
                    (hi - lo) / 8.0 * if dice.one_in(4) { dice.power_of_two(-18, -1) } else { 1.0 };
                let resistance = if dice.one_in(3) { dice.size(-8, 3) } else { 0.0 };
                let own = [thickness, dice.size(-8, 8), dice.size(-5, 5), resistance];
                layers.push(if index == 0 { [thickness, 1.0, 1.0, 0.0] } else { own });
            }
        }
        let drifts = !body.is_round() && layers.is_empty() && dice.one_in(4);
        let velocity = if drifts { dice.pick(&[1.0, -1.0]) * dice.size(-2, 8) } else { 0.0 };
        let decay = if dice.one_in(5) { dice.size(-6, 8) } else { 0.0 };
        Setting { body, faces, layers, decay, velocity, period: dice.power_of_two(-12, 1) }
    }

    pub fn data(&self, dice: &mut Dice, has_source: bool) -> Data {
        let (place, time) = (profile(dice), history(dice));
        let source =
            has_source.then(|| Spelled([0, 1].map(|i| format!("({})({})", place.0[i], time.0[i]))));
        Data {
            initial: profile(dice),
            faces: self.faces.iter().map(|_| history(dice)).collect(),
            source,
        }
    }

    /// Up to thousands of cycles in, and often just after a switch.
    pub fn time(&self, dice: &mut Dice) -> f64 {
        let cycles = if dice.one_in(2) { dice.below(4) as f64 } else { dice.size(2, 13).round() };
        let after = if dice.one_in(2) { dice.size(-28, -1) } else { dice.between(0.0, 1.0) };
        // In an endless body the profile is resolved as far as it has spread or drifted.
        let most =
            if self.body.is_bounded() { f64::INFINITY } else { 0.25 / (1.0 + self.velocity.abs()) };
        self.period * (cycles.min((most / self.period).floor()) + after)
    }

    pub fn json(&self, data: &Data, Style { length, time, spelling }: Style) -> Value {
        let (first, [lo, hi]) = (self.body.axes[0].name, self.body.axes[0].core());
        let width = 2_f64.powf((hi - lo).log2().ceil());
        let text = |own: &Spelled| {
            let place = format!("(({first} - ({}))/{})", lo * length, width * length);
            own.0[spelling]
                .replace('X', &place)
                .replace('T', &format!("(t/{})", self.period * time))
        };
        let (mut problem, kappa) = (self.body.json(length), length * length / time);
        problem["initial"] = text(&data.initial).into();
        if let Some(source) = &data.source {
            problem["source"] = format!("({})/{time}", text(source)).into();
        }
        (problem["diffusivity"], problem["conductivity"]) = (kappa.into(), length.into());
        for (index, [thickness, diffusivity, conductivity, resistance]) in
            self.layers.iter().enumerate()
        {
            let mut layer = json!({"diffusivity": diffusivity * kappa, "conductivity": conductivity * length, "resistance": resistance});
            if index + 1 < self.layers.len() {
                layer["thickness"] = (thickness * length).into();
            }
            problem["layers"] = Value::from_iter(
                problem["layers"].as_array().into_iter().flatten().cloned().chain([layer]),
            );
        }
        for (field, value) in
            [("decay", self.decay / time), ("velocity", self.velocity * length / time)]
        {
            if value != 0.0 {
                problem[field] = value.into();
            }
        }
        for (((name, ..), &(kind, h)), own) in
            self.body.faces().into_iter().zip(&self.faces).zip(&data.faces)
        {
            problem[name] = match kind {
                "insulated" => json!({"type": kind}),
                "convection" => json!({"type": kind, "h": h, "ambient": text(own)}),
                _ => json!({"type": kind, "value": text(own)}),
            };
        }
        problem
    }
}
