//! Questions under waves, pulses and thin layers. No first crossing is skipped, "never" is never wrong, and
//! ordinary questions are decided.

use crate::random::{power_of_ten, profile, seeded};
use crate::*;
use exact_heat::special::roots::bisect;
use proptest::prelude::*;
use std::f64::consts::{PI, TAU};

#[track_caller]
fn assert_answer(answer: Result<Option<f64>>, expected: f64) {
    assert_near(answer.unwrap().expect("no answer"), expected, 1e-8 * expected.abs());
}

fn under(surface: &str, diffusivity: f64) -> Solution {
    let fields =
        json!({"diffusivity": diffusivity, "initial": 10, "surface": face("fixed", surface)});
    solve(unit("semi-infinite", fields))
}

fn rod(left: Value, right: Value) -> Solution {
    solve(unit("rod", json!({"left": left, "right": right})))
}

#[test]
fn first_crossings_under_waves_and_pulses_are_those_of_the_oracle() {
    let days = under("15 + 5 sin(2 pi t)", 0.05);
    assert_answer(days.time_to_reach(11.0, &[50.0]), 15221.704853935731);
    let tide = face("fixed", "sin(2 pi t/12.42) - 0.45 sin(2 pi t/12)");
    let fields = json!({"length": 50, "diffusivity": 2000, "left": tide, "right": insulated()});
    assert_answer(solve(unit("rod", fields)).time_to_reach(1.2, &[10.0]), 115.2152699);
    let pulses = rod(face("fixed", "100 exp(-((mod(t, 10) - 5)/0.05)^2)"), face("fixed", 0));
    assert_answer(pulses.time_to_reach(20.0, &[0.1]), 4.951599292);
    let half = starting("long-cylinder", "if(theta < pi, 100, 0)");
    assert_answer(half.time_to_reach(50.0, &[0.5, 0.5 * PI]), 0.0977064974);
}

#[test]
fn a_value_that_is_touched_or_held_is_reached() {
    for (data, value, time) in [
        ("min(10 t, 100)", 100.0, 10.0),
        ("if(t < 2, 3 (t/2)^2 - 2 (t/2)^3, 1)", 1.0, 2.0),
        ("1 - |t - 1|", 1.0, 1.0),
        ("sin(t)", -1.0, 1.5 * PI),
    ] {
        assert_answer(rod(face("fixed", data), insulated()).time_to_reach(value, &[0.0]), time);
    }
    let approached = rod(face("fixed", "100 (1 - e^(-t))"), insulated());
    assert_eq!([0.0, 0.5].map(|x| approached.time_to_reach(100.0, &[x])), [Ok(None), Ok(None)]);
}

#[test]
fn frost_under_daily_and_yearly_waves_is_decided_at_every_depth() {
    let ground = under("10 + 12 sin(2 pi t/365.25) + 5 sin(2 pi t)", 0.0432);
    // The two lasting amplitudes add up to 10 at a depth of 0.43.
    for depth in [0.5, 1.0, 30.0] {
        assert_eq!(ground.time_to_reach(0.0, &[depth]), Ok(None));
    }
    let surface = |t: f64| 10.0 + 12.0 * (TAU * t / 365.25).sin() + 5.0 * (TAU * t).sin();
    let past = (1..).map(|step| 1e-3 * f64::from(step)).find(|&t| surface(t) <= -6.9).unwrap();
    let expected = bisect(|t| surface(t) <= -6.9, past - 1e-3, past).1;
    assert_answer(ground.time_to_reach(-6.9, &[0.0]), expected);
}

#[test]
fn a_pulse_train_reaches_a_far_value_in_the_right_cycle() {
    // A pulse brings 1 and the far end lags by 1/6, so it passes n + ½ early in cycle n.
    let heated = rod(face("flux", "if(mod(t, 1) < 0.1, 10, 0)"), insulated());
    let early = heated.time_to_reach(10.5, &[1.0]).unwrap().unwrap();
    assert!((10.1..10.3).contains(&early));
    assert_near(heated.time_to_reach(20_000.5, &[1.0]).unwrap().unwrap(), early + 19_990.0, 1e-5);
}

