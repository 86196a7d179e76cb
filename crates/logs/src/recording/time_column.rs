//! Chooses the time column, and settles its unit.

use super::columns;
use super::preview::{Preview, rises};
use super::timestamp::{Calendar, DAY};
use crate::format::Format;
use crate::names;
use crate::reading::{RATES_HZ, UNIX_SECONDS};
use crate::signal::{Axes, change_over, distance, far_change, mean, median, quantile};
use crate::table::MONITOR_TIME;
use crate::timing::{rounded, sorted};
use crate::units::{Quantity, TIME_UNITS};
use std::cmp::Ordering;

/// Ticks that only a known rate can show, in seconds.
const ODD_TICKS: [f64; 3] = [1e-4, 1e-7, 1.0 / 32_768.0];
/// The tick of a watch crystal's timer, which is 2.3 % short of a millisecond.
const BINARY_TICK: f64 = 1.0 / 1024.0;
/// Rates that sensors are set to.
const USUAL_HZ: [f64; 15] =
    [10.0, 12.5, 13.0, 15.0, 20.0, 25.0, 26.0, 30.0, 40.0, 50.0, 52.0, 60.0, 100.0, 104.0, 200.0];

/// How a column's numbers give the time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    OldestFirst,
    NewestFirst,
    /// Each is the time since the row before.
    Intervals,
}

pub struct TimeColumn {
    pub column: usize,
    /// What reads the times, if they are written out.
    pub calendar: Option<Calendar>,
    /// Whether only the first row of each burst has a time.
    pub is_sparse: bool,
    /// The length of its unit in seconds.
    pub unit: f64,
    pub order: Order,
    /// The first row's time in seconds, and about how many rows come in a second.
    pub first: f64,
    pub hz: f64,
}

struct Candidate {
    column: usize,
    calendar: Option<Calendar>,
    is_sparse: bool,
    /// Whether an option, a name or its spelling says that it is time.
    is_certain: bool,
    order: Order,
    first: f64,
    /// Oldest first.
    times: Vec<f64>,
}

/// `known_hz` is the rate that an option or the preamble gives.
pub fn find(
    preview: &Preview,
    axes: [usize; 3],
    format: &Format,
    known_hz: Option<f64>,
    notes: &mut Vec<String>,
) -> Result<Option<TimeColumn>, String> {
    let samples = preview.axes(axes);
    let candidates = match format.time_column.as_deref() {
        Some("none") => return Ok(None),
        Some(name) => {
            let column = columns::choose(&preview.table.names, name, "--time-column")?;
            vec![Candidate::new(preview, column, &samples, true)]
        }
        None => {
            let columns = (0..preview.width()).filter(|column| !axes.contains(column));
            let all = columns
                .chain([MONITOR_TIME])
                .map(|column| Candidate::new(preview, column, &samples, false));
            all.filter(|candidate| candidate.may_be_time(preview)).collect()
        }
    };
    let mut clocks = Vec::new();
    for candidate in &candidates {
        let Some(interval) = candidate.mean_interval() else { continue };
        let stated = candidate.stated_unit(preview, format);
        let unit = stated.unwrap_or_else(|| candidate.inferred_unit(interval, &samples, known_hz));
        let hz = 1.0 / (interval * unit);
        let agrees = known_hz.is_none_or(|known| (hz / known - 1.0).abs() < 0.1);
        let is_usable = hz > 0.9 * RATES_HZ.start();
        if candidate.is_certain || (agrees && is_usable) {
            // A sensor's own clock is even, where the time of arrival is not.
            let evenness = (4.0 * candidate.evenness(interval)).round() as u8;
            let rank = (is_usable, candidate.is_certain, agrees, evenness, stated.is_some());
            clocks.push((rank, candidate, unit, stated.is_none()));
        }
    }
    let Some(&(_, best, unit, is_inferred)) = clocks.iter().rev().max_by_key(|(rank, ..)| *rank)
    else {
        let stopped =
            candidates.iter().find(|candidate| candidate.is_certain && preview.rows.len() > 1);
        let Some(stopped) = stopped else { return Ok(None) };
        let cause =
            format!("{} does not advance as a clock does", preview.describe(stopped.column));
        if known_hz.is_none() {
            return Err(format!("{cause}, so the sample rate is unknown: give --rate HZ"));
        }
        notes.push(format!("{cause}, and is ignored"));
        return Ok(None);
    };
    let column = preview.describe(best.column);
    if is_inferred && let Some(cause) = best.other_tick(unit, &samples, known_hz) {
        if known_hz.is_none() {
            return Err(format!("{column} {cause}: give the sample rate with --rate HZ"));
        }
        notes.push(format!("{column} {cause}, and is ignored"));
        return Ok(None);
    }
    if !is_inferred && best.calendar.is_none() {
        best.check_unit(unit, &samples, known_hz)
            .map_err(|cause| format!("by {column} {cause}"))?;
    }
    if best.order == Order::NewestFirst {
        notes.push("the newest row is first, so the rows are read backwards".to_owned());
    }
    if best.order == Order::Intervals {
        notes.push(format!("{column} is taken for the time from row to row (see --time-column)"));
    } else if !best.is_certain {
        notes.push(format!("{column} is taken for the time, as a guess (see --time-column)"));
    } else if clocks.len() > 1 {
        notes.push(format!(
            "of {} clocks, {column} is used, as the most even (see --time-column)",
            clocks.len()
        ));
    } else if !names::is_time(preview.name(best.column)) && format.time_column.is_none() {
        notes.push(format!("{column} is used as the clock (see --time-column)"));
    }
    if is_inferred {
        let name = match TIME_UNITS.iter().find(|&&(_, length)| length == unit) {
            Some(&(name, _)) => name.to_owned(),
            None => format!("ticks of a {:.0} Hz clock", 1.0 / unit),
        };
        notes.push(format!("the time has no unit; it is taken to be in {name} (see --time-unit)"));
    }
    let (calendar, is_sparse) = (best.calendar.clone(), best.is_sparse);
    let (order, first) = (best.order, best.first * unit);
    let hz = best.mean_interval().map_or(0.0, |interval| 1.0 / (interval * unit));
    Ok(Some(TimeColumn { column: best.column, calendar, is_sparse, unit, order, first, hz }))
}

