//! Where steps are kept. Each is in one place only: an interval, then a day, then `aged_out`.
//!
//! Intervals stand in the order in which their steps were counted, and only steps make one. So a
//! change of time displaces nothing, and what is new since a sync is always at the end.

use super::calendar::{Calendar, MINUTES_A_DAY, Minute, is_in_day, last_days};
use super::dating::Redating;
use super::hours::Hours;
use super::record::{GOAL_REPORTED, Record, Slot, Standing};
use super::tally::Tally;
use core::ops::Range;
use heapless::Deque;

/// While the clock is in doubt a date can have several records, which must not push out a day.
const SPARE_DAYS: usize = 3;
/// A snapshot has room for fewer, since firmware may have sized its flash to fit.
pub(super) const SAVED_SPARE_DAYS: usize = 1;

const NO_DAY: Record = Record { minute: Minute::MIN, ..Record::EMPTY };

/// A log as a snapshot holds it.
pub(super) struct SavedLog<'a, Records> {
    pub(super) aged_out: Tally,
    pub(super) hours: &'a Hours,
    pub(super) days: Records,
    pub(super) intervals: Records,
}

#[derive(Clone, Debug)]
// Small fields go first, where a Cortex-M0 reaches them in one instruction.
#[repr(C)]
pub(super) struct Log<const INTERVALS: usize, const DAYS: usize> {
    calendar: Calendar,
    /// When a record was last added or the clock jumped, which tells the days that are still wanted.
    now: Minute,
    aged_out: Tally,
    /// The sum of the last day that has steps, with that day's first minute. It is a copy.
    latest_day: Record,
    /// The slots that have been given to single minutes since intervals were last joined.
    minute_slots: usize,
    /// Records are read as this would leave them, but it can be withdrawn until it is committed.
    preview: Option<Redating>,
    days: [Record; DAYS],
    spare_days: [Record; SPARE_DAYS],
    intervals: Deque<Slot, INTERVALS>,
    hours: Hours,
}

impl<const INTERVALS: usize, const DAYS: usize> Log<INTERVALS, DAYS> {
    const DAY_RECORDS: usize = DAYS + SPARE_DAYS;
    const SAVED_RECORDS: usize = DAYS + SAVED_SPARE_DAYS;

    pub(super) const fn new(calendar: Calendar) -> Self {
        Self {
            calendar,
            now: 0,
            aged_out: Tally::ZERO,
            latest_day: NO_DAY,
            minute_slots: 0,
            preview: None,
            days: [Record::EMPTY; DAYS],
            spare_days: [Record::EMPTY; SPARE_DAYS],
            intervals: Deque::new(),
            hours: Hours::EMPTY,
        }
    }

    /// Replaces all that is kept. The records may come from other sizes, or another calendar.
    pub(super) fn restore(&mut self, now: Minute, saved: SavedLog<impl Iterator<Item = Record>>) {
        (self.now, self.aged_out, self.minute_slots) = (now, saved.aged_out, 0);
        self.preview = None;
        self.days.fill(Record::EMPTY);
        self.spare_days.fill(Record::EMPTY);
        self.intervals.clear();
        self.hours = Hours::EMPTY;
        saved.hours.records().for_each(|hour| self.hours.add(&hour, self.calendar));
        saved.days.for_each(|day| self.add_to_day(day));
        for interval in saved.intervals {
            match interval.standing {
                Standing::Awaiting => self.open_interval(&interval),
                _ => self.add(&interval),
            }
        }
        self.recount();
    }

    /// Adds the records of a log that came after this one. Each gets at least this `standing`.
    pub(super) fn append(&mut self, later: &Self, has_dropped: bool, standing: Standing) {
        let raise = |record: Record| Record { standing: record.standing.max(standing), ..record };
        // A sync takes the steps that are in no interval to be the oldest.
        while has_dropped && !self.intervals.is_empty() {
            self.drop_oldest();
        }
        self.aged_out += later.aged_out;
        later.hours.records().for_each(|hour| self.hours.add(&raise(hour), self.calendar));
        later.records_in(0..Self::DAY_RECORDS).for_each(|day| self.add_to_day(raise(day)));
        later.intervals().for_each(|interval| self.add(&raise(interval)));
        self.recount();
    }

    pub(super) const fn calendar(&self) -> Calendar {
        self.calendar
    }

