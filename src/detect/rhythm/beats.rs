//! The candidate steps of a bout, and when they came.

use super::peaks::Peak;
use super::units::Eighths;
use super::waveform::Waveform;

/// Enough intervals for a slow stride, in which a foot or a cane makes several peaks.
const INTERVALS: usize = 7;

/// A candidate step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beat {
    pub(super) peak: Peak,
    /// Since the last peak or, for a bout's first, since the motion began.
    pub(super) interval: Eighths,
}

/// The latest beats, newest first. Zero stands for one before the bout.
#[derive(Clone, Debug)]
#[repr(C, align(4))]
pub(super) struct Beats {
    intervals: [u16; INTERVALS],
    swings: [u16; 3],
    /// A running mean of the time that two beats take.
    usual_stride: u16,
    /// The largest swing before the newest, less an eighth for each beat since.
    strongest: u16,
}

impl Beats {
    pub(super) const EMPTY: Self =
        Self { intervals: [0; INTERVALS], swings: [0; 3], usual_stride: 0, strongest: 0 };

    pub(super) fn push(&mut self, beat: &Beat) {
        let [a, b, c, d, e, f, _] = self.intervals;
        self.usual_stride = if d == 0 { a + b } else { (3 * self.usual_stride + a + b) / 4 };
        self.intervals = [beat.interval.0 as u16, a, b, c, d, e, f];
        let [last, before, _] = self.swings;
        self.strongest = last.max(self.strongest - self.strongest / 8);
        self.swings = [beat.peak.swing as u16, last, before];
    }

    /// The interval of the beat that is `back` before the newest.
    pub(super) fn interval(&self, back: usize) -> Eighths {
        Eighths(self.intervals[back].into())
    }

    pub(super) fn swing(&self, back: usize) -> i32 {
        self.swings[back].into()
    }

    pub(super) fn strongest(&self) -> i32 {
        self.strongest.into()
    }

    /// Whether the bout has had more than this many, from 0 to 6.
    pub(super) fn are_more_than(&self, count: usize) -> bool {
        self.intervals[count] != 0
    }

    /// The intervals that have a peak at both ends, newest first.
    pub(super) fn between_peaks(&self) -> impl Iterator<Item = Eighths> {
        let pairs = self.intervals.iter().zip(&self.intervals[1..]);
        pairs.take_while(|&(_, &before)| before != 0).map(|(&time, _)| Eighths(time.into()))
    }

    /// How long they have taken together.
    pub(super) fn duration(&self) -> Eighths {
        Eighths(self.intervals.iter().map(|&interval| i32::from(interval)).sum())
    }

    /// Whether the last two beats took the usual time, to within a sixth, and the newest is about
    /// as strong as that foot's last. The sensor must also be moving still, by a sixth of that
    /// swing in a tick, because the filter rings on for one beat after a dead stop.
    pub(super) fn keep_pace(&self, waveform: &Waveform) -> bool {
        let (stride, usual) = (self.interval(0) + self.interval(1), i32::from(self.usual_stride));
        let (swing, before) = (self.swing(0), self.swing(2));
        let is_alike = swing <= 2 * before && 2 * before <= 3 * swing;
        // change × 32² ≥ swing² / 32, since the waveform's unit is 32 of the swing's.
        6 * (stride.0 - usual).abs() <= usual
            && is_alike
            && waveform.change(1) >= (swing >> 2).pow(2) >> 11
    }
}