#[test]
fn never_is_decided_where_the_data_alone_do_not_show_it() {
    let fixed = |data: &str| face("fixed", data);
    for (left, right, value, x) in [
        (face("flux", "exp(-t)"), insulated(), 1.01, 1.0),
        (face("flux", "1/(1 + t)^2"), insulated(), 1.01, 1.0),
        (face("flux", "sin(t)"), insulated(), 2.01, 1.0),
        (face("flux", "if(mod(t, 1) < 0.1, 10, 0)"), face("flux", -1), 3.0, 0.5),
        (fixed("t"), fixed("-t"), -1.0, 0.3),
        (fixed("100 t/(1 + t)"), fixed("0"), 52.0, 0.5),
        (fixed("sin(t^2)"), fixed("0"), 0.51, 0.5),
        (fixed("100 step(sin(t/10))"), insulated(), 100.0, 0.5),
    ] {
        assert_eq!(rod(left.clone(), right).time_to_reach(value, &[x]), Ok(None), "{left}");
    }
    assert_eq!(starting("infinite", "sin(x)/x").time_to_reach(0.5, &[4.0]), Ok(None));
    assert_eq!(starting("infinite", "x").time_to_reach(2.0, &[1.0]), Ok(None));
}

#[test]
fn what_comes_very_late_is_not_taken_for_never() {
    let fields = json!({"initial": 1, "left": face("flux", 1e-30), "right": insulated()});
    assert_answer(solve(unit("rod", fields)).time_to_reach(2.0, &[1.0]), 1e30);
    let late = rod(face("fixed", "0.1 sin(t) + 5 step(t - 1e6)"), insulated());
    assert_answer(late.time_to_reach(1.0, &[0.0]), 1e6);
    let far = starting("infinite", "step(x - 1e9)");
    assert_answer(far.time_to_reach(0.5 * libm::erfc(1.0), &[0.0]), 0.25e18);
}

#[test]
fn a_question_that_cannot_be_decided_says_so() {
    // Its crests are too fast to reach 0.4 inside, but nothing in its form proves that.
    let chirp = rod(face("fixed", "step(t - 30) sin(t^2)"), face("fixed", 0));
    let error = chirp.time_to_reach(0.4, &[0.5]).unwrap_err();
    assert_eq!((error.field(), error.kind().name), ("value", "undecided-time"));
    let error = starting("infinite", "x sin(x)").position_of(1.0, 0.1, &[]).unwrap_err();
    assert_eq!((error.field(), error.kind().name), ("value", "undecided-position"));
}

#[test]
fn thin_layers_and_far_places_are_found() {
    let pulse = json!({"surface": face("fixed", "if(100 < t < 100.001, 100, 0)")});
    let found = solve(unit("semi-infinite", pulse)).position_of(10.0, 100.002, &[]);
    assert_near(found.unwrap().unwrap(), 0.02070396782, 1e-10);
    assert_answer(
        starting("infinite", "1/(1 + x^2)").position_of(1e-6, 0.0, &[]),
        -(999_999_f64.sqrt()),
    );
    assert_answer(starting("rod", "max(0, 0.5 - x)").position_of(0.0, 0.0, &[]), 0.5);
    assert_eq!(
        starting("infinite", "sin(x) + sin(sqrt(2) x)").position_of(1.0, 1.0, &[]),
        Ok(None)
    );
    for initial in ["5", "if(x < 0, 5, 0)"] {
        let error = starting("infinite", initial).position_of(5.0, 0.0, &[]).unwrap_err();
        assert_eq!(error.kind().name, "no-first-position");
    }
}

