//! The steps of one interval or day, as they are kept.

use super::calendar::Minute;
use super::tally::Tally;

/// Some steps and when they were taken. A day is kept in this form.
#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    /// A minute in which some of them were taken.
    pub(super) minute: Minute,
    pub(super) tally: Tally,
    /// The most steps in one minute.
    pub(super) peak: u8,
    /// The UTC offset, in quarters of an hour.
    pub(super) zone: i8,
    /// Whether a reading of the clock may yet move it.
    pub(super) is_unsettled: bool,
}

impl Record {
    pub(super) fn absorb(&mut self, other: Self) {
        self.tally += other.tally;
        self.peak = self.peak.max(other.peak);
        self.is_unsettled &= other.is_unsettled;
    }
}

/// An interval's record, in 12 bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    /// The minute, doubled, plus one if it is unsettled.
    stamp: i32,
    figures: [u16; 3],
    peak: u8,
    zone: i8,
}

impl Slot {
    /// `None` if a figure is too large, which no hour of a person's steps is.
    pub(super) fn pack(record: Record) -> Option<Self> {
        let Record { minute, tally, peak, zone, is_unsettled } = record;
        let figures = tally.figures();
        let fits = figures[0] | figures[1] | figures[2] <= u32::from(u16::MAX);
        let stamp = minute << 1 | i32::from(is_unsettled);
        fits.then(|| Self { stamp, figures: figures.map(|figure| figure as u16), peak, zone })
    }

    /// Adds a step, if this is open for its minute. Most are, and are spared the unpacking.
    pub(super) fn add_in_place(&mut self, step: &Record) -> bool {
        let ([a, b, c], [x, y, z]) = (self.figures, step.tally.figures());
        let sum = |old: u16, new: u32| new.saturating_add(old.into());
        let (a, b, c) = (sum(a, x), sum(b, y), sum(c, z));
        let is_open = self.stamp == step.minute << 1 | 1 && self.zone == step.zone;
        let is_added = is_open && a | b | c <= u32::from(u16::MAX);
        if is_added {
            (self.figures, self.peak) = ([a as u16, b as u16, c as u16], self.peak.max(step.peak));
        }
        is_added
    }

    pub(super) fn minute(&self) -> Minute {
        self.stamp >> 1
    }

    pub(super) fn unpack(&self) -> Record {
        let [steps, distance_m, active_s] = self.figures;
        Record {
            minute: self.minute(),
            tally: Tally::new(steps.into(), distance_m.into(), active_s.into()),
            peak: self.peak,
            zone: self.zone,
            is_unsettled: self.stamp & 1 == 1,
        }
    }
}
