//! From samples and gaps to totals.

use super::{Pace, Pedometer};
use crate::detect::{Fault, Trace, Vetted};
use crate::{ConfigError, Gap, SampleRate, StepDetector, Steps};

/// Time is added to the totals this much at a time, long before the clock can wrap.
const BOOKING_MS: u32 = 1 << 20;

impl<D: StepDetector> Pedometer<D> {
    /// [`StepDetector::update_batch`], which also calls `on_steps` just after it books each event.
    #[inline(always)]
    pub(crate) fn update_each(
        &mut self,
        mut samples: &[D::Sample],
        mut on_steps: impl FnMut(&Self, Steps),
    ) {
        loop {
            let slack = self.clock.slack();
            let passed = self.monitor.pass(samples.get(..=slack).unwrap_or(samples));
            let (run, rest) = samples.split_at(passed.min(slack).min(samples.len()));
            let mut run = Vetted(run);
            while let len @ 1.. = run.0.len() {
                let steps = self.detector.update_run(&mut run);
                self.clock.tick(len - run.0.len());
                if let Some(steps) = self.book(steps) {
                    on_steps(self, steps);
                }
            }
            let [sample, rest @ ..] = rest else { return };
            self.clock.tick(1);
            if let Some(steps) = self.attend(*sample, passed > slack) {
                on_steps(self, steps);
            }
            samples = rest;
        }
    }

    /// Takes a sample that has not passed the monitor's screen, or for which the clock has rung.
    #[cold]
    #[inline(never)]
    fn attend(&mut self, sample: D::Sample, has_passed: bool) -> Option<Steps> {
        self.start_clock();
        let now_us = self.clock.now_us();
        self.pace.age(now_us, 0);
        if now_us.wrapping_sub(self.booked_us) >= 1000 * BOOKING_MS {
            self.book_ms(BOOKING_MS);
        }
        let is_glitch = self.monitor.check(sample, has_passed, &mut self.clock);
        if is_glitch && self.detector.absorb_fault(Fault::Glitch) {
            return None;
        }
        let steps = self.detector.update(sample);
        self.book(steps)
    }

    /// A `const` constructor cannot ask the detector for its rate.
    fn start_clock(&mut self) {
        if !self.clock.has_rate() {
            self.clock.set_rate(self.detector.rate());
        }
    }

    fn end_stream(&mut self) {
        (self.pace, self.spans_rollover) = (Pace::IDLE, false);
    }

    /// Returns the time lost, as far as that is known.
    fn book_gap(&mut self, gap: Gap) -> u64 {
        self.monitor.health.gap |= gap != Gap::samples(0) && !gap.is_sleep();
        let Some(lost) = gap.lost_samples() else {
            // Ages no longer tell which session a step belongs to.
            self.spans_rollover = false;
            return 0;
        };
        self.start_clock();
        let lost_us = u64::from(lost) * u64::from(self.clock.period_us());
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
        let (gait, step_ms) = self.pace.update(steps, self.clock.now_us());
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
        let elapsed_ms = self.current.elapsed_ms().saturating_add(self.unbooked_ms().into());
        let older = steps.ages_ms().filter(|&ms| u64::from(ms) >= elapsed_ms).count() as u32;
        // Steps come in order, so the first one of this session is the end of the last.
        self.spans_rollover = older == steps.count();
        older
    }
}

impl<D: StepDetector> StepDetector for Pedometer<D> {
    type Sample = D::Sample;

    #[inline]
    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        let has_passed = self.monitor.passes(sample);
        self.clock.tick(1);
        if !has_passed || self.clock.has_rung() {
            return self.attend(sample, has_passed);
        }
        let steps = self.detector.update_vetted(Vetted(sample));
        self.book(steps)
    }

    fn update_batch(&mut self, samples: &[Self::Sample]) -> u32 {
        let mut total = 0_u32;
        self.update_each(samples, |_, steps| total = total.saturating_add(steps.count()));
        total
    }

    fn flush(&mut self) -> Option<Steps> {
        let steps = self.detector.flush();
        self.book(steps);
        self.end_stream();
        steps
    }

    /// A gap of known length also counts toward elapsed time and resting energy.
    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        let steps = self.detector.gap(gap);
        self.book(steps);
        let lost_us = self.book_gap(gap);
        self.pace.age(self.clock.now_us(), lost_us.try_into().unwrap_or(u32::MAX));
        steps
    }

    fn rate(&self) -> SampleRate {
        self.detector.rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        let outcome = self.detector.set_rate(rate);
        self.clock.set_rate(self.detector.rate());
        outcome
    }

    /// Resets the detector and the pace. To zero the count, use [`Pedometer::roll_over`].
    fn reset(&mut self) {
        self.detector.reset();
        self.end_stream();
    }

    fn trace(&self) -> Trace {
        self.detector.trace()
    }

    fn absorb_fault(&mut self, fault: Fault) -> bool {
        match fault {
            // It finds its own, and has to see the sample to keep time.
            Fault::Glitch => return false,
            Fault::EarlierGap(gap) => {
                if !self.detector.absorb_fault(fault) {
                    return false;
                }
                self.book_gap(gap);
            }
            Fault::WrongRate => self.monitor.health.wrong_rate = true,
            Fault::StoppedClock => self.monitor.health.stopped_clock = true,
        }
        true
    }
}
