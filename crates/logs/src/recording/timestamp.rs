//! Times that are written out, with or without a date.

use chrono::{Datelike, NaiveDate};

pub const DAY: f64 = 86_400.0;
/// The orders of a date's parts, once spaces divide them.
const DATE_FORMATS: [&str; 9] = [
    "%Y %m %d",
    "%d %m %Y",
    "%m %d %Y",
    "%d %B %Y",
    "%B %d %Y",
    "%Y %B %d",
    "%a %B %d %Y",
    "%a %d %B %Y",
    "%Y%m%d",
];

/// Reads a column's times in order, as seconds from the first date's midnight.
///
/// Only differences matter. So where `01/02/2025` could be either of two days, the reading that is
/// nearest to the row before serves, and no option is needed.
#[derive(Clone, Debug, Default)]
pub struct Calendar {
    date: Option<String>,
    days: f64,
    time: f64,
    /// The least digits of a fraction: 3 where `.40` stands for 40 ms.
    places: usize,
}

impl Calendar {
    /// For a logger that prints its milliseconds after a point, with no leading zeros.
    pub fn unpadded() -> Self {
        Self { places: 3, ..Self::default() }
    }

    pub fn seconds(&mut self, cell: &str) -> Option<f64> {
        let (date, time) = split(cell, self.places)?;
        if self.date.as_deref() != Some(date)
            && let Some(before) = self.date.replace(date.to_owned())
        {
            // In a spelling that is not known, a new date can still be seen to follow midnight.
            self.days += days_between(&before, date).unwrap_or(f64::from(time < self.time));
        }
        self.time = time;
        Some(self.days * DAY + time)
    }
}

/// The date as it is written, and the seconds since midnight. A time zone is ignored.
pub fn split(cell: &str, places: usize) -> Option<(&str, f64)> {
    with_colons(cell, places).or_else(|| without_colons(cell))
}

fn with_colons(cell: &str, places: usize) -> Option<(&str, f64)> {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut colon = cell.find(':')?;
    // In `14/Mar/2025:12:01:02`, the first colon ends the date.
    let digits_before = |at: usize| at - cell[..at].trim_end_matches(is_digit).len();
    if digits_before(colon) == 4 {
        // The date itself has colons.
        if colon == 4 {
            return None;
        }
        colon += 1 + cell[colon + 1..].find(':')?;
    }
    let (date, rest) = cell.split_at(colon - digits_before(colon));
    let end = rest.find(|c: char| !is_digit(c) && !":.,_".contains(c)).unwrap_or(rest.len());
    let (clock, suffix) = rest.split_at(end);
    let (whole, fraction) = clock.split_once(['.', ',', '_']).unwrap_or((clock, ""));
    // A stopwatch shows `01:02:040`.
    let (whole, fraction) = match whole.rsplit_once(':') {
        Some((rest, last)) if last.len() == 3 && fraction.is_empty() => (rest, last),
        _ => (whole, fraction),
    };
    let mut parts = whole.split(':');
    let mut number = || parts.next().map(|part| part.parse::<u32>().map(f64::from));
    let (hours, minutes, seconds) = match (number()?.ok()?, number()?.ok()?, number()) {
        (hours, minutes, Some(seconds)) => (hours, minutes, seconds.ok()?),
        // A spreadsheet shows `01:02.4`, and a date with `12:01`.
        (minutes, seconds, None) if date.is_empty() => (0.0, minutes, seconds),
        (hours, minutes, None) => (hours, minutes, 0.0),
    };
    let fraction = match parts.next() {
        Some(milliseconds) => share_of_second(milliseconds, 3)?,
        None => share_of_second(fraction, places)?,
    };
    let has = |marks: [&str; 7]| {
        marks
            .iter()
            .any(|mark| suffix.trim_start().starts_with(mark) || date.trim_end().ends_with(mark))
    };
    let hours = if suffix.is_empty() && date.is_ascii() {
        hours
    } else if has(["PM", "pm", "p.m", "p. m", "下午", "午後", "오후"]) {
        hours % 12.0 + 12.0
    } else if has(["AM", "am", "a.m", "a. m", "上午", "午前", "오전"]) {
        hours % 12.0
    } else {
        hours
    };
    (seconds < 61.0).then_some((date, (hours * 60.0 + minutes) * 60.0 + seconds + fraction))
}

