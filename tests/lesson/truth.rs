//! What the letters of a lesson stand for: the problem's data, the solver's numbers, and modes found
//! here from the faces alone.

use crate::calculus::{modified_bessel, nodes, quadrature, root};
use crate::solve;
use exact_heat::problem::{Body, Field};
use exact_heat::solution::{Mode, Solution, Spectrum};
use serde_json::Value;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// Enough that every mode left out of a tested series has decayed.
const MODES: usize = 600;

pub struct Truth {
    json: Value,
    pub solution: Rc<Solution>,
    pub body: Body,
    modes: Vec<Mode>,
    known: RefCell<HashMap<(&'static str, Vec<u64>), f64>>,
    frozen: RefCell<HashMap<u64, Rc<Solution>>>,
}

fn padded(point: &[f64]) -> [f64; 3] {
    std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0))
}

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

fn joined(points: &[(f64, f64)], x: f64) -> f64 {
    match points.partition_point(|point| point.0 <= x) {
        0 => points[0].1,
        after if after == points.len() => points[after - 1].1,
        after => {
            let [(x0, u0), (x1, u1)] = [points[after - 1], points[after]];
            u0 + (u1 - u0) * (x - x0) / (x1 - x0)
        }
    }
}

impl Truth {
    pub fn new(json: &Value) -> Truth {
        let solution = Rc::new(solve(json));
        let (body, modes) = (solution.problem().body, solution.modes(MODES).unwrap());
        let (known, frozen) = Default::default();
        Truth { json: json.clone(), solution, body, modes, known, frozen }
    }

    pub fn is_round(&self) -> bool {
        self.body.coordinates().len() > 1
    }

    fn remembered(&self, name: &'static str, key: &[f64], work: impl FnOnce() -> f64) -> f64 {
        let key = (name, bits(key));
        let known = self.known.borrow().get(&key).copied();
        known.unwrap_or_else(|| {
            let value = work();
            self.known.borrow_mut().insert(key, value);
            value
        })
    }

    /// The rule along one coordinate of a bounded body.
    pub fn rule(&self, axis: usize) -> Vec<(f64, f64)> {
        let end = self.body.extent(axis).1;
        if self.is_round() { nodes(0.0, end, 1, 28) } else { nodes(0.0, end, 40, 12) }
    }

    /// The points of the product of those rules, each with its share of the volume.
    fn cells(&self) -> Vec<(Vec<f64>, f64)> {
        let power = if self.is_round() { 1 } else { 2 * i32::from(!self.body.is_straight()) };
        let mut cells = vec![(Vec::new(), 1.0)];
        for rule in (0..self.body.coordinates().len()).map(|axis| self.rule(axis)) {
            let extend = |(point, size): &(Vec<f64>, f64)| {
                Vec::from_iter(rule.iter().map(|&(x, w)| ([&point[..], &[x]].concat(), size * w)))
            };
            cells = cells.iter().flat_map(extend).collect();
        }
        cells.iter_mut().for_each(|(point, size)| *size *= point[0].powi(power));
        cells
    }

    fn on_cells(&self, sample: impl Fn(&[&[f64]]) -> Vec<f64>) -> Vec<f64> {
        let axis = |axis| Vec::from_iter(self.rule(axis).iter().map(|node| node.0));
        let axes = Vec::from_iter((0..self.body.coordinates().len()).map(axis));
        sample(&Vec::from_iter(axes.iter().map(Vec::as_slice)))
    }

    /// The coefficient of `mode`, or of the constant 1, in values on the cells.
    fn project(&self, values: &[f64], mode: Option<&Mode>) -> f64 {
        let (mut above, mut below) = (0.0, 0.0);
        for ((point, size), value) in self.cells().iter().zip(values) {
            let shape = mode.map_or(1.0, |mode| mode.shape(&self.body, padded(point)));
            above += size * shape * value;
            below += size * shape * shape;
        }
        above / below
    }

    fn pace(&self, t: f64) -> f64 {
        self.solution.problem().ageing.map_or(1.0, |law| law.pace(t))
    }

    fn is_moving(&self) -> bool {
        let problem = self.solution.problem();
        problem.faces.iter().any(|face| face.data().constant().is_none())
            || problem.ageing.is_some() && problem.source.is_some()
    }

    /// The problem with its conditions held as they are at time `t`, and starting from 0.
    fn frozen(&self, t: f64) -> Rc<Solution> {
        if !self.is_moving() {
            return self.solution.clone();
        }
        let freeze = || {
            let (mut json, problem) = (self.json.clone(), self.solution.problem());
            for face in problem.faces.iter().filter(|face| face.value.constant().is_none()) {
                let path = face.value_field();
                json[face.name][&path[face.name.len() + 1..]] = face.value.tape().at(t).into();
            }
            json["diffusivity"] = (problem.diffusivity * self.pace(t)).into();
            json["initial"] = 0.into();
            json.as_object_mut().unwrap().remove("ageing");
            Rc::new(solve(&json))
        };
        self.frozen.borrow_mut().entry(t.to_bits()).or_insert_with(freeze).clone()
    }

