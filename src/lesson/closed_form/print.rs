//! Sums of waves over powers of the frequency, as a textbook would write them.
//!
//! The text is in the formula language, so a student can compare it with their own.

use crate::formula::{Monomial, Polynomial};
use crate::lesson::numbers::{decimal, is_short, ratio, signed};
use std::cell::Cell;
use std::collections::BTreeMap;

pub const ALTERNATING: &str = "(-1)^n";
pub const ALTERNATING_FROM_PLUS: &str = "(-1)^(n + 1)";

/// More waves than these stand apart, because a line cannot break inside a fraction.
const MOST_IN_BRACKETS: usize = 3;

/// For each power of the frequency, the waves that it divides, each with its coefficient.
#[derive(Default)]
pub struct Terms(BTreeMap<i32, Vec<(String, Polynomial)>>);

impl Terms {
    pub fn add(&mut self, power: i32, wave: &str, coefficient: &Polynomial) {
        let waves = self.0.entry(power).or_default();
        match waves.iter_mut().find(|(known, _)| known == wave) {
            Some((_, sum)) => *sum = sum.plus(1.0, coefficient),
            None => waves.push((wave.to_owned(), coefficient.clone())),
        }
    }

    pub fn count(&self) -> usize {
        self.0.values().flatten().map(|(_, coefficient)| coefficient.terms().len()).sum()
    }
}

pub struct Printer {
    digits: usize,
    /// Whether no number has been rounded so far.
    pub is_exact: Cell<bool>,
}

/// The factors above and below a fraction bar.
#[derive(Default)]
struct Quotient {
    above: Vec<String>,
    below: Vec<String>,
}

impl Quotient {
    fn times(&mut self, base: &str, power: i32) {
        let side = if power > 0 { &mut self.above } else { &mut self.below };
        match power.abs() {
            _ if base.is_empty() => {}
            0 => {}
            1 => side.push(base.to_owned()),
            power => side.push(format!("{base}^{power}")),
        }
    }

    fn text(&self) -> String {
        let above = if self.above.is_empty() { "1".to_owned() } else { self.above.join(" ") };
        match &self.below[..] {
            [] => above,
            [single] => format!("{above}/{single}"),
            several => format!("{above}/({})", several.join(" ")),
        }
    }
}

fn gcd(a: f64, b: f64) -> f64 {
    if b == 0.0 { a } else { gcd(b, a % b) }
}

/// The largest positive term that divides all of `terms` and leaves them simple.
fn common_factor(terms: &[(&Monomial, &f64)]) -> Polynomial {
    let least = |name: &String| {
        let powers = terms.iter().map(|(monomial, _)| monomial.get(name).copied().unwrap_or(0));
        (name.clone(), powers.min().unwrap_or(0))
    };
    let monomial = terms.iter().flat_map(|(monomial, _)| monomial.keys()).map(least).collect();
    let first = terms[0].1.abs();
    // Each size is a ratio of the first, so the sizes themselves need not be rational.
    let whole = terms.iter().try_fold((0.0, 1.0), |(divisor, multiple), (_, size)| {
        let (above, below) = ratio(size.abs() / first, 1000)?;
        Some((gcd(above, divisor), multiple * below / gcd(multiple, below)))
    });
    let is_small = |size: &f64| terms.iter().all(|term| term.1.abs() / size < 1000.0);
    let size = whole.map(|(divisor, multiple)| first * divisor / multiple).filter(is_small);
    Polynomial::term(monomial, size.unwrap_or(1.0))
}

impl Printer {
    pub fn new(digits: usize) -> Printer {
        Printer { digits, is_exact: Cell::new(true) }
    }

    /// A term without its sign. Its number is a decimal where people would write one.
    fn quotient(&self, monomial: &Monomial, size: f64, first: &str) -> Quotient {
        let is_decimal = |below: f64| is_short(size) && (below % 5.0 == 0.0 || below > 64.0);
        let (above, below) = match ratio(size.abs(), 128) {
            Some((above, below)) if !is_decimal(below) => (above, below),
            _ => (size.abs(), 1.0),
        };
        self.is_exact.set(self.is_exact.get() && is_short(above));
        let mut quotient = Quotient::default();
        for (number, power) in [(above, 1), (below, -1)] {
            let text = decimal(number, self.digits);
            quotient.times(&text, if text == "1" { 0 } else { power });
        }
        quotient.times(first, 1);
        monomial.iter().for_each(|(name, &power)| quotient.times(name, power));
        quotient
    }

