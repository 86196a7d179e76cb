//! Steps as CSV, one by one or added up by the minute, hour or day, by the log's own clock.

use crate::options::Per;
use chrono::{DateTime, Datelike};
use pedometry::Gait;
use pedometry_logs::{Dial, Moment};
use std::collections::VecDeque;

/// No step is confirmed later than this many seconds after it was taken.
const LATEST_STEP: f64 = 120.0;
const DAY_MS: i64 = 86_400_000;

/// Every time that it is given is in seconds from the first sample.
pub struct Listing {
    /// The length of a row in milliseconds, or `None` for a row for each step.
    period_ms: Option<i64>,
    gives_gait: bool,
    has_truth: bool,
    /// What the log's clock showed at some recent times.
    clock: VecDeque<(f64, Moment)>,
    /// The periods that may still gain steps.
    open: VecDeque<Period>,
    steps: u64,
    /// Finished lines, which are taken as they come so that memory stays flat.
    pub lines: Vec<String>,
}

struct Period {
    start: (i64, Dial),
    /// The time of its latest sample.
    latest: f64,
    steps: u64,
    walk_steps: u64,
    run_steps: u64,
    true_steps: u64,
}

impl Listing {
    pub fn new(per: Per, gives_gait: bool, has_truth: bool) -> Self {
        let (period_ms, header) = match (per, "time,steps,walk_steps,run_steps") {
            (Per::Step, _) => (None, "step,seconds,time,gait"),
            (Per::Minute, header) => (Some(60_000), header),
            (Per::Hour, header) => (Some(3_600_000), header),
            (Per::Day, header) => (Some(DAY_MS), header),
        };
        let truth = if has_truth && period_ms.is_some() { ",true_steps" } else { "" };
        let (clock, open, lines) =
            (VecDeque::new(), VecDeque::new(), vec![[header, truth].concat()]);
        Self { period_ms, gives_gait, has_truth, clock, open, steps: 0, lines }
    }

    pub fn set_clock(&mut self, time: f64, shown: Moment) {
        self.clock.push_back((time, shown));
        while self.clock.get(1).is_some_and(|&(next, _)| next < time - LATEST_STEP) {
            self.clock.pop_front();
        }
    }

    /// A period gets a row if it has samples, even with no steps.
    pub fn add_sample(&mut self, time: f64) {
        if let Some(period) = self.period_at(time) {
            period.latest = time;
        }
        self.close_before(time - LATEST_STEP);
    }

    pub fn add_step(&mut self, time: f64, gait: Option<Gait>) {
        let (time, gait) = (time.max(0.0), gait.filter(|_| self.gives_gait));
        self.steps += 1;
        if let Some(period) = self.period_at(time) {
            period.steps += 1;
            period.walk_steps += u64::from(gait == Some(Gait::Walk));
            period.run_steps += u64::from(gait == Some(Gait::Run));
        } else {
            let gait = gait.map(|gait| format!("{gait:?}").to_lowercase()).unwrap_or_default();
            let shown = written(self.shown_at(time), true);
            self.lines.push(format!("{},{time:.3},{shown},{gait}", self.steps));
        }
    }

    pub fn add_true_steps(&mut self, time: f64, steps: u32) {
        if let Some(period) = self.period_at(time) {
            period.true_steps += u64::from(steps);
        }
    }

    pub fn finish(&mut self) {
        self.close_before(f64::INFINITY);
    }

    fn close_before(&mut self, time: f64) {
        while let Some(period) = self.open.pop_front_if(|period| period.latest < time) {
            let Period { start, steps, walk_steps, run_steps, true_steps, .. } = period;
            let gaits =
                if self.gives_gait { format!("{walk_steps},{run_steps}") } else { ",".into() };
            let truth = if self.has_truth { format!(",{true_steps}") } else { String::new() };
            self.lines.push(format!("{},{steps},{gaits}{truth}", written(start, false)));
        }
    }

    fn period_at(&mut self, time: f64) -> Option<&mut Period> {
        let (length, (ms, dial)) = (self.period_ms?, self.shown_at(time));
        let start = (ms.saturating_sub(ms.rem_euclid(length)), dial);
        let index =
            self.open.iter().rposition(|period| period.start == start).unwrap_or_else(|| {
                let [steps, walk_steps, run_steps, true_steps] = [0; 4];
                self.open.push_back(Period {
                    start,
                    latest: time,
                    steps,
                    walk_steps,
                    run_steps,
                    true_steps,
                });
                self.open.len() - 1
            });
        self.open.get_mut(index)
    }

    /// In milliseconds.
    fn shown_at(&self, time: f64) -> (i64, Dial) {
        let set = self.clock.iter().rfind(|&&(at, _)| at <= time).or(self.clock.front());
        let (seconds, dial) = set
            .map_or((time, Dial::Seconds), |(at, shown)| (shown.seconds + time - at, shown.dial));
        ((seconds * 1000.0).round() as i64, dial)
    }
}

fn written((ms, dial): (i64, Dial), has_fraction: bool) -> String {
    let (day, of_day) = (ms.div_euclid(DAY_MS), ms.rem_euclid(DAY_MS));
    let mut time =
        format!("{:02}:{:02}:{:02}", of_day / 3_600_000, of_day / 60_000 % 60, of_day / 1000 % 60);
    if has_fraction {
        time += &format!(".{:03}", of_day % 1000);
    }
    match (dial, DateTime::from_timestamp_millis(ms)) {
        (Dial::Date | Dial::Utc, Some(date)) => {
            let zone = if dial == Dial::Utc { "Z" } else { "" };
            format!("{}-{:02}-{:02}T{time}{zone}", date.year(), date.month(), date.day())
        }
        (Dial::TimeOfDay, _) => format!("day {} {time}", day + 1),
        _ => format!("{:.*}", if has_fraction { 3 } else { 0 }, ms as f64 / 1000.0),
    }
}
