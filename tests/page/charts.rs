use crate::seeded;
use exact_heat::chart::{Figure, Rect, Theme, Ticks, clip_line, guard_range, to_svg};
use proptest::prelude::*;
use serde_json::{Value, json};

fn svg(figure: &Value, numbers: &[f64], size: (f64, f64)) -> String {
    to_svg(&Figure::read(figure, numbers), size, Theme { dark: false }, &|_| String::new())
}

fn labels(range: (f64, f64)) -> Vec<String> {
    Ticks::new(range, 4, false).0.into_iter().map(|(_, label)| label).collect()
}

#[test]
fn ticks_are_round_at_any_scale() {
    assert_eq!(labels((-1.0, 1.0)), ["−1", "0", "1"]);
    assert_eq!(labels((0.0, 3e-7)), ["0", "1e−7", "2e−7", "3e−7"]);
    assert_eq!(labels((1000.0, 1000.003)), ["1000.000", "1000.001", "1000.002", "1000.003"]);
}

#[test]
fn a_line_is_cut_at_the_edge_and_broken_at_a_gap() {
    let area = Rect { left: 0.0, top: 0.0, right: 10.0, bottom: 10.0 };
    let line = [(0.0, 0.0), (4.0, 20.0), (5.0, f64::NAN), (6.0, 5.0), (14.0, 1.0)];
    assert_eq!(clip_line(&line, area), [[(0.0, 0.0), (2.0, 10.0)], [(6.0, 5.0), (10.0, 3.0)]]);
}

#[test]
fn a_title_and_a_label_stay_text_in_an_svg() {
    let line = json!({ "kind": "line", "x": [0, 1], "y": [0, 1], "label": "a<b & c" });
    let text = svg(&json!({ "title": "<b>bold</b>", "layers": [line] }), &[], (400.0, 300.0));
    assert!(text.contains(">&lt;b&gt;bold&lt;/b&gt;</text>"));
    assert!(text.contains(">a&lt;b &amp; c</text>"));
    assert!(!text.contains("<b>"));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_range_gets_distinct_ticks_inside_it(
        low in prop::num::f64::ANY, other in prop::num::f64::ANY, ulps in prop::option::of(0..9_u64),
    ) {
        let high = ulps.map_or(other, |ulps| f64::from_bits(low.to_bits().wrapping_add(ulps)));
        let (ticks, (low, high)) = (Ticks::new((low, high), 8, false).0, guard_range((low, high)));
        let slack = 1e-4 * (high - low);
        prop_assert!((1..=8).contains(&ticks.len()));
        prop_assert!(ticks.iter().all(|(value, _)| (low - slack..=high + slack).contains(value)));
        prop_assert!(ticks.windows(2).all(|pair| pair[0].1 != pair[1].1), "{ticks:?}");
    }

    #[test]
    fn any_numbers_can_be_drawn_at_any_size(
        numbers in prop::collection::vec(prop_oneof![prop::num::f64::ANY, -9.0..9.0], 12),
        kind in "line|points|bars|mark|rule|spike|strip|field|disk|isotherm|band|solid",
        width in 1.0..500.0,
    ) {
        let (first, second) = (json!({ "span": [0, 4] }), json!({ "span": [4, 4] }));
        let layer = json!({
            "kind": kind, "x": first, "y": second, "values": second, "columns": 2,
            "dash": true, "fill": true, "tagged": true, "label": "a",
            "level": 1, "opacity": 0.1, "depths": first,
            "faces": [{ "values": first, "columns": 2, "corners": { "span": [0, 12] }, "cornersInRow": 2 }],
        });
        let figure = json!({ "layers": [layer], "colors": { "range": { "span": [0, 2] } } });
        let text = svg(&figure, &numbers, (width, 200.0));
        prop_assert!(text.ends_with("</svg>\n") && !text.contains("NaN"));
    }
}