impl Candidate {
    fn new(preview: &Preview, column: usize, samples: &[Axes], is_chosen: bool) -> Self {
        let cells = || preview.rows.iter().map(|row| row.cell(column));
        let mut calendar = Calendar::default();
        let mut read = |cell| calendar.seconds(cell).unwrap_or(f64::NAN);
        let tried = || cells().filter(|cell| !cell.is_empty()).take(20);
        let is_written_out =
            2 * tried().map(&mut read).filter(|time| time.is_finite()).count() > tried().count();
        let read_by = |calendar: &Calendar| -> Vec<f64> {
            let mut calendar = calendar.clone();
            cells().map(|cell| calendar.seconds(cell).unwrap_or(f64::NAN)).collect()
        };
        let calendar = is_written_out.then(|| {
            let readings = [Calendar::default(), Calendar::unpadded()];
            let falls = |calendar| {
                let times = read_by(calendar);
                let count = |order| {
                    times.windows(2).filter(|t| t[1].partial_cmp(&t[0]) == Some(order)).count()
                };
                count(Ordering::Less).min(count(Ordering::Greater))
            };
            let [usual, unpadded] = readings.each_ref().map(falls);
            readings[usize::from(usual > 2 * unpadded + 1)].clone()
        });
        let mut times = if let Some(calendar) = &calendar {
            read_by(calendar)
        } else if column == MONITOR_TIME {
            cells().map(|cell| cell.parse().unwrap_or(f64::NAN)).collect()
        } else {
            preview.numbers(column).to_vec()
        };
        let is_certain = is_chosen || is_written_out || names::is_time(preview.name(column));
        let is_sparse =
            is_certain && 5 * cells().filter(|cell| cell.is_empty()).count() > 2 * times.len();
        for row in (1..times.len()).filter(|_| is_sparse) {
            if times[row].is_nan() {
                times[row] = times[row - 1];
            }
        }
        let first = times.iter().copied().find(|time| time.is_finite()).unwrap_or(0.0);
        let mut candidate = Self {
            column,
            calendar,
            is_sparse,
            is_certain,
            order: Order::OldestFirst,
            first,
            times,
        };
        if !is_written_out && candidate.holds_intervals(preview.name(column), is_chosen) {
            candidate.add_up(is_chosen);
        } else if is_certain || first > UNIX_SECONDS.start {
            candidate.turn_if_falling(samples);
        }
        if let Some(order) = sorted(candidate.times.iter().copied()) {
            candidate.times = order.into_iter().map(|(time, _)| time).collect();
        }
        candidate
    }

    /// Whether the numbers stay near one size, under a name that allows for that.
    fn holds_intervals(&self, name: &str, is_chosen: bool) -> bool {
        let is_named = names::is_interval(name);
        if !is_named && !self.is_certain || rises(&self.times) {
            return false;
        }
        let [low, middle, high] =
            [0.1, 0.5, 0.9].map(|share| quantile(share, self.times.iter().copied()));
        let Some((low, high)) = low.zip(high).filter(|&(low, high)| low >= 0.0 && high > 0.0)
        else {
            return false;
        };
        // A clock that stands still, or runs backwards, keeps its size too.
        let ticks = self.intervals(1).filter(|&interval| interval > 0.0).count();
        let falls = self.intervals(1).filter(|&interval| interval < 0.0).count();
        let wavers =
            10 * ticks.min(falls) > self.times.len() && ticks.max(falls) < 3 * ticks.min(falls);
        is_named
            || high < 3.0 * low
                && (wavers || is_chosen && low == high && middle < Some(1e6) && ticks == falls)
    }

