//! Gives a number to any expression in the lesson's notation.

use crate::calculus::{derivative, integral, quadrature};
use crate::truth::Truth;
use exact_heat::formula::{Formula, PointSource};
use exact_heat::lesson::notation::{Node, Symbol};
use std::collections::HashMap;

/// The test problems are of size 1, so this is as good as infinity.
const FAR: f64 = 40.0;
const INDICES: [&str; 5] = ["n", "m", "l", "j", "k"];

pub type Variables<'a> = Vec<(&'a str, f64)>;

/// What the lesson itself says that a letter means.
#[derive(Clone)]
pub struct Definition<'a> {
    pub pattern: &'a Symbol,
    pub meaning: &'a Node,
    pub formulas: &'a [Formula],
    /// Whether it holds only until the end of its step.
    pub is_trial: bool,
}

#[derive(Clone)]
pub struct Evaluator<'a> {
    pub truth: &'a Truth,
    pub definitions: &'a HashMap<String, Definition<'a>>,
    pub formulas: &'a [Formula],
    pub variables: Variables<'a>,
}

pub fn plain_name(node: &Node) -> Option<&str> {
    match node {
        Node::Symbol(symbol) if symbol.indices.is_empty() && symbol.arguments.is_empty() => {
            Some(&symbol.name)
        }
        _ => None,
    }
}

/// As `N_#_#` for `N_{n m}`, and `Bi_L` for itself.
pub fn key(symbol: &Symbol) -> String {
    let index = |node: &Node| match (node, plain_name(node)) {
        (Node::Number(value), _) => format!("_{value}"),
        (_, Some(name)) if !INDICES.contains(&name) => format!("_{name}"),
        _ => "_#".to_owned(),
    };
    symbol.name.clone() + &symbol.indices.iter().map(index).collect::<String>()
}

pub fn builtin(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "cot" => |x| 1.0 / x.tan(),
        "sinh" => f64::sinh,
        "cosh" => f64::cosh,
        "arctan" => f64::atan,
        "ln" => f64::ln,
        "sqrt" => f64::sqrt,
        "erf" => libm::erf,
        "erfc" => libm::erfc,
        _ => return None,
    })
}

impl<'a> Evaluator<'a> {
    pub fn with(&self, name: &'a str, value: f64) -> Evaluator<'a> {
        let mut inner = self.clone();
        inner.variables.push((name, value));
        inner
    }

    fn variable(&self, name: &str) -> Option<f64> {
        self.variables.iter().rev().find(|(known, _)| *known == name).map(|pair| pair.1)
    }

    pub fn value(&self, node: &'a Node) -> f64 {
        match node {
            Node::Number(value) => *value,
            Node::Symbol(symbol) => self.symbol(symbol),
            Node::Formula(index, arguments) => {
                let point =
                    std::array::from_fn(|i| arguments.get(i).map_or(0.0, |a| self.value(a)));
                let formula = &self.formulas[*index];
                formula.tape().at_point(point) / formula.factor()
            }
            Node::Bracketed(inner) | Node::Grouped(inner) => self.value(inner),
            Node::Power(base, exponent) => self.value(base).powf(self.value(exponent)),
            Node::Fraction(above, below) => self.value(above) / self.value(below),
            Node::Product(factors) => factors.iter().map(|factor| self.value(factor)).product(),
            Node::Sum(_) => self.terms(node).iter().sum(),
        }
    }

    pub fn terms(&self, node: &'a Node) -> Vec<f64> {
        let signed = |(mark, term): &'a (char, Node)| match mark {
            '-' => -self.value(term),
            _ => self.value(term),
        };
        if let Node::Sum(terms) = node {
            terms.iter().map(signed).collect()
        } else {
            vec![self.value(node)]
        }
    }

    fn symbol(&self, symbol: &'a Symbol) -> f64 {
        let name_of = |node| plain_name(node).expect("a variable");
        match (symbol.name.as_str(), &symbol.arguments[..]) {
            ("int", [body, variable, lo, hi]) => {
                self.integral(body, name_of(variable), self.value(lo), self.value(hi))
            }
            ("sum", [body, index, first, _]) => {
                let last = match name_of(index) {
                    "n" | "m" if self.truth.is_round() => 7,
                    "l" => 24,
                    "k" => 12,
                    _ => 120,
                };
                let term = |count| self.with(name_of(index), f64::from(count)).value(body);
                (self.value(first) as u32..=last).map(term).sum()
            }
            ("d", [function, variables @ ..]) => {
                self.partial(function, name_of(&variables[0]), variables.len())
            }
            ("lap", [function]) => self.laplacian(function),
            (_, arguments) => {
                let arguments = Vec::from_iter(arguments.iter().map(|node| self.value(node)));
                match symbol.primes {
                    0 => self.call(symbol, &arguments),
                    order => self.primed(symbol, arguments.first().copied(), order),
                }
            }
        }
    }

