use crate::random::seeded;
use crate::*;
use exact_heat::formula::{Formula, Scope, Variable};
use proptest::prelude::*;
use std::f64::consts::{E, PI};

fn parse(text: &str) -> Result<Formula> {
    let scope = Scope::default().with_constant("L", 2.0).with_constant("K", 5.0);
    Formula::parse(text, &scope.with_variable("x", Variable::Slot(0)))
}

#[test]
fn formulas_are_read_as_people_type_them() {
    let x = 0.3_f64;
    for (text, expected) in [
        ("2x", 0.6),
        ("x(L-x)", 0.51),
        ("2Kx/L", 1.5),
        ("100 sin(pi x/L)", 100.0 * (PI * x / 2.0).sin()),
        ("2πx", 2.0 * PI * x),
        ("2×x·3", 1.8),
        ("1/2x", 0.15),
        ("x**2 + x²", 0.18),
        ("e^(-x) + e^-x", 2.0 / x.exp()),
        ("sin^2(x) + COS²(x)", 1.0),
        ("sin x cos x", x.sin() * x.cos()),
        ("-x^2", -0.09),
        ("2^3^2", 512.0),
        ("2e-1x + 2e^x + 2e", 0.06 + 2.0 * x.exp() + 2.0 * E),
        ("|x − 1| + ||x| - 2|", 2.4),
        ("√x + √(4x)", 3.0 * x.sqrt()),
        ("log(e) + ln(e) + log10(100)", 4.0),
        ("sign(-x) + floor(10x + 0.5) + mod(-x, 1)", 2.7),
        ("min(x, 1, -2) + max(x, 0)", -1.7),
        ("arcsin(x) + acos(x) + tan(atan(x))", PI / 2.0 + x),
        ("cosh(x) - sinh(x) + tanh(atanh(x))", (-x).exp() + x),
        ("erf(x) + erfc(x)", 1.0),
        ("J0(x) + J1(x) + besselj(2, besseljzero(2, 3))", libm::j0(x) + libm::j1(x)),
        ("if(x < L/2, 1, 2)", 1.0),
        ("if(0 < x ≤ 0.3 and x > 1 or x >= 0.3, 1, 2)", 1.0),
        ("{x < 0.1: 1, x < 0.2: 2, 3}", 3.0),
        ("step(x - 0.2) + step(x - 1)", 1.0),
        ("ｓｉｎ（πｘ）＋１．５", (PI * x).sin() + 1.5),
    ] {
        let formula = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert!((formula.tape().at(x) - expected).abs() <= 1e-13, "{text}");
    }
}

#[test]
fn a_fault_has_a_kind_and_a_span_in_utf_16() {
    for (text, kind, span) in [
        ("sin(pi x", "unclosed", (3, 4)),
        ("2 + sine(x)", "misspelt-name", (4, 8)),
        ("x + quux", "unknown-name", (4, 8)),
        ("x +", "unfinished", (2, 3)),
        ("x + 😀", "unexpected", (4, 6)),
        ("x delta(x - 1)", "misplaced-delta", (2, 14)),
        ("sin(x, 2)", "argument-count", (0, 9)),
    ] {
        let error = parse(text).unwrap_err();
        let found = error.span().map(|span| (span.start, span.end));
        assert_eq!((error.kind().name, found), (kind, Some(span)), "{text}");
    }
    assert_eq!(parse("x < 1,5").unwrap_err().kind().name, "decimal-comma");
}

#[test]
fn nesting_and_length_past_their_limits_are_refused() {
    for deep in ["(", "-", "sin(", "2^", "√", "|1+", "{1:"] {
        assert_eq!(
            parse(&(deep.repeat(10_000) + "x")).unwrap_err().kind().name,
            "formula-too-deep",
            "{deep}"
        );
    }
    assert_eq!(parse(&"x+".repeat(30_000)).unwrap_err().kind().name, "formula-too-long");
    assert_eq!(parse(&("x+".repeat(20_000) + "x")).unwrap().tape().at(1.0), 20_001.0);
}

const WORDS: &str = "x x x 1 0 0.5 1e9 1e-9 L pi + - * / ^ ( ( ) ) | , < = { } : . e sin( sqrt( ln( if( \
    delta( floor( exp( tan( mod( step( besselj( and √ ² ！ 😀";

fn soup() -> impl Strategy<Value = String> {
    let words = prop::sample::select(Vec::from_iter(WORDS.split_whitespace()));
    prop::collection::vec(words, 0..12).prop_map(|words| words.concat())
}

fn well_formed() -> impl Strategy<Value = String> {
    let leaves = prop::sample::select(vec!["x", "x", "(x - 0.5)", "0", "1", "3", "40", "1e-9"]);
    let calls = [
        "sin", "sqrt", "ln", "exp", "abs", "floor", "tanh", "step", "atan", "erfc", "J1", "asin",
        "-",
    ];
    leaves.prop_map(str::to_owned).prop_recursive(4, 12, 2, move |inner| {
        let operator = prop::sample::select(vec!["+", "-", "*", "/", "^", "<"]);
        prop_oneof![
            (prop::sample::select(calls.to_vec()), inner.clone())
                .prop_map(|(f, a)| format!("{f}({a})")),
            (inner.clone(), operator, inner).prop_map(|(a, mark, b)| format!("({a}){mark}({b})")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn the_parser_never_panics_and_its_spans_lie_in_the_text(text in prop_oneof![soup(), ".{0,12}"]) {
        match parse(&text) {
            Ok(formula) => prop_assert!(!formula.mathml().contains("<script")),
            Err(error) => {
                let span = error.span().unwrap();
                prop_assert!(span.start <= span.end && span.end as usize <= text.encode_utf16().count());
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_formula_is_refused_at_its_field_or_gives_finite_values(
        text in well_formed(), body in prop::sample::select(vec!["rod", "infinite", "semi-infinite", "long-cylinder"]),
    ) {
        let sample = |solution: Solution| {
            let grid = [&[0.0, 0.3, 1.0][..], &[1.0]];
            solution.sample(&[1e-6, 0.05], &grid[..solution.problem().body.coordinates().len()])
        };
        match try_solve(&unit(body, json!({"initial": text, "tolerance": 1e-6}))).and_then(sample) {
            Ok(samples) => prop_assert!(samples.error.is_finite() && samples.values.iter().all(|v| v.is_finite())),
            Err(error) => prop_assert_eq!(error.field(), "initial", "{}", error),
        }
    }
}