    fn add_up(&mut self, is_chosen: bool) {
        let mut total = 0.0;
        for time in &mut self.times {
            total += time.max(0.0);
            *time = total;
        }
        // A name alone does not outrank a true clock, or a stated rate.
        (self.order, self.is_certain) = (Order::Intervals, is_chosen);
    }

    /// Blocks may be newest first while their own rows are not. Then the signal breaks between
    /// them, and they are left to be sorted.
    fn turn_if_falling(&mut self, samples: &[Axes]) {
        let falls = || (1..self.times.len()).filter(|&row| self.times[row] < self.times[row - 1]);
        let ticks = self.intervals(1).filter(|&interval| interval > 0.0).count();
        let backwards: Vec<_> = self.times.iter().rev().copied().collect();
        if falls().count() <= (3 * ticks).max(2) || !rises(&backwards) {
            return;
        }
        let across = mean(falls().map(|row| distance(samples[row], samples[row - 1])));
        let if_blocks = self.times.chunk_by(|a, b| a == b).scan(0, |end, block| {
            *end += block.len();
            Some(*end - block.len()..*end)
        });
        let blocks: Vec<_> = if_blocks.collect();
        let swapped = mean(
            blocks
                .windows(2)
                .map(|pair| distance(samples[pair[0].start], samples[pair[1].end - 1])),
        );
        if swapped.partial_cmp(&(0.7 * across)) != Some(Ordering::Less) {
            self.order = Order::NewestFirst;
        }
        self.times = backwards;
    }

    /// A column that rises by ones is a count of rows.
    fn may_be_time(&self, preview: &Preview) -> bool {
        self.is_certain
            || self.order == Order::Intervals
            || rises(&self.times)
                && !names::is_counter(preview.name(self.column))
                && median(self.intervals(1)) != Some(1.0)
    }

    fn intervals(&self, rows: usize) -> impl Iterator<Item = f64> {
        self.times.iter().zip(self.times.iter().skip(rows)).map(move |(a, b)| (b - a) / rows as f64)
    }

    /// Over many rows, so that bursts average out, and a median, so that jumps do not count.
    fn mean_interval(&self) -> Option<f64> {
        let ticks = self.intervals(1).filter(|&interval| interval > 0.0).count();
        let over =
            |rows: usize| median(self.intervals(rows.max(1)).filter(|&interval| interval > 0.0));
        let falls = self.intervals(1).filter(|&interval| interval < 0.0).count();
        // A counter that wraps often shows its pace only from row to row.
        let rows = (self.times.len() / 5).max(1);
        let restarts = median(self.intervals(rows)).is_some_and(|interval| interval <= 0.0);
        let wraps_often = falls > 3 && (restarts || !rises(&self.times));
        let interval = over(if wraps_often { 1 } else { rows }).or_else(|| over(1))?;
        let is_coarse =
            self.calendar.is_some() && median(self.intervals(1)) == Some(0.0) && over(1)? >= 60.0;
        (ticks > 3 * falls || rises(&self.times)).then_some(interval).filter(|_| !is_coarse)
    }

    /// The share of rows that come on time.
    fn evenness(&self, interval: f64) -> f64 {
        let on_time = self.intervals(1).filter(|each| (each / interval - 1.0).abs() < 0.3);
        on_time.count() as f64 / self.times.len() as f64
    }

    fn stated_unit(&self, preview: &Preview, format: &Format) -> Option<f64> {
        let stated = if self.calendar.is_some() { Some(1.0) } else { format.time_unit };
        let named =
            || Quantity::Time.size_of(&names::unit(preview.name(self.column), Quantity::Time)?);
        stated.or_else(named)
    }

    /// A stated unit is trusted unless it is impossible, and another is not.
    fn check_unit(&self, unit: f64, samples: &[Axes], known_hz: Option<f64>) -> Result<(), String> {
        let Some(interval) = self.mean_interval() else { return Ok(()) };
        let hz = 1.0 / (interval * unit);
        let fault = match hz {
            _ if known_hz.is_some_and(|known| (hz / known - 1.0).abs() < 0.1) => return Ok(()),
            // Rows that really are seconds apart have nothing in common.
            ..0.5 if change_over(1, samples) < 0.8 * far_change(samples) => "slow",
            9000.0.. => "fast to be true",
            _ => return Ok(()),
        };
        let fits = |(_, unit): &&(_, f64)| (9.0..450.0).contains(&(1.0 / (interval * unit)));
        let Some((other, _)) = TIME_UNITS.iter().find(fits) else { return Ok(()) };
        let hz = rounded(hz);
        Err(format!(
            "the rate is {hz} Hz, which is too {fault}: if it counts {other}, give --time-unit {other}"
        ))
    }