/// Two spellings of a history whose values are about 1, and which does most of what it does by t = 20.
fn history() -> impl Strategy<Value = [String; 2]> {
    let figures = (0..9, 0.1..0.9, power_of_ten(-0.7, 0.5), power_of_ten(-4.0, -1.0));
    figures.prop_map(|(kind, a, p, w): (i32, f64, f64, f64)| match kind {
        0 => [format!("{a}"), format!("{a} + 0 t")],
        1 => [format!("{a} + sin(2 pi t/{p})"), format!("{a} + cos(2 pi t/{p} - pi/2)")],
        2 => [
            format!("sin(t/{p}) - {a} sin(1.07 t/{p})"),
            format!("2 sin(t/(2*{p})) cos(t/(2*{p})) - {a} sin(1.07 t/{p})"),
        ],
        3 => [
            format!("if(mod(t, {p}) < {a}*{p}, 1, -0.3)"),
            format!("1.3 step({a} - t/{p} + floor(t/{p})) - 0.3"),
        ],
        4 => [
            format!("if({p} < t < {p} + {w}, 3, 0)"),
            format!("3 step(t - {p}) - 3 step(t - ({p} + {w}))"),
        ],
        5 => [format!("3 exp(-((t - {p})/{w})^2)"), format!("3 exp(-(t - {p})^2/{w}^2)")],
        6 => [format!("min(t/{p}, 1)"), format!("if(t < {p}, t/{p}, 1)")],
        7 => [format!("sin(5t/{p}) exp(-{a} t)"), format!("sin(5t/{p})/exp({a} t)")],
        _ => [
            format!("max(0, sin(t/{p})) - {a} t/20"),
            format!("(sin(t/{p}) + abs(sin(t/{p})))/2 - {a} t/20"),
        ],
    })
}

/// One problem in two spellings, and a place in it.
fn problems() -> impl Strategy<Value = ([Value; 2], f64)> {
    let place = prop_oneof![Just(0.0), power_of_ten(-3.0, 0.0), 0.0..1.0];
    let setting = (0..4_usize, 0..3, 0..3, profile("s"), 0.0..1.0_f64, power_of_ten(-1.5, 0.5));
    (setting, history(), place).prop_map(
        |((body, kind, other, initial, share, kappa), history, place)| {
            let (body, name, s) = [
                ("rod", "left", "x"),
                ("semi-infinite", "surface", "min(x, 1)"),
                ("sphere", "surface", "r"),
                ("rod", "right", "x"),
            ][body];
            let initial =
                initial.replace("sin", "SIN").replace("cos", "COS").replace("sqrt", "SQRT");
            let initial = format!(
                "{} ({})",
                (2.0 * share - 1.0).max(0.0),
                initial.replace('s', &format!("({s})"))
            );
            let problems = history.map(|data| {
                let driven = match kind {
                    0 => face("fixed", data),
                    1 => face("flux", data),
                    _ => json!({"type": "convection", "h": 5, "ambient": data}),
                };
                let mut problem =
                    unit(body, json!({"initial": initial, "diffusivity": kappa, name: driven}));
                if body == "rod" {
                    let far = [face("fixed", 0.2), insulated(), convection(1.0, -0.5)];
                    problem[if name == "left" { "right" } else { "left" }] =
                        far[other as usize].clone();
                }
                problem
            });
            (problems, if name == "left" || body == "semi-infinite" { place } else { 1.0 - place })
        },
    )
}

/// A value from a little below the least of `values` to a little above the greatest.
fn value_among(values: &[f64], share: f64) -> f64 {
    let (lo, hi) = values.iter().fold((f64::MAX, f64::MIN), |(lo, hi), &v| (lo.min(v), hi.max(v)));
    lo + (0.5 + 0.53 * (PI * (share - 0.5)).sin()) * (hi - lo).max(1e-3)
}

