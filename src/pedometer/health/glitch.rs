//! Single samples that the motion around them cannot explain: a failed or corrupt read.
//!
//! A *jump* is the squared distance from one sample to the next.

use crate::Sample;
use crate::sample::ONE_G;

/// No smaller jump is a glitch: 500 mg, or 64 degrees a second.
const LEAST_JUMP: u32 = (ONE_G as u32 / 2).pow(2);
/// Nor is one that passes it by less than this many times the usual jump, or the one before.
const LEEWAY: u32 = 24;
/// Keeps the product in range. Its limit is already beyond 16 g.
const MOST_USUAL_JUMP: u32 = 1 << 26;

/// Rejects a sample that jumps far further than samples lately have. It never rejects two in a
/// row, so a true jolt arrives one sample late.
#[derive(Clone, Debug)]
pub(super) struct GlitchFilter {
    /// About the upper quartile of recent jumps, which frequent glitches cannot raise.
    usual_jump: u32,
    has_rejected: bool,
}

impl GlitchFilter {
    pub(super) const fn new() -> Self {
        Self { usual_jump: 0, has_rejected: true }
    }

    /// No smaller jump is rejected, unless it is to a blank sample.
    pub(super) fn limit(&self) -> u32 {
        limit(self.usual_jump)
    }

    pub(super) fn rejects(&mut self, jump: u32, last_jump: u32, is_blank: bool) -> bool {
        let follows_rejection = core::mem::take(&mut self.has_rejected);
        if jump <= LEAST_JUMP {
            return false;
        }
        if follows_rejection {
            // It did not come back, so the motion is real.
            self.usual_jump = self.usual_jump.max(jump.min(8 * LEAST_JUMP) / 64);
        } else {
            self.has_rejected = is_blank || jump > limit(self.usual_jump.max(last_jump));
        }
        self.has_rejected
    }

    pub(super) fn learn(&mut self, jump: u32) {
        self.usual_jump = if jump > self.usual_jump {
            (2 * self.usual_jump + LEAST_JUMP / 256).min(MOST_USUAL_JUMP)
        } else {
            3 * self.usual_jump / 4
        };
    }
}

fn limit(usual_jump: u32) -> u32 {
    LEAST_JUMP + LEEWAY * usual_jump.min(MOST_USUAL_JUMP)
}

/// Whether it is what a bus gives for all zeros or all ones, where there should be gravity.
pub(super) fn is_blank<S: Sample>(largest_axis: u32) -> bool {
    S::HAS_GRAVITY && largest_axis <= ONE_G as u32 / 64
}