    fn primed(&self, symbol: &'a Symbol, at: Option<f64>, order: usize) -> f64 {
        let at = at.unwrap_or_else(|| match symbol.name.as_str() {
            "F" => self.value(self.definitions["xi"].meaning),
            "T" => self.variable("t").unwrap(),
            "Z" => self.variable("z").unwrap(),
            "Theta" => self.variable("theta").unwrap(),
            _ => self.variable(self.truth.body.coordinates()[0]).unwrap(),
        });
        let step = if ["T", "a"].contains(&symbol.name.as_str()) { 2e-3 * at } else { 5e-3 };
        derivative(&|x| self.call(symbol, &[x]), at, order, step, (f64::MIN, f64::MAX))
    }

    fn partial(&self, function: &'a Node, name: &'a str, order: usize) -> f64 {
        let (at, body) = (self.variable(name).unwrap(), self.truth.body);
        let axis = body.coordinates().iter().position(|known| *known == name && name != "theta");
        let range = axis.map_or((f64::MIN, f64::MAX), |axis| body.extent(axis));
        let step = if name == "t" { 1e-2 * at } else { 8e-3 };
        derivative(&|x| self.with(name, x).value(function), at, order, step, range)
    }

    fn laplacian(&self, function: &'a Node) -> f64 {
        let r = self.variable("r").unwrap();
        let along = |name: &&'a str| match *name {
            "r" => {
                let spread = if self.truth.is_round() { 1.0 } else { 2.0 };
                self.partial(function, "r", 2) + spread / r * self.partial(function, "r", 1)
            }
            "theta" => self.partial(function, name, 2) / (r * r),
            _ => self.partial(function, name, 2),
        };
        self.truth.body.coordinates().iter().map(along).sum()
    }

    fn integral(&self, body: &'a Node, name: &'a str, lo: f64, hi: f64) -> f64 {
        let integrand = |x| self.with(name, x).value(body);
        let axis = self.truth.body.coordinates().iter().position(|known| *known == name);
        let is_nested =
            self.variable("nested").is_some() || format!("{body:?}").contains("\"int\"");
        if let (Some(axis), true) = (axis, is_nested && self.truth.is_round()) {
            let inner = self.with("nested", 1.0);
            return quadrature(&|x| inner.with(name, x).value(body), &self.truth.rule(axis));
        }
        let mut sum = integral(&integrand, lo, hi);
        // An integrand is linear in f and in S, which gives what a point source in either adds.
        let problem = self.truth.solution.problem();
        let in_source: &[PointSource] = problem.source.as_ref().map_or(&[], Formula::point_sources);
        for (spike, sources) in
            [("spike in f", problem.initial.point_sources()), ("spike in S", in_source)]
        {
            for source in sources
                .iter()
                .filter(|s| ["x", "y"].contains(&name) && (lo..=hi).contains(&s.position))
            {
                let there = self.with(name, source.position);
                sum += there.with(spike, source.strength).value(body) - there.value(body);
            }
        }
        sum
    }

    /// The value of a symbol that the lesson does not have to define.
    pub fn given(&self, symbol: &'a Symbol, arguments: &[f64]) -> Option<f64> {
        let (name, key) = (symbol.name.as_str(), key(symbol));
        if let Some(function) = builtin(name) {
            return Some(function(arguments[0]));
        }
        let free = |name: &str| self.variable(name).unwrap_or(0.0);
        match key.as_str() {
            "pi" => Some(std::f64::consts::PI),
            "e" => Some(std::f64::consts::E),
            "inf" => Some(FAR),
            "S_mean" => self.truth.of(&key, &[], arguments, &free),
            _ if key.contains(['L', 'H', 'R', 'h']) && !symbol.indices.is_empty() => None,
            _ => {
                let indices = Vec::from_iter(symbol.indices.iter().map(|index| self.value(index)));
                let variable = || self.variable(&key).filter(|_| arguments.is_empty());
                self.truth.of(name, &indices, arguments, &free).or_else(variable)
            }
        }
    }

    fn call(&self, symbol: &'a Symbol, arguments: &[f64]) -> f64 {
        let definition = self.definitions.get(&key(symbol));
        let is_bound = arguments.is_empty() && self.variable(&key(symbol)).is_some();
        let Some(definition) = definition.filter(|_| !is_bound) else {
            return self
                .given(symbol, arguments)
                .unwrap_or_else(|| panic!("{} is never defined", key(symbol)));
        };
        let mut inner = Evaluator { formulas: definition.formulas, ..self.clone() };
        for (pattern, index) in definition.pattern.indices.iter().zip(&symbol.indices) {
            if let Some(name) = plain_name(pattern).filter(|name| INDICES.contains(name)) {
                inner.variables.push((name, self.value(index)));
            }
        }
        let mut names = Vec::from_iter(definition.pattern.arguments.iter().filter_map(plain_name));
        if names.is_empty() {
            names.extend(self.truth.body.coordinates().iter().chain(&["t"]));
        }
        inner.variables.extend(names.into_iter().zip(arguments.iter().copied()));
        inner.value(definition.meaning)
    }
}
