//! A log's column of times → times in the problem's unit.

use super::columns::{self, is_time_unit};
use super::moment::{DAY, Moment};
use super::{Choices, Log, errors, fault, number};
use crate::Result;
use crate::problem::{Units, units};
use crate::table::Table;
use crate::table::split::Row;
use crate::table::vocabulary::{DATE, Phrase};

/// Times that start this many times their span after 0 are taken for dates written as numbers.
const FAR: f64 = 10.0;

/// A moment's cell, with the clock and the "PM" that may follow in cells of their own.
fn moment_in(row: &Row, column: usize) -> Option<Moment> {
    let cells = row.cells.get(column..)?;
    let is_part = |cell: &&&str| cell.contains(':') || cell.contains(char::is_alphabetic);
    let most = 1 + cells.iter().skip(1).take(2).take_while(is_part).count();
    let least = if cells.get(1).is_some_and(|cell| cell.contains(':')) && !cells[0].contains(':') {
        2
    } else {
        1
    };
    (least..=most.min(cells.len())).rev().find_map(|count| Moment::read(&cells[..count].join(" ")))
}

/// Whether dates such as `05/01/2024` have the day first. It is asked only where it matters.
fn is_day_first(moments: &[Moment], rows: &[&Row], column: usize) -> Result<bool> {
    let days = |order| -> Option<Vec<f64>> {
        moments.iter().filter_map(|moment| moment.date).map(|date| date.days(order)).collect()
    };
    let (Some(by_day), Some(by_month)) = (days(true), days(false)) else {
        return Ok(days(false).is_none());
    };
    match (0..by_day.len()).find(|&i| by_day[i] - by_day[0] != by_month[i] - by_month[0]) {
        Some(index) => Err(fault(&errors::DATE_ORDER, rows[index], column)),
        None => Ok(true),
    }
}

/// In seconds from the first row.
fn of_moments(
    table: &Table,
    rows: &[&Row],
    column: usize,
    choices: &Choices,
    log: &mut Log,
) -> Result<Vec<f64>> {
    let not_a_time = |row: &Row| fault(&errors::NOT_A_TIME, row, column);
    let read = |row: &&Row| moment_in(row, column).ok_or_else(|| not_a_time(row));
    let moments: Vec<Moment> = rows.iter().map(read).collect::<Result<_>>()?;
    let order = choices.is_day_first.map_or_else(|| is_day_first(&moments, rows, column), Ok)?;
    let heading = table.heading(column).to_lowercase();
    let in_minutes = ["m:s", "min:s", "分:秒"].iter().any(|form| heading.contains(form));
    let (first, mut times) = (moments[0], Vec::new());
    let start = first.date.and_then(|date| date.days(order)).unwrap_or(0.0);
    for (moment, row) in moments.iter().zip(rows) {
        let days = match (moment.date, first.date) {
            (Some(date), Some(_)) => date.days(order).ok_or_else(|| not_a_time(row))? - start,
            (None, None) => 0.0,
            _ => return Err(not_a_time(row)),
        };
        let scale = if moment.is_short && in_minutes { 60.0 } else { 1.0 };
        times.push(days * DAY + moment.seconds / scale - moment.zone);
    }
    if first.is_short && !in_minutes && !heading.contains("h:m") {
        log.notes.push(fault(&errors::HOURS, rows[rows.len() - 1], column));
    }
    let falls = times.windows(2).filter(|pair| pair[1] < pair[0]).count();
    let is_reversed = 2 * falls > times.len();
    if first.date.is_none() && !is_reversed && times.iter().all(|time| *time <= DAY) {
        pass_midnights(&mut times, rows, column, log);
    }
    Ok(times)
}

/// A clock that falls by more than half a day has started the next.
fn pass_midnights(times: &mut [f64], rows: &[&Row], column: usize, log: &mut Log) {
    let mut passed = 0.0;
    for index in 1..times.len() {
        if times[index] + passed <= times[index - 1] - DAY / 2.0 {
            log.notes
                .extend((passed == 0.0).then(|| fault(&errors::MIDNIGHT, rows[index], column)));
            passed += DAY;
        }
        times[index] += passed;
    }
}

