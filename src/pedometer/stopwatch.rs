//! Time by the count of samples.

use crate::SampleRate;

/// Microseconds, which wrap every 71 minutes.
#[derive(Clone, Debug)]
pub(super) struct Stopwatch {
    now_us: u32,
    /// Zero until the rate is known.
    period_us: u32,
}

impl Stopwatch {
    pub(super) const STOPPED: Self = Self { now_us: 0, period_us: 0 };

    pub(super) fn has_rate(&self) -> bool {
        self.period_us != 0
    }

    pub(super) fn set_rate(&mut self, rate: SampleRate) {
        // A foreign detector may claim any rate.
        self.period_us = rate.period_us().clamp(1, 10_000_000);
    }

    pub(super) fn count_sample(&mut self) {
        self.now_us = self.now_us.wrapping_add(self.period_us);
    }

    pub(super) fn now_us(&self) -> u32 {
        self.now_us
    }

    pub(super) fn since_us(&self, then_us: u32) -> u32 {
        self.now_us.wrapping_sub(then_us)
    }

    pub(super) fn period_us(&self) -> u32 {
        self.period_us
    }
}