    /// Why an inferred unit cannot be right, if the signal shows that.
    fn other_tick(&self, unit: f64, samples: &[Axes], known_hz: Option<f64>) -> Option<String> {
        let hz = 1.0 / (self.mean_interval()? * unit);
        let is_known = known_hz.is_some_and(|known| (hz / known - 1.0).abs() < 0.1);
        // Below 10 Hz, one row of a walk is nothing like the last.
        if is_known || samples.len() < 400 || change_over(1, samples) > 0.7 * far_change(samples) {
            return None;
        }
        let counts_rows = self.intervals(1).all(|interval| interval == 1.0) && self.times[0] < 1e9;
        // If rows truly come that fast, little changes in 10 ms.
        let belies = |hz: f64| {
            let change = |seconds: f64| change_over((seconds * hz) as usize, samples);
            change(0.01) > 0.5 * mean([0.151, 0.233, 0.367].into_iter().map(change))
        };
        if counts_rows && (known_hz.is_some() || belies(1000.0)) {
            return Some("seems to count rows (as seconds, 1 Hz would be too slow)".to_owned());
        }
        let fault = match hz {
            _ if known_hz.is_some() || self.times[0] * unit > 1e9 => return None,
            ..3.0 => "is too slow",
            _ if hz > *RATES_HZ.end() && belies(hz) => "the movement does not fit",
            _ => return None,
        };
        Some(format!("gives {} Hz, which {fault}, unless it has a tick of its own", rounded(hz)))
    }

    fn inferred_unit(&self, interval: f64, samples: &[Axes], known_hz: Option<f64>) -> f64 {
        let units = || TIME_UNITS.into_iter().map(|(_, unit)| unit);
        let giving = |interval: f64, low: f64, high: f64| {
            units().find(|unit| (low..high).contains(&(1.0 / (interval * unit))))
        };
        let start = median(self.times.iter().copied()).unwrap_or(0.0);
        // Spreadsheets count days from 1900, and MATLAB from the year 0.
        if interval < 2e-5
            && ((36_000.0..60_000.0).contains(&start) || (7.3e5..7.6e5).contains(&start))
        {
            return DAY;
        }
        let (slowest, fastest) = (0.98 * RATES_HZ.start(), 1.02 * RATES_HZ.end());
        let known = known_hz.and_then(|hz| {
            units().chain(ODD_TICKS).find(|unit| (hz * interval * unit - 1.0).abs() < 0.1)
        });
        // The detectors' rates span less than a factor of 1000, so one unit fits at most.
        let usual = || giving(interval, slowest, fastest);
        let since_1970 = || units().find(|unit| UNIX_SECONDS.contains(&(start * unit)));
        let between_gaps = || giving(median(self.intervals(1))?, slowest, fastest);
        // Rows 500 apart are at 2 Hz or at 2000 Hz, and only at 2000 Hz is each like the last.
        let is_smooth = change_over(1, samples) < 0.3 * far_change(samples);
        let fast = || giving(interval, fastest, 1000.0 * slowest).filter(|_| is_smooth);
        let found = known.or_else(usual).or_else(since_1970).or_else(fast).or_else(between_gaps);
        let slow = || giving(interval, fastest / 1000.0, slowest);
        let unit = found.or_else(slow).unwrap_or(1.0);
        let is_binary =
            unit == 1e-3 && since_1970().is_none() && self.has_binary_tick(interval, known_hz);
        if is_binary { BINARY_TICK } else { unit }
    }

    /// Whether ticks of 1/1024 s give just the known rate, or a usual one, and milliseconds do not.
    fn has_binary_tick(&self, interval: f64, known_hz: Option<f64>) -> bool {
        let gives = |unit: f64, hz: f64, within: f64| (hz * interval * unit - 1.0).abs() < within;
        // A loop that waits for whole milliseconds may wait for any number of them.
        let is_usual = || {
            (interval - interval.round()).abs() > 0.02
                && USUAL_HZ.into_iter().any(|hz| gives(BINARY_TICK, hz, 0.0006))
                && !USUAL_HZ.into_iter().any(|hz| gives(1e-3, hz, 0.003))
        };
        self.times.len() >= 100
            && known_hz.map_or_else(is_usual, |hz| gives(BINARY_TICK, hz, 0.005))
    }
}
