//! Syntax tree → MathML, with every fraction, exponent and argument drawn as it was understood.

use super::parser::{Kind, Level, Node};

/// `text` as the content of an element or a quoted attribute.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\'' => escaped += "&#39;",
            _ => escaped.push(character),
        }
    }
    escaped
}

const THIN_SPACE: &str = "<mspace width=\"0.17em\"/>";

fn element(name: &str, parts: &[&str]) -> String {
    format!("<{name}>{}</{name}>", parts.concat())
}

fn operator(mark: &str) -> String {
    element("mo", &[&escape(mark)])
}

fn fenced(open: &str, content: &str, close: &str) -> String {
    element("mrow", &[&operator(open), content, &operator(close)])
}

fn number(value: f64) -> String {
    if value < 0.0 {
        return element("mrow", &[&operator("−"), &number(-value)]);
    }
    match format!("{value:e}").split_once('e') {
        Some((digits, exponent)) if value != 0.0 && !(1e-4..1e7).contains(&value) => {
            let power = element("msup", &["<mn>10</mn><mn>", &exponent.replace('-', "−"), "</mn>"]);
            element("mrow", &[&element("mn", &[digits]), &operator("×"), &power])
        }
        _ => element("mn", &[&value.to_string()]),
    }
}

fn name(text: &str) -> String {
    let identifier = |text| element("mi", &[&escape(text)]);
    let stem = text
        .split_once('_')
        .map_or(text.trim_end_matches(|c: char| c.is_ascii_digit()), |(stem, _)| stem);
    match (stem, text[stem.len()..].trim_start_matches('_')) {
        ("pi", "") => identifier("π"),
        ("theta", "") => identifier("θ"),
        ("delta", "") => identifier("δ"),
        (_, "") => identifier(text),
        (stem, index) => element("msub", &[&identifier(stem), &element("mn", &[&escape(index)])]),
    }
}

/// Without the brackets that a fraction bar, a root or raising makes needless.
fn bare(node: &Node) -> String {
    if let Kind::Bracketed(inner) = &node.kind { render(inner) } else { render(node) }
}

fn product(factors: &[(char, Node)]) -> String {
    let mut row = String::new();
    for (index, (mark, factor)) in factors.iter().enumerate() {
        if *mark == '/' {
            let above = if index == 1 { bare(&factors[0].1) } else { element("mrow", &[&row]) };
            // Beyond a few storeys a slash is easier to read, and keeps the work linear.
            if index <= 32 {
                row = element("mfrac", &[&above, &bare(factor)]);
                continue;
            }
        }
        if index > 0 {
            let starts_with_digit =
                |node: &Node| matches!(node.kind, Kind::Number(_) | Kind::Negated(_));
            row += &match (mark, &factor.kind) {
                ('/', _) => operator("/"),
                ('*', _) => operator("·"),
                (_, Kind::Power(base, _)) if starts_with_digit(base) => operator("·"),
                _ if starts_with_digit(factor) => operator("·"),
                (_, Kind::Call(..) | Kind::Power(..)) => THIN_SPACE.to_owned(),
                _ => String::new(),
            };
        }
        row += &render(factor);
    }
    element("mrow", &[&row])
}

fn chain(operands: &[(char, Node)]) -> String {
    let mut row = render(&operands[0].1);
    for (mark, operand) in &operands[1..] {
        row += &operator(if *mark == '-' { '−' } else { *mark }.encode_utf8(&mut [0; 4]));
        row += &render(operand);
    }
    element("mrow", &[&row])
}

fn cases(parts: &[Node]) -> String {
    let line = |case: &[Node]| {
        let (value, test) = (&case[case.len() - 1], case.get(..1).filter(|_| case.len() == 2));
        let test = test.map_or("<mtext>otherwise</mtext>".to_owned(), |test| render(&test[0]));
        element("mtr", &[&element("mtd", &[&render(value)]), &element("mtd", &[&test])])
    };
    let lines: String = parts.chunks(2).map(line).collect();
    element("mrow", &[&operator("{"), &element("mtable", &[&lines])])
}

pub fn render(node: &Node) -> String {
    match &node.kind {
        Kind::Number(value) => number(*value),
        Kind::Name(text) => name(text),
        Kind::Negated(inner) => element("mrow", &[&operator("−"), &render(inner)]),
        Kind::Bracketed(inner) => fenced("(", &render(inner), ")"),
        Kind::Power(base, exponent) => element("msup", &[&render(base), &bare(exponent)]),
        Kind::Chain(Level::Product, factors) => product(factors),
        Kind::Chain(_, operands) => chain(operands),
        Kind::Cases(parts) => cases(parts),
        Kind::Call(function, arguments) => match function.names[0] {
            "sqrt" => element("msqrt", &[&bare(&arguments[0])]),
            "abs" => fenced("|", &render(&arguments[0]), "|"),
            shown => {
                let list = Vec::from_iter(arguments.iter().map(render)).join(&operator(","));
                element("mrow", &[&name(shown), &fenced("(", &list, ")")])
            }
        },
    }
}
