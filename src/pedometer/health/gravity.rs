//! An acceleration whose size is not that of gravity.
//!
//! A sensor that is 10 % and 150 mg off on each axis reads 0.64 to 1.36 g at rest. However a wearer
//! moves, the mean size is no less, and the mean vector is longer only while the size swings widely.

use crate::Sample;
use crate::math::{dot, norm};
use crate::sample::from_mg;

/// In one verdict: about 10 s.
const LOOKS: u8 = 32;
const LEAST_AT_REST: i32 = from_mg(580);
const MOST_AT_REST: i32 = from_mg(1450);

/// Glances at the size until two in a row are odd, and then takes the looks for a verdict.
#[derive(Clone, Debug)]
pub(super) struct GravityCheck {
    /// The mean of the axes so far, as if the looks still to come were zero.
    mean: [i16; 3],
    /// The sum of the sizes.
    size: i32,
    /// Of the change in size from each look to the next.
    swing: i32,
    last: u16,
    /// It wraps. The sensors of a pair take turns, a verdict each.
    looks: u8,
    was_odd: bool,
}

impl GravityCheck {
    pub(super) const fn new() -> Self {
        Self { mean: [0; 3], size: 0, swing: 0, last: 0, looks: 0, was_odd: true }
    }

    /// How many looks the verdict in progress has had.
    pub(super) fn looks(&self) -> u8 {
        self.looks % LOOKS
    }

    /// Returns whether this sample, whose axes are `axes`, completes a run of implausible ones.
    #[inline(always)]
    pub(super) fn glance<S: Sample>(&mut self, sample: S, mut axes: [i32; 3]) -> bool {
        if S::IS_PAIR {
            axes = sample.sensor(self.looks & LOOKS != 0).quantize().unwrap_or(axes);
        } else if self.looks() == 0 {
            let is_odd = !(LEAST_AT_REST.pow(2)..=MOST_AT_REST.pow(2)).contains(&dot(axes, axes));
            if !(core::mem::replace(&mut self.was_odd, is_odd) && is_odd) {
                return false;
            }
        }
        self.look(axes[0], axes[1], axes[2])
    }

    #[inline(never)]
    fn look(&mut self, x: i32, y: i32, z: i32) -> bool {
        self.looks = self.looks.wrapping_add(1);
        let axes = [x, y, z];
        let size = norm(axes);
        for (mean, axis) in self.mean.iter_mut().zip(axes) {
            *mean += (axis >> LOOKS.ilog2()) as i16;
        }
        self.size += size;
        self.swing += (size - i32::from(core::mem::replace(&mut self.last, size as u16))).abs();
        if !self.looks.is_multiple_of(LOOKS) {
            return false;
        }
        let mean = |sum: &mut i32| core::mem::take(sum) >> LOOKS.ilog2();
        let (size, swing) = (mean(&mut self.size), mean(&mut self.swing));
        let gravity = norm(core::mem::take(&mut self.mean).map(i32::from));
        // These margins leave the hardest real runs just inside. A limb that turns adds its own pull.
        let margin = (2 * swing).min(from_mg(300) + swing / 4 + (size - gravity));
        size + swing / 4 < LEAST_AT_REST || gravity > MOST_AT_REST + margin
    }
}
