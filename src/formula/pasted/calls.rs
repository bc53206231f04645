//! Other systems' functions, in terms of our own.

use super::Rewriter;
use super::piece::{Class, Piece, SILENT};
use super::scanner::filled;
use crate::error::Span;
use crate::formula::{functions, notes, typed};

/// Names, the number of arguments, and the meaning, with A, B and C for the arguments.
const TEMPLATES: &[(&str, usize, &str)] = &[
    ("where iif ifelse", 3, "if(A, B, C)"),
    ("power", 2, "(A)^(B)"),
    ("square", 1, "(A)^2"),
    ("exp2", 1, "2^(A)"),
    ("cbrt cuberoot", 1, "sign(A) abs(A)^(1/3)"),
    ("nthroot surd", 2, "if(mod(B, 2) = 1, sign(A) abs(A)^(1/(B)), (A)^(1/(B)))"),
    ("sqrtpi", 1, "sqrt(pi (A))"),
    ("hypot", 2, "sqrt((A)^2 + (B)^2)"),
    ("expm1", 1, "2 exp((A)/2) sinh((A)/2)"),
    ("log1p", 1, "2 atanh((A)/(2 + (A)))"),
    ("lg", 1, "log10(A)"),
    ("log", 2, "ln(A)/ln(B)"),
    ("fabs absolute", 1, "abs(A)"),
    ("signum", 1, "sign(A)"),
    ("ceiling", 1, "ceil(A)"),
    ("int trunc fix integerpart", 1, "sign(A) floor(abs(A))"),
    ("round", 1, "sign(A) floor(abs(A) + 0.5)"),
    ("remainder", 2, "mod(A, B)"),
    ("rem fmod", 2, "sign(A) mod(abs(A), abs(B))"),
    ("maximum fmax", 2, "max(A, B)"),
    ("minimum fmin", 2, "min(A, B)"),
    ("clip clamp", 3, "min(max(A, B), C)"),
    ("ramp relu", 1, "max(A, 0)"),
    ("unitstep heavisidetheta", 1, "step(A)"),
    ("heaviside", 2, "step(A)"),
    ("diracdelta", 1, "delta(A)"),
    ("rect unitbox heavisidepi rectangularpulse", 1, "(abs(A) ≤ 0.5)"),
    ("rectangularpulse", 3, "(A ≤ C ≤ B)"),
    ("tri unittriangle", 1, "max(1 - abs(A), 0)"),
    ("boole double float number", 1, "(A)"),
    ("not logical_not", 1, "((A) = 0)"),
    ("logical_and", 2, "((A) and (B))"),
    ("logical_or", 2, "((A) or (B))"),
    ("ones ones_like", 1, "1"),
    ("zeros zeros_like", 1, "0"),
    ("full_like", 2, "(B)"),
    ("pi", 0, "pi"),
    ("true", 0, "1"),
    ("false", 0, "0"),
    ("rational", 2, "(A)/(B)"),
    ("radians deg2rad", 1, "(A) pi/180"),
    ("degrees rad2deg", 1, "(A) 180/pi"),
    ("sind", 1, "sin((A) pi/180)"),
    ("cosd", 1, "cos((A) pi/180)"),
    ("tand", 1, "tan((A) pi/180)"),
    ("sinpi", 1, "sin(pi (A))"),
    ("cospi", 1, "cos(pi (A))"),
    ("sinc", 1, "if((A) = 0, 1, sin(A)/(A))"),
    ("sincpi", 1, "if((A) = 0, 1, sin(pi (A))/(pi (A)))"),
    ("atan2 arctan2", 2, ANGLE),
    ("sen", 1, "sin(A)"),
    ("tg", 1, "tan(A)"),
    ("ctg cotg", 1, "cot(A)"),
    ("arctg", 1, "arctan(A)"),
    ("sh senh", 1, "sinh(A)"),
    ("ch", 1, "cosh(A)"),
    ("th tgh", 1, "tanh(A)"),
    ("jv jn", 2, "besselj(A, B)"),
];

