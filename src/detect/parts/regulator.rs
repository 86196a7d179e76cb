//! Holds steps back until enough have come in a row.

use super::{Loss, Missed};
use crate::detect::Steps;

/// The slowest step takes this long, so a longer silence ends a walk.
pub(crate) const SILENCE_MS: u16 = 2000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Regulator {
    /// Since the last step, or the start of the stream.
    elapsed_ms: u16,
    /// A running mean, or zero until a walk's second step.
    interval_ms: u16,
    needed: u8,
    /// Steps in a row. It stays at `needed` while they count as they come.
    streak: u8,
    missed: Missed,
}

impl Regulator {
    pub(crate) const fn new(needed: u8) -> Self {
        Self { elapsed_ms: 0, interval_ms: 0, needed, streak: 0, missed: Missed::NONE }
    }

    pub(crate) fn advance(&mut self, tick_ms: u16) {
        if self.elapsed_ms <= 2 * SILENCE_MS {
            self.elapsed_ms += tick_ms;
        }
    }

    pub(crate) fn elapsed_ms(&self) -> u16 {
        self.elapsed_ms
    }

    /// Books an event of `size` steps, one or two, and returns what can now be credited.
    pub(crate) fn step(&mut self, size: u8, age_ms: u16) -> Option<Steps> {
        let elapsed = core::mem::take(&mut self.elapsed_ms);
        if elapsed > SILENCE_MS * u16::from(size) {
            self.streak = 0;
        }
        self.interval_ms = match (self.streak, self.interval_ms) {
            (0, _) => 0,
            (_, 0) => elapsed,
            (_, mean) => (3 * mean + elapsed) / 4,
        };
        let events = if self.streak == self.needed {
            1
        } else {
            self.streak += 1;
            if self.streak == self.needed { self.needed } else { 0 }
        };
        Steps::new(events * size, age_ms, self.interval_ms >> (size / 2), None)
    }

    /// Whether the last step was less than `ms` ago. The start of the stream is no step.
    pub(crate) fn stepped_within(&self, ms: u16) -> bool {
        self.streak != 0 && self.elapsed_ms < ms
    }

    /// Books a gap, for [`Self::step_with_missed`].
    pub(crate) fn bridge(&mut self, loss: Loss) {
        if self.streak == self.needed {
            self.missed.allow(loss, self.interval_ms, &mut self.elapsed_ms);
        }
    }

    /// Books one step, and any that a gap just before it hid from a counting walk.
    pub(crate) fn step_with_missed(&mut self, age_ms: u16) -> Option<Steps> {
        let missed = self.missed.take(self.interval_ms, &mut self.elapsed_ms);
        self.step(1, age_ms).map(|steps| steps.plus(missed))
    }

    /// Whether a counting walk has been silent for about two of its intervals.
    pub(crate) fn skipped_one(&self) -> bool {
        let (elapsed, interval) = (u32::from(self.elapsed_ms), u32::from(self.interval_ms));
        (13 * interval..20 * interval).contains(&(8 * elapsed))
            && self.streak == self.needed
            && self.elapsed_ms <= 2 * SILENCE_MS
    }

    /// Forgets the steps held back. A walk that is already counting goes on.
    pub(crate) fn stumble(&mut self) {
        if self.streak < self.needed {
            self.streak = 0;
        }
    }

    pub(crate) fn restart(&mut self) {
        *self = Self::new(self.needed);
    }
}
