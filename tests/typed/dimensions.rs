use crate::*;
use exact_heat::solution::Solution;
use std::f64::consts::PI;

#[test]
fn a_temperature_is_a_level_or_a_difference_by_its_place() {
    let parameters = json!({"T1": "212 °F", "T2": "293.15 K", "A": "9 °F", "B": "5 K", "dT": "18 °F", "Tc": "40 °C"});
    let (level, both) = ("counts-as-temperature", "counts-as-temperature counts-as-temperature");
    let mut faults = Faults::default();
    for (text, expected, notes) in [
        ("300 K", 26.85, ""),
        ("68 degF", 20.0, ""),
        ("-40 °F", -40.0, ""),
        ("(32 + 36x) °F", 10.0, ""),
        ("20 °C + 9 °F", 25.0, ""),
        ("if(x < 1 m, 212 °F, 0 °C)", 100.0, ""),
        ("20 °C + 5 K sin(pi x)", 25.0, ""),
        ("T1", 100.0, level),
        ("T1 sin(pi x)", 100.0, level),
        ("T1 - 50 x/L", 87.5, level),
        ("20 + (T1 - 20) x/L", 40.0, level),
        ("T2 + (T1 - T2) x/L", 40.0, both),
        ("T1 x/L + T2 (1 - x/L)", 40.0, both),
        ("(T1 + T2)/2", 60.0, both),
        ("if(x < 1, T2, T1)", 20.0, both),
        ("20 + A sin(pi x)", 25.0, "counts-as-difference"),
        ("Tc + B sin(pi x)", 45.0, ""),
        ("B sin(pi x)", 5.0, ""),
        ("B + Tc", 45.0, ""),
        ("Tc - dT", 30.0, "counts-as-difference"),
        ("Tc", 40.0, ""),
        ("Tc + 5 °C", 45.0, ""),
    ] {
        let problem =
            rod(json!({"units": {"value": "°C"}, "parameters": parameters, "initial": text}));
        faults.check(text, problem, |problem| initial(problem, 0.5), expected, notes);
    }
    faults.assert_none();
}

#[test]
fn any_other_unit_of_value_is_a_label() {
    let mut faults = Faults::default();
    for (label, text, expected, notes) in [
        ("kg/m³", "5 kg/m³", 5.0, ""),
        ("kg/m³", "0,5 kg/m3", 0.5, ""),
        ("%", "0.4%", 0.4, ""),
        ("% by mass", "0,4 %", 0.4, ""),
        ("ppm", "if(x < 1, 5 ppm, 0)", 5.0, ""),
        ("mm", "3 mm", 3.0, ""),
        ("", "20 °C", 20.0, ""),
        ("", "300 K", 300.0, ""),
        ("", "70 °F", 70.0, "no-temperature-scale"),
    ] {
        let problem = rod(json!({"units": {"value": label}, "initial": text}));
        faults.check(text, problem, |problem| initial(problem, 0.5), expected, notes);
    }
    faults.assert_none();
    assert!(rod(json!({"units": {"value": "ppm"}, "initial": "300 K"})).is_err());
    let mixed = rod(json!({"initial": "300 K", "left": {"type": "fixed", "value": "20 °C"}}));
    assert_eq!(kinds(&mixed.unwrap()), "no-temperature-scale no-temperature-scale");
}

