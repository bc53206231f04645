//! A user's text → a table: its headings and its rows of data, without the titles and notes.

pub(super) mod cell;
mod characters;
mod header;
pub(super) mod heading;
mod split;
mod unit;
pub(super) mod vocabulary;

pub(super) use characters::normalise;
pub(super) use split::{Row, Separator};
pub use unit::DepthUnit;
pub(super) use vocabulary::count_known_words;

use super::errors::{NO_TABLE, SECOND_TABLE};
use super::notes::{self, Note};
use crate::{Error, Result};
use cell::is_number;
use heading::Heading;
use vocabulary::Phrase;

/// The layout is judged on so many rows.
pub(super) const SAMPLE_ROWS: usize = 500;
/// So many titles and notes are named one by one.
const NAMED_NOTES: usize = 12;

pub(super) struct Table<'a> {
    pub separator: Separator,
    /// Empty if there is no header.
    pub headings: Vec<String>,
    /// The data rows. Any of them may have cells that cannot be read.
    pub rows: Vec<Row<'a>>,
    /// The columns that mostly hold numbers.
    pub numeric: Vec<usize>,
    pub notes: Vec<Note>,
}

impl<'a> Table<'a> {
    /// Finds the table in normalised text.
    pub fn read(text: &'a str) -> Result<Self> {
        let (separator, mut rows) = split::split(text)?;
        let mut notes = Vec::new();
        if let Some(turned) = turn_upright(&rows) {
            rows = turned;
            notes.push(notes::SIDEWAYS.error());
        }
        if separator == Separator::Character('\t') {
            close_alignment_gaps(&mut rows);
        }
        let layout = Layout::of(&rows, separator).ok_or_else(|| NO_TABLE.error())?;
        let (header, start) = layout.find_start(&rows)?;
        let last = rows.iter().rposition(|row| layout.is_point(row)).unwrap_or(start);

        let (mut data, mut skipped) = (Vec::<Row>::new(), 0);
        for (index, row) in rows.into_iter().enumerate() {
            if header.as_ref().is_some_and(|header| header.rows.contains(&index)) {
                continue;
            }
            let is_data = if index < start || row.cell(0).starts_with('#') && !layout.is_point(&row)
            {
                false
            } else if index > last {
                let adjoins = data.last().is_some_and(|above| above.line + 1 == row.line);
                layout.is_failed_point(&row, adjoins)
            } else if layout.is_point(&row)
                || layout.is_failed_point(&row, true)
                || layout.is_blank_point(&row)
            {
                !layout.is_summary(&row)
            } else {
                return Err(about(SECOND_TABLE.error(), &row));
            };
            if is_data {
                data.push(row);
            } else {
                skipped += 1;
                notes.extend((skipped <= NAMED_NOTES).then(|| about(notes::SKIPPED.error(), &row)));
            }
        }
        if skipped > NAMED_NOTES {
            notes.push(notes::MORE_SKIPPED.error().number("count", (skipped - NAMED_NOTES) as f64));
        }
        let headings = header.map(|header| header.headings).unwrap_or_default();
        Ok(Table { separator, headings, rows: data, numeric: layout.numeric, notes })
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).fold(self.headings.len(), usize::max)
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    /// A column's cells in the first rows.
    pub fn sample(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().take(SAMPLE_ROWS).map(move |row| row.cell(column))
    }
}

fn about(error: Error, row: &Row) -> Error {
    error.number("row", row.line as f64).with("text", &row.text())
}

/// Exchanges rows and columns if a row reads "Depth (mm), 1, 2, 3".
fn turn_upright<'a>(rows: &[Row<'a>]) -> Option<Vec<Row<'a>>> {
    let series = rows.iter().take(SAMPLE_ROWS).filter(|row| row.may_be_point());
    let series: Vec<&Row> = series.collect();
    let label = |row: &Row| Heading::new(row.filled().next().unwrap_or_default());
    let is_depths = |row: &&Row| label(row).depth_score() > 3 && row.count_numbers() >= 3;
    let is_contents = |row: &&Row| label(row).content_score() > 0;
    let sideways = series.iter().filter(|row| is_depths(row)).count() == 1
        && series.iter().all(|row| row.filled().next().is_some_and(|cell| !is_number(cell)))
        && (series.len() == 2 || series.iter().any(is_contents));
    let width = series.iter().map(|row| row.cells.len()).max().filter(|_| sideways)?;
    let turned = (0..width).map(|column| {
        let cells = series.iter().map(|row| row.cell(column)).collect();
        Row { line: column + 1, cells, width: series.len() }
    });
    Some(turned.filter(|row| row.filled().next().is_some()).collect())
}

/// Typists line columns up with as many tabs as it takes. Then every row has as many cells filled.
fn close_alignment_gaps(rows: &mut [Row]) {
    let mut tabular = rows.iter().filter(|row| row.filled().nth(1).is_some());
    let Some(first) = tabular.next() else { return };
    let count = first.filled().count();
    if tabular.clone().all(|row| row.filled().count() == count)
        && tabular.any(|row| row.cells.len() != first.cells.len())
    {
        for row in rows.iter_mut().filter(|row| row.filled().nth(1).is_some()) {
            row.cells.retain(|cell| !cell.is_empty());
            row.width = count;
        }
    }
}

/// What the rows of points look like, by which the other rows are told from them.
struct Layout {
    separator: Separator,
    numeric: Vec<usize>,
    /// The usual number of cells.
    width: usize,
}

