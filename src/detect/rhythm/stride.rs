//! Finds how long the motion takes to repeat. If it repeats, so do its beats, so only the times of
//! earlier beats need trying.

use super::beats::Beats;
use super::units::{Eighths, Log};
use super::window::{LONGEST_LAG, Levels, Window};

/// No stride is shorter than this.
const SHORTEST: Eighths = Eighths::of_ticks(7);
/// A match this close ends the search.
const CLOSE: Log = Log(-20);
/// For a lag that reaches back before the bout, or beyond the waveform.
const UNKNOWN: Levels = Levels { motion: Log(24), bounce: Log(24) };

pub(super) struct Stride {
    /// Against one beat ago, and two.
    pub(super) by_beat: [Levels; 2],
    pub(super) time: Eighths,
    pub(super) mismatch: Log,
}

impl Stride {
    #[inline(always)]
    pub(super) fn find(window: &Window, beats: &Beats) -> Self {
        let time = Eighths::of_ticks(LONGEST_LAG as i32);
        let mut best = Self { by_beat: [UNKNOWN; 2], time, mismatch: UNKNOWN.motion };
        let (mut time, mut least) = (Eighths(0), Log(i32::MAX));
        for (index, interval) in beats.between_peaks().enumerate() {
            time = time + interval;
            if time.nearest_ticks() > LONGEST_LAG || (index >= 2 && best.mismatch <= CLOSE) {
                break;
            }
            let mismatch = window.mismatch(time.nearest_ticks());
            if let Some(slot) = best.by_beat.get_mut(index) {
                *slot = mismatch;
            }
            // Two strides match as well as one, so length counts against a lag.
            let score = mismatch.motion + Log(time.0 >> 4);
            if time >= SHORTEST && score < least {
                least = score;
                (best.time, best.mismatch) = (time, mismatch.motion);
            }
        }
        best
    }
}
