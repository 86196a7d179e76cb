//! From the sensor's rate to the fixed rate at which an algorithm works.

use crate::error::{attempt, require};
use crate::{ConfigError, Gap, SampleRate};

/// The length of a tick, the unit in which the resampler measures time.
const TICK: u32 = 1 << 15;
/// The longest gap that is bridged.
const BRIDGE_MS: u32 = 250;

/// Makes each tick the mean of the input over its length, which also keeps aliasing down.
#[derive(Clone, Debug)]
pub(crate) struct Resampler {
    sum: [i32; 3],
    /// Time left in the tick being summed.
    room: u32,
    /// The length of one sample.
    period: u32,
    /// Time that the next sample stands for: its own, and that of any just lost.
    span: u32,
    rate: SampleRate,
    tick_ms: u16,
}

impl Resampler {
    #[inline]
    pub(crate) const fn new(rate: SampleRate, tick_ms: u16) -> Result<Self, ConfigError> {
        require!(matches!(tick_ms, 10..=100), "tick_ms", "from 10 to 100");
        let mut resampler = Self { sum: [0; 3], room: TICK, period: 0, span: 0, rate, tick_ms };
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
        Ok(())
    }

    pub(crate) fn rate(&self) -> SampleRate {
        self.rate
    }

    /// Takes a sample, and calls `tick` for each tick that it completes.
    ///
    /// `tick` also learns how much of the sample is left over, for [`Self::lag_ms`].
    #[inline(always)]
    pub(crate) fn feed(&mut self, [x, y, z]: [i32; 3], mut tick: impl FnMut([i32; 3], u32)) {
        let mut left = core::mem::replace(&mut self.span, self.period);
        loop {
            let room = self.room;
            let share = left.min(room) as i32;
            let sum = [self.sum[0] + x * share, self.sum[1] + y * share, self.sum[2] + z * share];
            if left < room {
                (self.sum, self.room) = (sum, room - left);
                return;
            }
            (self.sum, self.room) = ([0; 3], TICK);
            left -= room;
            tick([sum[0] >> 15, sum[1] >> 15, sum[2] >> 15], left);
            if left == 0 {
                return;
            }
        }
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
        }
        bridged
    }

    /// Drops the tick in progress, and returns the lag of the one before it.
    pub(crate) fn restart(&mut self) -> u32 {
        let lag_ms = self.lag_ms(TICK - self.room + self.span - self.period);
        (self.sum, self.room, self.span) = ([0; 3], TICK, self.period);
        lag_ms
    }
}