    /// What no record holds any longer.
    pub(super) fn aged_out(&self) -> Tally {
        self.aged_out
    }

    /// `None` if some of their steps have moved, since a sum by the hour cannot follow that.
    pub(super) fn hours(&self) -> Option<&Hours> {
        let Hours { day_start, standing, .. } = self.hours;
        let moves = |it: &Redating| it.minutes != 0 && it.moves(day_start, standing);
        (!self.preview.as_ref().is_some_and(moves)).then_some(&self.hours)
    }

    /// The days' records come first. One way to read them all keeps each query small.
    fn record(&self, index: usize) -> Option<Record> {
        let mut record = match index.checked_sub(Self::DAY_RECORDS) {
            Some(index) => self.intervals.get(index)?.unpack(),
            None => *self.days.get(index).or(self.spare_days.get(index.wrapping_sub(DAYS)))?,
        };
        if let Some(redating) = &self.preview {
            redating.apply(&mut record);
        }
        (!record.is_empty()).then_some(record)
    }

    fn records_in(&self, indices: Range<usize>) -> impl Iterator<Item = Record> {
        indices.filter_map(|index| self.record(index))
    }

    pub(super) fn saved_days(&self) -> impl Iterator<Item = Record> {
        self.records_in(0..Self::SAVED_RECORDS)
    }

    /// What neither the saved days nor the intervals hold.
    pub(super) fn saved_aged_out(&self) -> Tally {
        let others = self.records_in(Self::SAVED_RECORDS..Self::DAY_RECORDS);
        others.fold(self.aged_out, |sum, day| sum + day.tally)
    }

    /// With those that were removed.
    pub(super) fn intervals(&self) -> impl Iterator<Item = Record> {
        self.records_in(Self::DAY_RECORDS..Self::DAY_RECORDS + self.intervals.len())
    }

    /// The sum of those.
    pub(super) fn interval_tally(&self) -> Tally {
        self.intervals().map(|record| record.tally).sum()
    }

    pub(super) fn newest_interval(&self) -> Option<Record> {
        self.record(Self::DAY_RECORDS + self.intervals.len().checked_sub(1)?)
    }

    /// Days, then intervals, without those that were removed.
    pub(super) fn records(&self) -> impl Iterator<Item = Record> {
        self.records_in(0..Self::DAY_RECORDS + self.intervals.len()).filter(|it| !it.is_removed())
    }

    /// The records in these `minutes`, as one.
    pub(super) fn sum(&self, minutes: &Range<Minute>) -> Record {
        let mut sum = Record::EMPTY;
        self.records().filter(|it| minutes.contains(&it.minute)).for_each(|it| sum.absorb(&it));
        sum
    }

    pub(super) fn latest_day(&self) -> &Record {
        &self.latest_day
    }

    /// Works out `latest_day` again. Every change ends with this, unless it only adds a step.
    fn recount(&mut self) {
        let mut latest = NO_DAY;
        self.records().for_each(|record| add_to_latest(&mut latest, &record, self.calendar));
        self.latest_day = latest;
    }

    /// Marks the first record in these `minutes`, which is the least apt to move to another day.
    pub(super) fn mark_goal(&mut self, minutes: &Range<Minute>) {
        let is_in = |record: Record| minutes.contains(&record.minute) && !record.is_removed();
        let mut indices = 0..Self::DAY_RECORDS + self.intervals.len();
        let Some(index) = indices.find(|&index| self.record(index).is_some_and(is_in)) else {
            return;
        };
        if let Some(day) = self.day_mut(index) {
            day.marks |= GOAL_REPORTED;
        } else if let Some(slot) = self.intervals.get_mut(index.wrapping_sub(Self::DAY_RECORDS)) {
            slot.mark_goal();
        }
        self.recount();
    }

