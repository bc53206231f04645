//! Laws that need no oracle. Nothing is allowed beyond the reported errors and rounding.

use super::data::{Data, PLAIN, Setting, Style};
use super::{Dice, Verdict, holds, near, on, sample};
use exact_heat::Samples;

const ANY_FACE: [&str; 4] = ["fixed", "insulated", "flux", "convection"];

fn values(
    setting: &Setting,
    data: &Data,
    style: Style,
    t: f64,
    places: &[Vec<f64>],
) -> Verdict<Samples> {
    let scale = |(axis, places): (&super::bodies::Axis, &Vec<f64>)| {
        places.iter().map(|x| if axis.name == "theta" { *x } else { x * style.length }).collect()
    };
    let places = Vec::from_iter(setting.body.axes.iter().zip(places).map(scale));
    on(&setting.json(data, style), |solution| sample(solution, t * style.time, &places))
}

/// The same problem in another `style` has the same values.
fn agrees(dice: &mut Dice, style: Style) -> Verdict {
    let setting = Setting::random(dice, &ANY_FACE);
    let has_source = dice.one_in(3);
    let (data, t, places) =
        (setting.data(dice, has_source), setting.time(dice), setting.body.places(dice));
    let (plain, other) =
        (values(&setting, &data, PLAIN, t, &places)?, values(&setting, &data, style, t, &places)?);
    let compare =
        |(a, b): (&f64, &f64)| near("a value", *a, *b, plain.error + other.error + 1e-15 * a.abs());
    let verdict = plain.values.iter().zip(&other.values).try_for_each(compare);
    verdict
        .map_err(|why| format!("{why} at t = {t:e}, {places:?} in {}", setting.json(&data, PLAIN)))
}

#[test]
fn data_spelled_two_ways_give_the_same_values() {
    holds(25, 800, |dice| agrees(dice, Style { spelling: 1, ..PLAIN }));
}

#[test]
fn other_units_give_the_same_values() {
    holds(25, 800, |dice| {
        let (length, time) = (3.0 * dice.power_of_two(-30, 20), 9.0 * dice.power_of_two(-30, 40));
        agrees(dice, Style { length, time, spelling: 0 })
    });
}

#[test]
fn values_stay_between_the_extremes_of_the_data() {
    holds(40, 1000, |dice| {
        let setting = Setting::random(dice, &["fixed", "insulated", "convection"]);
        let (data, t, places) =
            (setting.data(dice, false), setting.time(dice), setting.body.places(dice));
        let Samples { values, error, .. } = values(&setting, &data, PLAIN, t, &places)?;
        let verdict = values.iter().try_for_each(|value| near("a value", *value, 0.5, 0.5 + error));
        verdict.map_err(|why| {
            format!("{why} at t = {t:e}, {places:?} in {}", setting.json(&data, PLAIN))
        })
    });
}

#[test]
fn the_solution_is_linear_in_its_data() {
    holds(20, 600, |dice| {
        let (setting, weight) = (Setting::random(dice, &ANY_FACE), dice.between(-2.0, 2.0));
        let (first, second) = (setting.data(dice, false), setting.data(dice, true));
        let (both, t, places) =
            (first.plus(weight, &second), setting.time(dice), setting.body.places(dice));
        let at = |data: &Data| values(&setting, data, PLAIN, t, &places);
        let (a, b, sum) = (at(&first)?, at(&second)?, at(&both)?);
        let allowed = sum.error + a.error + weight.abs() * b.error;
        let compare =
            |i: usize| near("a sum", sum.values[i], a.values[i] + weight * b.values[i], allowed);
        let verdict = (0..sum.values.len()).try_for_each(compare);
        verdict.map_err(|why| {
            format!("{why} at t = {t:e}, {places:?} in {}", setting.json(&both, PLAIN))
        })
    });
}

/// What has come in through the faces is what the body holds. Its mean is found from its modes or its
/// transform, and what has passed from the slopes at the faces.
#[test]
fn heat_is_conserved() {
    holds(15, 600, |dice| {
        let mut setting = Setting { decay: 0.0, ..Setting::random(dice, &ANY_FACE) };
        // A drift also carries heat to and from infinity.
        setting.velocity *= f64::from(setting.body.is_bounded());
        // All layers store alike, and no two fixed faces meet to pass an infinite flux.
        setting.layers.iter_mut().for_each(|layer| layer[2] = layer[1]);
        for (face, place) in setting.faces.iter_mut().zip(setting.body.faces()) {
            face.0 = if place.1 > 0 && face.0 == "fixed" { "convection" } else { face.0 };
        }
        let (data, t) = (setting.data(dice, false), setting.time(dice));
        on(&setting.json(&data, PLAIN), |solution| {
            let balance =
                |t| solution.heat_balance(t).map_err(|error| format!("t = {t:e}: {error}"));
            let (now, volume) = (balance(t)?, solution.problem().shape().volume());
            let passed = now
                .passed
                .iter()
                .fold((0.0, 0.0), |sum, own| (sum.0 + own.value, sum.1 + own.error));
            if passed.0.is_finite() && now.gained.value.is_finite() {
                near(
                    &format!("gained by {t:e}"),
                    now.gained.value,
                    passed.0,
                    passed.1 + now.gained.error,
                )?;
            }
            let Some((mean, start)) = now.mean.zip(balance(0.0)?.mean) else { return Ok(()) };
            let allowed = passed.1 + volume * (mean.error + start.error);
            near(
                &format!("the rise by {t:e}"),
                volume * (mean.value - start.value),
                passed.0,
                allowed,
            )?;
            (mean.converged && now.gained.converged)
                .then_some(())
                .ok_or(format!("at {t:e}, {now:?}"))
        })
    });
}
