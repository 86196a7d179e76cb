//! Watching the samples for signs of a bad sensor.

mod glitch;
mod gravity;
mod stuck;

use crate::ConfigError;
use crate::Sample;
use crate::error::require;
use glitch::{GlitchFilter, is_blank};
use gravity::GravityCheck;
use stuck::StuckCheck;

/// Just under 16 g, or 2000 degrees a second, in a detector's units.
const HIGHEST_CLIP_LEVEL: u32 = 15_680;

/// Faults seen in the samples. Each flag stays up until it is cleared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Health {
    /// No axis of the sensor, or of one sensor of a pair, changed for 10 s. A coarse sensor that
    /// lies still can do this too.
    pub stuck: bool,
    /// An axis came within 2 % of the sensor's range, or passed 15.3 g or 1960 degrees a second.
    pub clipping: bool,
    /// A sample was NaN or infinite, or an accelerometer's fell at once to zero, as a failed read's does.
    pub invalid: bool,
    /// Samples were reported lost.
    pub gap: bool,
    /// For about 10 s the acceleration was of a size that no worn sensor gives: the scale is wrong,
    /// or gravity has been removed.
    pub implausible: bool,
    /// A [`Retimer`](crate::detect::Retimer) found the rate about a quarter or more from the stated one.
    pub wrong_rate: bool,
    /// A [`Retimer`](crate::detect::Retimer) was given one timestamp for 30 s of samples.
    pub stopped_clock: bool,
}

impl Health {
    pub(super) const GOOD: Self = Self {
        stuck: false,
        clipping: false,
        invalid: false,
        gap: false,
        implausible: false,
        wrong_rate: false,
        stopped_clock: false,
    };

    /// Whether no flag is up.
    pub fn is_good(&self) -> bool {
        *self == Self::GOOD
    }
}

/// Runs the checks. The slow ones get only a look at the samples, about three times a second.
#[derive(Clone, Debug)]
pub(super) struct Monitor {
    pub(super) health: Health,
    clip_level: u32,
    until_look_us: i32,
    glitches: GlitchFilter,
    stuck: StuckCheck,
    gravity: GravityCheck,
}

impl Monitor {
    pub(super) const fn new() -> Self {
        Self {
            health: Health::GOOD,
            clip_level: HIGHEST_CLIP_LEVEL,
            until_look_us: 0,
            glitches: GlitchFilter::new(),
            stuck: StuckCheck::new(),
            gravity: GravityCheck::new(),
        }
    }

    /// `one` is a g, or a degree a second, in a detector's units.
    pub(super) fn set_range(&mut self, range: u16, one: i32) -> Result<(), ConfigError> {
        require!(range > 0, "range", "at least 1");
        let level = u32::from(range) * one as u32;
        self.clip_level = (level - (level >> 6) - (level >> 8)).min(HIGHEST_CLIP_LEVEL);
        Ok(())
    }

    /// Returns whether the sample is a glitch.
    #[inline]
    pub(super) fn inspect<S: Sample>(&mut self, sample: S, period_us: u32) -> bool {
        let Some(axes @ [x, y, z]) = sample.quantize() else {
            self.health.invalid = true;
            return false;
        };
        if x.unsigned_abs().max(y.unsigned_abs()).max(z.unsigned_abs()) >= self.clip_level {
            self.health.clipping = true;
        }
        let jump = self.glitches.jump(axes);
        if jump != 0 && !S::IS_PAIR {
            self.stuck.moved();
        } else if self.stuck.update(sample, period_us) {
            self.health.stuck = true;
        }
        if self.glitches.rejects::<S>(axes, jump) {
            self.health.invalid |= is_blank::<S>(axes);
            return true;
        }
        self.until_look_us -= period_us as i32;
        if self.until_look_us < 0 {
            self.look(sample, jump);
        }
        false
    }

    #[inline(never)]
    fn look<S: Sample>(&mut self, sample: S, jump: u32) {
        self.glitches.learn(jump);
        self.health.implausible |= self.gravity.look(sample);
        // From 200 to 430 ms, by the sensor's noise, so that the looks keep step with no gait.
        let eighths = (jump + 5 * u32::from(self.gravity.looks())) % 8;
        self.until_look_us = 200_000 + (eighths << 15) as i32;
    }
}