    /// Keeps the first `steps` in these `minutes`, and returns what it has removed. There must be no
    /// preview.
    pub(super) fn lower(&mut self, minutes: &Range<Minute>, mut steps: u32) -> Tally {
        // One interval may be split in two.
        if steps > 0 && self.intervals.is_full() {
            self.drop_oldest();
        }
        if minutes.contains(&self.hours.day_start) {
            self.hours.lower(steps);
        }
        let mut removed = Tally::ZERO;
        let mut split = |record: &mut Record| {
            let is_in = minutes.contains(&record.minute) && !record.is_removed();
            let rest = if is_in { record.split(&mut steps) } else { Record::EMPTY };
            removed += rest.tally;
            rest
        };
        for index in 0..Self::DAY_RECORDS {
            self.day_mut(index).map(&mut split);
        }
        for _ in 0..self.intervals.len() {
            let Some(mut kept) = self.intervals.pop_front().map(|slot| slot.unpack()) else {
                break;
            };
            let rest = split(&mut kept);
            for part in [&kept, &rest].into_iter().filter(|part| !part.is_empty()) {
                self.open_interval(part);
            }
        }
        self.recount();
        removed
    }

    pub(super) fn set_now(&mut self, now: Minute) {
        self.now = now;
    }

    /// Adds steps that were counted elsewhere to their day.
    pub(super) fn write_back(&mut self, now: Minute, record: Record) {
        self.now = now;
        self.add_to_day(record);
        self.recount();
    }

    /// Adds a step. While the time is unknown, so is where intervals will begin. Steps that await it
    /// are kept by the minute, in up to a quarter of the slots.
    #[inline(never)]
    pub(super) fn add_step(&mut self, step: &Record) {
        let aged_out = self.aged_out.steps();
        if !self.intervals.back_mut().is_some_and(|newest| newest.add_in_place(step)) {
            self.begin_minute(step);
        }
        if self.preview.is_none() && self.aged_out.steps() == aged_out {
            add_to_latest(&mut self.latest_day, step, self.calendar);
        } else {
            self.recount();
        }
    }

    #[inline(never)]
    fn begin_minute(&mut self, record: &Record) {
        self.now = record.minute;
        let is_recent = |slot: &Slot| slot.minute().abs_diff(record.minute) < MINUTES_A_DAY as u32;
        // Minutes are not worth an interval of the last 24 hours.
        let is_crowded = self.intervals.is_full() && self.intervals.front().is_some_and(is_recent);
        if is_crowded && self.minute_slots > 0 {
            self.join_intervals();
        }
        let is_awaiting = record.standing == Standing::Awaiting;
        if is_awaiting && !is_crowded && self.minute_slots < INTERVALS / 4 {
            self.minute_slots += 1;
            self.open_interval(record);
        } else {
            self.add(record);
        }
    }

    fn add(&mut self, record: &Record) {
        if !self.extend_newest(record) {
            self.open_interval(record);
        }
    }

    pub(super) fn is_same_interval(&self, a: &Record, b: &Record) -> bool {
        let start = |record: &Record| self.calendar.interval_start(record.minute);
        (a.zone, a.is_removed()) == (b.zone, b.is_removed())
            && (a.minute == b.minute || start(a) == start(b))
    }

    fn extend_newest(&mut self, record: &Record) -> bool {
        let Some(mut newest) = self.intervals.back().map(Slot::unpack) else { return false };
        if newest.standing != record.standing || !self.is_same_interval(&newest, record) {
            return false;
        }
        newest.absorb(record);
        newest.minute = record.minute;
        self.intervals.back_mut().is_some_and(|slot| slot.store(&newest))
    }

    fn open_interval(&mut self, record: &Record) {
        if self.intervals.is_full() {
            self.drop_oldest();
        }
        let mut slot = Slot::EMPTY;
        if !slot.store(record) || self.intervals.push_back(slot).is_err() {
            self.add_to_day(*record);
        }
    }

    fn drop_oldest(&mut self) {
        if let Some(oldest) = self.intervals.pop_front().map(|slot| slot.unpack())
            && !oldest.is_removed()
        {
            self.hours.add(&oldest, self.calendar);
            self.add_to_day(oldest);
        }
    }

    fn day_mut(&mut self, index: usize) -> Option<&mut Record> {
        self.days.get_mut(index).or(self.spare_days.get_mut(index.wrapping_sub(DAYS)))
    }

