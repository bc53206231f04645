//! A user's program for version 0.1.0.

use exact_heat::fit::{Options, Reading, Structure, YEAR, fit_profile};
use exact_heat::formula::{Formula, Scope, Variable};
use exact_heat::lesson::Lesson;
use exact_heat::lesson::homework::{Verdict, compare};
use exact_heat::problem::quantity::Dimension;
use exact_heat::problem::{Body, Face, FaceKind, Field, Problem};
use exact_heat::profile::Resolver;
use exact_heat::solution::{Balance, Method, Samples, Solution};
use exact_heat::special::bessel;
use std::f64::consts::PI;

const ROD: &str = r#"{"body": "rod", "length": 1, "diffusivity": 1, "initial": "sin(pi x)"}"#;
/// The first zero of J₀: Abramowitz and Stegun, table 9.5.
const BESSEL_ZERO: f64 = 2.404_825_557_695_773;

fn solve(text: &str) -> Solution {
    Solution::new(Problem::from_json(text).unwrap()).unwrap()
}

#[track_caller]
fn assert_near(found: f64, exact: f64) {
    assert!((found / exact - 1.0).abs() < 1e-7, "{found} is not {exact}");
}

#[test]
fn a_rod_answers_each_question() {
    let (rod, peak) = (solve(ROD), (-0.1 * PI * PI).exp());
    let Samples { values, error, converged, method, terms } =
        rod.sample(&[0.1], &[&[0.5]]).unwrap();
    assert!((values[0] - peak).abs() <= error && converged && terms > 0);
    assert_eq!((method, method.name()), (Method::Series, "series"));
    assert_near(rod.time_to_reach(peak, &[0.5]).unwrap().unwrap(), 0.1);
    assert_near(rod.position_of(peak / 2.0, 0.1, &[]).unwrap().unwrap(), 1.0 / 6.0);
    assert_near(rod.partial_sum(1, 0.1, &[&[0.5]]).unwrap()[0], peak);
    assert_eq!(rod.steady(&[&[0.5]]).unwrap().unwrap().values, [0.0]);

    let Balance { mean, gained, heat, gradients, fluxes, error: _, converged } =
        rod.balance(0.1).unwrap();
    assert!(converged && heat.is_none() && fluxes.is_none() && gradients.len() == 2);
    assert_near(mean.unwrap(), 2.0 * peak / PI);
    assert_near(gained, 2.0 * (peak - 1.0) / PI);
    assert_near(gradients[0], -PI * peak);

    let mode = rod.modes(1).unwrap()[0];
    assert_near(mode.rate, PI * PI);
    assert_near(
        mode.coefficient * mode.shape(&rod.problem().body, [0.25, 0.0, 0.0]),
        0.5f64.sqrt(),
    );
}

#[test]
fn a_problem_shows_what_it_read() {
    let problem = Problem::from_json(include_str!("files/steel-plate.json")).unwrap();
    assert!(matches!(problem.body, Body::Rod { length } if (length - 40.0).abs() < 1e-12));
    assert_eq!(problem.body.face_names(), ["left", "right"]);
    let Face { name, kind, value, .. } = &problem.faces[1];
    assert_eq!((*name, *kind), ("right", FaceKind::Convection { h: 500.0 }));
    assert_near(value.tape().at(3.0), 20.0 + 40.0 * (-1f64).exp());
    assert!(matches!(&problem.initial, Field::Formula(start) if start.tape().at(0.0) == 600.0));
    assert_eq!(problem.parameters[0].range, Some((200.0, 900.0)));
    assert_near(problem.quantity("90 s", Dimension::Time).unwrap(), 1.5);
    assert_near(problem.biot(1).unwrap(), 500.0 * 0.04 / problem.conductivity.unwrap());
}

#[test]
fn a_problem_can_be_changed_before_it_is_solved() {
    let mut problem = Problem::from_json(ROD).unwrap();
    let scope = Scope::default().with_variable("x", Variable::Slot(0));
    problem.body = Body::Rod { length: 2.0 };
    problem.diffusivity = 3.0;
    problem.initial = Field::Formula(Formula::parse("5 + sin(pi x/2)", &scope).unwrap());
    for face in &mut problem.faces {
        face.value = Formula::number(5.0);
    }
    let samples = Solution::new(problem).unwrap().sample(&[0.1], &[&[1.0]]).unwrap();
    assert_near(samples.values[0], 5.0 + (-0.3 * PI * PI / 4.0).exp());
}

#[test]
fn a_cylinder_takes_three_coordinates() {
    let can = solve(
        r#"{"body": "cylinder", "radius": 1, "height": 2, "diffusivity": 1,
            "initial": "J0(besseljzero(0, 1) r) sin(pi z/H)"}"#,
    );
    let rate = BESSEL_ZERO.powi(2) + PI * PI / 4.0;
    let samples = can.sample(&[0.1], &[&[0.0], &[0.0], &[1.0]]).unwrap();
    assert_near(samples.values[0], (-0.1 * rate).exp());
    let mode = can.modes(1).unwrap()[0];
    assert_eq!((mode.order, mode.index, mode.axial_index), (0, 1, 1));
    assert_near(mode.axial_wavenumber, PI / 2.0);
    assert_near(bessel::zero(0, 1), BESSEL_ZERO);
}

#[test]
fn an_error_names_its_kind_field_and_span() {
    let error = Problem::from_json(&ROD.replace("pi x", "pi qqq")).unwrap_err();
    assert_eq!(error.kind(), &exact_heat::formula::errors::UNKNOWN_NAME);
    let span = error.span().unwrap();
    assert_eq!((error.field(), span.start, span.end), ("initial", 7, 10));
}

#[test]
fn a_formula_resolves_into_pieces() {
    let scope = Scope::default().with_constant("a", 2.0).with_variable("x", Variable::Slot(0));
    let formula = Formula::parse("a exp(x)", &scope).unwrap();
    let profile = Resolver::new("x", 1e-12).resolve(formula.tape(), 0.0, 1.0).unwrap();
    assert_near(profile.piece_at(0.5).at(0.5), 2.0 * 0.5f64.exp());
}

#[test]
fn a_lesson_is_written_and_homework_checked() {
    let rod = solve(&ROD.replace("sin(pi x)", "x"));
    assert!(!Lesson::new(&rod).unwrap().steps.is_empty());
    assert_eq!(compare(&rod, "2 (-1)^(n+1)/(n pi)").unwrap().verdict, Verdict::Right);
}

#[test]
fn a_profile_is_fitted_and_a_life_predicted() {
    // D = 1e-12 m²/s for a year.
    let width = 2.0 * (1e-12 * YEAR).sqrt();
    let rows = [1, 3, 6, 10, 15].map(|mm| format!("{mm},{}", libm::erfc(mm as f64 / 1e3 / width)));
    let text = format!("Depth (mm),Chloride (%)\n{}", rows.join("\n"));
    let reading = Reading { depth_unit: None, columns: None, decimal: None };
    let options = Options { age: YEAR, initial: 0.0, exclude: vec![], reading };
    let curve = fit_profile(&text, &options).unwrap().curve;
    assert_near(curve.diffusivity, 1e-12);
    let structure = Structure { cover: 3.0 * width, threshold: libm::erfc(1.0), ageing: 0.0 };
    assert_near(curve.predict(&structure).unwrap().time.unwrap(), 9.0 * YEAR);
}
