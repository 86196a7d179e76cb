//! Measures the rate of a stretch of rows, through gaps and bursts, and finds where it changes.

use crate::reading::Sample;
use crate::signal::{change_over, distance, far_change, mean, median, quantile};
use std::ops::Range;

/// No FIFO holds more than this, in seconds.
const LONGEST_BURST: f64 = 10.5;
/// Among uneven stamps, a shorter silence is jitter.
const SHORTEST_PAUSE: f64 = 0.25;
/// So many long intervals in a row are a slower rate, not gaps.
const SLOW_RUN: usize = 6;
/// How many rows give the period of even stamps.
const EVEN_ROWS: usize = 2047;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stamps {
    /// Each is its sample's time, on a grid that may have gaps.
    Even,
    /// Each is its sample's time: the longer an interval, the more the signal changes in it.
    Uneven,
    /// They are uneven, and the signal is not: they are times of arrival.
    Jittered,
    /// They are uneven, and the signal is too still to show why.
    Unproven,
    /// Rows were stamped several at a time.
    Bursts,
}

#[derive(Clone, Copy, Debug)]
pub struct Pace {
    pub stamps: Stamps,
    /// The time from one sample to the next, in seconds.
    pub period: f64,
    /// The longest interval that is not a gap.
    pub longest: f64,
}

impl Pace {
    pub fn hz(&self) -> f64 {
        1.0 / self.period
    }
}

/// Divides rows into stretches of one rate each. The pace is `None` where the clock stands still.
pub fn stretches(rows: &[Sample]) -> Vec<(Range<usize>, Option<Pace>)> {
    let mut found = Vec::new();
    divide(rows, 0..rows.len(), 6, &mut found);
    found
}

pub fn is_even(rows: &[Sample]) -> bool {
    even(&intervals(rows)).is_some()
}

fn divide(
    rows: &[Sample],
    range: Range<usize>,
    depth: u8,
    found: &mut Vec<(Range<usize>, Option<Pace>)>,
) {
    let measured = measure(&rows[range.clone()]);
    match measured
        .as_ref()
        .filter(|_| depth > 0)
        .and_then(|(pace, spans)| turning_point(pace, spans))
    {
        Some(at) => {
            divide(rows, range.start..range.start + at, depth - 1, found);
            divide(rows, range.start + at..range.end, depth - 1, found);
        }
        None => found.push((range, measured.map(|(pace, _)| pace))),
    }
}

/// The row at which time is furthest from what one rate would give, if that is far.
fn turning_point(pace: &Pace, spans: &[f64]) -> Option<usize> {
    let total: f64 = spans.iter().sum();
    let period = total / spans.len() as f64;
    let (mut time, mut furthest) = (0.0, (0.0, 0, 0.0));
    for (row, span) in (1..).zip(spans) {
        time += span;
        let lag = (time - period * row as f64).abs();
        if lag > furthest.0 {
            furthest = (lag, row, time);
        }
    }
    let (lag, row, time) = furthest;
    let burst = if pace.stamps == Stamps::Bursts { pace.longest } else { 0.0 };
    let has_room =
        row.min(spans.len() - row) >= SLOW_RUN && time.min(total - time) > (4.0 * burst).max(0.5);
    (has_room && lag > 0.3 + 1.5 * burst).then_some(row + 1)
}

fn intervals(rows: &[Sample]) -> Vec<f64> {
    rows.windows(2).map(|pair| pair[1].time - pair[0].time).collect()
}

/// The pace, and the intervals with their gaps closed up.
fn measure(rows: &[Sample]) -> Option<(Pace, Vec<f64>)> {
    let intervals = intervals(rows);
    let middle = median(intervals.iter().copied())?;
    let signal = Signal::of(rows, &intervals);
    // Bursts may be even within themselves, so they are looked for first.
    let (stamps, period, is_gap) = if let Some((period, is_gap)) =
        bursts(rows, &intervals, middle, &signal)
    {
        (Stamps::Bursts, period, is_gap)
    } else if let Some(period) = even(&intervals) {
        (Stamps::Even, period, intervals.iter().map(|&interval| interval >= 1.8 * middle).collect())
    } else {
        let is_gap = uneven_gaps(rows, &intervals, middle);
        let kept = intervals.iter().zip(&is_gap).filter(|&(_, &is_gap)| !is_gap);
        let stamps = match signal {
            Signal { follows_stamps: true, .. } => Stamps::Uneven,
            _ if signal.moves() => Stamps::Jittered,
            _ => Stamps::Unproven,
        };
        (stamps, mean(kept.map(|(&interval, _)| interval)), is_gap)
    };
    let kept = intervals.iter().zip(&is_gap).filter(|&(_, &is_gap)| !is_gap);
    let longest = kept.fold(0.0, |longest, (&interval, _)| interval.max(longest));
    let filler = if stamps == Stamps::Bursts { longest } else { period };
    let spans =
        intervals.iter().zip(&is_gap).map(|(&span, &is_gap)| if is_gap { filler } else { span });
    (period > 1e-6).then(|| (Pace { stamps, period, longest }, spans.collect()))
}

/// What the samples say about their stamps.
struct Signal {
    /// The mean change from one row to the next, and between rows that are far apart.
    near: f64,
    far: f64,
    /// Whether it changes more in long intervals than in short ones.
    follows_stamps: bool,
}

