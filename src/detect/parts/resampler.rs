//! From the sensor's rate to the fixed rate at which an algorithm works.

use crate::error::{attempt, require};
use crate::{ConfigError, Gap, SampleRate};

/// The length of a tick, the unit in which the resampler measures time.
const TICK: u32 = 1 << 15;
/// The longest gap that is bridged.
const BRIDGE_MS: u32 = 250;

/// Makes each tick the mean of the input over its length, which also keeps aliasing down.
#[derive(Clone, Debug)]
#[repr(C)]
pub(crate) struct Resampler {
    /// Whether the next sample is exactly the next tick, as at the algorithm's own rate.
    in_step: bool,
    tick_ms: u16,
    sum: [i32; 3],
    /// Time left in the tick being summed.
    room: u32,
    /// The length of one sample.
    period: u32,
    /// Time that the next sample stands for: its own, and that of any just lost.
    span: u32,
    rate: SampleRate,
}

impl Resampler {
    #[inline]
    pub(crate) const fn new(rate: SampleRate, tick_ms: u16) -> Result<Self, ConfigError> {
        require!(matches!(tick_ms, 10..=100), "tick_ms", "from 10 to 100");
        let mut resampler =
            Self { in_step: false, sum: [0; 3], room: TICK, period: 0, span: 0, rate, tick_ms };
        attempt!(resampler.set_rate(rate));
        Ok(resampler)
    }

    #[inline]
    pub(crate) const fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        require!(matches!(rate.millihertz(), 10_000..=400_000), "rate", "from 10 to 400 Hz");
        let tick_us_by_8 = self.tick_ms as u32 * 125;
        let scaled = rate.period_us() * (TICK / 8) + tick_us_by_8 / 2;
        if let Some(period) = scaled.checked_div(tick_us_by_8) {
            self.span = self.span - self.period + period;
            self.period = period;
        }
        self.rate = rate;
        self.check_step();
        Ok(())
    }

    pub(crate) fn rate(&self) -> SampleRate {
        self.rate
    }

    /// Starts on a sample: returns the time that it stands for.
    #[inline(always)]
    pub(crate) fn begin(&mut self) -> u32 {
        core::mem::replace(&mut self.span, self.period)
    }

    /// Adds `left` of a sample's time to the tick being summed, unless that would complete it.
    #[inline(always)]
    pub(crate) fn absorb(&mut self, [x, y, z]: [i32; 3], left: u32) -> bool {
        let fits = left < self.room;
        if fits {
            self.room -= left;
            self.sum[0] += x * left as i32;
            self.sum[1] += y * left as i32;
            self.sum[2] += z * left as i32;
        }
        fits
    }

    #[inline(always)]
    pub(crate) fn is_in_step(&self) -> bool {
        self.in_step
    }

    #[inline(always)]
    pub(crate) const fn check_step(&mut self) {
        self.in_step = self.period == TICK && self.span == TICK && self.room == TICK;
    }

    /// Completes the tick with a sample that [`Self::absorb`] refused, and takes that from `left`.
    #[inline(always)]
    pub(crate) fn complete(&mut self, [x, y, z]: [i32; 3], left: &mut u32) -> [i32; 3] {
        let room = core::mem::replace(&mut self.room, TICK);
        *left -= room;
        let mean = |sum: &mut i32, value: i32| (core::mem::take(sum) + value * room as i32) >> 15;
        [mean(&mut self.sum[0], x), mean(&mut self.sum[1], y), mean(&mut self.sum[2], z)]
    }

    /// From the middle of a tick to the middle of a sample that ended `left` after it.
    pub(crate) fn lag_ms(&self, left: u32) -> u32 {
        (2 * left + TICK).saturating_sub(self.period) * u32::from(self.tick_ms) / (2 * TICK)
    }

    /// Lets the next sample stand in for the lost ones. `false` if they are too many.
    pub(crate) fn bridge(&mut self, gap: Gap) -> bool {
        let Some(lost @ ..=255) = gap.lost_samples() else { return false };
        let missing = self.span - self.period + lost * self.period;
        let bridged = missing * u32::from(self.tick_ms) <= BRIDGE_MS * TICK;
        if bridged {
            self.span = missing + self.period;
            self.check_step();
        }
        bridged
    }

    /// Drops the tick in progress, and returns the lag of the one before it.
    pub(crate) fn restart(&mut self) -> u32 {
        let lag_ms = self.lag_ms(TICK - self.room + self.span - self.period);
        (self.sum, self.room, self.span) = ([0; 3], TICK, self.period);
        self.check_step();
        lag_ms
    }
}