/// As in `2025-03-14_12-01-02-040`, `12.01.02.040` or `20250314T120102.040`.
fn without_colons(cell: &str) -> Option<(&str, f64)> {
    let cell = cell.trim_end_matches(['s', 'Z']);
    let groups: Vec<_> = cell.split(|c: char| !c.is_ascii_digit()).take(9).collect();
    let (date, [hours, minutes, seconds], fraction) = match groups[..] {
        [a, b, c, h, m, s, ref rest @ ..] if h.len() <= 2 => {
            (cell.get(..a.len() + b.len() + c.len() + 2)?, [h, m, s], rest.first().copied())
        }
        [h, m, s, fraction] if h.len() <= 2 && m.len() == 2 => ("", [h, m, s], Some(fraction)),
        [date, time, ref rest @ ..]
            if date.len() == 8 && time.len() >= 6 && !cell.contains(&format!("{date}.")) =>
        {
            compact(date, time, rest.first().copied())?
        }
        [all, ref rest @ ..] if (14..=20).contains(&all.len()) => {
            compact(&all[..8], &all[8..], rest.first().copied())?
        }
        _ => return None,
    };
    let number =
        |text: &str, limit: u8| text.parse().ok().filter(|&n: &u8| n < limit).map(f64::from);
    let minutes = number(hours, 24)? * 60.0 + number(minutes, 60)?;
    Some((
        date,
        minutes * 60.0 + number(seconds, 61)? + share_of_second(fraction.unwrap_or(""), 0)?,
    ))
}

type Parts<'a> = (&'a str, [&'a str; 3], Option<&'a str>);

fn compact<'a>(date: &'a str, time: &'a str, fraction: Option<&'a str>) -> Option<Parts<'a>> {
    NaiveDate::parse_from_str(date, "%Y%m%d")
        .ok()
        .filter(|day| (2000..2060).contains(&day.year()))?;
    let fraction = Some(&time[6..]).filter(|digits| !digits.is_empty()).or(fraction);
    Some((date, [&time[..2], &time[2..4], &time[4..6]], fraction))
}

/// Digits as a decimal fraction of at least `places` places. Zephyr's `040,500` is one fraction.
fn share_of_second(digits: &str, places: usize) -> Option<f64> {
    let digits = digits.chars().filter(|c| !".,_".contains(*c)).take(9);
    let (value, count) = digits
        .map(|c| c.to_digit(10))
        .try_fold((0, 0), |(value, count), digit| Some((10 * value + digit?, count + 1)))?;
    Some(f64::from(value) / 10_f64.powi(places.max(count) as i32))
}

/// The date in each of the [`DATE_FORMATS`].
fn readings(date: &str) -> [Option<NaiveDate>; DATE_FORMATS.len()] {
    let parts = date.trim_end_matches(['T', ' ']).split(|c: char| !c.is_ascii_alphanumeric());
    let spaced = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
    DATE_FORMATS.map(|format| NaiveDate::parse_from_str(&spaced, format).ok())
}

/// The days since 1970, unless the date could be either of two. With points, the day comes first.
pub fn day_of(date: &str, is_month_first: bool) -> Option<f64> {
    let days =
        readings(date).into_iter().flatten().filter(|day| (1970..2100).contains(&day.year()));
    let day = match days.collect::<Vec<_>>()[..] {
        [_, month_first] if is_month_first => month_first,
        [day] => day,
        [day, other] if day == other || date.contains('.') => day,
        _ => return None,
    };
    Some((day - NaiveDate::default()).num_days() as f64)
}

fn days_between(before: &str, after: &str) -> Option<f64> {
    let pairs = readings(before).into_iter().zip(readings(after));
    let differences = pairs.filter_map(|(before, after)| Some((after? - before?).num_days()));
    differences.min_by_key(|days| days.abs()).map(|days| days as f64)
}
