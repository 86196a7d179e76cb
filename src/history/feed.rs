//! How steps get into the history.

use super::History;
use super::dating::Pause;
use crate::detect::{ClockFault, Trace};
use crate::sample::Cause;
use crate::{ConfigError, Gap, SampleRate, StepDetector, Steps};

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize>
    History<D, INTERVALS, DAYS, SETTINGS>
{
    #[inline(never)]
    fn enter(&mut self, steps: Steps) {
        self.enter_at(steps, self.elapsed_ms());
    }

    fn enter_at(&mut self, steps: Steps, elapsed_ms: i64) {
        self.journal.enter(steps, elapsed_ms, self.pedometer.odometer(), &self.pedometer.wearer());
    }
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize> StepDetector
    for History<D, INTERVALS, DAYS, SETTINGS>
{
    type Sample = D::Sample;

    #[inline]
    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        let steps = self.pedometer.update(sample)?;
        self.enter(steps);
        Some(steps)
    }

    /// A pause of any length may follow, as after a gap of unknown length.
    fn flush(&mut self) -> Option<Steps> {
        let steps = self.pedometer.flush().inspect(|&steps| self.enter(steps));
        self.journal.pass_pause(Pause::Break);
        steps
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        let from_ms = self.elapsed_ms();
        let steps = self.pedometer.gap(gap);
        if let Some(steps) = steps {
            self.enter_at(steps, from_ms);
        }
        // Paused samples keep the time by the sensor's clock, as any others do.
        if gap.cause() != Cause::Pause {
            self.journal.pass_gap(gap, from_ms, self.elapsed_ms());
        }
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
        self.journal.pass_pause(Pause::Break);
    }

    fn trace(&self) -> Trace {
        self.pedometer.trace()
    }

    fn report_clock(&mut self, fault: ClockFault) {
        self.pedometer.report_clock(fault);
    }
}
