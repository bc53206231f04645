//! The first steps on every body: what the problem says, and the clock that ageing brings.

use super::document::{Blank, Block};
use super::notation::Equation;
use super::numbers::{combination, number};
use super::setting::{End, Setting};
use super::writer::Writer;
use crate::formula::Formula;
use crate::problem::{Ageing, AgeingKind, Body, FaceKind, Field};

/// Sets the shorthands that every later step uses.
pub fn prepare(writer: &mut Writer, setting: &Setting) {
    let ages = setting.problem.ageing.is_some();
    writer.set("t", if ages { "tau" } else { "t" });
    writer.set("pace", if ages { "phi(t)" } else { "" });
    writer.set("at", setting.body.coordinates().join(", "));
    writer.set("source", if setting.has_source() { "+ S($at)" } else { "" });
}

/// ∇² of `field`, written out where that is short.
pub fn laplacian(body: Body, field: &str) -> String {
    if body.is_straight() { format!("d({field}, x, x)") } else { format!("lap({field})") }
}

/// `factor` × the formula numbered `index`, which is typeset as it was typed.
fn typed(formula: &Formula, factor: f64, index: usize, variables: &str) -> (f64, String) {
    let factor = factor * formula.factor();
    let is_bare = factor == 1.0 && index == 0;
    let text = format!("@{index}({variables})");
    (factor, if is_bare { text } else { format!("({text})") })
}

pub fn problem(writer: &mut Writer, setting: &Setting) {
    writer.step("problem");
    writer.say(&format!("body.{}", setting.body.name()));
    writer.show(&format!("d(u, t) = kappa $pace {} $source", laplacian(setting.body, "u")));
    let angular = "d(u, r, r) + 1/r d(u, r) + 1/r^2 d(u, theta, theta)";
    match setting.body {
        Body::Sphere { .. } => writer.show("lap(u) = d(u, r, r) + 2/r d(u, r)"),
        Body::LongCylinder { .. } => writer.show(&format!("lap(u) = {angular}")),
        Body::Cylinder { .. } => writer.show(&format!("lap(u) = {angular} + d(u, z, z)")),
        _ => {}
    }
    writer.say("equation");
    givens(writer, setting);
    sources(writer, setting);
    (0..setting.ends.len()).for_each(|index| face(writer, setting, index));
    initial(writer, setting);
    if let Some(law) = setting.problem.ageing {
        ageing(writer, law);
    }
}

fn givens(writer: &mut Writer, setting: &Setting) {
    let problem = setting.problem;
    let given = |name: &str, value| Equation::new(&format!("{name} = {}", number(value)));
    let sizes = setting.body.sizes();
    let mut list = Vec::from_iter(sizes.iter().map(|size| (given(size.1, size.2), "length")));
    list.push((given("kappa", problem.diffusivity), "diffusivity"));
    let own = problem.parameters.iter().filter(|own| sizes.iter().all(|size| size.1 != own.name));
    for parameter in own.clone() {
        let formulas = Vec::from_iter(Formula::parse(&parameter.name, &problem.scope));
        list.push((Equation { formulas, ..given("@0()", parameter.value) }, ""));
    }
    writer.push(Block::Equations(list));
    let is_lesson_letter = |name: &str| "n m l p w v c A B C S X T".split(' ').any(|l| l == name);
    if own.into_iter().any(|parameter| is_lesson_letter(&parameter.name)) {
        writer.say("own-letters");
    }
}

fn sources(writer: &mut Writer, setting: &Setting) {
    if !setting.has_source() {
        return;
    }
    writer.say(if setting.problem.generation.is_some() { "generation" } else { "source" });
    let terms = match setting.uniform_source() {
        Some(value) => vec![(value, String::new())],
        None => {
            let sources = setting.sources.iter().enumerate();
            sources.map(|(index, source)| typed(source, 1.0, index, "$at")).collect()
        }
    };
    writer.show_with(&format!("S($at) = {}", combination(&terms)), &setting.sources);
}

/// The message that explains a face.
fn meaning(setting: &Setting, index: usize) -> &'static str {
    match (setting.ends[index], setting.problem.faces[index].kind) {
        (End::Held, _) => "face.fixed",
        (End::Sloped, _) if setting.data[index] == Some(0.0) => "face.insulated",
        (End::Sloped, FaceKind::Flux) => "face.flux",
        (End::Sloped, _) => "face.slope",
        (End::Exchanging(_), FaceKind::Convection { .. }) => "face.convection",
        (End::Exchanging(_), _) => "face.robin",
    }
}

fn face(writer: &mut Writer, setting: &Setting, index: usize) {
    let face = &setting.problem.faces[index];
    let is_repeated = index > 0 && meaning(setting, index - 1) == meaning(setting, index);
    let key = if is_repeated { "face.likewise" } else { meaning(setting, index) };
    let name = Blank::Message(format!("name.{}", face.name));
    writer.push(Block::Text(key.to_owned(), vec![("face", name)]));
    writer.show(&setting.condition(index, "u"));
    if setting.data[index].is_none() {
        let history = combination(&[typed(&face.value, setting.history_factor(index), 0, "t")]);
        let name = setting.history_name(index);
        writer.show_with(&format!("{name}(t) = {history}"), &[&face.value]);
    }
    if let (Some(biot), true) = (setting.ends[index].biot(), setting.body.is_bounded()) {
        let size = setting.place(index).size;
        if setting.ends[..index].iter().all(|end| end.biot().is_none()) {
            writer.say("face.biot");
        }
        let factor = number(face.a);
        writer.show(&format!("{} = {factor} {size} = {}", setting.biot_name(index), number(biot)));
    }
}

fn initial(writer: &mut Writer, setting: &Setting) {
    match &setting.problem.initial {
        Field::Formula(formula) => {
            writer.say("initial");
            let profile = combination(&[typed(formula, 1.0, 0, "$at")]);
            writer.show_with(&format!("u($at, 0) = f($at) = {profile}"), &[formula]);
        }
        Field::Points(points) => {
            writer.say_with("initial.points", &[("count", &points.len().to_string())]);
            writer.show("u($at, 0) = f($at)");
        }
    }
}

fn ageing(writer: &mut Writer, law: Ageing) {
    writer.step("ageing");
    writer.set("m", number(law.exponent));
    writer.set("power", number(1.0 - law.exponent));
    let (key, pace, clock) = match law.kind {
        AgeingKind::Instantaneous => ("ageing.instantaneous", "", "t_0/$power"),
        AgeingKind::Apparent => ("ageing.apparent", "$power", "t_0"),
    };
    writer.say(key);
    let age = Equation::new(&format!("t_0 = {}", number(law.age)));
    let pace = Equation::new(&writer.expand(&format!("phi(t) = {pace} (t_0/t)^$m")));
    writer.push(Block::Equations(vec![(pace, ""), (age, "time")]));
    writer.say("ageing.clock");
    writer.show(&format!("tau = int(phi(s), s, 0, t) = {clock} (t/t_0)^$power"));
}
