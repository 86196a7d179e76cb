//! A sensor whose reading has frozen.

use crate::Sample;

/// Noise moves a working sensor's last bit far sooner than this.
const STUCK_AFTER_US: u32 = 10_000_000;

/// Of a pair, it watches one sensor until that changes and then the other, so it stays on a dead one.
#[derive(Clone, Debug)]
pub(super) struct StuckCheck {
    fingerprint: i32,
    unchanged_us: u32,
    is_on_second: bool,
}

impl StuckCheck {
    pub(super) const fn new() -> Self {
        Self { fingerprint: 0, unchanged_us: 0, is_on_second: false }
    }

    /// Stands in for [`Self::update`] when a lone sensor has plainly changed.
    #[inline(always)]
    pub(super) fn moved(&mut self) {
        self.unchanged_us = 0;
    }

    /// Returns whether a sensor is stuck.
    #[inline(always)]
    pub(super) fn update<S: Sample>(&mut self, sample: S, period_us: u32) -> bool {
        if sample.sensor(self.is_on_second).fingerprint() == self.fingerprint {
            self.unchanged_us = self.unchanged_us.saturating_add(period_us);
        } else {
            self.is_on_second ^= S::IS_PAIR;
            self.fingerprint = sample.sensor(self.is_on_second).fingerprint();
            self.unchanged_us = 0;
        }
        self.unchanged_us >= STUCK_AFTER_US
    }
}