impl Layout {
    fn of(rows: &[Row], separator: Separator) -> Option<Self> {
        let below_header = rows.iter().take(SAMPLE_ROWS).position(header::names_depth);
        let points_from = |start: usize| -> Vec<&Row> {
            rows[start..].iter().filter(|row| row.may_be_point()).take(SAMPLE_ROWS).collect()
        };
        let points = below_header.map(points_from).filter(|points| !points.is_empty());
        let points = points.unwrap_or_else(|| points_from(0));
        let mut widths: Vec<usize> = points.iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let is_numeric = |&column: &usize| {
            2 * points.iter().filter(|row| is_number(row.cell(column))).count() >= points.len()
        };
        let numeric: Vec<usize> = (0..*widths.last()?).filter(is_numeric).collect();
        let layout = Layout { separator, numeric, width: widths[widths.len() / 2] };
        points.iter().any(|row| layout.is_point(row)).then_some(layout)
    }

    /// A row's cells in the numeric columns.
    fn cells<'a>(&self, row: &Row<'a>) -> impl Iterator<Item = &'a str> {
        self.numeric.iter().map(|&column| row.cell(column))
    }

    /// Split at its spaces, a sentence may have numbers in the right columns.
    fn is_sentence(&self, row: &Row) -> bool {
        let words =
            row.filled().filter(|cell| cell.contains(char::is_alphabetic) && !is_number(cell));
        self.separator.is_blank()
            && row.cells.len() > self.width
            && words.count() > 1 + self.width.saturating_sub(self.numeric.len())
    }

    fn is_point(&self, row: &Row) -> bool {
        self.cells(row).filter(|cell| is_number(cell)).nth(1).is_some()
    }

    /// Whether a row gives a total or a mean.
    fn is_summary(&self, row: &Row) -> bool {
        let label =
            row.filled().next().filter(|label| !label.starts_with(|c: char| c.is_ascii_digit()));
        label.is_some_and(|label| Phrase::new(label).is(vocabulary::SUMMARY))
    }

    /// Whether a row between points says only that nothing was measured, as `n/a, n/a` does.
    fn is_blank_point(&self, row: &Row) -> bool {
        self.cells(row).all(|cell| (1..=4).contains(&cell.len()) && !Heading::new(cell).is_known())
    }

    /// Whether a row that is no point was meant as one. It must then be refused, not skipped.
    fn is_failed_point(&self, row: &Row, adjoins_points: bool) -> bool {
        let starts_as_number = |cell: &str| {
            cell.trim_start_matches(['<', '>', '≤', '≥', '~', '=', '-', '.', ' '])
                .starts_with(|c: char| c.is_ascii_digit())
        };
        let Some(first) = row.filled().next() else { return false };
        if self.is_sentence(row) || self.is_summary(row) {
            return false;
        }
        if row.filled().nth(1).is_none() && !is_number(first) {
            // A point with another separator than the rest, unlike "1) Acid-soluble" or a date.
            let parts: Vec<&str> =
                first.split([' ', '\t', ';', ',']).filter(|p| !p.is_empty()).collect();
            let is_short = |part: &&str| starts_as_number(part) || part.len() <= 4;
            return parts.len() > 1 && is_number(parts[0]) && parts.iter().all(is_short);
        }
        if starts_as_number(first) {
            return self.cells(row).any(is_number)
                || adjoins_points && self.cells(row).all(starts_as_number);
        }
        let is_remark = first.ends_with([':', '=']) || Phrase::new(first).has(vocabulary::REMARK);
        let has_label_column = self.numeric[0] > 0 && is_number(row.cell(self.numeric[0]));
        !is_remark && self.cells(row).any(is_number) && (adjoins_points || has_label_column)
    }

    /// The header, if there is one, and the index of the first data row.
    fn find_start(&self, rows: &[Row]) -> Result<(Option<header::Header>, usize)> {
        let is_point = |row: &Row| self.is_point(row) && !self.is_sentence(row);
        let mut first = rows.iter().position(is_point).ok_or_else(|| NO_TABLE.error())?;
        // A line or two such as "Mix, 0.45, 365" above the header is no table.
        let named = rows.iter().take(SAMPLE_ROWS).position(header::names_depth);
        if let Some(named) = named.filter(|&named| named > first) {
            let is_title = rows[..named].iter().filter(|row| is_point(row)).count() < 3;
            let below = rows[named..].iter().position(is_point).filter(|_| is_title);
            first = below.map_or(first, |below| named + below);
        }
        let is_failed = |index: &usize| {
            let row = &rows[*index];
            let adjoins =
                row.line + 1 == rows[index + 1].line || named.is_some_and(|named| named < *index);
            self.is_failed_point(row, adjoins) && !row.cell(0).starts_with('#')
                || named.is_some_and(|named| named < *index) && self.is_blank_point(row)
        };
        let start = (0..first).rev().take_while(is_failed).last().unwrap_or(first);
        // A caption such as "Core A" may stand between the header and the points.
        let header = (start.saturating_sub(2)..=start).rev().find_map(|end| {
            let above = &rows[..end];
            above
                .last()
                .filter(|row| !self.cells(row).any(is_number) || self.separator.is_blank())?;
            header::ending(above, self.separator, self.width)
        });
        Ok((header, start))
    }
}