    /// The steady state; of mean 0 if nothing ties it down.
    fn steady(&self, point: &[f64], t: f64) -> f64 {
        let (solution, t) = (self.frozen(t), if self.is_moving() { t } else { 0.0 });
        let mean = self.remembered("mean of w", &[t], || {
            // One call fills in every point that an integral over the body will ask for.
            let values = self.on_cells(|axes| solution.partial_sum(0, 0.0, axes).unwrap());
            for ((point, _), &value) in self.cells().iter().zip(&values) {
                self.remembered("w", &[point, &[t][..]].concat(), || value);
            }
            let is_floating = solution.problem().faces.iter().all(|face| face.a == 0.0);
            if is_floating { self.project(&values, None) } else { 0.0 }
        });
        let axes = Vec::from_iter(point.chunks(1));
        let sample = || solution.partial_sum(0, 0.0, &axes).unwrap()[0];
        self.remembered("w", &[point, &[t]].concat(), sample) - mean
    }

    fn value(&self, point: &[f64], t: f64) -> f64 {
        self.solution.sample(&[t], &Vec::from_iter(point.chunks(1))).unwrap().values[0]
    }

    fn initial(&self, point: &[f64]) -> f64 {
        match &self.solution.problem().initial {
            Field::Formula(formula) => formula.tape().at_point(padded(point)),
            Field::Points(points) => joined(points, point[0]),
        }
    }

    fn source(&self, point: &[f64]) -> f64 {
        let problem = self.solution.problem();
        let sources = problem.source.iter().chain(&problem.generation);
        sources.map(|source| source.tape().at_point(padded(point))).sum()
    }

    fn decaying(modes: &[Mode], number: f64) -> &Mode {
        modes.iter().filter(|mode| mode.rate > 0.0).nth(number as usize - 1).unwrap()
    }

    /// The `number`-th mode that decays.
    fn mode(&self, number: f64) -> &Mode {
        Truth::decaying(&self.modes, number)
    }

    /// The coefficient of a mode in u at time `t`. Number 0 is the mean.
    fn amplitude(&self, number: f64, t: f64) -> f64 {
        self.remembered("a", &[number, t], || {
            let values = self.on_cells(|axes| self.solution.sample(&[t], axes).unwrap().values);
            self.project(&values, (number > 0.0).then(|| self.mode(number)))
        })
    }

    /// The coefficient of a mode in w at time `t`.
    fn steady_amplitude(&self, number: f64, t: f64) -> f64 {
        let values = self.on_cells(|axes| self.frozen(t).partial_sum(0, 0.0, axes).unwrap());
        self.project(&values, Some(self.mode(number)))
    }

    /// λR of a cylinder's radial mode.
    fn radial_root(&self, order: f64, index: f64) -> f64 {
        let (side, radius) = (&self.solution.problem().faces[0], self.body.extent(0).1);
        let bessel = |shift: i32, x| libm::jn(order as i32 + shift, x);
        let slope = |x| (bessel(-1, x) - bessel(1, x)) / 2.0;
        let condition = |x: f64| side.a * bessel(0, x) + side.b * x / radius * slope(x);
        self.remembered("beta", &[order, index], || root(&condition, index as usize))
    }

    /// The wavenumber and phase of a cylinder's axial mode.
    fn axial(&self, index: f64) -> (f64, f64) {
        let Body::Cylinder { height, .. } = self.body else { return (0.0, 0.0) };
        let [_, bottom, top] = &self.solution.problem().faces[..] else { unreachable!() };
        let phase = |wavenumber: f64| bottom.a.atan2(bottom.b * wavenumber);
        let condition = |root: f64| {
            let angle = root - phase(root / height);
            top.a * angle.cos() - top.b * root / height * angle.sin()
        };
        if index == 0.0 {
            return (0.0, 0.0);
        }
        let found = self.remembered("gamma", &[index], || root(&condition, index as usize));
        (found / height, phase(found / height))
    }

    fn axial_mode(&self, index: f64, z: f64) -> f64 {
        let (wavenumber, phase) = self.axial(index);
        (wavenumber * z - phase).cos()
    }

    /// A cylinder's coefficient of the cosine or the sine.
    fn harmonic(&self, indices: &[f64], part: fn(f64) -> f64) -> f64 {
        let wanted = padded(indices).map(|index| index as usize);
        let is_wanted = |mode: &&Mode| [mode.order, mode.index, mode.axial_index] == wanted;
        match self.modes.iter().find(is_wanted) {
            Some(mode) if mode.rate == 0.0 => part(0.0) * self.amplitude(0.0, 0.0),
            mode => mode.map_or(0.0, |mode| mode.coefficient * part(mode.angle)),
        }
    }

