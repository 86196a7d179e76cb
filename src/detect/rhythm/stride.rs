//! Finds how long the motion takes to repeat. If it repeats, so do its beats, so only the times of
//! earlier beats need trying.

use super::beats::Beats;
use super::window::{LONGEST_LAG, Levels, Window};

/// No stride is shorter than this, in eighths of a tick.
const SHORTEST: i32 = 56;
/// A match this close ends the search.
const CLOSE: i32 = -20;
/// For a lag that reaches back before the bout, or beyond the waveform.
const UNKNOWN: Levels = Levels { motion: 24, bounce: 24 };

pub(super) struct Stride {
    /// Against one beat ago, and two.
    pub(super) by_beat: [Levels; 2],
    /// In eighths of a tick.
    pub(super) time: i32,
    pub(super) mismatch: i32,
}

impl Stride {
    #[inline(always)]
    pub(super) fn find(window: &Window, beats: &Beats) -> Self {
        let time = 8 * LONGEST_LAG as i32;
        let mut best = Self { by_beat: [UNKNOWN; 2], time, mismatch: UNKNOWN.motion };
        let (mut time, mut least) = (0, i32::MAX);
        for (index, interval) in beats.between_peaks().enumerate() {
            time += interval;
            if ticks(time) > LONGEST_LAG || (index >= 2 && best.mismatch <= CLOSE) {
                break;
            }
            let mismatch = window.mismatch(ticks(time));
            if let Some(slot) = best.by_beat.get_mut(index) {
                *slot = mismatch;
            }
            // Two strides match as well as one, so length counts against a lag.
            let score = mismatch.motion + (time >> 4);
            if time >= SHORTEST && score < least {
                least = score;
                (best.time, best.mismatch) = (time, mismatch.motion);
            }
        }
        best
    }
}

/// The whole ticks nearest to `eighths`.
pub(super) fn ticks(eighths: i32) -> usize {
    (eighths + 4) as usize >> 3
}
