//! The candidate steps of a bout, and when they came.

use super::EIGHTH_MS;
use super::peaks::Peak;

/// Enough intervals for a slow stride, in which a foot or a cane makes several peaks.
const INTERVALS: usize = 8;

/// A candidate step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beat {
    pub(super) peak: Peak,
    /// Since the last peak or, for a bout's first, since the motion began. In eighths of a tick.
    pub(super) interval: i32,
}

/// The latest beats, newest first. Zero stands for one before the bout.
#[derive(Clone, Debug)]
#[repr(C, align(4))]
pub(super) struct Beats {
    intervals: [u16; INTERVALS],
    swings: [u16; 3],
    /// The stride that was found at the last beat to be judged.
    pub(super) stride_ticks: u16,
}

impl Beats {
    pub(super) const EMPTY: Self =
        Self { intervals: [0; INTERVALS], swings: [0; 3], stride_ticks: 0 };

    #[inline(always)]
    pub(super) fn push(&mut self, beat: &Beat) {
        let [a, b, c, d, e, f, g, _] = self.intervals;
        self.intervals = [beat.interval as u16, a, b, c, d, e, f, g];
        let [last, before, _] = self.swings;
        self.swings = [beat.peak.swing as u16, last, before];
    }

    /// The interval of the beat that is `back` before the newest.
    #[inline(always)]
    pub(super) fn interval(&self, back: usize) -> i32 {
        self.intervals[back].into()
    }

    #[inline(always)]
    pub(super) fn swing(&self, back: usize) -> i32 {
        self.swings[back].into()
    }

    /// Whether there are enough to judge. A bout's first two have no stride to compare, and a knock
    /// or a gesture seldom makes more.
    #[inline(always)]
    pub(super) fn span_a_stride(&self) -> bool {
        self.intervals[2] != 0
    }

    /// The intervals that have a peak at both ends, newest first.
    #[inline(always)]
    pub(super) fn between_peaks(&self) -> impl Iterator<Item = i32> {
        let pairs = self.intervals.iter().zip(&self.intervals[1..]);
        pairs.take_while(|&(_, &before)| before != 0).map(|(&interval, _)| interval.into())
    }

    /// How long they have taken together.
    #[inline(always)]
    pub(super) fn duration(&self) -> i32 {
        self.intervals.iter().map(|&interval| i32::from(interval)).sum()
    }

    /// Whether the last two beats are a stride of two steps of `step_ms`, and the
    /// newest is about as strong as that foot's last. A fading one may be the filter ringing on.
    #[inline(always)]
    pub(super) fn keep_pace(&self, step_ms: i32) -> bool {
        let (swing, before) = (self.swing(0), self.swing(2));
        ((self.interval(0) + self.interval(1)) * EIGHTH_MS - 2 * step_ms).abs() * 3 <= step_ms
            && swing <= 2 * before
            && 2 * before <= 3 * swing
    }
}
