//! Time by the count of samples.

use crate::SampleRate;
use crate::math::{log2_sixteenths, quotient};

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
        let millihertz = rate.millihertz().clamp(100, 100_000_000) as i32;
        // `SampleRate::period_us` is this, but would link a division.
        let bits = 30 - log2_sixteenths(millihertz as u32) as u32 / 16;
        self.period_us = quotient(1_000_000_000 + millihertz / 2, millihertz, bits) as u32;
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

#[cfg(test)]
mod tests {
    use super::{SampleRate, Stopwatch};

    #[test]
    fn the_period_is_the_rates_own() {
        for millihertz in (0..500_000).chain((500_000..100_000_000).step_by(9973)) {
            let (rate, mut stopwatch) =
                (SampleRate::from_millihertz(millihertz), Stopwatch::STOPPED);
            stopwatch.set_rate(rate);
            assert_eq!(stopwatch.period_us(), rate.period_us().min(10_000_000), "{millihertz}");
        }
    }
}
