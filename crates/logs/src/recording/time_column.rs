//! Chooses the time column, and settles its unit.

use super::columns;
use super::preview::{Preview, rises};
use super::timestamp::Calendar;
use crate::format::Format;
use crate::names;
use crate::reading::RATES_HZ;
use crate::signal::{Axes, change_over, far_change, mean, median};
use crate::table::MONITOR_TIME;
use crate::timing::rounded;
use crate::units::{Quantity, TIME_UNITS};

/// Ticks that only a known rate can show, in seconds.
const ODD_TICKS: [f64; 3] = [1e-4, 1e-7, 1.0 / 32_768.0];

pub struct TimeColumn {
    pub column: usize,
    /// What reads the times, if they are written out.
    pub calendar: Option<Calendar>,
    /// Whether only the first row of each burst has a time.
    pub is_sparse: bool,
    /// The length of its unit in seconds.
    pub unit: f64,
}

struct Candidate {
    column: usize,
    calendar: Option<Calendar>,
    is_sparse: bool,
    /// Whether an option, a name or its spelling says that it is time.
    is_certain: bool,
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
    let candidates = match format.time_column.as_deref() {
        Some("none") => return Ok(None),
        Some(name) => {
            let column = columns::choose(&preview.table.names, name, "--time-column")?;
            vec![Candidate { is_certain: true, ..Candidate::new(preview, column) }]
        }
        None => {
            let columns = (0..preview.width()).filter(|column| !axes.contains(column));
            let all = columns.chain([MONITOR_TIME]).map(|column| Candidate::new(preview, column));
            all.filter(|candidate| candidate.may_be_time(preview)).collect()
        }
    };
    let samples = preview.axes(axes);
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
    if !best.is_certain {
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
            None => format!("ticks of {unit:.3e} s"),
        };
        notes.push(format!("the time has no unit; it is taken to be in {name} (see --time-unit)"));
    }
    let (calendar, is_sparse) = (best.calendar.clone(), best.is_sparse);
    Ok(Some(TimeColumn { column: best.column, calendar, is_sparse, unit }))
}

impl Candidate {
    fn new(preview: &Preview, column: usize) -> Self {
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
            let falls = |calendar| read_by(calendar).windows(2).filter(|t| t[1] < t[0]).count();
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
        let is_certain = is_written_out || names::is_time(preview.name(column));
        let is_sparse =
            is_certain && 5 * cells().filter(|cell| cell.is_empty()).count() > 2 * times.len();
        for row in (1..times.len()).filter(|_| is_sparse) {
            if times[row].is_nan() {
                times[row] = times[row - 1];
            }
        }
        Self { column, calendar, is_sparse, is_certain, times }
    }

    /// A column that rises by ones is a count of rows.
    fn may_be_time(&self, preview: &Preview) -> bool {
        self.is_certain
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
        let interval = over(if wraps_often { 1 } else { rows })?;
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
            return 86_400.0;
        }
        let (slowest, fastest) = (0.98 * RATES_HZ.start(), 1.02 * RATES_HZ.end());
        let known = known_hz.and_then(|hz| {
            units().chain(ODD_TICKS).find(|unit| (hz * interval * unit - 1.0).abs() < 0.1)
        });
        // The detectors' rates span less than a factor of 1000, so one unit fits at most.
        let usual = || giving(interval, slowest, fastest);
        let since_1970 = || units().find(|unit| (1e9..2.5e9).contains(&(start * unit)));
        let between_gaps = || giving(median(self.intervals(1))?, slowest, fastest);
        // Rows 500 apart are at 2 Hz or at 2000 Hz, and only at 2000 Hz is each like the last.
        let is_smooth = change_over(1, samples) < 0.3 * far_change(samples);
        let fast = || giving(interval, fastest, 1000.0 * slowest).filter(|_| is_smooth);
        let found = known.or_else(usual).or_else(since_1970).or_else(fast).or_else(between_gaps);
        let slow = || giving(interval, fastest / 1000.0, slowest);
        found.or_else(slow).unwrap_or(1.0)
    }
}
