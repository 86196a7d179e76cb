//! Takes the jumps out of a clock: wraps, settings and wild stamps. What is left is time.

use super::findings::Events;
use crate::reading::Sample;
use std::collections::VecDeque;

/// A longer silence is a clock that was set, as from the time since boot to the date.
const LONGEST_PAUSE: f64 = 86_400.0;
/// Rows that arrive out of order go back less far than this, in seconds.
const LONGEST_DISORDER: f64 = 2.5;
/// How many later rows are asked whether a jump is real.
const WITNESSES: usize = 3;

#[derive(Default)]
pub struct Jumps {
    /// The length of the clock's tick in seconds.
    unit: f64,
    waiting: VecDeque<Sample>,
    /// The last stamp that was believed, and the time that it stands for.
    stamp: Option<f64>,
    time: f64,
    /// What the clock showed at a time of zero, as it was last set.
    setting: f64,
    /// How many rows have had no usable stamp since.
    unstamped: f64,
    rows: u64,
    /// The mean step from row to row, and the latest step that was not within a burst.
    mean_step: f64,
    usual_step: f64,
    /// The rows since that step, and the time for each of the rows that it ended.
    burst_rows: f64,
    burst_period: f64,
    /// Whether the clock was set within this burst.
    was_set: bool,
    wraps: Events,
    packed: Events,
    settings: Events,
    wild: Events,
}

impl Jumps {
    pub fn new(unit: f64) -> Self {
        Self { unit, ..Self::default() }
    }

    pub fn push(&mut self, sample: Sample) {
        self.waiting.push_back(sample);
    }

    /// The next sample, timed in seconds from the first, unless its stamp awaits witnesses.
    pub fn pop(&mut self, has_ended: bool) -> Option<Sample> {
        let sample = *self.waiting.front()?;
        let step = sample.time - self.stamp.unwrap_or(sample.time);
        let is_jump = step.abs() > (4.0 * self.usual_step).max(1.0);
        if is_jump && self.waiting.len() <= WITNESSES && !has_ended {
            return None;
        }
        self.waiting.pop_front();
        self.rows += 1;
        if !step.is_finite() || (is_jump && self.is_wild(sample.time, step)) {
            self.wild.add(sample.line);
            self.unstamped += f64::from(self.stamp.is_some());
            return Some(self.timed(sample, self.time + self.unstamped * self.mean_step));
        }
        self.burst_rows += 1.0 + self.unstamped;
        let step = self.time_in(step, sample);
        if (0.0..10.0).contains(&step) && self.stamp.is_some() {
            let each = step / (1.0 + self.unstamped);
            self.mean_step += (each - self.mean_step) / (self.rows - 1).clamp(1, 256) as f64;
            if 2.0 * each > self.mean_step && !self.was_set {
                (self.usual_step, self.burst_period) = (each, step / self.burst_rows);
            }
        }
        if 2.0 * step > self.mean_step || self.stamp.is_none() {
            self.burst_rows = 0.0;
        }
        self.time += step;
        if self.stamp.is_none() || self.was_set || self.rows == 2 {
            self.setting = sample.time - self.time;
        }
        (self.stamp, self.unstamped) = (Some(sample.time), 0.0);
        Some(self.timed(sample, self.time))
    }

    fn timed(&self, sample: Sample, time: f64) -> Sample {
        Sample { time, shown: self.setting + time, ..sample }
    }

    /// Whether the rows that follow carry on from before this stamp, or none vouches for it.
    fn is_wild(&self, stamp: f64, step: f64) -> bool {
        let returns = |later: &Sample| (later.time - (stamp - step)).abs() < step.abs() / 4.0;
        (self.waiting.is_empty() && self.usual_step > 0.0 && self.unwrapped(stamp, step).is_none())
            || self.waiting.iter().any(returns)
    }

    /// How much time a step of the stamps stands for.
    fn time_in(&mut self, step: f64, sample: Sample) -> f64 {
        if let Some(step) = self.unwrapped(sample.time, step) {
            self.wraps.add(sample.line);
            return step;
        }
        if let Some(step) = self.unpacked(sample.time, step) {
            self.packed.add(sample.line);
            return step;
        }
        let next_step = self.waiting.front().map_or(f64::NAN, |next| next.time - sample.time);
        // A capture that starts mid-line loses the first digits of its first stamp.
        if self.rows == 2 && step > 1.0 && next_step > 0.0 && step > 20.0 * next_step {
            self.wild.add(sample.line - 1);
            return next_step;
        }
        let hours = (step / 3600.0).round();
        let is_time_zone =
            hours >= 1.0 && (step - 3600.0 * hours).abs() <= (1.5 * self.usual_step).max(0.5);
        if is_time_zone || !(-LONGEST_DISORDER..=LONGEST_PAUSE).contains(&step) {
            self.settings.add(sample.line);
            self.was_set = true;
            return self.burst_rows * self.burst_period;
        }
        // Setting a clock of whole seconds cuts short the second before, and the one after.
        if 2.0 * step > self.mean_step
            && std::mem::take(&mut self.was_set)
            && step < 1.5 * self.usual_step
            && self.burst_rows > 1.0
        {
            return step.min(self.burst_rows * self.burst_period);
        }
        step
    }

    /// The true step, if a time of day that is written as one number goes from 95959 to 100000.
    fn unpacked(&self, stamp: f64, step: f64) -> Option<f64> {
        let leap = if stamp % 10_000.0 < 1.0 { 4040.0 } else { 40.0 };
        let turns = stamp % 100.0 < 1.0 && (59.0..60.0).contains(&((stamp - step) % 100.0));
        let step = step - leap;
        (turns && step > 0.0 && step < 2.0 * self.usual_step).then_some(step)
    }

    /// The step forward that a step back is, if the clock has gone round.
    fn unwrapped(&self, stamp: f64, step: f64) -> Option<f64> {
        if step >= 0.0 {
            return None;
        }
        let ticks = -step / self.unit;
        let counters = [ticks.log2().ceil().exp2(), 10_f64.powf(ticks.log10().ceil())];
        let counters =
            counters.into_iter().filter(|&ticks| ticks >= 256.0).map(|ticks| ticks * self.unit);
        let turns = counters.chain([1.0, 60.0, 3600.0, 43_200.0, 86_400.0]);
        let longest = |turn: f64| {
            if turn == 86_400.0 { 3600.0 } else { (turn / 4.0).min(2.0 * self.usual_step + 0.5) }
        };
        let fits =
            |&turn: &f64| stamp - step <= turn && (0.0..=longest(turn)).contains(&(step + turn));
        turns.filter(fits).map(|turn| step + turn).reduce(f64::min)
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        [
            self.wraps.note("the clock wraps round, and time goes on; wraps"),
            self.packed.note("the time is read as HHMMSS; new minutes"),
            self.settings.note("the clock was set or restarted, which adds no time; jumps"),
            self.wild.note("times that are missing or wild are ignored"),
        ]
        .into_iter()
        .flatten()
    }
}
