//! Plain numerical derivatives, integrals and roots, which share nothing with the lesson's algebra.

use exact_heat::special::legendre::rule;

/// The derivative of `order` 1 or 2 of a function on `range`, by seven points `step` apart.
pub fn derivative(
    f: &dyn Fn(f64) -> f64,
    at: f64,
    order: usize,
    step: f64,
    range: (f64, f64),
) -> f64 {
    let stencil = |weights: [f64; 7], first: f64, step: f64| -> f64 {
        let term = |(weight, index): (f64, u8)| weight * f(at + (first + f64::from(index)) * step);
        weights.into_iter().zip(0..).map(term).sum::<f64>() / step.powi(order as i32)
    };
    let one_sided = [-147.0, 360.0, -450.0, 400.0, -225.0, 72.0, -10.0];
    match order {
        1 if at <= range.0 => stencil(one_sided, 0.0, step) / 60.0,
        1 if at >= range.1 => stencil(one_sided, 0.0, -step) / 60.0,
        1 => stencil([-1.0, 9.0, -45.0, 0.0, 45.0, -9.0, 1.0], -3.0, step) / 60.0,
        _ => stencil([2.0, -27.0, 270.0, -490.0, 270.0, -27.0, 2.0], -3.0, step) / 180.0,
    }
}

/// The nodes and weights of `panels` Gauss rules of `count` nodes, side by side.
pub fn nodes(lo: f64, hi: f64, panels: usize, count: usize) -> Vec<(f64, f64)> {
    let (rule, width) = (rule(count), (hi - lo) / panels as f64);
    let panel = |index: usize| {
        let middle = lo + width * (index as f64 + 0.5);
        let node =
            move |(x, weight): (&f64, &f64)| (middle + width / 2.0 * x, width / 2.0 * weight);
        rule.nodes.iter().zip(&rule.weights).map(node)
    };
    (0..panels).flat_map(panel).collect()
}

pub fn quadrature(f: &dyn Fn(f64) -> f64, nodes: &[(f64, f64)]) -> f64 {
    nodes.iter().map(|&(x, weight)| weight * f(x)).sum()
}

/// An integral by halving, of a function whose detail lies within a few units of 0.
pub fn integral(f: &dyn Fn(f64) -> f64, lo: f64, hi: f64) -> f64 {
    let cuts = [-7.1, -3.1, -1.3, -0.47, 0.13, 0.53, 1.37, 3.1, 7.1].into_iter();
    let edges = [vec![lo], cuts.filter(|&cut| lo < cut && cut < hi).collect(), vec![hi]].concat();
    let mut pending = Vec::from_iter(edges.windows(2).map(|pair| (pair[0], pair[1], 0)));
    let mut sum = 0.0;
    while let Some((lo, hi, depth)) = pending.pop() {
        // An odd rule beside an even one, so that no jump hides between the nodes of both.
        let [coarse, fine] = [(1, 11), (2, 8)].map(|(n, m)| quadrature(f, &nodes(lo, hi, n, m)));
        if (coarse - fine).abs() > 1e-9 && depth < 44 {
            pending.extend([(lo, lo.midpoint(hi), depth + 1), (lo.midpoint(hi), hi, depth + 1)]);
        } else {
            sum += fine;
        }
    }
    sum
}

/// The `index`-th positive root, counted from 1, of a function whose roots are well apart.
pub fn root(f: &dyn Fn(f64) -> f64, index: usize) -> f64 {
    let place = |step: u32| 1e-6 + 0.1 * f64::from(step);
    let mut brackets = (0..).map(|step| (place(step), place(step + 1)));
    let changes = |&(lo, hi): &(f64, f64)| f(lo) * f(hi) < 0.0;
    let (mut lo, mut hi) = brackets.by_ref().filter(changes).nth(index - 1).unwrap();
    for _ in 0..60 {
        let middle = lo.midpoint(hi);
        *(if f(lo) * f(middle) > 0.0 { &mut lo } else { &mut hi }) = middle;
    }
    lo
}

/// Iₙ(x), from its integral.
pub fn modified_bessel(order: f64, x: f64) -> f64 {
    let integrand = |angle: f64| (x * angle.cos()).exp() * (order * angle).cos();
    quadrature(&integrand, &nodes(0.0, std::f64::consts::PI, 4, 24)) / std::f64::consts::PI
}

/// Kₙ(x), from its integral.
pub fn bessel_k(order: f64, x: f64) -> f64 {
    quadrature(&|s| (-x * s.cosh()).exp() * (order * s).cosh(), &nodes(0.0, 8.0, 8, 16))
}
