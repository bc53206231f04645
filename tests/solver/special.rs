use crate::assert_near;
use exact_heat::special::bessel::{Lattice, zero};
use exact_heat::special::{bell, erfcx, legendre, modified_bessel, vector};

#[test]
fn bessel_zeros_are_those_of_scipy() {
    for (order, index, expected) in [
        (0, 1, 2.4048255576957724),
        (0, 300, 941.6925306531795),
        (1, 1, 3.8317059702075125),
        (2, 3, 11.61984117214906),
        (17, 40, 150.62232324374864),
        (100, 1, 108.83616589840977),
        (256, 1, 267.9460097371215),
        (256, 60, 526.2405550960755),
        (500, 10, 584.7265247141695),
    ] {
        assert_near(zero(order, index), expected, 1e-14 * expected);
        let tabulated = Lattice::default().table(order, expected + 2.0).roots(1.0, 0.0);
        assert_near(tabulated[index - 1], expected, 1e-14 * expected);
    }
}

#[test]
fn bessel_zeros_interlace_up_to_high_orders() {
    let mut lattice = Lattice::default();
    let mut lower = lattice.table(0, 500.0).roots(1.0, 0.0);
    assert_eq!(lower.len(), 159);
    for order in 1..=400 {
        let table = lattice.table(order, 500.0);
        let (zeros, turns) = (table.roots(1.0, 0.0), table.roots(0.0, 1.0));
        assert!(zeros.len() + 1 >= lower.len() && zeros.len() <= lower.len());
        for (m, &root) in zeros.iter().enumerate() {
            assert!(lower[m] < root && lower.get(m + 1).is_none_or(|&next| root < next));
            assert!(turns[m] < root && turns.get(m + 1).is_none_or(|&next| root < next));
        }
        lower = zeros;
    }
}

#[test]
fn bessel_tables_agree_with_libm() {
    let mut lattice = Lattice::default();
    for order in [0, 1, 7, 60, 256] {
        let table = lattice.table(order, 600.0);
        for x in crate::evenly(0.0, 600.0, 1013) {
            assert_near(table.value(x), libm::jn(order as i32, x), 5e-15);
        }
    }
}

#[test]
fn scaled_modified_bessel_functions_are_those_of_mpmath() {
    for (order, x, expected) in [
        (0, 0.5, 0.6450352704491501),
        (0, 29.0, 0.07440746822222559),
        (0, 31.0, 0.07194649669698383),
        (3, 12.0, 0.07884801995737754),
        (29, 2.0, 1.5824898255622485e-32),
        (40, 15.0, 1.4550528250358728e-19),
        (200, 900.0, 3.21189533599251e-12),
        (1, 10000000.0, 0.00012615662137013437),
    ] {
        assert_near(modified_bessel::scaled(order, x), expected, 3e-14 * expected);
    }
}

#[test]
fn erfcx_is_that_of_scipy() {
    for (x, expected) in [
        (-0.5, 1.952360489182557),
        (0.3, 0.7345993345676554),
        (5.9, 0.09430713614832703),
        (6.1, 0.09129430036868383),
        (40.0, 0.014100335983377815),
        (1000000000.0, 5.641895835477563e-10),
    ] {
        assert_near(erfcx(x), expected, 1e-14 * expected);
    }
}

#[test]
fn gauss_rules_integrate_their_highest_even_power() {
    for count in 1..=legendre::MAX_NODES {
        let (rule, power) = (legendre::rule(count), 2 * count as i32 - 2);
        let values = Vec::from_iter(rule.nodes.iter().map(|x| x.powi(power)));
        assert_near(vector::dot(&values, &rule.weights), 2.0 / f64::from(power + 1), 2e-15);
    }
}

#[test]
fn the_vector_bell_is_the_exponential() {
    for d in crate::evenly(0.0, 30.0, 777) {
        let expected = (-0.5 * d * d).exp();
        assert_near(
            bell::sum(&[d], &[1.0], 0.0),
            expected,
            1e-14 * (1.0 + d * d / 50.0) * expected,
        );
    }
}