    fn spectrum(&self, wavenumber: f64) -> [f64; 2] {
        match self.solution.spectrum(&[wavenumber]).unwrap() {
            Spectrum::Density { cosine, sine } => [cosine[0], sine[0]],
            _ => panic!("A(p) and B(p) are printed for a profile that has none"),
        }
    }

    /// A symbol's value. `free` gives the current value of a variable or index.
    pub fn of(
        &self,
        name: &str,
        indices: &[f64],
        arguments: &[f64],
        free: &dyn Fn(&str) -> f64,
    ) -> Option<f64> {
        let (problem, coordinates) = (self.solution.problem(), self.body.coordinates());
        let argument =
            |index: usize, name| arguments.get(index).copied().unwrap_or_else(|| free(name));
        let point =
            || Vec::from_iter(coordinates.iter().enumerate().map(|(i, name)| argument(i, name)));
        let time = || argument(coordinates.len(), "t");
        let (size, is_round) = (self.body.extent(0).1, self.is_round());
        let wavenumber = || match is_round {
            true => self.radial_root(free("n"), free("m")) / size,
            false => self.mode(free("n")).wavenumber,
        };
        let fade = |rate: f64| (-rate * problem.clock(argument(0, "t"))).exp();
        Some(match (name, indices) {
            ("kappa", []) => problem.diffusivity,
            ("L" | "R", []) => size,
            ("H", []) => self.body.extent(2).1,
            ("u", []) => self.value(&point(), time()),
            ("f", []) => self.initial(&point()) + free("spike in f"),
            ("S", []) => self.source(&point()) + free("spike in S"),
            ("S_mean", []) => {
                let values = Vec::from_iter(self.cells().iter().map(|cell| self.source(&cell.0)));
                self.project(&values, None)
            }
            ("w", []) => self.steady(&point(), time()),
            ("c", []) => self.frozen(argument(0, "t")).drift(),
            ("tau", []) => problem.clock(argument(0, "t")),
            ("phi", []) => self.pace(argument(0, "t")),
            ("rest", []) => arguments.first().map_or(0.0, |&count| {
                let point = Vec::from_iter(coordinates.iter().map(|name| free(name)));
                let axes = Vec::from_iter(point.chunks(1));
                let sum = self.solution.partial_sum(count as usize, free("t"), &axes).unwrap();
                self.value(&point, free("t")) - sum[0]
            }),
            ("J", &[order]) => libm::jn(order as i32, arguments[0]),
            ("Y", &[order]) => libm::yn(order as i32, arguments[0]),
            ("I", &[order]) => modified_bessel(order, arguments[0]),
            ("A", []) if !arguments.is_empty() => self.spectrum(arguments[0])[0],
            ("B", []) if !arguments.is_empty() => self.spectrum(arguments[0])[1],
            _ if !self.body.is_bounded() => return None,

            ("lambda", []) => wavenumber(),
            ("sigma", []) => -wavenumber().powi(2),
            ("T", []) => {
                fade(problem.diffusivity * (wavenumber().powi(2) + self.axial(free("l")).0.powi(2)))
            }
            ("X", []) => self.mode(free("n")).shape(&self.body, padded(&point())),
            ("X", &[n]) => self.mode(n).shape(&self.body, padded(&point())),
            ("T", &[n]) => fade(self.mode(n).rate),
            ("lambda", &[n]) => self.mode(n).wavenumber,
            ("beta", &[n]) => self.mode(n).wavenumber * size,
            ("omega", &[n]) => self.mode(n).rate,
            ("C", [0.0]) => self.solution.balance(0.0).unwrap().mean.unwrap(),
            ("C", &[n]) => self.mode(n).coefficient,
            ("a", &[n]) => self.amplitude(n, argument(0, "t")),
            ("b", &[n]) => self.steady_amplitude(n, argument(0, "t")),
            _ if !is_round => return None,

            ("P", []) => libm::jn(free("n") as i32, wavenumber() * argument(0, "r")),
            ("Theta", []) => (free("n") * argument(0, "theta") - 0.4).cos(),
            ("Z", []) => self.axial_mode(free("l"), argument(0, "z")),
            ("Z", &[l]) => self.axial_mode(l, argument(0, "z")),
            ("mu", []) => self.axial(free("l")).0,
            ("mu", &[l]) => self.axial(l).0,
            ("gamma", &[l]) => self.axial(l).0 * self.body.extent(2).1,
            ("M", &[l]) => {
                let along = nodes(0.0, self.body.extent(2).1, 8, 24);
                quadrature(&|z| self.axial_mode(l, z).powi(2), &along)
            }
            ("beta", &[n, m]) => self.radial_root(n, m),
            ("lambda", &[n, m]) => self.radial_root(n, m) / size,
            ("epsilon", &[n]) => 1.0 + f64::from(n == 0.0),
            ("A", [_, _, ..]) => self.harmonic(indices, f64::cos),
            ("B", [_, _, ..]) => self.harmonic(indices, f64::sin),
            _ => return None,
        })
    }
}
