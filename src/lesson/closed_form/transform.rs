//! The sine or cosine transform of polynomial pieces, by parts.
//!
//! With Jₖ(b) the jump of the k-th derivative of g at b, and g = 0 outside its pieces,
//! ∫ g(x) exp(iωx) dx = Σ Jₖ(b) (i/ω)^(k+1) exp(iωb). A point source is the case k = −1.

use super::pieces::Piece;
use crate::formula::Polynomial;

/// `size` × (i/ω)^`power` × exp(iω `place`).
#[derive(Clone, Debug)]
pub struct Jump {
    pub place: Polynomial,
    pub power: i32,
    pub size: Polynomial,
}

/// The jumps of `pieces`, the last of which ends at `end`.
pub fn jumps(pieces: &[Piece], end: &Polynomial) -> Vec<Jump> {
    let (zero, mut jumps) = (Polynomial::default(), Vec::new());
    let edges = pieces.iter().map(|piece| (&piece.start, &piece.polynomial));
    let mut before = &zero;
    for (place, after) in edges.chain([(end, &zero)]) {
        let (mut change, mut power) = (after.plus(-1.0, before), 1);
        while !change.is_zero() {
            jumps.push(Jump { place: place.clone(), power, size: change.at(place) });
            (change, power) = (change.derivative(), power + 1);
        }
        before = after;
    }
    jumps
}

/// Which part of a jump's term is wanted, and its value as ± the sine or cosine of ω × place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wave {
    Sine,
    Cosine,
}

impl Wave {
    /// This part of i^`power` exp(iθ), as a sign and a function of θ.
    pub fn turned(self, power: i32) -> (f64, Wave) {
        match (power + i32::from(self == Wave::Cosine)).rem_euclid(4) {
            0 => (1.0, Wave::Sine),
            1 => (1.0, Wave::Cosine),
            2 => (-1.0, Wave::Sine),
            _ => (-1.0, Wave::Cosine),
        }
    }

    pub fn name(self) -> &'static str {
        if self == Wave::Sine { "sin" } else { "cos" }
    }
}
