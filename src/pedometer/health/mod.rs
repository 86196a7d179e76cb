//! Watching the samples for signs of a bad sensor.

mod glitch;
mod gravity;
mod screen;
mod stuck;

use crate::error::require;
use crate::{ConfigError, Sample, SampleRate};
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
    /// A sample was NaN or infinite, or an acceleration suddenly read zero, which suggests a failed
    /// read.
    pub invalid: bool,
    /// Samples were reported lost.
    pub gap: bool,
    /// For about 10 s, the acceleration was too large or too small for a worn sensor. Either the
    /// scale is wrong, or gravity has been removed.
    pub implausible: bool,
    /// A [`Retimer`](crate::detect::Retimer) found that the true sample rate differs from the
    /// detector's rate by about 25 % or more.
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

/// What the quick test of every sample finds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Screening {
    Passed,
    /// The sample is usual, but it is time for a look.
    LookIsDue,
    Unusual,
}

/// Runs the checks, on the samples that fail the screen and on a look about once a second.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Monitor {
    /// How many samples may pass before the next look.
    until_look: u32,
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
            until_look: 0,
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

    pub(super) fn look_at_next(&mut self) {
        self.until_look = 0;
    }

    /// A pair is always unusual: half of it may be dead.
    #[inline(always)]
    pub(super) fn screen<S: Sample>(&mut self, sample: S) -> Screening {
        if S::IS_PAIR || !self.screen.passes(sample) {
            Screening::Unusual
        } else if self.until_look == 0 {
            Screening::LookIsDue
        } else {
            self.until_look -= 1;
            Screening::Passed
        }
    }

    /// Takes a sample that has not passed. Returns whether it is a glitch.
    pub(super) fn check<S: Sample>(
        &mut self,
        sample: S,
        screening: Screening,
        now_us: u32,
        rate: SampleRate,
    ) -> bool {
        let (Some(axes), Some(bits)) = (sample.quantize(), sample.bits()) else {
            self.health.invalid = true;
            self.look_at_next();
            return false;
        };
        let unchanged_us = self.stuck.unchanged_us(sample, now_us);
        self.health.stuck |= unchanged_us == STUCK_AFTER_US;
        let is_glitch = screening == Screening::Unusual && self.inspect::<S>(axes);
        if self.until_look > 0 {
            self.until_look -= 1;
        } else if !is_glitch {
            let about_a_second = rate.millihertz().min(1_000_000_000) / 1024;
            self.until_look = about_a_second * self.look(sample, axes, unchanged_us) / 32;
        }
        if unchanged_us > 0 {
            self.screen.freeze(bits);
        }
        is_glitch
    }

    /// Returns whether the sample is a glitch.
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
    fn look<S: Sample>(&mut self, sample: S, axes: [i32; 3], unchanged_us: u32) -> u32 {
        let jump = self.screen.last_jump;
        self.glitches.learn(jump);
        self.screen.adapt(self.glitches.limit());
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
