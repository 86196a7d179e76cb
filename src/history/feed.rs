//! How steps get into the history.

use super::History;
use super::calendar::Minute;
use super::clock::{Clock, MINUTE_MS};
use super::dating::Trust;
use super::record::Record;
use crate::detect::{Fault, Trace};
use crate::{ConfigError, Gap, SampleRate, StepDetector, Steps};

/// The minute of the latest step. It gives peak cadence, and spares most steps a 64-bit division.
#[derive(Clone, Debug)]
pub(super) struct LatestMinute {
    start_utc_ms: i64,
    local: Minute,
    /// Zero once the minute has ended.
    steps: u8,
}

impl LatestMinute {
    pub(super) const NONE: Self = Self { start_utc_ms: 0, local: 0, steps: 0 };

    pub(super) fn end(&mut self) {
        self.steps = 0;
    }

    fn add_step(&mut self, utc_ms: i64, clock: &Clock) {
        if self.steps == 0 || !(0..MINUTE_MS).contains(&utc_ms.wrapping_sub(self.start_utc_ms)) {
            let start_utc_ms = utc_ms - (utc_ms.max(0) as u64 % MINUTE_MS as u64) as i64;
            *self = Self { start_utc_ms, local: clock.local(utc_ms), steps: 0 };
        }
        self.steps = self.steps.saturating_add(1);
    }
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize> History<D, INTERVALS, DAYS> {
    /// Books steps whose ages count back from `elapsed_ms`, or else from now.
    #[inline(never)]
    fn book(&mut self, steps: Steps, elapsed_ms: Option<i64>) {
        let elapsed_ms = elapsed_ms.unwrap_or_else(|| self.elapsed_ms());
        let sums = self.pedometer.odometer();
        let mut left = steps.count();
        for age_ms in steps.ages_ms() {
            let taken_ms = elapsed_ms.wrapping_sub(age_ms.into());
            let tally = self.odometer.take_step(sums, left);
            left = left.saturating_sub(1);
            self.counted += tally;
            if taken_ms > self.trip_from_ms {
                self.trip += tally;
            }
            self.minute.add_step(self.clock.step_utc_ms(taken_ms), &self.clock);
            let (minute, peak, zone) = (self.minute.local, self.minute.steps, self.clock.zone);
            let record = Record { minute, tally, peak, zone, is_unsettled: true };
            match self.trust {
                Trust::Unset | Trust::Behind => self.log.add_undated(record),
                Trust::CaughtUp | Trust::Set => self.log.add(record),
            }
        }
    }

    fn book_gap(&mut self, gap: Gap, from_ms: i64) {
        match gap.lost_samples() {
            Some(_) => self.pass_gap(from_ms),
            None => self.pass_pause(),
        }
    }
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize> StepDetector
    for History<D, INTERVALS, DAYS>
{
    type Sample = D::Sample;

    #[inline]
    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        let steps = self.pedometer.update(sample)?;
        self.book(steps, None);
        Some(steps)
    }

    /// A pause of any length may follow, as after a gap of unknown length.
    fn flush(&mut self) -> Option<Steps> {
        let steps = self.pedometer.flush().inspect(|&steps| self.book(steps, None));
        self.pass_pause();
        steps
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        let from_ms = self.elapsed_ms();
        let steps = self.pedometer.gap(gap).inspect(|&steps| self.book(steps, Some(from_ms)));
        self.book_gap(gap, from_ms);
        steps
    }

    fn rate(&self) -> SampleRate {
        self.pedometer.rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.pedometer.set_rate(rate)
    }

    /// Resets the detector and the pace. The history stays.
    fn reset(&mut self) {
        self.pedometer.reset();
        self.pass_pause();
    }

    fn trace(&self) -> Trace {
        self.pedometer.trace()
    }

    fn absorb_fault(&mut self, fault: Fault) -> bool {
        let Fault::EarlierGap(gap) = fault else { return self.pedometer.absorb_fault(fault) };
        let from_ms = self.elapsed_ms();
        let is_absorbed = self.pedometer.absorb_fault(fault);
        if is_absorbed {
            self.book_gap(gap, from_ms);
        }
        is_absorbed
    }
}
