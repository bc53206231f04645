use crate::*;
use std::f64::consts::{E, PI};

#[test]
fn a_doubtful_formula_keeps_its_reading_and_gets_a_suggestion() {
    let x = 0.3_f64;
    let mut faults = Faults::default();
    for (text, read, kind, suggestion) in [
        ("sin(πx/2L)", (PI * x).sin(), "divisor", "sin(πx/(2L))"),
        ("sin(pi x/2 L)", (PI * x).sin(), "divisor", "sin(pi x/(2 L))"),
        (r"\sin(\pi x/2L)", (PI * x).sin(), "divisor", r"\sin(\pi x/(2L))"),
        ("𝑥/2𝐿", x, "divisor", "𝑥/(2𝐿)"),
        ("x/2L + x/3π", x + x / 3.0 * PI, "divisor", "x/(2L) + x/(3π)"),
        ("1/2x", x / 2.0, "divisor", "1/(2x)"),
        ("exp(-x^2/2a^2)", (-x * x / 2.0 * 0.49).exp(), "divisor", "exp(-x^2/(2a^2))"),
        ("x/2sqrt(a)", x / 2.0 * 0.7_f64.sqrt(), "divisor", "x/(2sqrt(a))"),
        ("1/2(x+1)", 0.65, "divisor", "1/(2(x+1))"),
        ("3e^-2x", 3.0 * x / (E * E), "exponent", "3e^(-2x)"),
        ("e^2x", E * E * x, "exponent", "e^(2x)"),
        ("e^-ax sin(x)", (-0.7_f64).exp() * x * x.sin(), "exponent", "e^(-ax) sin(x)"),
        ("e^-x/L", (-x).exp() / 2.0, "exponent", "e^(-x/L)"),
        ("e^-a*x", (-0.7_f64).exp() * x, "exponent", "e^(-a*x)"),
        ("x^1/2", x / 2.0, "exponent", "x^(1/2)"),
        ("√2x", 2_f64.sqrt() * x, "root", "√(2x)"),
        ("7.5×10-3", 72.0, "superscript", "7.5×10^(-3)"),
        ("100e-x", 100.0 * E - x, "superscript", "100e^(-x)"),
        ("5e-2x", 0.05 * x, "superscript", "5e^(-2x)"),
        ("(1-x)2", 1.4, "superscript", "(1-x)^2"),
        ("1.2 e-5", 1.2 * E - 5.0, "e", "1.2e-5"),
        ("1.2e^-5", 1.2 * (-5_f64).exp(), "e", "1.2×10^-5"),
        ("1.2 x 10^-5", 1.2e-5 * x, "times", "1.2 × 10^-5"),
        ("sin x e^-x", (x * (-x).exp()).sin(), "argument", "sin (x) e^-x"),
        ("sin x/2", (x / 2.0).sin(), "argument", "sin (x)/2"),
        ("sin (a+1/2)πx/L", 1.2_f64.sin() * PI * x / 2.0, "short-argument", "sin ((a+1/2)πx/L)"),
        ("cos(2a-1)x", 0.4_f64.cos() * x, "short-argument", "cos((2a-1)x)"),
        (
            r"\sin(a+1)\frac{\pi x}{L}",
            1.7_f64.sin() * PI * x / 2.0,
            "short-argument",
            r"\sin((a+1)\frac{\pi x}{L})",
        ),
        ("T0 = 2x", 0.0, "equation", "2x"),
        ("LOG(x)", x.ln(), "logarithm", "log10(x)"),
        ("=EXP(-x^2)", (-x * x).exp(), "minus", "=EXP(-(x^2))"),
        ("if(x<0,5; 1; 2)", 2.0, "commas", "if(x<0.5; 1; 2)"),
        ("(x<0.1)|(x<0.5)|(x>1)", 0.0, "bars", "(x<0.1) or (x<0.5) or (x>1)"),
        ("sinc(x)", x.sin() / x, "sinc", "sincpi(x)"),
    ] {
        faults.check(text, starting(text), |p| initial(p, x), read, &format!("doubt-{kind}"));
        let problem = starting(text).ok();
        let note = problem.as_ref().and_then(|problem| problem.notes().first());
        let found = note.map(|note| (note.field(), note.suggestion()));
        if found != Some(("initial", Some(suggestion)))
            || starting(suggestion).map(|p| kinds(&p)) != Ok(String::new())
        {
            faults.0.push(format!("{text}: {found:?}, expected {suggestion} to settle it"));
        }
    }
    faults.assert_none();
}

