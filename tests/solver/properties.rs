use crate::random::{any_face, power_of_ten, profile, seeded};
use crate::*;
use exact_heat::solution::Method;
use exact_heat::special::legendre;
use proptest::prelude::*;

fn values(problem: Value, t: f64, places: &[f64]) -> Samples {
    let samples = solve(problem).sample(&[t], &[places]).unwrap();
    assert!(samples.converged, "reports {:e}", samples.error);
    samples
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn values_stay_between_the_extremes_of_the_data(
        f in profile("x"), left in -1.0..1.0, right in -1.0..1.0, t in power_of_ten(-12.0, 1.0),
    ) {
        let fields = json!({"initial": f, "left": face("fixed", left), "right": face("fixed", right)});
        let (solution, places) = (solve(unit("rod", fields)), evenly(0.0, 1.0, 301));
        let Samples { values, error, converged, .. } = solution.sample(&[t], &[&places]).unwrap();
        let exact_heat::problem::Field::Formula(formula) = &solution.problem().initial else { unreachable!() };
        let range = formula.tape().enclose(0.0, 1.0);
        let (lo, hi) = (range.lo.min(left).min(right), range.hi.max(left).max(right));
        prop_assert!(converged && values.iter().all(|u| lo - error <= *u && *u <= hi + error));
    }

    #[test]
    fn the_solution_is_linear_in_its_data(
        f in profile("x"), g in profile("x"), weight in -3.0..3.0, h in power_of_ten(-8.0, 8.0),
        t in power_of_ten(-10.0, 1.0),
    ) {
        let at = |initial: &str, flux: f64| {
            let fields = json!({"initial": initial, "left": face("flux", flux), "right": convection(h, 0.0)});
            values(unit("rod", fields), t, &evenly(0.0, 1.0, 41))
        };
        let (first, second) = (at(&f, 1.0), at(&g, -2.0));
        let sum = at(&format!("({f}) + ({weight})({g})"), 1.0 - 2.0 * weight);
        for ((sum_value, a), b) in sum.values.iter().zip(&first.values).zip(&second.values) {
            assert_near(*sum_value, a + weight * b, sum.error + first.error + 3.0 * second.error);
        }
    }

    #[test]
    fn only_the_fourier_number_matters(
        f in profile("(x/L)"), length in power_of_ten(-9.0, 8.0), kappa in power_of_ten(-20.0, 3.0),
        fourier in power_of_ten(-9.0, 0.5),
    ) {
        let at = |length: f64, kappa: f64| {
            let fields = json!({"initial": f, "length": length, "diffusivity": kappa, "right": face("fixed", 1)});
            values(unit("rod", fields), fourier * length * length / kappa, &evenly(0.0, length, 38))
        };
        for (scaled, plain) in at(length, kappa).values.into_iter().zip(at(1.0, 1.0).values) {
            assert_near(scaled, plain, 1e-10);
        }
    }

    #[test]
    fn series_and_images_agree(
        f in profile("x"), left in any_face(8.0), right in any_face(8.0), t in 2e-4..1e-3,
    ) {
        let solution = solve(unit("rod", json!({"initial": f, "left": left, "right": right})));
        let places = evenly(0.0, 1.0, 29);
        let images = solution.sample(&[t], &[&places]).unwrap();
        prop_assume!(images.method == Method::Kernel);
        // The series starts from a steady state, which can be far larger than the solution yet is.
        let steady = solution.partial_sum(0, t, &[&places]).unwrap();
        let allowed = 1e-11 * steady.iter().fold(1.0_f64, |size, value| size.max(value.abs()));
        for (series, image) in solution.partial_sum(150, t, &[&places]).unwrap().into_iter().zip(images.values) {
            assert_near(series, image, allowed);
        }
    }

    #[test]
    fn the_infinite_rod_keeps_its_heat(a in -3.0..0.0_f64, b in 0.1..3.0, spike in -2.0..2.0, t in power_of_ten(-2.0, 4.0)) {
        let solution = starting("infinite", &format!("if({a} < x < {b}, x^2, 0) + ({spike}) delta(x - 1)"));
        let (rule, reach) = (legendre::rule(20), 3.0 + 9.0 * solution.spread(t));
        let panel = |ends: &[f64]| {
            let values = solution.sample(&[t], &[&Vec::from_iter(rule.nodes_on(ends[0], ends[1]))]).unwrap().values;
            0.5 * (ends[1] - ends[0]) * exact_heat::special::vector::dot(&values, &rule.weights)
        };
        let heat = evenly(-reach, reach, 25).windows(2).map(panel).sum();
        assert_near(heat, (b * b * b - a * a * a) / 3.0 + spike, 1e-10);
    }

    #[test]
    fn the_order_of_places_and_times_changes_nothing(
        f in profile("r"), surface in any_face(3.0), times in [power_of_ten(-7.0, 0.0), power_of_ten(-7.0, 0.0)],
    ) {
        let problem = unit("sphere", json!({"initial": f, "surface": surface}));
        let mut places = evenly(0.0, 1.0, 150);
        let forward = solve(problem.clone()).sample(&times, &[&places]).unwrap();
        places.reverse();
        let backward = solve(problem).sample(&[times[1], times[0]], &[&places]).unwrap();
        assert_exact(&forward, backward.values.into_iter().rev());
    }
}
