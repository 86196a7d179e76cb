//! Turns a time column into a rate and gaps.

use super::units::TimeUnit;
use super::{RATES_HZ, rate_from_hz};
use clap::ValueEnum;
use pedometry::SampleRate;

const REMEDY: &str = "to ignore the column, give --time-column none and --rate";
/// How far the column may be from the stated rate, or stray from its own. Sensor clocks are off
/// by a few percent.
const TOLERANCE: f64 = 0.1;
/// How many intervals make one check that the rate still holds.
const CHECK_INTERVALS: usize = 512;

pub struct Clock {
    pub rate: SampleRate,
    /// The time from row to row, in the column's own unit.
    period: f64,
    previous: Option<f64>,
    /// How late the latest row was, in periods. Carrying it over lets jitter cancel out.
    lateness: f64,
    intervals: Vec<f64>,
}

impl Clock {
    /// `unit` is the length of the column's unit in seconds, if known.
    pub fn settle(
        preview: &[f64],
        unit: Option<f64>,
        stated: Option<SampleRate>,
    ) -> Result<Self, String> {
        let intervals = preview.windows(2).map(|pair| pair[1] - pair[0]);
        let mut intervals: Vec<_> = intervals.filter(|interval| interval.is_finite()).collect();
        let period = usual_interval(&mut intervals)
            .ok_or_else(|| format!("the time does not advance from row to row; {REMEDY}"))?;
        // The supported rates span less than a factor of 1000, so one unit fits at most.
        let (lowest, highest) = RATES_HZ.into_inner();
        let plausible = lowest * 0.98..=highest * 1.02;
        let units = TimeUnit::value_variants().iter().map(|unit| unit.in_seconds());
        let rates = units.filter(|&size| unit.is_none_or(|unit| unit == size));
        let Some(hz) = rates.map(|size| 1.0 / (size * period)).find(|hz| plausible.contains(hz))
        else {
            let apart =
                unit.map_or(format!("{period:.4}"), |unit| format!("{:.3e} s", period * unit));
            return Err(format!(
                "rows are {apart} apart, which is not a rate from {lowest} to {highest} Hz: \
                 check --time-unit or, {REMEDY}"
            ));
        };
        let rate = match stated {
            Some(rate) if (f64::from(rate.millihertz()) / 1000.0 / hz - 1.0).abs() > TOLERANCE => {
                return Err(format!("the time column gives {hz:.1} Hz, not {rate}; {REMEDY}"));
            }
            Some(rate) => rate,
            None => rate_from_hz(nominal(hz).clamp(lowest, highest))?,
        };
        Ok(Self { rate, period, previous: None, lateness: 0.0, intervals: Vec::new() })
    }

    /// How many samples are missing before a row at `time`. A row with no time is on time.
    pub fn lost_before(&mut self, time: f64) -> Result<u32, String> {
        if !time.is_finite() {
            self.previous = self.previous.map(|previous| previous + self.period);
            return Ok(0);
        }
        let Some(previous) = self.previous.replace(time) else { return Ok(0) };
        let interval = (time - previous) / self.period;
        if interval < -0.5 {
            return Err(format!("the time goes backwards; {REMEDY}"));
        }
        self.check_rate(interval)?;
        // Forgetting old lateness keeps a slow drift from adding up to a false gap.
        self.lateness = (self.lateness * 0.9).max(-0.5) + interval - 1.0;
        let lost = if self.lateness > 0.7 { self.lateness.round() } else { 0.0 };
        self.lateness -= lost;
        Ok(lost as u32)
    }

    fn check_rate(&mut self, interval: f64) -> Result<(), String> {
        self.intervals.push(interval);
        if self.intervals.len() == CHECK_INTERVALS {
            let usual = usual_interval(&mut self.intervals);
            if usual.is_none_or(|usual| (usual - 1.0).abs() > TOLERANCE) {
                return Err(format!(
                    "the rows up to here are not at {}: split the file where its rate changes or, {REMEDY}",
                    self.rate
                ));
            }
            self.intervals.clear();
        }
        Ok(())
    }
}

/// The mean of the intervals that are not gaps. The median alone would be wrong for rounded
/// times: 80 Hz in whole milliseconds alternates between 12 and 13.
fn usual_interval(intervals: &mut [f64]) -> Option<f64> {
    intervals.sort_by(f64::total_cmp);
    let median = *intervals.get(intervals.len() / 2)?;
    let from = intervals.partition_point(|&interval| interval < 0.0);
    let usual =
        intervals.get(from..intervals.partition_point(|&interval| interval < median * 1.8))?;
    Some(usual.iter().sum::<f64>() / usual.len() as f64).filter(|&mean| mean > 0.0)
}

/// The nearest half hertz, if rounded times could explain the difference.
fn nominal(hz: f64) -> f64 {
    let round = (hz * 2.0).round() / 2.0;
    if (round / hz - 1.0).abs() < 0.002 { round } else { hz }
}