    fn add_to_day(&mut self, mut record: Record) {
        let start = self.calendar.day_start(record.minute);
        for index in 0..Self::DAY_RECORDS {
            if let Some(day) = self.day_mut(index)
                && !day.is_empty()
                && is_in_day(day.minute, start)
                && day.standing == record.standing
            {
                record.absorb(day);
                *day = record;
                return;
            }
        }
        let wanted = last_days(self.calendar.day_start(self.now), DAYS);
        // A record that loses its place in the snapshot stays on in RAM, while there is room.
        for indices in [0..Self::SAVED_RECORDS, Self::SAVED_RECORDS..Self::DAY_RECORDS] {
            let (mut cheapest, mut least_worth) = (Self::DAY_RECORDS, worth(&record, &wanted));
            for index in indices {
                let worth = self.day_mut(index).map_or(i64::MAX, |day| worth(day, &wanted));
                if worth < least_worth {
                    (cheapest, least_worth) = (index, worth);
                }
            }
            if let Some(day) = self.day_mut(cheapest) {
                core::mem::swap(day, &mut record);
            }
        }
        self.aged_out += record.tally;
    }

    /// Shows the records as `redating` leaves them, in place of any earlier preview.
    pub(super) fn preview(&mut self, redating: Redating) {
        self.preview = Some(redating);
        self.recount();
    }

    /// Makes the preview last.
    pub(super) fn commit(&mut self) {
        if self.hours().is_none() {
            self.hours = Hours::EMPTY;
        }
        if self.apply_preview() {
            self.join_intervals();
            self.recount();
        }
    }

    /// Returns whether there was one.
    #[inline(never)]
    fn apply_preview(&mut self) -> bool {
        let Some(redating) = self.preview.take() else { return false };
        self.hours.standing = redating.standing_of(self.hours.day_start, self.hours.standing);
        for index in 0..Self::DAY_RECORDS {
            if let Some(day) = self.day_mut(index) {
                redating.apply(day);
            }
        }
        // Adding each again joins those that are now alike.
        for index in 0..Self::DAY_RECORDS {
            if let Some(day) = self.day_mut(index).filter(|day| !day.is_empty()) {
                let day = core::mem::replace(day, Record::EMPTY);
                self.add_to_day(day);
            }
        }
        for index in 0..self.intervals.len() {
            if let Some(slot) = self.intervals.get_mut(index) {
                let mut record = slot.unpack();
                redating.apply(&mut record);
                slot.store(&record);
            }
        }
        true
    }

    pub(super) fn redate(&mut self, redating: Redating) {
        self.preview = Some(redating);
        self.commit();
    }

    /// Whether any steps await the time, or did before the preview.
    pub(super) fn is_waiting(&self) -> bool {
        self.intervals.back().is_some_and(Slot::is_awaiting)
    }

    /// Leaves the steps that await the time where they are, with this `standing`.
    #[inline(never)]
    pub(super) fn end_wait(&mut self, standing: Standing) {
        let is_awaiting = |back: usize| {
            let slot = self.intervals.get(self.intervals.len().checked_sub(back)?)?;
            Some(slot.is_awaiting())
        };
        if is_awaiting(1) != Some(true) {
            return;
        }
        // A late loop can come here every second, so it is spared a pass through all the slots.
        if is_awaiting(2) == Some(false)
            && let Some(newest) = self.intervals.pop_back()
        {
            self.minute_slots = 0;
            self.add(&Record { standing, ..newest.unpack() });
        } else {
            self.redate(Redating::settling(standing));
        }
    }

    /// Joins neighbours that are of one interval.
    fn join_intervals(&mut self) {
        self.minute_slots = 0;
        for index in 0..self.intervals.len() {
            let Some(slot) = self.intervals.pop_front() else { return };
            if index == 0 || !self.extend_newest(&slot.unpack()) {
                // It has just made room for itself.
                _ = self.intervals.push_back(slot);
            }
        }
    }
}

/// Adds `record` to the sum of the `latest` day, or begins a later day with it.
fn add_to_latest(latest: &mut Record, record: &Record, calendar: Calendar) {
    if record.minute >= latest.minute.saturating_add(MINUTES_A_DAY) {
        *latest = Record { minute: calendar.day_start(record.minute), ..Record::EMPTY };
    }
    if record.minute >= latest.minute {
        latest.absorb(record);
    }
}

/// Orders the days' records, since those that were written back or wrongly dated come in any order.
/// One that may yet move is worth most, then one that is `wanted`, and then the latest.
fn worth(day: &Record, wanted: &Range<Minute>) -> i64 {
    let rank = 1 + 2 * day.standing as i64 + i64::from(wanted.contains(&day.minute));
    if day.is_empty() { 0 } else { (rank << 32) + i64::from(day.minute) }
}
