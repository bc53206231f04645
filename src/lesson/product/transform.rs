//! The Laplace transform in time, for endless bodies of layers and for the space outside a cylinder.

use super::direction::{Direction, HELD};
use crate::lesson::numbers::{combination, number};
use crate::lesson::setting::Setting;
use crate::lesson::writer::Writer;
use crate::problem::Field;
use crate::shape::Geometry;

/// By dimension: the solutions of ∇²F = q²F that fall and rise outwards.
const PAIRS: [&str; 3] =
    ["A e^{-$q x} + B e^{$q x}", "A K_0($q r) + B I_0($q r)", "(A e^{-$q r} + B e^{$q r})/r"];

pub fn applies(setting: &Setting) -> bool {
    let first = setting.shape.axes()[0];
    let is_borehole = first.geometry() == Geometry::Radial && first.lo > 0.0;
    !first.is_bounded() && (setting.is_layered() || is_borehole)
}

pub fn write(writer: &mut Writer, setting: &Setting, direction: &Direction) {
    let is_layered = setting.is_layered();
    let [q, gamma, ambient] =
        if is_layered { ["q_i(p)", "gamma_i", "a_i"] } else { ["q(p)", "gamma", "u_a"] };
    writer.set("q", q);
    writer.set("rate", if setting.has_decay() { format!("(p + {gamma})") } else { "p".to_owned() });
    writer.step("laplace");
    writer.say("laplace");
    writer.show("U($x, p) = int(u($x, t) e^{-p $t} $pace, t, 0, inf)");
    writer.say("laplace.equation");
    let pull = if setting.has_ambient() { format!("+ {gamma} {ambient}/p") } else { String::new() };
    let source = if setting.has_source() { "+ int($S e^{-p $t}, t, 0, inf)" } else { "" };
    let diffusion = |field| setting.diffusion(field).replace("$pace", "");
    writer.show(&format!("$rate U - {} = f($x) {pull} {source} $within", diffusion("U")));

    writer.step("laplace-solve");
    writer.say("laplace.pair");
    writer.show(&format!("$q = sqrt($rate/{})", direction.kappa));
    writer.show(&format!("try F($x) = {}", PAIRS[direction.axis.dimension() as usize]));
    writer.show(&format!("$rate F = {}", diffusion("F")));
    writer.say(if is_layered { "laplace.layers" } else { "laplace.outside" });
    let is_bare = !setting.has_source() && !setting.has_decay();
    if is_bare && !is_layered {
        borehole(writer, setting, direction);
    }

    writer.step("result");
    writer.say("result.inverse");
    if is_bare && !setting.has_resistance() && !setting.shape.is_round() {
        two_layers(writer, setting, direction);
    }
}

/// The transform outside a cylinder, for a uniform start and constant data.
fn borehole(writer: &mut Writer, setting: &Setting, direction: &Direction) -> Option<()> {
    let (start, end) = (setting.problem.initial.constant()?, direction.ends[0]?);
    let data = setting.data[0].filter(|_| !setting.is_paced(0))? - end.a * start;
    let below = combination(&[(end.a, "K_0($q r_0)"), (end.b, "$q K_1($q r_0)")]);
    let terms = [(start, String::new()), (data, format!("{{K_0($q r)/({below})}}"))];
    writer.say("laplace.borehole");
    writer.show(&format!("U(r, p) = 1/p ({})", combination(&terms)));
    Some(())
}

/// The cases whose inverse is elementary (Carslaw and Jaeger, sections 2.15 and 12.8).
fn two_layers(writer: &mut Writer, setting: &Setting, direction: &Direction) -> Option<()> {
    let [first, second] = &setting.problem.layers[..] else { return None };
    let start = |layer| setting.initial_in(layer).map_or(Some(0.0), Field::constant);
    let (before, after) = (start(first)?, start(second)?);
    let effusivity = format!("e_i = {}_i/sqrt(kappa_i)", setting.conductance_name());
    let lines = match (direction.ends, &setting.data[..]) {
        ([None, None], _) => {
            writer.say("result.contact");
            writer.show(&effusivity);
            let share = if setting.has_partition() { "P_1" } else { "" };
            let mean = combination(&[(before, "e_1"), (after, "e_2")]);
            let [e1, e2] =
                [first, second].map(|own| own.medium.capacity() * own.medium.diffusivity.sqrt());
            let contact = (e1 * before + e2 * after) / (e1 + second.partition * e2);
            writer
                .show(&format!("u_1(x_1, t) = ({mean})/(e_1 + {share} e_2) = {}", number(contact)));
            [
                (before, contact - before, "erfc((x_1 - x)/(2 sqrt(kappa_1 $t)))"),
                (after, second.partition * contact - after, "erfc((x - x_1)/(2 sqrt(kappa_2 $t)))"),
            ]
        }
        ([Some(HELD), None], &[Some(value)]) if before == after && !setting.has_partition() => {
            writer.say("result.coating");
            let echo = "alpha = (e_2 - e_1)/(e_2 + e_1)";
            writer.show_all(&[&effusivity, echo, "h = x_1 - x_0", "c(t) = 2 sqrt(kappa_1 $t)"]);
            let coat = "sum(alpha^n (erfc((2 n h + x - x_0)/c(t)) \
                - alpha erfc(((2 n + 1) h + x_1 - x)/c(t))), n, 0, inf)";
            let base = "(1 - alpha) sum(alpha^n \
                erfc(((2 n + 1) h + (x - x_1) sqrt(kappa_1/kappa_2))/c(t)), n, 0, inf)";
            [coat, base].map(|shape| (before, value - before, shape))
        }
        _ => return None,
    };
    for ((level, step, shape), stretch) in lines.into_iter().zip(setting.stretches()) {
        writer.show(&format!(
            "u(x, t) = {}{}",
            combination(&[(level, ""), (step, shape)]),
            stretch.condition
        ));
    }
    Some(())
}
