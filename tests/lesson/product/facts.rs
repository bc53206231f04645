//! The few letters that a lesson does not define: the solver's numbers, and the user's own data.

use crate::solve;
use exact_heat::Axis;
use exact_heat::formula::{Formula, Variable};
use exact_heat::solution::Solution;
use serde_json::Value;
use std::cell::RefCell;
use std::collections::HashMap;

const ANY_ANGLE: f64 = 0.3;

pub struct Facts {
    pub json: Value,
    pub solution: Solution,
    pub axes: Vec<Axis>,
    /// The ends of the first axis, with the interfaces between them.
    pub edges: Vec<f64>,
    /// Every text in the problem that reads as a formula of position and then of t.
    typed: Vec<Formula>,
    read: RefCell<HashMap<*const Formula, Option<usize>>>,
    known: RefCell<HashMap<Vec<u64>, f64>>,
}

fn texts(json: &Value) -> Vec<&str> {
    match json {
        Value::String(text) => vec![text],
        Value::Array(list) => list.iter().flat_map(texts).collect(),
        Value::Object(fields) => fields.values().flat_map(texts).collect(),
        _ => Vec::new(),
    }
}

/// The value at `x` of a field that is `{"points": […]}`.
pub fn joined(field: &Value, x: f64) -> Option<f64> {
    let points: Vec<(f64, f64)> = serde_json::from_value(field.get("points")?.clone()).ok()?;
    let after = points.partition_point(|point| point.0 <= x);
    let [(x0, u0), (x1, u1)] =
        [after.saturating_sub(1), after.min(points.len() - 1)].map(|i| points[i]);
    Some(if x0 == x1 { u0 } else { u0 + (u1 - u0) * (x - x0) / (x1 - x0) })
}

impl Facts {
    pub fn new(json: &Value) -> Facts {
        let solution = solve(json);
        let (axes, mut scope) =
            (solution.problem().shape().axes().to_vec(), solution.problem().scope.clone());
        for (slot, name) in axes.iter().map(Axis::name).chain(["t"]).take(3).enumerate() {
            scope = scope.with_variable(name, Variable::Slot(slot));
        }
        let typed = texts(json).into_iter().flat_map(|text| Formula::parse(text, &scope)).collect();
        let mut edges = vec![axes[0].lo];
        let layers = json["layers"].as_array().map_or(&[][..], |list| &list[..list.len() - 1]);
        for layer in layers {
            let edge = layer["thickness"].as_f64().map_or(0.0, |own| own + edges[edges.len() - 1]);
            edges.push((edge * 1e9).round() / 1e9);
        }
        edges.push(axes[0].hi);
        let (read, known) = Default::default();
        Facts { json: json.clone(), solution, axes, edges, typed, read, known }
    }

    /// A formula as it was typed, at the coordinates and then the time.
    pub fn typed(&self, formula: &Formula, variables: [f64; 3]) -> f64 {
        let find = || self.typed.iter().position(|own| own.mathml() == formula.mathml());
        let own = *self.read.borrow_mut().entry(formula).or_insert_with(find);
        let formula = own.map_or(formula, |index| &self.typed[index]);
        formula.tape().at_point(variables) / formula.factor()
    }

    /// The solution, or else its steady part plus `modes` modes. An angle may be left out of `point`.
    pub fn value(&self, point: &[f64], t: f64, modes: Option<usize>) -> f64 {
        let mut point = point.to_vec();
        if point.len() < self.axes.len() {
            point.insert(1, ANY_ANGLE);
        }
        let key = point.iter().chain([&t]).map(|x| x.to_bits()).chain(modes.map(|n| n as u64));
        let axes = Vec::from_iter(point.chunks(1));
        *self.known.borrow_mut().entry(key.collect()).or_insert_with(|| match modes {
            Some(count) => self.solution.partial_sum(count, t, &axes).unwrap()[0],
            None => self.solution.sample(&[t], &axes).unwrap().values[0],
        })
    }

    /// Finds in one call the values of w that an integral over the body will ask for.
    pub fn learn_steady_state(&self, mut grid: Vec<Vec<f64>>) {
        grid.iter_mut().skip(1).take(1).for_each(|places| places.push(ANY_ANGLE));
        let values =
            self.solution.partial_sum(0, 0.0, &Vec::from_iter(grid.iter().map(Vec::as_slice)));
        let mut keys = vec![Vec::new()];
        for places in &grid {
            let longer = |key: &Vec<u64>| {
                Vec::from_iter(places.iter().map(|x| [&key[..], &[x.to_bits()]].concat()))
            };
            keys = keys.iter().flat_map(longer).collect();
        }
        let keys = keys.into_iter().map(|key| [key, vec![0, 0]].concat());
        self.known.borrow_mut().extend(keys.zip(values.unwrap()));
    }

    /// The rate of the n-th mode, nudged off the values at which the lesson asks for a limit.
    pub fn rate(&self, n: f64) -> f64 {
        let rate = || self.solution.eigenmodes(n as usize).unwrap().pop().unwrap().rate + 1e-11;
        *self.known.borrow_mut().entry(vec![n as u64]).or_insert_with(rate)
    }

    /// The data of the face numbered from 1, if they are a table.
    pub fn table(&self, face: f64, t: f64) -> Option<f64> {
        let face = &self.json[self.solution.problem().faces[face as usize - 1].name];
        joined(face.get("value").or(face.get("ambient"))?, t)
    }

    /// The initial profile, if it is given as points there.
    pub fn points(&self, x: f64) -> Option<f64> {
        let layer = self.edges[1..self.edges.len() - 1].partition_point(|&edge| edge <= x);
        joined(self.json["layers"][layer].get("initial").or(self.json.get("initial"))?, x)
    }
}