#[test]
fn a_formula_whose_units_work_out_is_converted() {
    let parameters = json!({
        "k": "400 W/(m·K)", "rho": "8900 kg/m³", "c": "385 J/(kg·K)", "tau": "1 hour", "b": "30 mm", "n": 3,
        "alpha": "k/(rho c)", "T": "600 K", "Q": "8 kJ/mol", "Rg": "8.314 J/(mol K)", "h": "50 W/m2K",
    });
    let copper = 400.0 / (8900.0 * 385.0) * 1e4 * 60.0;
    let mut faults = Faults::default();
    for (text, expected, notes) in [
        ("alpha", copper, ""),
        ("k/(rho c)", copper, " units-converted"),
        ("n k/rho/c", 3.0 * copper, " units-converted"),
        (r"\frac{k}{\rho c}", copper, " units-converted"),
        ("(sqrt(k rho c)/(rho c))^2", copper, " units-converted"),
        ("b^2/tau", 0.15, ""),
        ("L^2/tau", 4.0 / 60.0, ""),
        ("alpha h b/k", copper * 50.0 * 0.03 / 400.0, " units-converted"),
        ("2 exp(-Q/(Rg T))", 2.0 * (-8000.0 / 8.314 / 600.0_f64).exp(), ""),
        ("k/rho", 400.0 / 8900.0, " doubt-dimensions"),
        ("k/(rho n)", 400.0 / 8900.0 / 3.0, " doubt-dimensions"),
        ("b + tau", 63.0, " doubt-dimensions"),
        ("exp(b)", 3_f64.exp(), " doubt-dimensions"),
    ] {
        let units = json!({"length": "cm", "time": "min", "value": "°C"});
        let problem = rod(json!({"units": units, "parameters": parameters, "diffusivity": text}));
        // The first note is that of alpha.
        let notes = format!("units-converted{notes}");
        faults.check(text, problem, |problem| problem.diffusivity, expected, &notes);
    }
    faults.assert_none();
}

/// The value at a place and time, given in SI, of a problem that is posed in `units`.
fn value(problem: &Value, units: [&str; 3], place: &[f64], t: f64) -> f64 {
    let mut problem = problem.clone();
    problem["units"] = json!({"length": units[0], "time": units[1], "value": units[2]});
    let solution = Solution::new(Problem::from_value(&problem).unwrap()).unwrap();
    let own = &solution.problem().units;
    let place = Vec::from_iter(place.iter().map(|x| [x / own.metres]));
    let place = Vec::from_iter(place.iter().map(|x| &x[..]));
    let value = solution.sample(&[t / own.seconds], &place).unwrap().values[0];
    if units[2] == "°F" { (value - 32.0) / 1.8 } else { value }
}

#[test]
fn a_problem_with_units_throughout_is_the_same_in_any() {
    let heated = json!({
        "body": "cylinder", "radius": "2 cm", "height": "5 cm", "material": "brass", "initial": "20 °C",
        "parameters": {"P": "40 W"}, "generation": "P/(pi R^2 H)",
        "side": {"type": "insulated"}, "bottom": {"type": "insulated"}, "top": {"type": "insulated"},
    });
    let rise = 40.0 * 100.0 / (PI * 0.02 * 0.02 * 0.05 * 8530.0 * 380.0);
    let wall = json!({
        "body": "rod", "length": "4 cm", "material": "brass", "initial": "T0",
        "parameters": {"T0": "20 °C", "rate": "2 K/min", "q": "5 kW/m²", "tau": "10 s"},
        "left": {"type": "flux", "value": "q (1 - exp(-t/tau))"},
        "right": {"type": "convection", "h": "300 W/(m² K)", "ambient": "T0 + rate t"},
        "source": "0.5 K/min",
    });
    let in_si = value(&wall, ["m", "s", "°C"], &[0.01], 60.0);
    for units in [["m", "s", "°C"], ["cm", "min", "°C"], ["ft", "h", "°F"]] {
        assert!((value(&heated, units, &[0.01, 0.0, 0.02], 100.0) - 20.0 - rise).abs() < 1e-7);
        assert!((value(&wall, units, &[0.01], 60.0) - in_si).abs() < 1e-7, "{units:?}");
    }
}

