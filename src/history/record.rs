//! The steps of one interval or day, as they are kept.

use super::calendar::Minute;
use super::tally::Tally;

/// A record's energy is in units of this many calories, so that an hour's fits 16 bits.
pub(super) const ENERGY_UNIT_CAL: u32 = 64;

/// A mark: the goal has been reported on this record's day. On a record, it follows the day's steps
/// through any change of the clock.
pub(super) const GOAL_REPORTED: u8 = 1 << 2;
/// A mark: these steps were false, and are in no day. They only keep their place in a sync.
pub(super) const REMOVED: u8 = 1 << 3;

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
    /// A minute in which some of them were taken. In an interval, that of the last.
    pub(super) minute: Minute,
    pub(super) tally: Tally,
    /// Active energy, in units of `ENERGY_UNIT_CAL`.
    pub(super) energy: u32,
    /// The most steps in one minute.
    pub(super) peak: u8,
    /// The UTC offset, in quarters of an hour.
    pub(super) zone: i8,
    pub(super) standing: Standing,
    pub(super) marks: u8,
}

impl Record {
    pub(super) const EMPTY: Self = Self {
        minute: 0,
        tally: Tally::ZERO,
        energy: 0,
        peak: 0,
        zone: 0,
        standing: Standing::Final,
        marks: 0,
    };

    #[inline(never)]
    pub(super) fn is_empty(&self) -> bool {
        self.tally == Tally::ZERO
    }

    pub(super) fn is_removed(&self) -> bool {
        self.marks & REMOVED != 0
    }

    #[inline(never)]
    pub(super) fn utc_minute(&self) -> i32 {
        self.minute.wrapping_sub(15 * i32::from(self.zone))
    }

    #[inline(never)]
    pub(super) fn absorb(&mut self, other: &Self) {
        self.tally += other.tally;
        self.energy = self.energy.saturating_add(other.energy);
        self.peak = self.peak.max(other.peak);
        self.standing = self.standing.min(other.standing);
        self.marks |= other.marks;
    }

    /// Keeps up to `allowed` steps, and takes them off that. Returns the rest, marked as removed.
    /// The other figures are divided as the steps are.
    pub(super) fn split(&mut self, allowed: &mut u32) -> Self {
        let (whole, steps) = (*self, self.tally.steps());
        if *allowed < steps.max(1) {
            let share = |figure| u64::from(figure) * u64::from(*allowed) / u64::from(steps.max(1));
            let [steps, metres, seconds, energy] = self.figures().map(|it| share(it) as u32);
            (self.tally, self.energy) = (Tally::new(steps, metres, seconds), energy);
            self.peak = steps.min(self.peak.into()) as u8;
        }
        *allowed = allowed.saturating_sub(steps);
        let (tally, energy) = (whole.tally - self.tally, whole.energy.wrapping_sub(self.energy));
        Self { tally, energy, marks: REMOVED, ..whole }
    }

    fn figures(&self) -> [u32; 4] {
        [self.tally.steps(), self.tally.distance_m(), self.tally.active_s(), self.energy]
    }
}

/// An interval's record, in 14 bytes.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(2))]
pub(super) struct Slot {
    /// The minute, above two bits of marks and two of standing.
    stamp: i32,
    figures: [u16; 4],
    peak: u8,
    zone: i8,
}

impl Slot {
    pub(super) const EMPTY: Self = Self { stamp: 0, figures: [0; 4], peak: 0, zone: 0 };

    /// Takes `record` in place of its own, unless a figure is too large, which no hour of a person's
    /// steps is. Returns whether it did.
    pub(super) fn store(&mut self, record: &Record) -> bool {
        let (&Record { peak, zone, .. }, figures) = (record, record.figures());
        let fits = figures[0] | figures[1] | figures[2] | figures[3] <= u32::from(u16::MAX);
        if fits {
            *self = Self { stamp: stamp(record), figures: figures.map(|it| it as u16), peak, zone };
        }
        fits
    }

    /// Adds a step, if this is open for its minute. Most are, and are spared the unpacking.
    pub(super) fn add_in_place(&mut self, step: &Record) -> bool {
        if self.stamp & !i32::from(GOAL_REPORTED) != stamp(step) || self.zone != step.zone {
            return false;
        }
        let mut sums = self.figures;
        for (sum, more) in sums.iter_mut().zip(step.figures()) {
            let Ok(new) = more.saturating_add((*sum).into()).try_into() else { return false };
            *sum = new;
        }
        (self.figures, self.peak) = (sums, self.peak.max(step.peak));
        true
    }

    pub(super) fn minute(&self) -> Minute {
        self.stamp >> 4
    }

    pub(super) fn is_awaiting(&self) -> bool {
        self.stamp & 3 == Standing::Awaiting as i32
    }

    pub(super) fn mark_goal(&mut self) {
        self.stamp |= i32::from(GOAL_REPORTED);
    }

    #[inline(never)]
    pub(super) fn unpack(&self) -> Record {
        let [steps, distance_m, active_s, energy] = self.figures;
        Record {
            minute: self.minute(),
            tally: Tally::new(steps.into(), distance_m.into(), active_s.into()),
            energy: energy.into(),
            peak: self.peak,
            zone: self.zone,
            standing: match self.stamp & 3 {
                0 => Standing::Final,
                1 => Standing::Revocable,
                _ => Standing::Awaiting,
            },
            marks: self.stamp as u8 & (GOAL_REPORTED | REMOVED),
        }
    }
}

fn stamp(record: &Record) -> i32 {
    record.minute << 4 | i32::from(record.marks | record.standing as u8)
}
