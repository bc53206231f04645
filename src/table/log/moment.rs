//! A date, a clock time, or both.
//!
//! ```text
//! moment = date | [date ("T" | " ")] clock ["am" | "pm"] ["Z" | "UTC" | ("+" | "-") hh [":"] mm]
//! date   = year month day | day month year | month day year, with "-", "/", "." or " " between
//! clock  = hours ":" minutes [":" seconds]
//! ```

use crate::compact::read_decimal;

pub const DAY: f64 = 86_400.0;
const MONTHS: &str = "january february march april may june july august september october \
                      november december";
/// No moment is written at greater length.
const LONGEST: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Date {
    year: u32,
    month: u32,
    day: u32,
    /// Whether the day and the month may be each other, as in `05/01/2024`.
    may_swap: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    pub date: Option<Date>,
    /// Since midnight, or since the start where there is no date.
    pub seconds: f64,
    /// Whether the clock has two parts, which could also be minutes and seconds.
    pub is_short: bool,
    /// How many seconds its time zone is ahead.
    pub zone: f64,
}

fn whole(text: &str) -> Option<u32> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok())?
}

impl Date {
    fn read(text: &str) -> Option<Date> {
        let parts = text.split(|c| "-/., 年月日".contains(c)).filter(|part| !part.is_empty());
        let [first, second, third] = Vec::from_iter(parts)[..] else { return None };
        let named = |part: &str| {
            let index = MONTHS.split(' ').position(|name| part.len() > 2 && name.starts_with(part));
            index.map(|index| index as u32 + 1)
        };
        let (year, month, day, may_swap) = match (named(first), named(second)) {
            (_, month) if first.len() == 4 && whole(first).is_some() => {
                (first, month.or(whole(second))?, third, false)
            }
            (Some(month), _) => (third, month, second, false),
            (_, Some(month)) => (third, month, first, false),
            // Whoever writes dates with points puts the day first.
            _ => (third, whole(second)?, first, !text.contains('.')),
        };
        // Numbers such as `1,5 20` and `1.5 20` have three parts too.
        let marks = |mark| text.matches(mark).count();
        let is_marked = ['-', '/', '.'].into_iter().any(|mark| marks(mark) >= 2);
        let year = match year.len() {
            _ if !is_marked && !text.contains(char::is_alphabetic) => return None,
            2 => 2000 + whole(year)?,
            4 => whole(year)?,
            _ => return None,
        };
        let date = Date { year, month, day: whole(day)?, may_swap };
        date.civil(true).or(date.civil(false)).map(|_| date)
    }

    /// Its year, month and day, if they exist.
    pub fn civil(self, is_day_first: bool) -> Option<[u32; 3]> {
        let Date { year, month, day, may_swap } = self;
        let (month, day) = if may_swap && !is_day_first { (day, month) } else { (month, day) };
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let length = match month {
            2 => 28 + u32::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        ((1..=12).contains(&month) && (1..=length).contains(&day)).then_some([year, month, day])
    }

    /// Its number in a count of days. Years start in March, so that a leap day comes last, and the
    /// months from then on have 153 days in every five.
    pub fn days(self, is_day_first: bool) -> Option<f64> {
        let [year, month, day] = self.civil(is_day_first)?.map(i64::from);
        let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
        Some((365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day) as f64)
    }
}

/// The seconds of `+09:00`, `-0500` or `Z`.
fn zone(text: &str) -> Option<f64> {
    let text = text.trim().trim_start_matches("utc").trim_start_matches("gmt");
    if text.is_empty() || text == "z" {
        return Some(0.0);
    }
    let digits = text.strip_prefix(['+', '-'])?.replace(':', "");
    let figure = whole(&digits).filter(|_| digits.len() <= 4)?;
    let minutes = if digits.len() > 2 { figure / 100 * 60 + figure % 100 } else { figure * 60 };
    Some(f64::from(minutes) * if text.starts_with('-') { -60.0 } else { 60.0 })
}

impl Moment {
    pub fn read(text: &str) -> Option<Moment> {
        if text.len() > LONGEST {
            return None;
        }
        let mut text = text.trim_matches(['\'', '=', '"']).to_lowercase();
        let mut half = None;
        for (words, start) in [("am a.m. 午前 上午", 0), ("pm p.m. 午後 下午", 12)] {
            if let Some(word) = words.split(' ').find(|word| text.contains(word)) {
                (text, half) = (text.replace(word, " "), Some(start));
            }
        }
        let Some(colon) = text.find(':') else {
            let date = Some(Date::read(&text).filter(|_| half.is_none())?);
            return Some(Moment { date, seconds: 0.0, is_short: false, zone: 0.0 });
        };
        let (date, rest) = text.split_at(text[..colon].trim_end_matches(char::is_numeric).len());
        let date = match date.trim_end_matches(['t', '_', ',', ' ']) {
            "" => None,
            date => Some(Date::read(date)?),
        };
        let end = rest.find(|c| !"0123456789:.,".contains(c)).unwrap_or(rest.len());
        let (hours, minutes, seconds) = match Vec::from_iter(rest[..end].split(':'))[..] {
            [hours, minutes] => (hours, minutes, None),
            [hours, minutes, seconds] => (hours, minutes, Some(seconds)),
            _ => return None,
        };
        let sixtieths = |part: &str| read_decimal(&part.replace(',', ".")).filter(|n| *n < 60.0);
        let hours = match (whole(hours)?, half) {
            (hours @ 0..=12, Some(start)) => hours % 12 + start,
            (hours, None) if date.is_none() || hours <= 24 => hours,
            _ => return None,
        };
        let past = sixtieths(minutes)? * 60.0 + seconds.map_or(Some(0.0), sixtieths)?;
        Some(Moment {
            date,
            seconds: f64::from(hours) * 3600.0 + past,
            is_short: seconds.is_none() && date.is_none() && half.is_none(),
            zone: zone(&rest[end..])?,
        })
    }
}