    /// Σ polynomial × wave, with a positive term first.
    fn sum(&self, waves: &[(String, Polynomial)]) -> String {
        let mut terms = Vec::new();
        for (wave, polynomial) in waves {
            for (monomial, &size) in polynomial.terms() {
                let mut quotient = self.quotient(monomial, size, "");
                quotient.times(wave, 1);
                terms.push((size < 0.0, quotient.text()));
            }
        }
        if let Some(first_positive) = terms.iter().position(|term| !term.0) {
            terms[..=first_positive].rotate_right(1);
        }
        signed(terms)
    }

    /// `frequency` × `place`.
    pub fn angle(&self, frequency: &str, place: &Polynomial) -> String {
        match Vec::from_iter(place.terms())[..] {
            [(monomial, &size)] => {
                signed([(size < 0.0, self.quotient(monomial, size, frequency).text())])
            }
            _ => format!("{frequency} ({})", self.sum(&[(String::new(), place.clone())])),
        }
    }

    /// The whole sum, with the frequency `index`, or `index` π if it `has_pi`.
    pub fn terms(&self, terms: &Terms, index: &str, has_pi: bool) -> String {
        let mut groups = Vec::new();
        for (&power, waves) in &terms.0 {
            let waves = Vec::from_iter(waves.iter().filter(|wave| !wave.1.is_zero()).cloned());
            let size = if waves.len() > MOST_IN_BRACKETS { 1 } else { MOST_IN_BRACKETS };
            groups.extend(
                waves.chunks(size).map(|some| self.group(some.to_vec(), power, index, has_pi)),
            );
        }
        signed(groups)
    }

    /// The waves of one power, with what they share drawn out, and whether that is negative.
    fn group(
        &self,
        mut waves: Vec<(String, Polynomial)>,
        power: i32,
        index: &str,
        has_pi: bool,
    ) -> (bool, String) {
        let common = common_factor(&Vec::from_iter(waves.iter().flat_map(|wave| wave.1.terms())));
        let mut is_negative = waves.iter().flat_map(|w| w.1.terms().values()).all(|&v| v < 0.0);
        let divisor = common.scaled(if is_negative { -1.0 } else { 1.0 });
        waves.iter_mut().for_each(|wave| wave.1 = wave.1.over(&divisor).unwrap_or_default());
        let shared = shared_polynomial(&mut waves);
        if let ([(wave, _)], true) = (&mut waves[..], is_negative) {
            let opposite = [ALTERNATING, ALTERNATING_FROM_PLUS];
            if let Some(which) = opposite.iter().position(|sign| sign == wave) {
                (*wave, is_negative) = (opposite[1 - which].to_owned(), false);
            }
        }

        let (mut monomial, size) = common.terms().clone().pop_first().unwrap_or_default();
        let own_pi = if has_pi { monomial.remove("pi").unwrap_or(0) } else { 0 };
        let mut quotient = self.quotient(&monomial, size, "");
        if has_pi && own_pi == 0 && power > 1 && index == "n" && quotient.below.is_empty() {
            quotient.times("(n pi)", -power);
        } else {
            quotient.times(index, -power);
            quotient.times("pi", if has_pi { own_pi - power } else { 0 });
        }
        if let Some(shared) = shared {
            quotient.times(&format!("({})", self.sum(&[(String::new(), shared)])), 1);
        }
        match self.sum(&waves) {
            text if text == "1" => {}
            text if waves.len() == 1 && waves[0].1.terms().len() == 1 => quotient.times(&text, 1),
            text => quotient.times(&format!("({text})"), 1),
        }
        (is_negative, quotient.text())
    }
}

/// Draws out a polynomial of several terms of which every coefficient is a multiple.
fn shared_polynomial(waves: &mut [(String, Polynomial)]) -> Option<Polynomial> {
    let shared = Some(waves[0].1.clone()).filter(|first| first.terms().len() > 1)?;
    let (monomial, size) = shared.terms().first_key_value()?;
    let multiple = |(_, polynomial): &(String, Polynomial)| {
        let multiple = polynomial.terms().get(monomial)? / size;
        polynomial.plus(-multiple, &shared).is_zero().then_some(multiple)
    };
    let multiples: Vec<f64> = waves.iter().map(multiple).collect::<Option<_>>()?;
    for (wave, multiple) in waves.iter_mut().zip(multiples) {
        wave.1 = Polynomial::number(multiple);
    }
    Some(shared)
}
