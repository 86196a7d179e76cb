//! The shape of the last second of motion, and how it compares with the seconds before.

use super::units::Log;
use super::waveform::{Frame, TICKS, ZERO};
use crate::math::{dot, norm, quotient};

/// The ticks that are described at each beat.
const WINDOW: usize = 12;
/// The furthest back that they can be compared.
pub(super) const LONGEST_LAG: usize = TICKS - WINDOW;

/// Means and deviations are in this many parts of a [`Frame`]'s unit.
const PARTS: i32 = 4;
/// Added to sums of squares, so that rounding alone never looks like a pattern.
const MOTION_NOISE: i32 = 3 * PARTS * PARTS;
const BOUNCE_NOISE: i32 = 2 * PARTS * PARTS;

/// Logarithms of sums of squares.
#[derive(Clone, Copy, Debug)]
pub(super) struct Levels {
    /// Of the three axes together.
    pub(super) motion: Log,
    pub(super) bounce: Log,
}

impl Levels {
    #[inline(always)]
    fn of(motion: i32, bounce: i32) -> Self {
        Self { motion: Log::of(motion + MOTION_NOISE), bounce: Log::of(bounce + BOUNCE_NOISE) }
    }
}

/// The newest frames, as deviations from their mean.
#[repr(C)]
pub(super) struct Window<'a> {
    /// The whole waveform, newest first.
    frames: &'a [Frame; TICKS],
    pub(super) levels: Levels,
    /// Of the axes' deviations.
    energy: i32,
    /// The mean of the axes.
    pub(super) gravity: [i32; 3],
    /// The largest of their deviations.
    pub(super) farthest: [i32; 3],
    /// The logarithm of the bounce's highest deviation over its lowest.
    pub(super) skew: Log,
}

impl<'a> Window<'a> {
    #[inline(always)]
    pub(super) fn new(frames: &'a [Frame; TICKS]) -> Self {
        let [x, y, z, usual_bounce] = mean(&frames[..WINDOW]);
        let gravity = [x, y, z];
        let (mut energy, mut largest, mut farthest) = (0, 0, [0; 3]);
        let (mut bounce_energy, mut highest, mut lowest) = (0, 0, 0);
        for frame in &frames[..WINDOW] {
            let off = deviation(frame, &gravity);
            let (square, bounce) =
                (dot(off, off), PARTS * (frame.channel(3) - ZERO) - usual_bounce);
            energy += square;
            if square > largest {
                (largest, farthest) = (square, off);
            }
            bounce_energy += bounce * bounce;
            (highest, lowest) = (highest.max(bounce), lowest.min(bounce));
        }
        let (levels, skew) =
            (Levels::of(energy, bounce_energy), Log::of(highest + 2) - Log::of(2 - lowest));
        Self { frames, levels, energy, gravity, farthest, skew }
    }

    /// The window's difference from the same stretch `lag` ticks before, over its own energy.
    #[inline(never)]
    pub(super) fn mismatch(&self, lag: usize) -> Levels {
        let (mut motion, mut bounce) = (0, 0);
        for (now, then) in self.frames.iter().zip(&self.frames[lag.min(LONGEST_LAG)..][..WINDOW]) {
            motion += now.distance(then);
            bounce += (now.channel(3) - then.channel(3)).pow(2);
        }
        let levels = Levels::of(PARTS * PARTS * motion, PARTS * PARTS * bounce);
        Levels {
            motion: levels.motion - self.levels.motion,
            bounce: levels.bounce - self.levels.bounce,
        }
    }

    /// The logarithm of the energy along `direction` over the energy across it.
    #[inline(never)]
    pub(super) fn alignment(&self, &[x, y, z]: &[i32; 3]) -> Log {
        let scale = quotient(1 << 16, norm([x, y, z]), 14);
        // This is 2⁸ long.
        let unit = [(x * scale) >> 8, (y * scale) >> 8, (z * scale) >> 8];
        let deviations = self.frames[..WINDOW].iter().map(|frame| deviation(frame, &self.gravity));
        let along: i32 = deviations.map(|off| (dot(off, unit) >> 8).pow(2)).sum();
        let floor = MOTION_NOISE + (self.energy >> 5);
        Log::of(along + floor) - Log::of((self.energy - along).max(0) + floor)
    }

    /// The logarithm of the squared distance that the mean has moved since the window before.
    pub(super) fn drift(&self) -> Log {
        let ([x, y, z], before) = (self.gravity, mean(&self.frames[WINDOW..2 * WINDOW]));
        let moved = [x - before[0], y - before[1], z - before[2]];
        Log::of(dot(moved, moved) + PARTS)
    }
}

#[inline(always)]
fn deviation(frame: &Frame, mean: &[i32; 3]) -> [i32; 3] {
    let off = |index: usize| PARTS * frame.channel(index) - (mean[index] + PARTS * ZERO);
    [off(0), off(1), off(2)]
}

/// The mean of each channel, over a window's length of frames.
#[inline(never)]
fn mean(frames: &[Frame]) -> [i32; 4] {
    const SHARE: i32 = (PARTS << 16) / WINDOW as i32 + 1;
    let mut means = [0; 4];
    for (index, mean) in means.iter_mut().enumerate() {
        let sum: i32 = frames.iter().map(|frame| frame.channel(index)).sum();
        *mean = ((sum * SHARE) >> 16) - PARTS * ZERO;
    }
    means
}