#[test]
fn clear_input_gets_none() {
    for text in [
        "x/2",
        "x/(2L)",
        "x/2*L",
        "1/2 x",
        "(1/2)x",
        "4/3 pi x^3",
        "4/pi sin(pi x/L)",
        "1/2sin(x)",
        "x/L (1 - x/L)",
        "2 pi/L x",
        "x^2/2",
        "x^2(1-x)",
        "x²a",
        "e^(-2x)",
        "e^{-2x}",
        "e^-x",
        "e^-x^2",
        "e^-x sin(x)",
        "e^x(1-x)",
        "e^-x*x",
        "10^-3x",
        "1e-3x",
        "2e-3*x",
        "2*10 - 3",
        "2e - x",
        "2 x",
        "√2 x",
        "√(2x)",
        "2x^2",
        "log(x)",
        "if(x = 1, 2, 3)",
        "if(x<1; 2; 3)",
        "max(0,5)",
        "|x-1||x|",
        "T0 - 50 (x/L)^2",
        "2 a",
        "sin(x+1)x",
        "sin(a+1)sin(pi x)",
        "cos(a)x",
        "100*(x>0.5)*(x<1)",
    ] {
        assert_eq!(kinds(&starting(text).unwrap()), "", "{text}");
    }
    let presets: Value =
        serde_json::from_str(include_str!("../../www/presets/presets.json")).unwrap();
    for (name, preset) in presets.as_object().unwrap() {
        assert_eq!(kinds(&Problem::from_value(preset).unwrap()), "", "{name}");
    }
}

#[test]
fn an_angle_that_seems_to_run_from_minus_pi_is_noted() {
    let disk = |text: &str| {
        rod(json!({"body": "long-cylinder", "length": null, "radius": 1, "initial": text})).unwrap()
    };
    let at = |problem: &Problem, theta: f64| {
        let Field::Formula(formula) = &problem.initial else { panic!() };
        formula.tape().at_point([0.5, theta, 0.0])
    };
    for (text, meant) in [
        ("abs(theta)", 1.0),
        ("if(|θ| < π/2, 5, 0)", 5.0),
        ("-pi/2 < theta < pi/2", 1.0),
        ("if(theta < 0, 2, 3)", 2.0),
        ("exp(-(θ/2)^2)", (-0.25_f64).exp()),
    ] {
        let problem = disk(text);
        assert_eq!(kinds(&problem), "doubt-angle", "{text}");
        let settled = disk(problem.notes()[0].suggestion().unwrap());
        assert_eq!(kinds(&settled), "", "{text}");
        assert!((at(&settled, 2.0 * PI - 1.0) - meant).abs() < 1e-14, "{text}");
    }
    for text in ["cos(theta)^2", "0 < theta < pi", "abs(theta - pi)", "theta (2pi - theta)"] {
        assert_eq!(kinds(&disk(text)), "", "{text}");
    }
}

#[test]
fn a_note_names_its_field_and_its_place() {
    let problem = rod(json!({
        "conductivity": 1,
        "parameters": {"b": {"value": "1/2π"}},
        "left": {"type": "flux", "value": "5 e^-2t kW/m²"},
        "source": "x/2L",
    }))
    .unwrap();
    let told = |note: &exact_heat::Note| {
        let span = note.span().unwrap();
        (note.field().to_owned(), span.start, span.end, note.suggestion().unwrap().to_owned())
    };
    let expected = [
        ("parameters.b.value", 0, 4, "1/(2π)"),
        ("source", 0, 4, "x/(2L)"),
        ("left.value", 2, 7, "5 e^(-2t) kW/m²"),
    ];
    let expected =
        expected.map(|(field, start, end, text)| (field.into(), start, end, text.into()));
    assert_eq!(Vec::from_iter(problem.notes().iter().map(told)), expected);
}

#[test]
fn a_name_that_is_also_a_unit_is_noted() {
    let mut faults = Faults::default();
    let length = rod(json!({"length": "2 m", "parameters": {"m": 3}}));
    faults.check("m", length, |problem| problem.body.extent(0).1, 2.0, "unit-not-parameter");
    for (parameters, expected, notes) in [
        (json!({"h": 25, "u0": "2 h"}), 50.0, "parameter-not-unit"),
        (json!({"a": 3, "u0": "2 a"}), 6.0, ""),
    ] {
        let problem = rod(json!({"parameters": parameters, "initial": "u0"}));
        faults.check(notes, problem, |problem| initial(problem, 1.0), expected, notes);
    }
    let kelvin = rod(json!({"units": {"value": "°C"}, "parameters": {"K": 2}, "initial": "300 K"}));
    faults.check("K", kelvin, |problem| initial(problem, 1.0), 600.0, "parameter-not-unit");
    let bracketed =
        rod(json!({"units": {"value": "°C"}, "parameters": {"K": 2}, "initial": "300 [K]"}));
    faults.check("[K]", bracketed, |problem| initial(problem, 1.0), 26.85, "");
    let tall = json!({"body": "cylinder", "length": null, "radius": 1, "height": 3, "parameters": {"b": "2 H"}});
    let scaled = rod(json!({"parameters": {"b": "0.5 L m"}}));
    faults.check("L", scaled, |problem| problem.parameters[0].value, 1.0, "");
    let step = json!({"body": "cylinder", "length": null, "radius": 1, "height": 3, "initial": "H(z - 1)"});
    assert_eq!(rod(step).unwrap().notes()[0].suggestion(), Some("step(z - 1)"));
    faults.check("H", rod(tall), |problem| problem.parameters[0].value, 6.0, "");
    faults.assert_none();
}