/// `answer` must have the value or jump over it, and no sample before it may have passed the value.
fn check_first(
    answer: Option<f64>,
    value: f64,
    (places, values): (&[f64], &[f64]),
    at: &dyn Fn(f64) -> f64,
) -> std::result::Result<(), TestCaseError> {
    let side = (values[0] - value).signum();
    let before = places
        .iter()
        .zip(values)
        .filter(|(x, _)| answer.is_none_or(|first| **x < first * (1.0 - 1e-9)));
    for (place, own) in before {
        prop_assert!(
            side * (own - value) > -1e-8,
            "{value} is passed by {place}, before {answer:?}"
        );
    }
    // Later than this, samples of a long history are slow.
    if let Some(first) = answer.filter(|first| *first < 300.0) {
        let [before, on, after] = [1.0 - 1e-11, 1.0, 1.0 + 1e-11]
            .map(|share| at(first * share + (share - 1.0).max(0.0) * 1e-280) - value);
        prop_assert!(on.abs() < 1e-7 || before * after <= 0.0, "{on} from {value} at {first}");
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(if std::env::var("SOAK").is_ok() { 1500 } else { 24 }))]

    #[test]
    fn times_agree_with_dense_samples_and_with_another_spelling(
        (problems, x) in problems(),
        share in 0.0..1.0,
    ) {
        let [solution, respelt] = problems.map(solve);
        let early = evenly(-12.0, -2.0, 30).into_iter().map(f64::exp2);
        let times = Vec::from_iter([0.0].into_iter().chain(early).chain(evenly(0.2501, 20.0, 500)));
        let values = solution.sample(&times, &[&[x]]).unwrap().values;
        let value = value_among(&values, share);
        let answer = solution.time_to_reach(value, &[x]);
        prop_assert!(answer.is_ok(), "{value}: {answer:?}");
        let (answer, at) = (answer.unwrap(), |t| solution.sample(&[t], &[&[x]]).unwrap().values[0]);
        check_first(answer, value, (&times, &values), &at)?;
        let other = respelt.time_to_reach(value, &[x]);
        let agree = |other: &Option<f64>| match (answer, other) {
            (Some(a), Some(b)) => (a - b).abs() <= 1e-6 * a,
            _ => answer == *other,
        };
        prop_assert!(other.as_ref().is_ok_and(agree), "{value}: {answer:?}, {other:?}");
    }

    #[test]
    fn positions_agree_with_dense_samples(
        (problems, _) in problems(),
        (t, share) in (power_of_ten(-5.0, 1.0), 0.0..1.0),
    ) {
        let solution = solve(problems[0].clone());
        let near = evenly(-24.0, -10.0, 60).into_iter().map(f64::exp2);
        let mut places = Vec::from_iter(near.flat_map(|x| [x, 1.0 - x]).chain(evenly(0.0, 1.0, 1000)));
        places.sort_by(f64::total_cmp);
        let values = solution.sample(&[t], &[&places]).unwrap().values;
        let value = value_among(&values, share);
        let answer = solution.position_of(value, t, &[]);
        prop_assert!(answer.is_ok(), "{value}: {answer:?}");
        let end = solution.problem().shape().axes()[0].hi;
        let at = |x: f64| solution.sample(&[t], &[&[x.min(end)]]).unwrap().values[0];
        check_first(answer.unwrap(), value, (&places, &values), &at)?;
    }
}

#[test]
fn a_root_in_the_profile_does_not_end_the_search() {
    let surface = json!({"type": "convection", "h": 5, "ambient": "1 - t"});
    let solution = solve(unit(
        "semi-infinite",
        json!({"initial": "sqrt(min(x, 1))", "surface": surface, "diffusivity": 0.5834296734098071}),
    ));
    let first = solution.time_to_reach(-0.14, &[0.0]).unwrap().unwrap();
    assert_near(solution.sample(&[first], &[&[0.0]]).unwrap().values[0], -0.14, 1e-10);
}

#[test]
fn a_crossing_under_two_waves_is_as_exact_as_the_values() {
    let period = 0.6037181963096273;
    let surface = face("fixed", format!("sin(t/{period}) - 0.1 sin(1.07 t/{period})"));
    let (solution, x) = (solve(unit("semi-infinite", json!({"surface": surface}))), 0.02576794951);
    let first = solution.time_to_reach(0.9713491235441585, &[x]).unwrap().unwrap();
    assert_near(solution.sample(&[first], &[&[x]]).unwrap().values[0], 0.9713491235441585, 1e-10);
}