#[test]
fn heat_stays_in_joules_and_watts_beside_fahrenheit() {
    let fields = json!({
        "units": {"length": "ft", "time": "h", "value": "°F"}, "conductivity": 2,
        "left": {"type": "flux", "value": 100}, "right": {"type": "insulated"},
    });
    let solution = Solution::new(rod(fields).unwrap()).unwrap();
    assert_eq!(kinds(solution.problem()), "heat-in-degrees");
    let balance = solution.balance(1.0).unwrap();
    assert!((balance.fluxes.unwrap()[0] - 100.0).abs() < 1e-6);
    assert!((balance.heat.unwrap() / 360_000.0 - 1.0).abs() < 1e-8);
}

#[test]
fn the_newer_fields_take_units_of_their_own_kind() {
    let units = json!({"length": "cm", "time": "min", "value": "mol/m³"});
    let left = |face: Value| rod(json!({"units": units, "left": face})).map(|p| p.faces[0].clone());
    let flux = left(json!({"type": "mass-flux", "value": "2 mol/(m²·s)"})).unwrap();
    assert!((flux.value.constant().unwrap() - 12_000.0).abs() < 1e-8);
    let transfer = left(json!({"type": "mass-transfer", "h": "1 mm/s", "ambient": 0})).unwrap();
    assert!((transfer.a - 6.0).abs() < 1e-12);
    let source = rod(json!({"units": units, "source": "2 mol/m³/h"})).unwrap().source.unwrap();
    assert!((source.constant().unwrap() - 2.0 / 60.0).abs() < 1e-15);
    for (field, right, wrong) in
        [("decay", "0.5/h", "2 h"), ("decay", "1e-3 1/s", "3 m/s"), ("velocity", "3 m/d", "3 m")]
    {
        assert!(rod(json!({"units": units, field: right})).is_ok(), "{right}");
        let error = rod(json!({"units": units, field: wrong})).unwrap_err();
        assert_eq!((error.field(), error.kind().name), (field, "wrong-unit"));
    }
    let layered = |resistance: &str| {
        let layers = json!([{"thickness": 1, "material": "brick"}, {"material": "oak", "resistance": resistance}]);
        rod(json!({"diffusivity": null, "layers": layers}))
    };
    assert!(layered("2 h·ft²·°F/Btu").is_ok());
    assert_eq!(layered("2 W/(m² K)").unwrap_err().field(), "layers.1.resistance");
}

#[test]
fn properties_that_nearly_agree_get_a_note() {
    let given = |diffusivity: f64| {
        rod(json!({"conductivity": 1, "density": 1, "specificHeat": 1, "diffusivity": diffusivity}))
    };
    assert_eq!(kinds(&given(1.04).unwrap()), "");
    let problem = given(1.1).unwrap();
    assert_eq!((problem.diffusivity, &*kinds(&problem)), (1.1, "properties-differ"));
    assert_eq!(given(1.3).unwrap_err().kind().name, "properties-disagree");
}

#[test]
fn a_conductivity_alone_has_a_steady_state_and_no_times() {
    let alone =
        json!({"diffusivity": null, "conductivity": 2, "generation": 8, "units": {"length": "cm"}});
    let solution = Solution::new(rod(alone).unwrap()).unwrap();
    let middle = solution.steady(&[&[1.0]]).unwrap().unwrap().values[0];
    assert!((middle - 8.0 * 0.02 * 0.02 / (8.0 * 2.0)).abs() < 1e-13);
    for error in [
        solution.sample(&[1.0], &[&[1.0]]).unwrap_err(),
        solution.modes(1).unwrap_err(),
        solution.balance(1.0).unwrap_err(),
        solution.time_to_reach(1e-4, &[1.0]).unwrap_err(),
        solution.position_of(1e-4, 1.0, &[]).unwrap_err(),
        // A source in degrees per second means nothing without the heat capacity.
        rod(json!({"diffusivity": null, "conductivity": 2, "source": 8})).unwrap_err(),
    ] {
        assert_eq!((error.field(), error.kind().name), ("diffusivity", "no-diffusivity"));
    }
}