/// The angle of the point (B, A).
const ANGLE: &str = "if((B) = 0, sign(A) pi/2, atan((A)/(B)) + if((B) > 0, 0, (A) < 0, -pi, pi))";

fn template(name: &str, count: Option<usize>) -> Option<&'static str> {
    let fits = |(names, arity, _): &&(&str, usize, &str)| {
        count.is_none_or(|count| count == *arity)
            && names.split(' ').any(|known| known.eq_ignore_ascii_case(name))
    };
    TEMPLATES.iter().find(fits).map(|row| row.2)
}

/// Whether `name` is a function of one argument in some other system.
pub fn is_known(name: &str) -> bool {
    template(name, Some(1)).is_some()
}

pub fn takes_lists(name: &str) -> bool {
    name.eq_ignore_ascii_case("piecewise") || name == "select"
}

fn arguments_of(group: &Piece) -> Vec<&[Piece]> {
    let parts = group.inner.split(|piece| piece.is_any(", ;"));
    if group.inner.is_empty() { Vec::new() } else { parts.collect() }
}

/// The entries of an argument that is one list.
fn entries(argument: &[Piece]) -> Option<Vec<&[Piece]>> {
    if let [list] = argument {
        (list.class == Class::Group).then(|| arguments_of(list))
    } else {
        None
    }
}

/// Conditions and values in turn, then the value where none holds, if one is given.
fn piecewise<'a>(name: &Piece, arguments: &[&'a [Piece]]) -> Option<Vec<&'a [Piece]>> {
    let swapped = |pair: &&'a [Piece]| match entries(pair)?[..] {
        [value, condition] => Some([condition, value]),
        _ => None,
    };
    let pairs =
        |list: &[&'a [Piece]]| Some(list.iter().map(swapped).collect::<Option<Vec<_>>>()?.concat());
    let zipped = |conditions: &'a [Piece], values: &'a [Piece]| {
        let (conditions, values) = (entries(conditions)?, entries(values)?);
        let pairs = Vec::from_iter(conditions.iter().zip(&values).map(|(c, v)| [*c, *v]));
        let rest = values.get(conditions.len()..).filter(|rest| rest.len() < 2)?;
        Some((pairs, rest.to_vec()))
    };
    match arguments {
        [conditions, values, rest @ ..] if name.is("select") => {
            Some([zipped(conditions, values)?.0.concat(), rest.to_vec()].concat())
        }
        // In NumPy's, the last condition that holds wins.
        [_, conditions, values] if conditions.first()?.opens("[") => {
            let (mut pairs, rest) = zipped(conditions, values)?;
            pairs.reverse();
            Some([pairs.concat(), rest].concat())
        }
        [list, rest @ ..] if list.first()?.opens("{") => {
            Some([pairs(&entries(list)?)?, rest.to_vec()].concat())
        }
        _ => pairs(arguments).or(Some(arguments.to_vec())),
    }
}

/// `parts` in round brackets, with `joint` between them.
pub fn joined(parts: &[&[Piece]], joint: &str, span: Span) -> Piece {
    Piece::group("(", parts.join(&Piece::new(Class::Mark, joint, span)), span)
}

