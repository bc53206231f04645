//! Habits of books, handbooks and programs that a plain reading would get wrong without a word.

use crate::*;

#[test]
fn a_law_that_counts_from_absolute_zero_gets_such_a_temperature() {
    let parameters = json!({
        "T": "927 °C", "T0": "68 °F", "Q": "10 kJ/mol", "Rg": "8.314 J/(mol K)",
        "Ea": "0.1 eV", "kB": "8.617e-5 eV/K", "sigma": "5.67e-8 W/(m2 K4)",
    });
    let (hot, cold) = (1200.15_f64, 293.15_f64);
    for value in ["°C", "K", "°F", "wt%"] {
        let with = |mut fields: Value| {
            (fields["units"], fields["parameters"]) = (json!({"value": value}), parameters.clone());
            rod(fields).unwrap()
        };
        for (text, exponent) in [
            ("exp(-Q/(Rg T))", -1e4 / 8.314 / hot),
            ("e^(-Ea/kB/T)", -0.1 / 8.617e-5 / hot),
            ("exp(Q/Rg (1/T0 - 1/T))", 1e4 / 8.314 * (1.0 / cold - 1.0 / hot)),
        ] {
            let problem = with(json!({"diffusivity": text}));
            assert!((problem.diffusivity.ln() - exponent).abs() < 1e-12, "{text} in {value}");
            assert!(kinds(&problem).contains("counts-as"), "{text} in {value}");
        }
        let left = json!({"type": "flux", "value": "0.8 sigma (T^4 - T0^4)"});
        let flux = with(json!({"conductivity": 1, "left": left})).faces[0].value.constant();
        let expected = 0.8 * 5.67e-8 * (hot.powi(4) - cold.powi(4));
        assert!((flux.unwrap() / expected - 1.0).abs() < 1e-12, "{value}");
    }
}

#[test]
fn a_temperature_is_converted_once() {
    let parameters = json!({"Tc": "20 °C", "Tk": "300 K", "Tf": "212 °F", "Tn": "77 K"});
    let mut faults = Faults::default();
    for (value, text, expected, notes) in [
        ("K", "Tc + 273.15", 293.15, ""),
        ("K", "273 + Tc", 293.0, ""),
        ("°C", "Tk - 273.15", 26.85, ""),
        ("°C", "(Tf - 32)*5/9", 100.0, ""),
        ("°F", "Tc*9/5 + 32", 68.0, ""),
        ("°F", "Tc + 32", 100.0, "counts-as-temperature"),
        ("°C", "Tn step(1 - x)", -196.15, "counts-as-temperature"),
        ("°C", "20 + (Tn - 20) x/L", 20.0 - 216.15 / 4.0, "counts-as-temperature"),
    ] {
        let fields = json!({"units": {"value": value}, "parameters": parameters, "initial": text});
        faults.check(text, rod(fields), |problem| initial(problem, 0.5), expected, notes);
    }
    faults.assert_none();
}

#[test]
fn a_bare_conductivity_over_a_length_is_noted_unless_lengths_are_metres() {
    for (length, notes) in [("cm", "doubt-dimensions"), ("m", "")] {
        let problem = rod(json!({
            "units": {"length": length}, "conductivity": 1, "parameters": {"k": 17, "D": "5 cm"},
            "left": {"type": "convection", "h": "k/D", "ambient": 0},
        }));
        assert_eq!(kinds(&problem.unwrap()), notes);
    }
}

#[test]
fn formulas_keep_the_meaning_of_their_home() {
    let mut faults = Faults::default();
    for (text, expected) in [
        ("int(x - 1)", 0.0),
        ("INT(x - 1)", -1.0),
        ("x => (x - 1) % 0.5", -0.2),
        ("(x - 1) % 0.5", 0.3),
        ("cos(200x°)", 0.5),
        ("100 sin(x)°", 100.0 * 0.3_f64.sin()),
        ("~20 °C", 20.0),
    ] {
        faults.check(text, starting(text), |problem| initial(problem, 0.3), expected, "");
    }
    faults.assert_none();
}

#[test]
fn handbooks_quantities_are_read() {
    let mut faults = Faults::default();
    for (text, expected, notes) in [
        ("5.10-2 m2/s", 0.05, "read-as"),
        ("5.10^-2", 0.05, "read-as"),
        ("1,2.10-5 m2/s", 1.2e-5, ""),
        ("1.2(10-6) m2/s", 1.2e-6, "read-as"),
        ("1.2 10-5 m2/s", 1.2e-5, ""),
        ("1.10^2", 1.21, ""),
        ("2 sq. ft./hr.", 2.0 * 0.3048 * 0.3048 / 3600.0, ""),
        ("3 cSt", 3e-6, ""),
    ] {
        faults.check(text, rod(json!({"diffusivity": text})), |p| p.diffusivity, expected, notes);
    }
    let english = 1055.05585262 / 3600.0 / 0.3048 * 1.8;
    for (text, expected) in [
        ("12 Btu/(hr ft2 °F/in)", english),
        ("1 Btu/h ft2 °F/ft", english),
        ("1 Btu/hr/ft2/(°F/ft)", english),
        ("1 Btuh/ft F", english),
        ("1 (cal/sec)/(cm2 C/cm)", 418.68),
    ] {
        let fields =
            json!({"diffusivity": null, "conductivity": text, "density": 1, "specificHeat": 1});
        faults.check(text, rod(fields), |problem| problem.diffusivity, expected, "");
    }
    let lasting = rod(json!({"parameters": {"tau": "1 h 30 min 10 s"}}));
    faults.check("three parts", lasting, |problem| problem.parameters[0].value, 5410.0, "");
    faults.assert_none();
}

#[test]
fn a_unit_that_would_bind_wrongly_is_refused() {
    for text in ["1 m 50", "5' 3", "5 ft 3"] {
        assert_eq!(rod(json!({"length": text})).unwrap_err().field(), "length", "{text}");
    }
    // The degrees are not the temperature's, and it is open how much of the argument they cover.
    for text in ["sin 30°", "sin x°"] {
        assert_eq!(starting(text).unwrap_err().kind().name, "needs-brackets", "{text}");
    }
    let molar = rod(json!({"units": {"value": "mol/m3"}, "initial": "2 mol/L"}));
    assert_eq!(molar.unwrap_err().field(), "initial");
}
