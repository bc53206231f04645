use crate::*;
use exact_heat::error::Span;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const WORDS: &str = r#"x x x 1 2 0 10 0.5 400 1e9 L a T0 pi e E + - - * / / ^ ( ( ) ) [ ] { { } } | || , , ; . < = == : ? ! ~ % &
    _ ' " $ \ \\ \frac \sqrt \left \right \left| \right| \{ \} \begin{cases} \end{cases} \begin{ \text \sin \, \in \infty
    \lfloor sin cos log_ J_ np. where Piecewise select AND not if else for otherwise mod sinc lambda @ => .* *^
    ½ ² ⁻ ˣ ₀ 𝑥 ° × √ ⌊ ⌋ █ ⸢ ⸣ 😀 é cm m h K °F W/m2 ft in min"#;

fn soup() -> impl Strategy<Value = String> {
    let words = WORDS.split_whitespace().chain([" "; 12]).chain(["\n"]);
    let word = prop::sample::select(Vec::from_iter(words));
    prop::collection::vec(word, 0..10).prop_map(|words| words.concat())
}

/// One formula in the grammar, in LaTeX, in NumPy, in Mathematica and in a spreadsheet.
fn spellings() -> impl Strategy<Value = [String; 5]> {
    let leaves = prop::sample::select(vec![
        ["x", "x", "x", "x", "x"],
        ["pi", r"\pi ", "np.pi", "Pi", "PI()"],
        ["T0", "T_{0}", "T0", "T0", "T0"],
        ["0.25", "0.25", ".25", "2.5*^-1", "0,25"],
    ]);
    let forms = vec![
        ["(A+B)", r"\left(A+B\right)", "(A + B)", "(A + B)", "(A+B)"],
        ["(A*B)", r"{A\cdot B}", "(A*B)", "(A * B)", "(A*B)"],
        ["(A/B)", r"\frac{A}{B}", "(A/B)", "(A/B)", "(A/B)"],
        ["(A^2)", "{{A}^{2}}", "np.square(A)", "Power[A, 2]", "POWER(A;2)"],
        ["sin(A)", r"\sin\left(A\right)", "np.sin(A)", "Sin[A]", "SIN(A)"],
        ["abs(A-B)", r"\left|A-B\right|", "np.fabs(A-B)", "Abs[A - B]", "ABS(A-B)"],
        ["max(A, B)", r"\max\{A, B\}", "np.maximum(A, B)", "Max[A, B]", "MAX(A;B)"],
        [
            "if(x<1, A, B)",
            r"\begin{cases}A & x<1 \\ B & \text{otherwise}\end{cases}",
            "(A if x<1 else B)",
            "Piecewise[{{A, x < 1}}, B]",
            "IF(x<1;A;B)",
        ],
    ];
    leaves.prop_map(|leaf| leaf.map(str::to_owned)).prop_recursive(4, 16, 2, move |inner| {
        (prop::sample::select(forms.clone()), inner.clone(), inner)
            .prop_map(|(form, a, b)| std::array::from_fn(|i| fill(form[i], &a[i], &b[i])))
    })
}

/// `form` with `a` and `b` for the A and B that stand alone in it.
fn fill(form: &str, a: &str, b: &str) -> String {
    let letters = Vec::from_iter(format!(" {form} ").chars());
    let one = |three: &[char]| match three[1] {
        own if three[0].is_alphabetic() || three[2].is_alphabetic() => own.to_string(),
        'A' => a.to_owned(),
        'B' => b.to_owned(),
        own => own.to_string(),
    };
    letters.windows(3).map(one).collect()
}

proptest! {
    #![proptest_config(Config { cases: 500, rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..Config::default() })]

    #[test]
    fn nothing_panics_and_every_span_lies_in_what_was_typed(text in soup()) {
        let is_inside = |span: Option<Span>| {
            span.is_none_or(|span| span.start <= span.end && span.end as usize <= text.encode_utf16().count())
        };
        for fields in [
            json!({"initial": text, "parameters": {"a": "2 cm", "T0": "70 °F"}, "units": {"value": "°C"}}),
            json!({"length": text, "parameters": {"a": 1, "m": 2}}),
            json!({"parameters": {"b": text}}),
        ] {
            match rod(fields) {
                Ok(problem) => prop_assert!(problem.notes().iter().all(|note| is_inside(note.span()))),
                Err(error) => {
                    prop_assert!(is_inside(error.span()), "{}", error);
                    let quoted = error.values().iter().find(|(name, _)| *name == "text");
                    prop_assert!(quoted.is_none_or(|(_, quoted)| text.contains(quoted)), "{}", error);
                }
            }
        }
    }

    #[test]
    fn every_dialect_means_the_same(mut texts in spellings()) {
        texts[4].insert(0, '=');
        let values = |text: &str| starting(text).map(|problem| [0.3, 1.7].map(|x| initial(&problem, x).to_bits()));
        for text in &texts[1..] {
            prop_assert_eq!(values(text).ok(), values(&texts[0]).ok(), "{}", text);
        }
    }
}

#[test]
fn what_would_grow_without_bound_is_refused() {
    for (open, close) in [
        (r"\frac{1}{", "}"),
        (r"\sqrt", ""),
        ("sinc(", ")"),
        ("not ", ""),
        ("x?", ":1"),
        ("", "%2"),
        ("!(", ")"),
        (r"\sin ", ""),
    ] {
        for depth in [150, 4000] {
            let text = ["=", &open.repeat(depth), "x", &close.repeat(depth)].concat();
            let outcome = starting(&text);
            assert!(depth == 150 || outcome.is_err(), "{open}{close}");
        }
    }
    let long = format!("={}x", r"\frac{x}{2}+".repeat(4000));
    assert_eq!(initial(&starting(&long).unwrap(), 1.0), 2001.0);
}