impl Rewriter<'_> {
    /// Whether commas in `group` part the arguments of `name`.
    pub(super) fn takes_several(&self, name: &Piece, group: &Piece) -> bool {
        let is_ours = (0..name.text.len())
            .rev()
            .take(12)
            .filter_map(|start| functions::find(name.text.get(start..)?))
            .next_back();
        !group.opens(SILENT)
            && (is_ours.is_some_and(|function| !function.takes_one())
                || name.is_any("and or ifs which log arctan")
                || [2, 3].iter().any(|count| template(&name.text, Some(*count)).is_some()))
    }

    /// The step that books write as H(x − a), u(x − a) or θ(x − a). A capital may also be a
    /// parameter that is not defined yet, so the argument must look like a step's.
    fn is_step(&self, name: &Piece, argument: &[Piece]) -> bool {
        let is_variable = |piece: &Piece| self.scope.is_variable(&piece.text);
        let is_shift = match argument {
            [variable] => is_variable(variable) && name.text != "u",
            [variable, sign, ..] if is_variable(variable) => sign.is_any("+ - /"),
            [.., sign, variable] => is_variable(variable) && sign.is("-") && !name.is("u"),
            _ => false,
        };
        name.is_any("H u θ Θ theta") && name.text != "h" && is_shift
    }

    /// What `name(…)` stands for, if it is not in the grammar as it is.
    fn call(&mut self, name: &Piece, group: &Piece, is_infix: bool) -> Option<Vec<Piece>> {
        let (mut arguments, span) = (arguments_of(group), name.span.to(group.span));
        let conditional = |parts: &[&[Piece]]| {
            vec![Piece::new(Class::Word, "if", span), joined(parts, ",", span)]
        };
        let is_mathematica = group.opens("[");
        let is_spreadsheet = self.is_spreadsheet || name.text == name.text.to_ascii_uppercase();
        if let Some((function, index)) = name.text.split_once('_')
            && let ("log" | "J", [argument]) = (function, &arguments[..])
            && !self.scope.defines(&name.text)
        {
            let template = if function == "J" { "besselj(B, A)" } else { "ln(A)/ln(B)" };
            let class =
                if index.starts_with(char::is_alphabetic) { Class::Word } else { Class::Number };
            return Some(filled(
                template,
                span,
                &[argument, &[Piece::new(class, index, name.span)]],
            ));
        }
        let meaning = match (&*name.text.to_ascii_lowercase(), arguments.len()) {
            _ if self.scope.defines(&name.text) && !name.is("pi") => return None,
            ("and" | "or", 2..) if !is_infix => {
                let joint = if name.is("and") { "∧" } else { "∨" };
                return Some(vec![joined(&arguments, joint, span)]);
            }
            ("ifs" | "which", 2..) => return Some(conditional(&arguments)),
            (_, 1..) if takes_lists(&name.text) => {
                return Some(conditional(&piecewise(name, &arguments)?));
            }
            (_, 1) if self.is_step(name, arguments[0]) => "step(A)",
            ("log", 1) if self.is_spreadsheet => "log10(A)",
            ("int", 1) if is_spreadsheet => "floor(A)",
            ("log", 2) if is_mathematica => "ln(B)/ln(A)",
            ("besselj", 2) if is_spreadsheet => "besselj(B, A)",
            ("arctan" | "atan2", 2) if is_mathematica || is_spreadsheet => {
                arguments.reverse();
                ANGLE
            }
            (text, count) => template(text, Some(count))?,
        };
        if name.text == "sinc" && self.notes.is_empty() {
            let suggestion = typed::edited(self.typed, &[(name.span, "sincpi")]);
            self.notes.push(typed::quoting(&notes::SINC, self.typed, span).suggesting(suggestion));
        }
        Some(filled(meaning, span, &arguments))
    }

    pub(super) fn calls(&mut self, pieces: Vec<Piece>) -> Vec<Piece> {
        let mut done: Vec<Piece> = Vec::new();
        for piece in pieces {
            let is_list =
                piece.class == Class::Group && piece.close.is_some() && !piece.opens(SILENT);
            let meant = match &done[..] {
                [before @ .., name] if is_list && name.class == Class::Word => {
                    let is_infix = before.last().is_some_and(Piece::is_operand);
                    self.call(name, &piece, is_infix)
                }
                _ => None,
            };
            match meant {
                Some(meant) => {
                    let span = done.pop().unwrap_or_default().span.to(piece.span);
                    done.push(Piece::group(SILENT, meant, span));
                }
                None => done.push(piece),
            }
        }
        done
    }
}
