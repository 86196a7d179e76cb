//! The quick test that lets nearly every sample past the checks.

use crate::Sample;
use crate::sample::{ONE_G, is_within};

/// How far from its centre, in units, a sensor at rest stays on every axis. A power of two.
const CALM: u32 = ONE_G as u32 / 32;
/// What a failed read gives is nearer zero than this on every axis, with room for a box.
const BLANK: u32 = ONE_G as u32 / 16;
/// Anything larger is inspected.
const LARGEST: u32 = 8 * ONE_G as u32;

/// Which samples pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    /// None.
    Shut,
    /// Any of a usual size that is near enough to the last.
    Moving,
    /// Any within [`CALM`] of the one on which the sensor came to rest.
    Resting,
    /// Only the very same again, so that the stuck check sees any change.
    Frozen,
}

/// Passes a sample only if no check could object to it. The checks set its limits.
///
/// It works on a sample's finest bits, to tell a stuck sensor from a quiet one.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Screen {
    mode: Mode,
    /// The sample that the next is compared with.
    reference: [i32; 3],
    /// What [`size`] must stay under, in motion.
    size_limit: u32,
    jump_limit: u32,
    pub(super) last_jump: u32,
}

impl Screen {
    pub(super) const SHUT: Self =
        Self { mode: Mode::Shut, reference: [0; 3], size_limit: 0, jump_limit: 0, last_jump: 0 };

    #[inline(always)]
    pub(super) fn passes<S: Sample>(&mut self, sample: S) -> bool {
        let Some(bits @ [x, y, z]) = sample.bits() else { return false };
        let [a, b, c] = self.reference;
        match self.mode {
            Mode::Resting => {
                let moved = [x.wrapping_sub(a), y.wrapping_sub(b), z.wrapping_sub(c)];
                is_within(moved, (CALM << S::FINE_BITS) as i32)
            }
            Mode::Moving if size::<S>(bits) < self.size_limit => {
                let jump = self.jump::<S>(bits);
                let is_usual = jump < self.jump_limit;
                if is_usual {
                    self.accept(bits, jump);
                }
                is_usual
            }
            Mode::Frozen => x == a && y == b && z == c,
            Mode::Moving | Mode::Shut => false,
        }
    }

    /// The squared distance from the reference, in units. `bits` must be within full scale.
    #[inline(always)]
    pub(super) fn jump<S: Sample>(&self, [x, y, z]: [i32; 3]) -> u32 {
        let square = |change: i32| (change >> S::FINE_BITS).pow(2) as u32;
        let [a, b, c] = self.reference;
        square(x - a) + square(y - b) + square(z - c)
    }

    pub(super) fn accept(&mut self, bits: [i32; 3], jump: u32) {
        (self.reference, self.last_jump) = (bits, jump);
    }

    pub(super) fn shut(&mut self) {
        self.mode = Mode::Shut;
    }

    /// Follows motion from the sample just accepted, if that is well clear of `clip_level`.
    pub(super) fn open<S: Sample>(&mut self, clip_level: u32, jump_limit: u32) {
        let level = clip_level.min(LARGEST).saturating_sub(2 * CALM);
        let size_limit = (level << S::FINE_BITS).saturating_sub(blank::<S>());
        if size::<S>(self.reference) < size_limit {
            (self.mode, self.size_limit, self.jump_limit) = (Mode::Moving, size_limit, jump_limit);
        }
    }

    /// Takes a new limit, and comes to rest if the last sample has hardly moved.
    pub(super) fn adapt(&mut self, jump_limit: u32) {
        self.jump_limit = jump_limit;
        if self.mode == Mode::Moving && self.last_jump < CALM.pow(2) {
            self.mode = Mode::Resting;
        }
    }

    /// Unless it is shut, passes only `bits`, which it has just passed or been opened on.
    pub(super) fn freeze(&mut self, bits: [i32; 3]) {
        if self.mode != Mode::Shut {
            (self.mode, self.reference) = (Mode::Frozen, bits);
        }
    }
}

/// About the largest axis, and never less. That of a blank sample wraps round to the top.
#[inline(always)]
fn size<S: Sample>([x, y, z]: [i32; 3]) -> u32 {
    let magnitude = |value: i32| (value ^ (value >> 31)) as u32;
    (magnitude(x) | magnitude(y) | magnitude(z)).wrapping_sub(blank::<S>())
}

const fn blank<S: Sample>() -> u32 {
    if S::HAS_GRAVITY { BLANK << S::FINE_BITS } else { 0 }
}