impl Signal {
    fn of(rows: &[Sample], intervals: &[f64]) -> Self {
        let samples: Vec<_> = rows.iter().map(|row| row.axes).collect();
        let usual = || (0..intervals.len()).filter(|&at| intervals[at].abs() <= SHORTEST_PAUSE);
        let average = mean(usual().map(|at| intervals[at]));
        let [(short, short_change), (long, long_change)] = [false, true].map(|is_long| {
            let chosen = || usual().filter(|&at| (intervals[at] > average) == is_long);
            let changes = chosen().map(|at| distance(samples[at], samples[at + 1]));
            (
                mean(chosen().map(|at| intervals[at])),
                if chosen().count() < 20 { f64::NAN } else { mean(changes) },
            )
        });
        let follows_stamps =
            long_change / short_change > (long / short.max(0.0)).sqrt().clamp(1.15, 1.5);
        Self { near: change_over(1, &samples), far: far_change(&samples), follows_stamps }
    }

    fn moves(&self) -> bool {
        self.far > 1.3 * self.near
    }
}

/// The period, if the stamps are on a grid. It is a mean, since the median would be wrong for
/// rounded times: 80 Hz in whole milliseconds alternates between 12 and 13.
fn even(intervals: &[f64]) -> Option<f64> {
    let middle = median(intervals.iter().copied()).filter(|&middle| middle > 0.0)?;
    let is_gap = |interval: &f64| *interval >= 1.8 * middle;
    let usual = || intervals.iter().copied().filter(|interval| !is_gap(interval));
    let period = mean(usual().take(EVEN_ROWS));
    let on_time = usual().filter(|interval| (interval / period - 1.0).abs() < 0.3).count();
    let is_even = usual().all(|interval| interval > 0.45 * period)
        && 100 * on_time >= 85 * intervals.len()
        && !intervals.windows(SLOW_RUN).any(|run| run.iter().all(is_gap));
    is_even.then_some(period)
}

/// The period and the gaps, if the silences among these rows hide no samples.
fn bursts(
    rows: &[Sample],
    intervals: &[f64],
    middle: f64,
    signal: &Signal,
) -> Option<(f64, Vec<bool>)> {
    let within = || intervals.iter().copied().filter(|interval| interval.abs() <= LONGEST_BURST);
    let average = mean(within());
    let is_silence = |at: &usize| intervals[*at] > average.max(1.8 * middle);
    let silences: Vec<_> = (0..intervals.len()).filter(is_silence).collect();
    let short: Vec<_> =
        silences.iter().copied().filter(|&at| intervals[at] <= LONGEST_BURST).collect();
    let lengths = || short.iter().map(|&at| intervals[at]);
    let sizes: Vec<_> = silences.windows(2).map(|pair| (pair[1] - pair[0]) as f64).collect();
    let (length, size) = (median(lengths())?, median(sizes.iter().copied())?);
    let is_regular = quantile(0.75, lengths())? < 1.3 * quantile(0.25, lengths())?;
    let silent_share = lengths().sum::<f64>() / within().sum::<f64>();

    // Across a silence that hides nothing, the signal changes as little as between any two rows.
    let across = mean(short.iter().map(|&at| distance(rows[at].axes, rows[at + 1].axes)));
    let break_size = signal.moves().then(|| (across - signal.near) / (signal.far - signal.near));
    let is_brief = size * middle < 1.0;
    let is_bursts = match break_size {
        _ if signal.follows_stamps && length < SHORTEST_PAUSE => false,
        _ if 20.0 * middle <= average => true,
        // Scraps of under a second could not be counted, so there the doubt goes to bursts.
        Some(size) if silent_share > 0.4 && is_brief => size < 0.75 || short.len() < 8,
        Some(size) => {
            size < 0.3
                && short.len() >= 4
                && (silent_share > 0.5 || is_regular && silent_share > 0.1)
        }
        None => silent_share > 0.4 && is_brief,
    };
    if !is_bursts || short.len() < 2 {
        return None;
    }

    // A silence is a gap if the bursts beside it are too small to explain it.
    let allowance = length / size * if is_regular { 1.7 } else { 4.0 };
    let mut is_gap = vec![false; intervals.len()];
    let (mut time, mut count) = (0.0, 0.0);
    for (index, &at) in silences.iter().enumerate() {
        let beside =
            [index.wrapping_sub(1), index].map(|run| sizes.get(run).copied().unwrap_or(size));
        let explained = allowance * beside[0].max(beside[1]).max(size);
        is_gap[at] = intervals[at] > explained.clamp(SHORTEST_PAUSE, LONGEST_BURST);
        if index > 0 && !is_gap[at] {
            time += rows[at + 1].time - rows[silences[index - 1] + 1].time;
            count += beside[0];
        }
    }
    (time > 0.0).then_some((time / count, is_gap))
}

fn uneven_gaps(rows: &[Sample], intervals: &[f64], middle: f64) -> Vec<bool> {
    let is_long = |at: usize| intervals[at].abs() > SHORTEST_PAUSE.max(6.0 * middle);
    // Rows that were held up come in a rush afterwards, and none is lost.
    let is_made_up_for = |at: usize| {
        let reach = 2 + (intervals[at].abs() / middle).min(1000.0) as usize;
        let (from, to) = (at.saturating_sub(reach), (at + 1 + reach).min(intervals.len()));
        let lag = rows[to].time - rows[from].time - middle * (to - from) as f64;
        lag / intervals[at] < 0.5
    };
    let mut is_gap: Vec<_> =
        (0..intervals.len()).map(|at| is_long(at) && !is_made_up_for(at)).collect();
    let mut start = 0;
    for run in is_gap.chunk_by_mut(|a, b| a == b) {
        if run.len() >= SLOW_RUN && run[0] {
            for (is_gap, interval) in run.iter_mut().zip(&intervals[start..]) {
                *is_gap = *interval > LONGEST_BURST;
            }
        }
        start += run.len();
    }
    is_gap
}
