//! Measuring a sensor's true period.

use super::clock::SECOND;

/// The mean forgets half of what it knows this often, so that it follows temperature.
const MEMORY: i64 = 600 * SECOND;
/// Over less, the stamps' own error is too large a part.
const TRUSTED_AFTER: i64 = 20 * SECOND;

/// Samples, and the time that they took.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    time: i64,
    samples: u32,
}

impl Stretch {
    const EMPTY: Self = Self { time: 0, samples: 0 };

    fn period(self) -> i64 {
        (self.time.max(0) as u64 / u64::from(self.samples.max(1))) as i64
    }

    fn plus(self, time: i64, samples: u32) -> Self {
        Self { time: self.time.saturating_add(time), samples: self.samples.saturating_add(samples) }
    }
}

/// A long mean over windows of a few seconds. A window that is far from the mean has lost samples
/// and is left out, unless the next one says the same.
#[derive(Clone, Debug)]
pub(super) struct Meter {
    stated: i64,
    period: i64,
    window: Stretch,
    /// The last window, if it was left out.
    outlier: Stretch,
    total: Stretch,
}

impl Meter {
    pub(super) const fn new(stated: i64) -> Self {
        let empty = Stretch::EMPTY;
        Self { stated, period: stated, window: empty, outlier: empty, total: empty }
    }

    /// The period that the detector expects.
    pub(super) fn stated(&self) -> i64 {
        self.stated
    }

    /// The best estimate, which starts as the stated period.
    pub(super) fn period(&self) -> i64 {
        self.period
    }

    pub(super) fn measured(&self) -> Option<i64> {
        (self.total.time >= TRUSTED_AFTER).then(|| self.total.period())
    }

    /// Whether the estimate is as far off as one usual rate is from the next: 20 Hz from 25.
    pub(super) fn is_far_off(&self) -> bool {
        13 * self.period.max(self.stated) > 16 * self.period.min(self.stated)
    }

    /// Starts afresh, unless the detector has only been told the rate that was measured.
    pub(super) fn restate(&mut self, stated: i64) {
        if self.measured().is_some_and(|period| is_near(stated, period, 6)) {
            self.stated = stated;
        } else {
            *self = Self::new(stated);
        }
    }

    pub(super) fn count(&mut self, samples: u32) {
        self.window = self.window.plus(self.period * i64::from(samples), samples);
    }

    /// Books that samples took `drift` longer than estimated. Stamps are uncertain by `spread`.
    pub(super) fn correct(&mut self, drift: i64, spread: i64) {
        self.window = self.window.plus(drift, 0);
        let predicted = self.period.saturating_mul(self.window.samples.into());
        if self.window.time.max(predicted) < (4 * SECOND).max(4 * spread) {
            return;
        }
        let window = core::mem::replace(&mut self.window, Stretch::EMPTY);
        let outlier = core::mem::replace(&mut self.outlier, Stretch::EMPTY);
        let earlier = if is_near(window.period(), self.period, 4) {
            self.total
        } else if is_near(window.period(), outlier.period(), 4) {
            outlier
        } else {
            self.outlier = window;
            return;
        };
        self.total = earlier.plus(window.time, window.samples);
        if self.total.time > MEMORY {
            let dropped = self.total.samples / 2;
            self.total.time -= self.total.period() * i64::from(dropped);
            self.total.samples -= dropped;
        }
        self.estimate(self.total.period());
    }

    /// Starts afresh from a period that was seen directly.
    pub(super) fn restart_at(&mut self, period: i64) {
        *self = Self::new(self.stated);
        self.estimate(period);
    }

    pub(super) fn discard_window(&mut self) {
        self.window = Stretch::EMPTY;
    }

    /// The limits bound how often one sample is repeated.
    fn estimate(&mut self, period: i64) {
        self.period = period.max(self.stated >> 7).min(4 * self.stated);
    }
}

/// Whether `a` is within `1 / 2^bits` of `b`.
fn is_near(a: i64, b: i64, bits: u32) -> bool {
    (a - b).abs() <= b >> bits
}
