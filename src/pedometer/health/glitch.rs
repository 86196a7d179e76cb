//! Single samples that the motion around them cannot explain: a failed or corrupt read.

use crate::Sample;
use crate::sample::ONE_G;

/// No smaller jump is a glitch: 625 mg, or 80 degrees a second, summed over the axes.
const LEAST_JUMP: u32 = 5 * ONE_G as u32 / 8;
/// Nor is one that passes it by less than this many times the usual jump, or the one before.
const LEEWAY: u32 = 4;

/// Rejects a sample that jumps far further than samples lately have. It never rejects two in a
/// row, so a true jolt arrives one sample late.
#[derive(Clone, Debug)]
pub(super) struct GlitchFilter {
    /// The last sample that was let through.
    last: [i32; 3],
    /// About the upper quartile of recent jumps, which frequent glitches cannot raise.
    usual_jump: u32,
    last_jump: u32,
    has_rejected: bool,
}

impl GlitchFilter {
    pub(super) const fn new() -> Self {
        Self { last: [0; 3], usual_jump: 0, last_jump: 0, has_rejected: true }
    }

    #[inline(always)]
    pub(super) fn jump(&self, [x, y, z]: [i32; 3]) -> u32 {
        size([x - self.last[0], y - self.last[1], z - self.last[2]])
    }

    #[inline(always)]
    pub(super) fn rejects<S: Sample>(&mut self, axes: [i32; 3], jump: u32) -> bool {
        if jump > LEAST_JUMP {
            if self.has_rejected {
                // It did not come back, so the motion is real.
                self.usual_jump = self.usual_jump.max(jump.min(2 * ONE_G as u32) / 8);
            } else if jump > LEAST_JUMP + LEEWAY * self.usual_jump.max(self.last_jump)
                || is_blank::<S>(axes)
            {
                self.has_rejected = true;
                return true;
            }
        }
        (self.last, self.last_jump, self.has_rejected) = (axes, jump, false);
        false
    }

    pub(super) fn learn(&mut self, jump: u32) {
        if jump > self.usual_jump {
            self.usual_jump += self.usual_jump / 2 + 1;
        } else {
            self.usual_jump -= self.usual_jump.div_ceil(8);
        }
    }
}

/// Whether it is what a bus gives for all zeros or all ones, where there should be gravity.
#[inline(always)]
pub(super) fn is_blank<S: Sample>(axes: [i32; 3]) -> bool {
    S::HAS_GRAVITY && size(axes) <= ONE_G as u32 / 64
}

#[inline(always)]
fn size([x, y, z]: [i32; 3]) -> u32 {
    x.unsigned_abs() + y.unsigned_abs() + z.unsigned_abs()
}
