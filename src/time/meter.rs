//! Measuring a sensor's true period.

use super::counter::SECOND;

/// The mean forgets half of what it knows this often, so that it follows temperature.
const MEMORY: i64 = 600 * SECOND;
/// Over less, the stamps' own error is too large a part.
const TRUSTED_AFTER: i64 = 20 * SECOND;
/// Long enough for a reading that is two seconds off to matter little.
const WALL_CLOCK_WINDOW: i64 = 600 * SECOND;

/// The clock that samples are timed by, which decides how far one window can be trusted.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reference {
    /// Timestamps, which are uncertain by `spread`.
    Stamps { spread: i64 },
    /// The time of day in whole seconds, which may be corrected by any amount.
    WallClock,
}

/// Samples, and the time that they took.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    time: i64,
    samples: i64,
}

impl Stretch {
    const EMPTY: Self = Self { time: 0, samples: 0 };

    #[inline(never)]
    fn period(self) -> i64 {
        (self.time.max(0) as u64 / (self.samples as u64).max(1)) as i64
    }

    fn plus(self, time: i64, samples: i64) -> Self {
        Self { time: self.time.saturating_add(time), samples: self.samples + samples }
    }
}

/// A long mean over windows. A window that disagrees with the mean has lost samples, or its clock
/// was corrected, and it is left out unless the next one says the same. Times are in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meter {
    stated: i64,
    period: i64,
    window: Stretch,
    /// The last window, if it was left out.
    outlier: Stretch,
    total: Stretch,
}

impl Meter {
    pub(crate) const fn new(stated: i64) -> Self {
        let empty = Stretch::EMPTY;
        Self { stated, period: stated, window: empty, outlier: empty, total: empty }
    }

    /// The period that the detector expects.
    pub(super) fn stated(&self) -> i64 {
        self.stated
    }

    /// The best estimate, which starts as the stated period.
    pub(crate) fn period(&self) -> i64 {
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

    pub(crate) fn count(&mut self, samples: u32) {
        self.window = self.window.plus(self.period * i64::from(samples), samples.into());
    }

    /// Books that the samples took `drift` longer than estimated.
    // In line, firmware links only the rules of the reference that it uses.
    #[inline(always)]
    pub(crate) fn correct(&mut self, drift: i64, reference: Reference) {
        self.window = self.window.plus(drift, 0);
        let is_full = match reference {
            Reference::Stamps { spread } => {
                let predicted = self.period.saturating_mul(self.window.samples);
                self.window.time.max(predicted) >= (4 * SECOND).max(4 * spread)
            }
            Reference::WallClock => self.window.samples * self.stated >= WALL_CLOCK_WINDOW,
        };
        if !is_full {
            return;
        }
        let window = core::mem::replace(&mut self.window, Stretch::EMPTY);
        let outlier = core::mem::replace(&mut self.outlier, Stretch::EMPTY);
        let found = window.period();
        let agrees_with = |period: i64| match reference {
            Reference::Stamps { .. } => is_near(found, period, 4),
            // However small a change is, a second window must show about as much.
            Reference::WallClock => 2 * (found - period).abs() <= (found - self.period).abs(),
        };
        let earlier = if agrees_with(self.period) {
            self.total
        } else if agrees_with(outlier.period()) {
            outlier
        } else {
            self.outlier = window;
            return;
        };
        self.total = earlier.plus(window.time, window.samples);
        if self.total.time > MEMORY {
            let dropped = self.total.samples / 2;
            self.total.time -= self.total.period() * dropped;
            self.total.samples -= dropped;
        }
        self.estimate(self.total.period(), reference);
    }

    /// Starts afresh from a period that was seen directly.
    pub(super) fn restart_at(&mut self, period: i64) {
        *self = Self::new(self.stated);
        self.estimate(period, Reference::Stamps { spread: 0 });
    }

    pub(crate) fn discard_window(&mut self) {
        self.window = Stretch::EMPTY;
    }

    pub(crate) fn discard_outlier(&mut self) {
        self.outlier = Stretch::EMPTY;
    }

    /// The limits bound how often a sample is repeated, and how far a broken wall clock misleads.
    fn estimate(&mut self, period: i64, reference: Reference) {
        let stated = self.stated;
        self.period = match reference {
            Reference::Stamps { .. } => period.max(stated >> 7).min(4 * stated),
            Reference::WallClock => period.max(stated - (stated >> 4)).min(stated + (stated >> 4)),
        };
    }
}

/// Whether `a` is within `1 / 2^bits` of `b`.
fn is_near(a: i64, b: i64, bits: u32) -> bool {
    (a - b).abs() <= b >> bits
}
