//! Finds the date and the time of day at which a log's clock starts, if the log says.

use super::preview::Preview;
use super::time_column::TimeColumn;
use super::timestamp::{self, DAY};
use crate::names;
use crate::reading::{Dial, Moment, UNIX_SECONDS};
use crate::table::MONITOR_TIME;

/// The days from where a spreadsheet's dates start to 1970, and from where MATLAB's do.
const EPOCHS: [f64; 2] = [25_569.0, 719_529.0];

/// The moment that a time of zero stands for. `metadata` is a number from above the samples.
pub fn find(
    preview: &Preview,
    clock: Option<&TimeColumn>,
    metadata: Option<f64>,
) -> Option<Moment> {
    let own = |seconds| Moment { seconds, dial: Dial::Seconds };
    let first = clock.map_or(0.0, |clock| clock.first);
    if clock.is_some_and(|clock| clock.unit == DAY) {
        return Some(dated(Some(-EPOCHS[usize::from(first > EPOCHS[1] * DAY)]), 0.0));
    }
    if UNIX_SECONDS.contains(&first) {
        return Some(own(0.0));
    }
    let row = preview.rows.first()?;
    let times = (0..preview.width()).filter(|&column| {
        names::is_time(preview.name(column))
            || preview.name(column).is_empty() && row.cell(column).contains(['-', '/', ':'])
    });
    let columns = clock.map(|clock| clock.column).into_iter().chain(times).chain([MONITOR_TIME]);
    let in_row = Said::by(columns.map(|column| row.cell(column)), false);

    let preamble = &preview.table.preamble;
    let is_month_first = preamble.iter().any(|line| line.contains("M/d"));
    let starts = preamble.iter().filter(|line| line.to_lowercase().contains("start"));
    let cells = starts.flat_map(|line| line.split([',', ';', '\t', '"']));
    let cells = cells.map(|cell| cell.trim_start_matches(|c: char| !c.is_ascii_digit()).trim_end());
    let above = Said::by(cells, is_month_first);

    let unix = in_row.unix.filter(|_| clock.is_none_or(|clock| clock.calendar.is_none()));
    let start = match (in_row.time, unix, above.time) {
        (None, Some(seconds), _) => own(seconds),
        (Some(time), ..) => dated(in_row.day.or(above.day), time),
        (.., Some(time)) => dated(above.day, time),
        _ => match above.unix.or(metadata.and_then(as_unix)) {
            Some(seconds) => own(seconds),
            None => return clock.map(|_| own(0.0)),
        },
    };
    Some(Moment { seconds: start.seconds - first, ..start })
}

fn dated(day: Option<f64>, time: f64) -> Moment {
    let dial = if day.is_some() { Dial::Date } else { Dial::TimeOfDay };
    Moment { seconds: day.unwrap_or(0.0) * DAY + time, dial }
}

/// The first of each kind of time among some cells.
#[derive(Default)]
struct Said {
    /// Days since 1970.
    day: Option<f64>,
    /// Seconds since midnight.
    time: Option<f64>,
    /// Seconds since 1970.
    unix: Option<f64>,
}

impl Said {
    fn by<'a>(cells: impl Iterator<Item = &'a str>, is_month_first: bool) -> Self {
        cells.fold(Self::default(), |said, cell| {
            let (date, time) = timestamp::split(cell, 0).unzip();
            Self {
                day: said.day.or_else(|| timestamp::day_of(date.unwrap_or(cell), is_month_first)),
                time: said.time.or(time),
                unix: said.unix.or_else(|| as_unix(cell.parse().ok()?)),
            }
        })
    }
}

/// A count of seconds, or of a thousandth, millionth or billionth of one, since 1970.
fn as_unix(count: f64) -> Option<f64> {
    [1.0, 1e3, 1e6, 1e9]
        .into_iter()
        .map(|ticks| count / ticks)
        .find(|seconds| UNIX_SECONDS.contains(seconds))
}
