//! Units as they are pasted: in LaTeX, in brackets, in words, and with any SI prefix.

use super::symbols::{CONDUCTIVITY, LENGTH, PREFIXED, PREFIXES, RARE, USUAL};
use super::{LONGEST, Powers, Unit, leading, product, usual};
use crate::formula::ordinary;

/// Replacements, in order. LaTeX first, then words, then marks.
const TIDYING: &[(&str, &str)] = &[
    (r"\mathrm \textrm \text \mbox \operatorname \rm \si \unit \left \right $ { }", ""),
    (r"\, \; \: \! \quad ~ \cdot \times", " "),
    (r"^\circ \circ \degree \textdegree ^° ^0", "°"),
    ("oC", "°C"),
    ("oF", "°F"),
    (r"\micro \mu", "μ"),
    (r"\AA", "Å"),
    (r"\per", "/"),
    (r"\celsius", "°C"),
    (r"\squared", "^2"),
    (r"\cubed", "^3"),
    (r"\", " "),
    ("degrees degree deg. deg Deg DEG", "°"),
    ("'' \"", " in"),
    ("'", " ft"),
    ("[", "("),
    ("]", ")"),
];

/// `text` in the form that [`product`] reads, with `1` for an empty numerator.
pub fn tidied(text: &str) -> String {
    let replace = |text: String, (olds, new): &(&str, &str)| {
        olds.split(' ').fold(text, |text, old| text.replace(old, new))
    };
    let text = match text.split_once("frac{") {
        Some((before, fraction)) => {
            [before.trim_end_matches(['d', 't']), &fraction.replacen("}{", "/", 1)].concat()
        }
        None => text.to_owned(),
    };
    let text = TIDYING.iter().fold(ordinary(&text), replace).replace('/', " / ");
    let (mut tidy, mut power) = (String::new(), "");
    for word in text.trim_end_matches([' ', '.', ',', ';']).split_whitespace() {
        match word.trim_end_matches('.') {
            "sq" | "square" => power = "^2",
            "cu" | "cubic" => power = "^3",
            "squared" => tidy += "^2",
            "cubed" => tidy += "^3",
            "per" => tidy += "/",
            _ => {
                let is_joined =
                    tidy.ends_with(['°', 'μ', '^', '(', '/']) || word.starts_with(['^', '/', ')']);
                let space = if is_joined || tidy.is_empty() { "" } else { " " };
                let word = if power.is_empty() { word } else { word.trim_end_matches('.') };
                tidy.extend([space, word, std::mem::take(&mut power)]);
            }
        }
    }
    for digit in ["1", "2", "3", "4", "-1", "-2", "-3", "-4"] {
        tidy = tidy.replace(&format!("^({digit})"), &format!("^{digit}"));
    }
    if let Some((above, below)) = tidy.strip_suffix(")^-1").and_then(|rest| rest.rsplit_once('(')) {
        tidy = format!("{above}/{below}");
    }
    let is_enclosed = tidy.starts_with('(') && tidy.contains(')');
    let tidy = if is_enclosed { tidy[1..].replacen(')', "", 1) } else { tidy };
    let tidy = tidy.trim();
    if tidy.starts_with('/') { format!("1{tidy}") } else { tidy.to_owned() }
}

fn longest(text: &str) -> Option<(Unit, &str)> {
    let found = [leading(USUAL, text, false), leading(RARE, text, false)];
    found.into_iter().flatten().min_by_key(|(_, rest)| rest.len())
}

/// A word that is one symbol, with or without a prefix.
fn word(word: &str) -> Option<Unit> {
    let whole = |text: &str| longest(text).filter(|(_, rest)| rest.is_empty()).map(|found| found.0);
    let prefixed = |&(prefixes, power): &(&str, i32)| {
        let takes_prefix = |base: &&str| PREFIXED.split(' ').any(|known| known == *base);
        let mut bases = prefixes.split(' ').filter_map(|prefix| word.strip_prefix(prefix));
        let unit = whole(bases.find(takes_prefix)?)?;
        Some(Unit { size: unit.size * 10_f64.powi(power), ..unit })
    };
    whole(word).or_else(|| PREFIXES.iter().find_map(prefixed))
}

/// A symbol that is a word of its own or, with `may_join`, the start of one.
fn symbol(text: &str, divides: bool, may_join: bool) -> Option<(Unit, &str)> {
    let is_letter =
        |(at, c): &(usize, char)| c.is_alphabetic() || *c == '_' || *c == '°' && *at == 0;
    let end =
        text.char_indices().find(|letter| !is_letter(letter)).map_or(text.len(), |(at, _)| at);
    match text.split_at(end) {
        ("", rest) => Some((
            Unit { size: 1.0, powers: [0; 4] },
            rest.strip_prefix("1").filter(|rest| !divides && rest.starts_with(['/', ' ']))?,
        )),
        // Books run these together under the line: W/mK, kcal/hm°C.
        ("mK" | "hm", _) if divides && may_join => {
            leading(USUAL, &text[..1], false).map(|(unit, _)| (unit, &text[1..]))
        }
        // Above the line it is the body's length.
        ("L" | "l", _) if !divides => None,
        ("°" | "°c", rest) => Some((word("K")?, rest)),
        (own, rest) => word(own).map(|unit| (unit, rest)).or_else(|| {
            let cuts = (1..end).rev().filter(|cut| may_join && text.is_char_boundary(*cut));
            cuts.into_iter().find_map(|cut| Some((word(&text[..cut])?, &text[cut..])))
        }),
    }
}

fn with_prefixes(tidy: &str, may_join: bool) -> Option<Unit> {
    // Alone these are a size, the time and an angle.
    let is_name = ["R", "t", "°", "1"].contains(&tidy);
    (!is_name && tidy.chars().count() <= LONGEST)
        .then(|| product(tidy, &|text, divides| symbol(text, divides, may_join)))?
}

/// Whether `text` is plainly a unit, and not some other word that symbols happen to spell.
pub fn is_unit(text: &str) -> bool {
    let tidy = tidied(text);
    with_prefixes(&tidy, false).is_some() || tidy.contains('/') && read(text, None).is_some()
}

/// A conductivity as a flux per gradient, `Btu/(h ft² °F/in)`, with its last length above the line.
fn per_gradient(tidy: &str) -> Option<Unit> {
    let (rest, length) = tidy.trim_end_matches(')').rsplit_once('/')?;
    let is_gradient = rest.contains('/') && rest.ends_with(['K', 'C', 'F', 'R']);
    let length = word(length).filter(|unit| is_gradient && unit.powers == LENGTH)?;
    let mut unit = with_prefixes(rest, true)?;
    unit.powers[0] = unit.powers[0].saturating_add(1);
    Some(Unit { size: unit.size * length.size, ..unit })
}

/// Reads a unit, of the kind `wanted` if that is given. Letter case is ignored only if the text
/// means nothing of that kind as it stands.
pub fn read(text: &str, wanted: Option<Powers>) -> Option<Unit> {
    let tidy = tidied(text);
    let has_slash = tidy.contains('/');
    let readings: [&dyn Fn() -> Option<Unit>; 8] = [
        &|| per_gradient(&tidy).filter(|unit| wanted.is_none() && unit.powers == CONDUCTIVITY),
        // So that `mK` and `mg` have a prefix where nothing else decides.
        &|| with_prefixes(&tidy, false).filter(|_| !has_slash),
        &|| with_prefixes(&tidy, true).filter(|_| has_slash && wanted.is_none()),
        &|| usual(&tidy, false),
        &|| with_prefixes(&tidy, true).filter(|_| has_slash || wanted.is_some()),
        &|| with_prefixes(&tidy, false),
        &|| usual(&tidy, true),
        &|| per_gradient(&tidy),
    ];
    let fits = |unit: &Unit| wanted.is_none_or(|powers| powers == unit.powers);
    readings.iter().find_map(|reading| reading().filter(fits))
}
