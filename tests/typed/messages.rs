use crate::*;

#[test]
fn a_refusal_quotes_only_what_was_typed() {
    for (text, kind, quoted) in [
        ("x AND", "unfinished", "AND"),
        ("x >= >= 1", "unexpected", ">="),
        ("x ** ** 2", "unexpected", "**"),
        ("1.50 2.50", "unexpected", "2.50"),
        ("（x", "unclosed", "（"),
        (r"\frac{𝑥}{𝑞}", "unknown-name", "𝑞"),
        (r"\sum_{n=1}^5 x", "unexpected", r"\sum"),
        (r"x + \left| x", "unclosed", r"\left|"),
        ("np.sinn(x)", "misspelt-name", "np.sinn"),
        ("U(1 - x/L)", "unknown-name", "U"),
        ("x C", "unknown-name", "C"),
        ("2 b", "unknown-name", "b"),
        ("sin(2 m x)", "unknown-name", "m"),
        ("2,400 x", "two-readings", "2,400"),
    ] {
        let error = starting(text).unwrap_err();
        let span = error.span().unwrap();
        let units = Vec::from_iter(text.encode_utf16());
        let marked = String::from_utf16_lossy(&units[span.start as usize..span.end as usize]);
        assert_eq!((error.kind().name, &*marked), (kind, quoted), "{text}");
        assert!(error.reason().contains(&format!("“{quoted}”")), "{error}");
    }
    assert!(starting("ASIN(x, 2)").unwrap_err().reason().starts_with("ASIN takes"));
}

#[test]
fn a_refusal_says_what_to_write() {
    for (fields, field, kind, mentions) in [
        (json!({"length": "3 furlongs"}), "length", "unknown-unit", "“furlongs”"),
        (json!({"length": "3 ways"}), "length", "unknown-unit", "“ways”"),
        (json!({"length": "3,5 cubits"}), "length", "unknown-unit", "“cubits”"),
        (json!({"length": "3 kg"}), "length", "wrong-unit", "“kg”"),
        (json!({"conductivity": "3 W/m2K"}), "conductivity", "wrong-unit", "“W/m2K”"),
        (json!({"conductivity": "3 W/(m·Q)"}), "conductivity", "unknown-unit", "“W/(m·Q)”"),
        (json!({"initial": "3 cm"}), "initial", "wrong-unit", "“cm”"),
        (json!({"units": {"time": "ways"}}), "units.time", "unknown-unit", "“ways”"),
        (json!({"density": "2,400 kg/m3"}), "density", "two-readings", "2400 or 2.400"),
        (json!({"diameter": 1}), "diameter", "diameter", "half of it as “radius”"),
        (json!({"thickness": 1}), "thickness", "unknown-field", "“length”"),
        (json!({"alpha": 1}), "alpha", "unknown-field", "“diffusivity”"),
        (json!({"body": "slab"}), "body", "other-name", "“rod”"),
        (json!({"left": {"type": "Dirichlet"}}), "left.type", "other-name", "“fixed”"),
        (json!({"left": {"type": "neumann"}}), "left.type", "neumann", "“flux”"),
    ] {
        let error = rod(fields).unwrap_err();
        assert_eq!((error.field(), error.kind().name), (field, kind), "{error}");
        assert!(error.reason().contains(mentions), "{error}");
    }
}

#[test]
fn a_problem_may_have_comments_and_trailing_commas() {
    let text = r#"// A rod, "by hand"
        { "body": "rod", /* in metres, */ "length": 2,
          "title": "a // b /* c */ \" d,]", # the last
          "diffusivity": 1, "initial": {"points": [[0, 1,], [2, 3], ], }, // done
        }"#;
    assert_eq!(Problem::from_json(text).unwrap().title.unwrap(), r#"a // b /* c */ " d,]"#);
    let error = Problem::from_json("/* one\ntwo */ {\n\"body\" 1}").unwrap_err();
    assert!(error.reason().contains("line 3"), "{error}");
}
