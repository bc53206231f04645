//! The rows above the points → one heading a column.

use super::cell::{Suffix, is_number};
use super::heading::{Heading, NamedUnit};
use super::split::{Row, Separator};
use super::vocabulary::{self as words, Phrase};
use std::ops::Range;

/// A header may give a group, a name and a unit, each in its own row.
const MOST_ROWS: usize = 3;

pub struct Header {
    pub headings: Vec<String>,
    /// Its place among the file's rows.
    pub rows: Range<usize>,
}

/// Whether a row is a header beyond doubt: two or more names, of which one is the depth's.
pub fn names_depth(row: &Row) -> bool {
    row.filled().nth(1).is_some()
        && !row.filled().any(is_number)
        && row.filled().any(|cell| Heading::new(cell).depth_score() > 0)
}

/// Whether a cell is a unit alone, as `(mm)`.
fn is_unit(cell: &str) -> bool {
    cell.starts_with(['(', '['])
        || !cell.is_empty() && Suffix::read(cell).is_some() && {
            let phrase = Phrase::new(cell);
            !phrase.has(words::CONTENT) && !phrase.has(words::VALUE)
        }
}

/// Puts together again the headings that the separator also stands inside, as in `Depth, mm` or
/// `Depth in mm`. Tries ever bolder rules until there is one heading a column.
fn regroup(row: &Row, columns: usize) -> Option<Vec<String>> {
    let subject = |text: &str| {
        let phrase = Phrase::new(text);
        [words::DEPTH, words::CONTENT].iter().position(|list| phrase.has(*list))
    };
    let is_open =
        |heading: &str| heading.matches(['(', '[']).count() > heading.matches([')', ']']).count();
    let adds_unit = |heading: &str, word: &str| is_open(heading) || is_unit(word) || word == "/";
    let keeps_subject = |heading: &str, word: &str| {
        let (old, new) = (subject(heading), subject(word));
        let has_unit = Heading::new(heading).unit != NamedUnit::None;
        adds_unit(heading, word) || new.is_none() || new == old && !has_unit
    };
    let words: Vec<&str> = row.filled().skip_while(|word| *word == "#").collect();
    let words = words.join(" ");
    let rules: [&dyn Fn(&str, &str) -> bool; 3] = [&|_, _| false, &adds_unit, &keeps_subject];
    let by_cell = rules.map(|rule| group(row.filled(), rule));
    let by_word = rules.map(|rule| group(words.split_whitespace(), rule));
    by_cell.into_iter().chain(by_word).find(|headings| headings.len() == columns)
}

fn group<'a>(
    words: impl Iterator<Item = &'a str>,
    joins: &dyn Fn(&str, &str) -> bool,
) -> Vec<String> {
    let mut headings: Vec<String> = Vec::new();
    for word in words {
        match headings.last_mut() {
            Some(heading) if joins(heading, word) => *heading += &format!(" {word}"),
            _ => headings.push(word.to_owned()),
        }
    }
    headings
}

/// A row's cells as headings, or `None` if it is a title.
fn headings_of(row: &Row, separator: Separator, columns: usize) -> Option<Vec<String>> {
    if separator.is_blank() {
        let is_known =
            |headings: &Vec<String>| headings.iter().any(|text| Heading::new(text).is_known());
        return regroup(row, columns).filter(is_known);
    }
    let is_split = row.cells.len() > columns && row.cells[1..].iter().any(|cell| is_unit(cell));
    if let Some(headings) = is_split.then(|| regroup(row, columns)).flatten() {
        return Some(headings);
    }
    let mut cells = row.filled();
    let is_header = match (cells.next(), cells.next()) {
        (Some(only), None) => {
            row.width > 1
                && (is_unit(only) || only.split(' ').count() <= 3 && Heading::new(only).is_known())
        }
        _ => true,
    };
    let tidy = |column| row.cell(column).replace("\"\"", "\"").replace('\n', " ");
    is_header.then(|| (0..row.width.min(columns.max(row.cells.len()))).map(tidy).collect())
}

/// The header that ends with the last of `rows`, for a table of so many columns.
pub fn ending(rows: &[Row], separator: Separator, columns: usize) -> Option<Header> {
    let mut headings = headings_of(rows.last()?, separator, columns)?;
    let mut start = rows.len() - 1;
    // Climb only while something is missing, or a title's "100 mm" would become the unit.
    while start > 0 && rows.len() - start < MOST_ROWS {
        let known: Vec<Heading> = headings.iter().map(|text| Heading::new(text)).collect();
        let is_complete = known.iter().any(|heading| heading.has(words::DEPTH))
            && known.iter().any(|heading| heading.content_score() > 0);
        let above = &rows[start - 1];
        if is_complete || above.filled().nth(1).is_none() || above.filled().any(is_number) {
            break;
        }
        let Some(upper) = headings_of(above, separator, columns) else { break };
        headings.resize(headings.len().max(upper.len()), String::new());
        for (heading, upper) in headings.iter_mut().zip(upper) {
            *heading = format!("{upper} {heading}").trim().to_owned();
        }
        start -= 1;
    }
    Some(Header { headings, rows: start..rows.len() })
}
