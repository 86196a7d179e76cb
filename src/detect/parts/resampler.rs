//! From the sensor's rate to the fixed rate at which an algorithm works.

use crate::error::{attempt, require};
use crate::{ConfigError, SampleRate};
use core::mem::take;

/// The length of a tick, the unit in which the resampler measures time.
const TICK: u32 = 1 << TICK_BITS;
const TICK_BITS: u32 = 15;
/// The longest gap that a walk outlasts: one stride at the slowest pace.
const BRIDGE_MS: u32 = 4000;
/// A longer gap could hide a stop. It is closed up whole, and nothing is inferred in it.
const SHORT_GAP_MS: u16 = 1100;
/// In this long the sensor may have turned over, and a tick that mixed both sides would be a dip.
const POSTURE_MS: u32 = 500;

/// A gap that has been bridged.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Loss {
    /// All that has been lost since the last sample.
    pub(crate) total_ms: u16,
    /// The part of this gap that was closed up, and that no tick will stand for.
    pub(crate) closed_ms: u16,
}

impl Loss {
    /// Whether a walk can be assumed to have gone on through it.
    pub(crate) fn is_short(self) -> bool {
        self.total_ms <= SHORT_GAP_MS
    }
}

/// Makes each tick the mean of the input over its length, which also keeps aliasing down.
///
/// tick = Σ sample × (the time that the sample and the tick share) / `TICK`
#[derive(Clone, Debug)]
#[repr(C)]
pub(crate) struct Resampler {
    /// Whether `period`, `span` and `room` are all one tick and nothing is lost, as at the algorithm's own rate.
    in_step: bool,
    tick_ms: u16,
    /// Samples lost since the last one.
    lost: u16,
    /// Time left in the tick being summed.
    room: u16,
    sum: [i32; 3],
    /// The length of one sample.
    period: u32,
    /// Time that the sample has left to give. It starts with its own, and that of any just lost.
    span: u32,
    rate: SampleRate,
}

