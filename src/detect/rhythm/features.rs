//! A beat beside the two before it, in terms that do not depend on orientation.

use super::front::Beat;
use crate::math::{dot, log2_sixteenths, norm};
use crate::sample::ONE_G;

pub(super) const FEATURES: usize = 16;

/// What is remembered of a beat.
#[derive(Clone, Copy, Debug)]
struct Memory {
    jerk: u32,
    swing: i32,
    interval: i16,
    vector: [i16; 3],
}

/// The last beat, and the one before it: the same foot's, if beats are steps.
#[derive(Clone, Debug)]
pub(super) struct History([Memory; 2]);

impl History {
    pub(super) const EMPTY: Self =
        Self([Memory { jerk: 0, swing: 0, interval: 0, vector: [0; 3] }; 2]);

    #[inline(always)]
    pub(super) fn push(&mut self, beat: &Beat) {
        let [x, y, z] = beat.vector;
        self.0[1] = self.0[0];
        self.0[0] = Memory {
            jerk: beat.jerk,
            swing: beat.peak.swing,
            interval: beat.interval as i16,
            vector: [x as i16, y as i16, z as i16],
        };
    }

    /// Whether a beat has come since the bout began.
    pub(super) fn has_begun(&self) -> bool {
        self.0[0].interval != 0
    }

    /// Whether `beat` is much like the one a stride ago, in pace and in strength.
    #[inline(always)]
    pub(super) fn repeats(&self, beat: &Beat) -> bool {
        let before = &self.0[1];
        (beat.interval - i32::from(before.interval)).abs() * 5 <= beat.interval
            && (beat.peak.swing - before.swing).abs() * 3 <= beat.peak.swing
    }

    /// The network's inputs. Most are logarithms, offset so that real motion spans 0 to 63.
    #[inline(always)]
    pub(super) fn describe(&self, beat: &Beat) -> [i32; FEATURES] {
        let log = |value: i32| log2_sixteenths(value as u32);
        let log_root = |square: u32| log2_sixteenths(square) >> 1;
        let [last, before] = &self.0;
        let (interval, swing) = (log(beat.interval), log(beat.peak.swing));
        let (jerk, magnitude_jerk) = (log_root(beat.jerk), log_root(beat.magnitude_jerk));
        let slowing = interval - log(last.interval.into());
        [
            interval - 60,
            2 * slowing.abs(),
            2 * (interval - log(before.interval.into())).abs(),
            (swing >> 1) - 36,
            (swing - log(last.swing)).abs(),
            (swing - log(before.swing)).abs(),
            (jerk >> 1) - 8,
            jerk - magnitude_jerk + 4,
            drift(beat, last),
            drift(beat, before),
            (((beat.magnitude - ONE_G) * 21) >> 8) + 16,
            2 * (jerk - log_root(before.jerk)).abs(),
            log(beat.peak.height.max(1)) - swing + 48,
            swing - magnitude_jerk - 24,
            slowing + 32,
            (log((beat.magnitude - 2 * norm(beat.vector)).max(0) + 4) >> 1) - 16,
        ]
    }
}

/// How far the mean acceleration has moved: mostly, how far the sensor has turned.
#[inline(never)]
fn drift(beat: &Beat, from: &Memory) -> i32 {
    let along = |axis: usize| beat.vector[axis] - i32::from(from.vector[axis]);
    let moved = [along(0), along(1), along(2)];
    (log2_sixteenths(dot(moved, moved) as u32) >> 2) - 16
}