/// The unit of a date that is written as a number: a spreadsheet counts days from 1900, and Unix
/// seconds or milliseconds from 1970. These ranges hold the years from about 2000 to 2060.
fn unit_of_dates(heading: &str, first: f64) -> Option<&'static str> {
    match first {
        36e3..6e4 if Phrase::new(heading).has(DATE) => Some("d"),
        1e9..3e9 => Some("s"),
        1e12..3e12 => Some("ms"),
        _ => None,
    }
}

/// In seconds.
fn of_numbers(
    table: &Table,
    rows: &[&Row],
    column: usize,
    (choices, usual): (&Choices, &Units),
    log: &mut Log,
) -> Result<Vec<f64>> {
    let named = columns::unit_of(table.heading(column), &is_time_unit);
    let mark = choices.mark(table, column);
    let amounts = rows.iter().map(|row| number(row, column, mark, &errors::NOT_A_TIME));
    let amounts: Vec<_> = amounts.collect::<Result<_>>()?;
    let is_bare = amounts.iter().any(|(_, unit)| unit.is_empty());
    log.may_choose_unit = is_bare && !named.is_some_and(is_time_unit);
    let chosen = choices.time_unit.filter(|_| log.may_choose_unit);
    let assumed = unit_of_dates(table.heading(column), amounts[0].0).unwrap_or(&usual.time);
    if log.may_choose_unit && chosen.or(named).is_none() {
        log.notes.push(errors::NO_TIME_UNIT.error().with("unit", assumed));
    }
    let size = |unit: &str| {
        units::seconds(unit).ok_or_else(|| errors::UNKNOWN_UNIT.error().with("unit", unit))
    };
    let bare = if is_bare { size(chosen.or(named).unwrap_or(assumed))? } else { 1.0 };
    let seconds = |&(figure, unit): &(f64, &str)| match unit {
        "" => Ok(figure * bare),
        unit => Ok(figure * size(unit)?),
    };
    amounts.iter().map(seconds).collect()
}

/// The time of each row, checked to run one way.
pub fn read(
    table: &Table,
    rows: &[&Row],
    column: usize,
    (choices, units): (&Choices, &Units),
    log: &mut Log,
) -> Result<Vec<f64>> {
    let is_clocked = columns::holds_moments(table, column);
    let times = match is_clocked {
        true => of_moments(table, rows, column, choices, log)?,
        false => of_numbers(table, rows, column, (choices, units), log)?,
    };
    let falls = times.windows(2).filter(|pair| pair[1] < pair[0]).count();
    let rises = times.windows(2).filter(|pair| pair[1] > pair[0]).count();
    let (direction, first) = if falls > rises { (-1.0, times.len() - 1) } else { (1.0, 0) };
    let mut jump = None;
    for index in 1..times.len() {
        let step = direction * (times[index] - times[index - 1]);
        if step < 0.0 {
            return Err(fault(&errors::BACKWARDS, rows[index], column));
        } else if step == 0.0 && index > 1 && times[index] == times[index - 2] {
            return Err(fault(&errors::REPEATED, rows[index], column));
        }
        jump = jump.or((step == 0.0).then_some(rows[index]));
    }
    log.notes.extend(jump.map(|row| fault(&errors::JUMP, row, column)));

    let span = (times[times.len() - 1] - times[0]).abs();
    let is_dated = is_clocked || times[first] > FAR * span;
    let is_shifted = times[first] != 0.0 && choices.is_from_first.unwrap_or(is_dated);
    log.is_from_first = (times[first] != 0.0).then_some(is_shifted);
    let is_noted = is_shifted || is_clocked && times[first] == 0.0;
    log.notes.extend(is_noted.then(|| fault(&errors::ORIGIN, rows[first], column)));
    let origin = if is_shifted { times[first] } else { 0.0 };
    Ok(times.iter().map(|time| (time - origin) / units.seconds).collect())
}
