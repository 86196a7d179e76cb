//! From samples and gaps to totals.

use super::health::Screening;
use super::{Pace, Pedometer};
use crate::detect::{ClockFault, Trace};
use crate::math::quotient;
use crate::sample::Cause;
use crate::{ConfigError, Gap, SampleRate, StepDetector, Steps};

/// Time is added to the totals this much at a time, long before the stopwatch can wrap.
const BOOKING_MS: u32 = 1 << 20;

impl<D: StepDetector> Pedometer<D> {
    /// Does what most samples can do without: the health checks, and keeping ahead of the
    /// stopwatch's wrap. Warns the detector of a bad read.
    #[cold]
    #[inline(never)]
    fn attend(&mut self, sample: D::Sample, screening: Screening) -> Option<Steps> {
        self.start_stopwatch();
        self.stopwatch.count_sample();
        let now_us = self.stopwatch.now_us();
        self.pace.age(now_us, 0);
        if self.stopwatch.since_us(self.booked_us) >= 1000 * BOOKING_MS {
            self.book_ms(BOOKING_MS);
        }
        let is_bad_read = self.monitor.check(sample, screening, now_us, self.detector.rate());
        if is_bad_read { self.detector.gap(Gap::BEFORE_BAD_READ) } else { None }
    }

    /// A `const` constructor cannot ask the detector for its rate.
    fn start_stopwatch(&mut self) {
        if !self.stopwatch.has_rate() {
            self.stopwatch.set_rate(self.detector.rate());
        }
    }

    fn end_stream(&mut self) {
        (self.pace, self.spans_rollover) = (Pace::IDLE, false);
    }

    /// Returns the time lost, as far as that is known.
    fn book_gap(&mut self, gap: Gap) -> u64 {
        let is_on_purpose = matches!(gap.cause(), Cause::Sleep | Cause::Pause);
        self.monitor.health.gap |= gap.lost_samples() != Some(0) && !is_on_purpose;
        let Some(lost) = gap.lost_samples() else {
            // Ages no longer tell which session a step belongs to.
            self.spans_rollover = false;
            return 0;
        };
        self.start_stopwatch();
        let lost_us = u64::from(lost) * u64::from(self.stopwatch.period_us());
        self.current.add_time(lost_us / 1000, self.wearer.weight_kg());
        self.booked_us = self.booked_us.wrapping_sub((lost_us % 1000) as u32);
        self.book_time();
        lost_us
    }

    #[inline(always)]
    fn book(&mut self, steps: Option<Steps>) -> Option<Steps> {
        self.book_steps(steps?);
        steps
    }

    #[inline(never)]
    fn book_steps(&mut self, steps: Steps) {
        let (gait, step_ms) = self.pace.update(steps, self.stopwatch.now_us());
        let cadence = self.pace.cadence_spm();
        let step_mm = self.wearer.step_mm(cadence, gait);
        if let Some(trial) = &mut self.trial {
            trial.add(steps.count(), gait, step_mm, self.wearer.unscaled_step_mm(cadence, gait));
        }
        let older = if self.spans_rollover { self.count_before_session(steps) } else { 0 };
        for index in 0..steps.count() {
            let session = if index < older { &mut self.previous } else { &mut self.current };
            let covered_mm = self.wearer.covered_mm(step_mm, gait, self.pace.count_step());
            session.add_step(gait, covered_mm, step_ms, self.wearer.weight_kg());
        }
    }

    #[cold]
    fn count_before_session(&mut self, steps: Steps) -> u32 {
        // Ages are far below the cap, and `unbooked_ms` would link a division.
        let booked_ms = self.current.elapsed_ms().min(1 << 30) as u32;
        let unbooked_ms = quotient(self.stopwatch.since_us(self.booked_us) as i32, 1000, 21);
        let older =
            steps.ages_ms().filter(|&ms| ms >= booked_ms + unbooked_ms as u32).count() as u32;
        // Steps come in order, so the first one of this session is the end of the last.
        self.spans_rollover = older == steps.count();
        older
    }
}

impl<D: StepDetector> StepDetector for Pedometer<D> {
    type Sample = D::Sample;

    #[inline]
    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        let held = match self.monitor.screen(sample) {
            Screening::Passed => {
                self.stopwatch.count_sample();
                None
            }
            screening => self.attend(sample, screening),
        };
        let mut steps = self.detector.update(sample);
        // `join` takes a `None` too, but this test saves a Cortex-M0 about 12 instructions a sample.
        if let Some(held) = held {
            steps = Steps::join(Some(held), steps);
        }
        self.book(steps)
    }

    fn flush(&mut self) -> Option<Steps> {
        let steps = self.detector.flush();
        self.book(steps);
        self.end_stream();
        steps
    }

    /// A gap of known length also counts toward elapsed time and resting energy.
    #[inline(never)]
    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        let steps = self.detector.gap(gap);
        self.book(steps);
        // Steps that a gap releases may be from seconds ago, and must not look like a walk under way.
        let stale_us = steps.map_or(0, |steps| 1000 * steps.age_ms());
        let lost_us = self.book_gap(gap) + u64::from(stale_us);
        // The pace was measured after an earlier loss, so that one does not age it.
        if gap.cause() != Cause::EarlierLoss {
            self.pace.age(self.stopwatch.now_us(), lost_us.try_into().unwrap_or(u32::MAX));
        }
        steps
    }

    fn rate(&self) -> SampleRate {
        self.detector.rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.detector.set_rate(rate)?;
        self.stopwatch.set_rate(self.detector.rate());
        self.monitor.look_at_next();
        Ok(())
    }

    /// Resets the detector and the cadence, and keeps the totals. To zero the count, use
    /// [`Pedometer::roll_over`].
    fn reset(&mut self) {
        self.detector.reset();
        self.end_stream();
    }

    fn trace(&self) -> Trace {
        self.detector.trace()
    }

    fn report_clock(&mut self, fault: ClockFault) {
        match fault {
            ClockFault::WrongRate => self.monitor.health.wrong_rate = true,
            ClockFault::Stopped => self.monitor.health.stopped_clock = true,
        }
    }
}
