//! Watching the samples for signs of a bad sensor.

mod glitch;
mod gravity;
mod screen;
mod stuck;

use super::clock::Clock;
use crate::ConfigError;
use crate::Sample;
use crate::error::require;
use glitch::{GlitchFilter, is_blank};
use gravity::GravityCheck;
use screen::Screen;
use stuck::{STUCK_AFTER_US, StuckCheck};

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

/// Runs the checks, on the samples that fail the screen and on a look about once a second.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Monitor {
    screen: Screen,
    pub(super) health: Health,
    clip_level: u32,
    glitches: GlitchFilter,
    stuck: StuckCheck,
    gravity: GravityCheck,
}

impl Monitor {
    pub(super) const fn new() -> Self {
        Self {
            screen: Screen::SHUT,
            health: Health::GOOD,
            clip_level: HIGHEST_CLIP_LEVEL,
            glitches: GlitchFilter::new(),
            stuck: StuckCheck::new(),
            gravity: GravityCheck::new(),
        }
    }

    pub(super) fn clear(&mut self) {
        self.health = Health::GOOD;
        self.screen.shut();
    }

    /// `one` is a g, or a degree a second, in a detector's units.
    pub(super) fn set_range(&mut self, range: u16, one: i32) -> Result<(), ConfigError> {
        require!(range > 0, "range", "at least 1");
        let level = u32::from(range) * one as u32;
        self.clip_level = (level - (level >> 6) - (level >> 8)).min(HIGHEST_CLIP_LEVEL);
        self.screen.shut();
        Ok(())
    }

    /// Whether the sample needs no inspection. A pair always does: half of it may be dead.
    #[inline(always)]
    pub(super) fn passes<S: Sample>(&mut self, sample: S) -> bool {
        !S::IS_PAIR && self.screen.passes(sample)
    }

    /// How many of the first `samples` do not.
    #[inline(always)]
    pub(super) fn pass<S: Sample>(&mut self, samples: &[S]) -> usize {
        if S::IS_PAIR { 0 } else { self.screen.pass(samples) }
    }

    /// Takes a sample that has not passed, or for which the clock has rung. Returns whether it is a
    /// glitch. If there was a look, it sets the clock for the next.
    #[inline(always)]
    pub(super) fn check<S: Sample>(
        &mut self,
        sample: S,
        has_passed: bool,
        clock: &mut Clock,
    ) -> bool {
        let is_look = clock.has_rung();
        let (Some(axes), Some(bits)) = (sample.quantize(), sample.bits()) else {
            self.health.invalid = true;
            clock.ring_in(0);
            return false;
        };
        let unchanged_us = self.stuck.unchanged_us(sample, clock.now_us());
        self.health.stuck |= unchanged_us == STUCK_AFTER_US;
        let is_glitch = !has_passed && self.inspect::<S>(axes);
        if is_look {
            // A look at a glitch is put off to the next sample.
            clock.ring_in(if is_glitch { 0 } else { self.look(sample, axes, unchanged_us) });
        }
        if unchanged_us > 0 {
            self.screen.narrow(bits);
        }
        is_glitch
    }

    /// Returns whether the sample is a glitch.
    #[inline(always)]
    fn inspect<S: Sample>(&mut self, [x, y, z]: [i32; 3]) -> bool {
        self.screen.shut();
        let largest = x.unsigned_abs().max(y.unsigned_abs()).max(z.unsigned_abs());
        self.health.clipping |= largest >= self.clip_level;
        let bits = [x << S::FINE_BITS, y << S::FINE_BITS, z << S::FINE_BITS];
        let (jump, is_blank) = (self.screen.jump::<S>(bits), is_blank::<S>(largest));
        if self.glitches.rejects(jump, self.screen.last_jump, is_blank) {
            self.health.invalid |= is_blank;
            return true;
        }
        self.screen.accept(bits, jump);
        self.screen.open::<S>(self.clip_level, self.glitches.limit());
        false
    }

    /// Runs the slow checks. Returns the time until the next look, in 32nds of a second.
    #[inline(always)]
    fn look<S: Sample>(&mut self, sample: S, axes: [i32; 3], unchanged_us: u32) -> u32 {
        let jump = self.screen.last_jump;
        self.glitches.learn(jump);
        self.screen.adapt::<S>(self.glitches.limit());
        if S::HAS_GRAVITY && self.gravity.glance(sample, axes) {
            self.health.implausible = true;
        }
        let usual = match self.gravity.looks() {
            0 => 32,
            // By the sensor's noise, so that a verdict's looks keep step with no gait.
            looks => 6 + jump.wrapping_add(5 * u32::from(looks)) % 8,
        };
        match STUCK_AFTER_US - unchanged_us {
            0 => usual,
            left_us => usual.min(left_us >> 15),
        }
    }
}
