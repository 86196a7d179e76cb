//! The steps of one interval or day, as they are kept.

use super::calendar::Minute;
use super::tally::Tally;

/// What may yet move a record to another time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// Only a clock that proves to have been far off.
    Final,
    /// It follows a change of the clock, and moves if that is taken back.
    Revocable,
    /// It follows a pause of unknown length, and the next reading dates it.
    Awaiting,
}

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
    pub(super) standing: Standing,
}

impl Record {
    pub(super) const EMPTY: Self =
        Self { minute: 0, tally: Tally::ZERO, peak: 0, zone: 0, standing: Standing::Final };

    pub(super) fn is_empty(&self) -> bool {
        self.tally == Tally::ZERO
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.tally += other.tally;
        self.peak = self.peak.max(other.peak);
        self.standing = self.standing.min(other.standing);
    }
}

/// An interval's record, in 12 bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    /// The minute, above two bits of standing.
    stamp: i32,
    figures: [u16; 3],
    peak: u8,
    zone: i8,
}

impl Slot {
    /// `None` if a figure is too large, which no hour of a person's steps is.
    pub(super) fn pack(record: Record) -> Option<Self> {
        let Record { tally, peak, zone, .. } = record;
        let figures = tally.figures();
        let fits = figures[0] | figures[1] | figures[2] <= u32::from(u16::MAX);
        let stamp = stamp(&record);
        fits.then(|| Self { stamp, figures: figures.map(|figure| figure as u16), peak, zone })
    }

    /// Adds a step, if this is open for its minute. Most are, and are spared the unpacking.
    pub(super) fn add_in_place(&mut self, step: &Record) -> bool {
        let ([a, b, c], [x, y, z]) = (self.figures, step.tally.figures());
        let sum = |old: u16, new: u32| new.saturating_add(old.into());
        let (a, b, c) = (sum(a, x), sum(b, y), sum(c, z));
        let is_open = self.stamp == stamp(step) && self.zone == step.zone;
        let is_added = is_open && a | b | c <= u32::from(u16::MAX);
        if is_added {
            (self.figures, self.peak) = ([a as u16, b as u16, c as u16], self.peak.max(step.peak));
        }
        is_added
    }

    pub(super) fn minute(&self) -> Minute {
        self.stamp >> 2
    }

    pub(super) fn unpack(&self) -> Record {
        let [steps, distance_m, active_s] = self.figures;
        Record {
            minute: self.minute(),
            tally: Tally::new(steps.into(), distance_m.into(), active_s.into()),
            peak: self.peak,
            zone: self.zone,
            standing: match self.stamp & 3 {
                0 => Standing::Final,
                1 => Standing::Revocable,
                _ => Standing::Awaiting,
            },
        }
    }
}

fn stamp(record: &Record) -> i32 {
    record.minute << 2 | record.standing as i32
}
