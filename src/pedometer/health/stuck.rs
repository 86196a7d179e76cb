//! A sensor whose reading has frozen.

use crate::Sample;

/// Noise moves a working sensor's last bit far sooner than this.
pub(super) const STUCK_AFTER_US: u32 = 10_000_000;

/// Of a pair, it watches one sensor until that changes and then the other, so it stays on a dead one.
#[derive(Clone, Debug)]
pub(super) struct StuckCheck {
    fingerprint: i32,
    since_us: u32,
    is_on_second: bool,
}

impl StuckCheck {
    pub(super) const fn new() -> Self {
        Self { fingerprint: 0, since_us: 0, is_on_second: false }
    }

    /// For how long a sensor has read the same, up to [`STUCK_AFTER_US`]. Once that is more than
    /// zero, it must be shown any sample that differs.
    #[inline(always)]
    pub(super) fn unchanged_us<S: Sample>(&mut self, sample: S, now_us: u32) -> u32 {
        let mut unchanged_us = now_us.wrapping_sub(self.since_us).min(STUCK_AFTER_US);
        if sample.sensor(self.is_on_second).fingerprint() != self.fingerprint {
            self.is_on_second ^= S::IS_PAIR;
            self.fingerprint = sample.sensor(self.is_on_second).fingerprint();
            unchanged_us = 0;
        }
        self.since_us = now_us.wrapping_sub(unchanged_us);
        unchanged_us
    }
}
