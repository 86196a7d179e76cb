//! The quick test that lets nearly every sample past the checks.

use crate::Sample;
use crate::detect::Vetted;
use crate::sample::ONE_G;

/// How far from its centre, in units, a sensor at rest stays on every axis. A power of two.
const CALM: u32 = ONE_G as u32 / 32;
/// What a failed read gives is nearer zero than this on every axis, with room for a box.
const BLANK: u32 = ONE_G as u32 / 16;

/// Passes a sample only if no check could object to it. The checks set its limits.
///
/// At rest, that is any sample in a small box. In motion, it is any of a usual size that is near
/// enough to the last. It works on a sample's finest bits, to tell a stuck sensor from a quiet one.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Screen {
    /// Of the box: a power of two. Zero in motion.
    width: u32,
    /// The lowest corner of the box, or the last sample that was no glitch.
    corner: [i32; 3],
    /// What [`size`] must stay under, in motion. Zero if the screen is shut.
    size_limit: u32,
    jump_limit: u32,
    pub(super) last_jump: u32,
}

impl Screen {
    pub(super) const SHUT: Self =
        Self { width: 0, corner: [0; 3], size_limit: 0, jump_limit: 0, last_jump: 0 };

    #[inline(always)]
    pub(super) fn passes<S: Sample>(&mut self, sample: S) -> bool {
        if self.width == 0 { self.follow(sample) } else { self.is_in_box(sample) }
    }

    /// How many of the first `samples` pass.
    #[inline(never)]
    pub(super) fn pass<S: Sample>(&mut self, samples: &[S]) -> usize {
        let mut rest = samples;
        if self.width == 0 {
            while let [sample, later @ ..] = rest
                && self.follow(*sample)
            {
                rest = later;
            }
        } else {
            while let [sample, later @ ..] = rest
                && self.is_in_box(*sample)
            {
                rest = later;
            }
        }
        samples.len() - rest.len()
    }

    #[inline(always)]
    fn is_in_box<S: Sample>(&self, sample: S) -> bool {
        let Some([x, y, z]) = sample.bits() else { return false };
        let [a, b, c] = self.corner;
        ((x.wrapping_sub(a) | y.wrapping_sub(b) | z.wrapping_sub(c)) as u32) < self.width
    }

    #[inline(always)]
    fn follow<S: Sample>(&mut self, sample: S) -> bool {
        let Some(bits) = sample.bits() else { return false };
        if size::<S>(bits) >= self.size_limit {
            return false;
        }
        let jump = self.jump::<S>(bits);
        let is_usual = jump < self.jump_limit;
        if is_usual {
            self.accept(bits, jump);
        }
        is_usual
    }

    /// The squared distance from the last sample, in units. `bits` must be within full scale, and
    /// there must be no box.
    #[inline(always)]
    pub(super) fn jump<S: Sample>(&self, [x, y, z]: [i32; 3]) -> u32 {
        let square = |change: i32| (change >> S::FINE_BITS).pow(2) as u32;
        square(x - self.corner[0]) + square(y - self.corner[1]) + square(z - self.corner[2])
    }

    #[inline(always)]
    pub(super) fn accept(&mut self, bits: [i32; 3], jump: u32) {
        (self.corner, self.last_jump) = (bits, jump);
    }

    /// Passes nothing. The centre of any box stands for the last sample.
    #[inline(always)]
    pub(super) fn shut(&mut self) {
        self.shift_corner((self.width / 2) as i32);
        (self.width, self.size_limit) = (0, 0);
    }

    /// Follows motion from the sample just accepted, if that is well clear of `clip_level`.
    #[inline(always)]
    pub(super) fn open<S: Sample>(&mut self, clip_level: u32, jump_limit: u32) {
        let level = clip_level.min(Vetted::<S>::BOUND).saturating_sub(2 * CALM);
        let size_limit = (level << S::FINE_BITS).saturating_sub(blank::<S>());
        if size::<S>(self.corner) < size_limit {
            (self.size_limit, self.jump_limit) = (size_limit, jump_limit);
        }
    }

    /// Unless it is shut, puts a box round a sample that has hardly moved, or takes a new limit.
    #[inline(always)]
    pub(super) fn adapt<S: Sample>(&mut self, jump_limit: u32) {
        self.jump_limit = jump_limit;
        if self.width == 0 && self.size_limit != 0 && self.last_jump < CALM.pow(2) {
            self.width = (2 * CALM) << S::FINE_BITS;
            self.shift_corner(-((self.width / 2) as i32));
        }
    }

    /// Unless it is shut, passes only `bits`, which it has just passed or been opened on.
    #[inline(always)]
    pub(super) fn narrow(&mut self, bits: [i32; 3]) {
        if self.size_limit != 0 {
            (self.width, self.corner) = (1, bits);
        }
    }

    #[inline(always)]
    fn shift_corner(&mut self, by: i32) {
        let [x, y, z] = self.corner;
        self.corner = [x + by, y + by, z + by];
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