impl Resampler {
    #[inline]
    pub(crate) const fn new(rate: SampleRate, tick_ms: u16) -> Result<Self, ConfigError> {
        require!(matches!(tick_ms, 10..=100), "tick_ms", "from 10 to 100");
        let mut resampler = Self {
            in_step: false,
            sum: [0; 3],
            lost: 0,
            room: TICK as u16,
            period: 0,
            span: 0,
            rate,
            tick_ms,
        };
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

    /// Whether the next sample is exactly the next tick, so that it can skip [`Self::next_tick`].
    /// That saves about 50 instructions a sample on a Cortex-M0.
    #[inline(always)]
    pub(crate) fn is_in_step(&self) -> bool {
        self.in_step
    }

    /// The next tick that `sample` completes. Call it with the same sample until it gives `None`.
    #[inline(always)]
    pub(crate) fn next_tick(&mut self, sample: [i32; 3]) -> Option<[i32; 3]> {
        let room = u32::from(self.room);
        if self.span >= room {
            self.span -= room;
            self.add(sample, room);
            self.room = TICK as u16;
            let [x, y, z] = &mut self.sum;
            return Some([take(x) >> TICK_BITS, take(y) >> TICK_BITS, take(z) >> TICK_BITS]);
        }
        if self.span > 0 {
            self.room -= self.span as u16;
            self.add(sample, self.span);
        } else {
            // The sample ended just as a tick did.
            self.in_step = self.period == TICK;
        }
        (self.span, self.lost) = (self.period, 0);
        None
    }

    #[inline(always)]
    fn add(&mut self, [x, y, z]: [i32; 3], time: u32) {
        self.sum[0] += x * time as i32;
        self.sum[1] += y * time as i32;
        self.sum[2] += z * time as i32;
    }

    /// From the middle of the tick just given to the middle of the sample that completed it.
    pub(crate) fn lag_ms(&self) -> u32 {
        self.between_middles_ms(self.span)
    }

    /// Lets the next sample stand in for up to `fill_ms` of a short gap, and closes up the rest.
    /// `None` if too many have been lost in a row.
    pub(crate) fn bridge(&mut self, samples: u32, fill_ms: u32) -> Option<Loss> {
        let lost = samples.saturating_add(self.lost.into());
        // Even at 400 Hz the limit is fewer samples than this, which keeps the product small.
        let total_ms = self.ms(lost.min(2048) * self.period);
        if total_ms > BRIDGE_MS {
            return None;
        }
        if total_ms > POSTURE_MS {
            self.span += TICK - u32::from(self.room);
            (self.sum, self.room) = ([0; 3], TICK as u16);
        }
        let mut closed = samples;
        while closed > 0 && total_ms <= u32::from(SHORT_GAP_MS) && self.ms(self.span) <= fill_ms {
            (self.span, closed) = (self.span + self.period, closed - 1);
        }
        self.lost = lost as u16;
        self.check_step();
        Some(Loss { total_ms: total_ms as u16, closed_ms: self.ms(closed * self.period) as u16 })
    }

    /// How much of the time that has been lost since the last sample was closed up.
    pub(crate) fn closed_ms(&self) -> u32 {
        self.ms(((u32::from(self.lost) + 1) * self.period).saturating_sub(self.span))
    }

    /// Lets the next sample stand in for a doubtful one. `false` if the one before was lost too.
    #[inline(always)]
    pub(crate) fn skip(&mut self) -> bool {
        let is_alone = self.lost == 0;
        if is_alone {
            (self.span, self.lost, self.in_step) = (self.span + self.period, 1, false);
        }
        is_alone
    }

    fn ms(&self, time: u32) -> u32 {
        ((time >> 5) * u32::from(self.tick_ms) + (TICK >> 6)) >> (TICK_BITS - 5)
    }

    /// Drops the tick in progress, and returns the lag of the one before it.
    pub(crate) fn restart(&mut self) -> u32 {
        let lag_ms = self.between_middles_ms(TICK - u32::from(self.room) + self.span - self.period);
        (self.sum, self.room, self.span, self.lost) = ([0; 3], TICK as u16, self.period, 0);
        self.check_step();
        lag_ms
    }

    /// From the middle of a tick to the middle of a sample that ended `later` than it.
    fn between_middles_ms(&self, later: u32) -> u32 {
        (2 * later + TICK).saturating_sub(self.period) * u32::from(self.tick_ms) / (2 * TICK)
    }

    const fn check_step(&mut self) {
        let is_between_ticks = self.span == self.period && self.room == TICK as u16;
        self.in_step = self.period == TICK && is_between_ticks && self.lost == 0;
    }
}

#[cfg(test)]
mod tests {
    use super::{Resampler, SampleRate, TICK};

    /// Holds each sample for its time, a unit at a time, and averages each `TICK` units.
    #[test]
    fn a_tick_is_the_mean_of_the_samples_over_its_length() {
        for millihertz in [10_000, 12_500, 25_000, 31_250, 52_000, 400_000] {
            let mut resampler =
                Resampler::new(SampleRate::from_millihertz(millihertz), 80).unwrap();
            let (mut sum, mut units) = (0_i32, 0);
            for index in 0..100 {
                let lost = if index % 7 == 6 { 2 } else { 0 };
                assert!(resampler.bridge(lost, 250).is_some());
                let value = index * 7919 % 32_768 - 16_384;
                for _ in 0..(1 + lost) * resampler.period {
                    (sum, units) = (sum + value, units + 1);
                    if units == TICK {
                        let mean = sum.div_euclid(TICK as i32);
                        assert_eq!(resampler.next_tick([value; 3]), Some([mean; 3]));
                        (sum, units) = (0, 0);
                    }
                }
                assert_eq!(resampler.next_tick([value; 3]), None);
                assert_eq!(resampler.is_in_step(), millihertz == 12_500);
            }
        }
    }
}
