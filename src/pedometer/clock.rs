//! Time by the count of samples, for one decrement a sample.

use crate::SampleRate;

/// Microseconds that wrap, and an alarm for the work that need not be done on every sample.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Clock {
    /// How many more samples may pass before the alarm. Negative once it has rung.
    slack: i32,
    /// The time at which `slack` is zero.
    alarm_us: u32,
    /// Zero until the rate is known.
    period_us: u32,
    /// Samples in about a second.
    second: u32,
}

impl Clock {
    pub(super) const STOPPED: Self = Self { slack: 0, alarm_us: 0, period_us: 0, second: 0 };

    pub(super) fn has_rate(&self) -> bool {
        self.period_us != 0
    }

    /// Counts `samples`, which are at most one more than [`Self::slack`].
    #[inline(always)]
    pub(super) fn tick(&mut self, samples: usize) {
        self.slack -= samples as i32;
    }

    #[inline(always)]
    pub(super) fn has_rung(&self) -> bool {
        self.slack < 0
    }

    /// How many samples can be counted without ringing the alarm.
    pub(super) fn slack(&self) -> usize {
        self.slack.max(0) as usize
    }

    pub(super) fn now_us(&self) -> u32 {
        self.alarm_us.wrapping_sub((self.slack as u32).wrapping_mul(self.period_us))
    }

    /// The time since `then_us`, which is under 71 minutes ago.
    pub(super) fn since_us(&self, then_us: u32) -> u32 {
        self.now_us().wrapping_sub(then_us)
    }

    pub(super) fn period_us(&self) -> u32 {
        self.period_us
    }

    /// Has the alarm ring in about this many 32nds of a second, up to 32: at once, for zero.
    pub(super) fn ring_in(&mut self, parts: u32) {
        let slack = self.second * parts / 32;
        self.alarm_us = self.now_us().wrapping_add(slack * self.period_us);
        self.slack = slack as i32;
    }

    /// Samples that were counted before any rate was known are taken to have come at this one.
    pub(super) fn set_rate(&mut self, rate: SampleRate) {
        if self.has_rate() {
            self.ring_in(0);
        }
        // A foreign detector may claim any rate.
        self.period_us = rate.period_us().clamp(1, 10_000_000);
        self.second = rate.millihertz().min(1_000_000_000) / 1024;
    }
}
