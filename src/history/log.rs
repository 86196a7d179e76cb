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

/// An index past every record.
const END: usize = usize::MAX;
const NO_DAY: Record = Record { minute: Minute::MIN, ..Record::EMPTY };

/// A log as a snapshot holds it.
pub(super) struct SavedLog<'a, Records> {
    pub(super) aged_out: Tally,
    pub(super) hours: &'a Hours,
    /// How many of the `records` are days. The rest are intervals.
    pub(super) days: usize,
    pub(super) records: Records,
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
        self.hours.merge(saved.hours, Standing::Final, self.calendar);
        for (index, record) in saved.records.enumerate() {
            match record.standing {
                _ if index < saved.days => self.add_to_day(&record),
                Standing::Awaiting => self.open_interval(&record),
                _ => self.add(&record),
            }
        }
        self.recount();
    }

    /// Adds the records of a log that came after this one. Each gets at least this `standing`.
    pub(super) fn append(&mut self, later: &Self, has_dropped: bool, standing: Standing) {
        // A sync takes the steps that are in no interval to be the oldest.
        while has_dropped && !self.intervals.is_empty() {
            self.drop_oldest();
        }
        self.aged_out += later.aged_out;
        self.hours.merge(&later.hours, standing, self.calendar);
        let mut indices = 0..END;
        while let Some(record) = &mut later.next_record(&mut indices) {
            record.standing = record.standing.max(standing);
            if indices.start <= Self::DAY_RECORDS {
                self.add_to_day(record);
            } else {
                self.add(record);
            }
        }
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

    /// Takes `indices` up to the next record. The days' records come first. One way to read them all
    /// keeps each query small.
    #[inline(never)]
    fn next_record(&self, indices: &mut Range<usize>) -> Option<Record> {
        loop {
            let index = indices.next()?;
            let mut record = match index.checked_sub(Self::DAY_RECORDS) {
                Some(index) => self.slot(index)?.unpack(),
                None => *self.days.get(index).or(self.spare_days.get(index.wrapping_sub(DAYS)))?,
            };
            if let Some(redating) = &self.preview {
                redating.apply(&mut record);
            }
            if !record.is_empty() {
                return Some(record);
            }
        }
    }

    /// One way to find a slot keeps each reader small.
    #[inline(never)]
    fn slot(&self, index: usize) -> Option<&Slot> {
        self.intervals.get(index)
    }

    #[inline(never)]
    fn newest_slot(&self) -> Option<&Slot> {
        self.slot(self.intervals.len().wrapping_sub(1))
    }

    fn records_in(&self, mut indices: Range<usize>) -> impl Iterator<Item = Record> + Clone {
        core::iter::from_fn(move || self.next_record(&mut indices))
    }

    #[inline(never)]
    fn tally_in(&self, indices: Range<usize>) -> Tally {
        let mut sum = Tally::ZERO;
        self.records_in(indices).for_each(|record| sum += record.tally);
        sum
    }

    pub(super) fn saved_days(&self) -> impl Iterator<Item = Record> {
        self.records_in(0..Self::SAVED_RECORDS)
    }

    /// What neither the saved days nor the intervals hold.
    pub(super) fn saved_aged_out(&self) -> Tally {
        self.aged_out + self.tally_in(Self::SAVED_RECORDS..Self::DAY_RECORDS)
    }

    /// With those that were removed.
    pub(super) fn intervals(&self) -> impl Iterator<Item = Record> + Clone {
        self.records_in(Self::DAY_RECORDS..END)
    }

    /// The sum of those.
    pub(super) fn interval_tally(&self) -> Tally {
        self.tally_in(Self::DAY_RECORDS..END)
    }

    pub(super) fn newest_interval(&self) -> Option<Record> {
        self.records_in(Self::DAY_RECORDS + self.intervals.len().saturating_sub(1)..END).next()
    }

    /// Visits days, then intervals, without those that were removed.
    pub(super) fn visit(&self, mut visit: impl FnMut(&Record)) {
        let mut indices = 0..END;
        while let Some(record) = &self.next_record(&mut indices) {
            if !record.is_removed() {
                visit(record);
            }
        }
    }

    /// The records in these `minutes`, as one.
    #[inline(never)]
    pub(super) fn sum(&self, minutes: &Range<Minute>) -> Record {
        let mut sum = Record::EMPTY;
        self.visit(|record| {
            if minutes.contains(&record.minute) {
                sum.absorb(record);
            }
        });
        sum
    }

    pub(super) fn latest_day(&self) -> &Record {
        &self.latest_day
    }

    /// Works out `latest_day` again. Every change ends with this, unless it only adds a step.
    fn recount(&mut self) {
        let mut latest = NO_DAY;
        self.visit(|record| add_to_latest(&mut latest, record, self.calendar));
        self.latest_day = latest;
    }

    /// Marks the first record in these `minutes`, which is the least apt to move to another day.
    pub(super) fn mark_goal(&mut self, minutes: &Range<Minute>) {
        let mut indices = 0..END;
        let mut records = core::iter::from_fn(|| self.next_record(&mut indices));
        if !records.any(|record| minutes.contains(&record.minute) && !record.is_removed()) {
            return;
        }
        let index = indices.start.wrapping_sub(1);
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
            let Some(kept) = &mut self.take_oldest() else { break };
            let rest = split(kept);
            for part in [&*kept, &rest] {
                if !part.is_empty() {
                    self.open_interval(part);
                }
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
        self.add_to_day(&record);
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
        let is_crowded = self.intervals.is_full() && self.slot(0).is_some_and(is_recent);
        if is_crowded && self.minute_slots > 0 {
            self.join_intervals(None);
        }
        let is_awaiting = record.standing == Standing::Awaiting;
        if is_awaiting && !is_crowded && self.minute_slots < INTERVALS / 4 {
            self.minute_slots += 1;
            self.open_interval(record);
        } else {
            self.add(record);
        }
    }

    #[inline(never)]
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
        let Some(newest) = &mut self.newest_slot().map(Slot::unpack) else { return false };
        if newest.standing != record.standing || !self.is_same_interval(newest, record) {
            return false;
        }
        newest.absorb(record);
        newest.minute = record.minute;
        self.intervals.back_mut().is_some_and(|slot| slot.store(newest))
    }

    fn open_interval(&mut self, record: &Record) {
        if self.intervals.is_full() {
            self.drop_oldest();
        }
        if !self.push(record) {
            self.add_to_day(record);
        }
    }

    /// Returns whether there was a slot that could hold it.
    #[inline(never)]
    fn push(&mut self, record: &Record) -> bool {
        let mut slot = Slot::EMPTY;
        slot.store(record) && self.intervals.push_back(slot).is_ok()
    }

    #[inline(never)]
    fn take_oldest(&mut self) -> Option<Record> {
        self.intervals.pop_front().as_ref().map(Slot::unpack)
    }

    fn drop_oldest(&mut self) {
        if let Some(oldest) = &self.take_oldest()
            && !oldest.is_removed()
        {
            self.hours.add(oldest, self.calendar);
            self.add_to_day(oldest);
        }
    }

    #[inline(never)]
    fn day_mut(&mut self, index: usize) -> Option<&mut Record> {
        self.days.get_mut(index).or(self.spare_days.get_mut(index.wrapping_sub(DAYS)))
    }

    fn add_to_day(&mut self, record: &Record) {
        let start = self.calendar.day_start(record.minute);
        for index in 0..Self::DAY_RECORDS {
            if let Some(day) = self.day_mut(index)
                && !day.is_empty()
                && is_in_day(day.minute, start)
                && day.standing == record.standing
            {
                day.absorb(record);
                (day.minute, day.zone) = (record.minute, record.zone);
                return;
            }
        }
        let (mut record, wanted) = (*record, last_days(self.calendar.day_start(self.now), DAYS));
        // A record that loses its place in the snapshot stays on in RAM, while there is room.
        for indices in [0..Self::SAVED_RECORDS, Self::SAVED_RECORDS..Self::DAY_RECORDS] {
            let (mut cheapest, mut least_worth) = (Self::DAY_RECORDS, worth(&record, &wanted));
            for index in indices {
                let worth = self.day_mut(index).map_or(i32::MAX, |day| worth(day, &wanted));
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
        if let Some(redating) = self.preview.take() {
            self.redate_days(&redating);
            self.join_intervals(Some(&redating));
            self.recount();
        }
    }

    #[inline(never)]
    fn redate_days(&mut self, redating: &Redating) {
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
                self.add_to_day(&day);
            }
        }
    }

    pub(super) fn redate(&mut self, redating: Redating) {
        self.preview = Some(redating);
        self.commit();
    }

    /// Whether any steps await the time, or did before the preview.
    pub(super) fn is_waiting(&self) -> bool {
        self.newest_slot().is_some_and(Slot::is_awaiting)
    }

    /// Leaves the steps that await the time where they are, with this `standing`.
    #[inline(never)]
    pub(super) fn end_wait(&mut self, standing: Standing) {
        let Some(newest) = &mut self.newest_slot().filter(|it| it.is_awaiting()).map(Slot::unpack)
        else {
            return;
        };
        self.intervals.pop_back();
        // A late loop can come here every second, so it is spared a pass through all the slots.
        let was_alone = !self.intervals.is_empty() && !self.is_waiting();
        self.minute_slots = 0;
        newest.standing = standing;
        self.add(newest);
        if !was_alone {
            self.redate(Redating::settling(standing));
        }
    }

    /// Joins neighbours that are of one interval, as any `redating` leaves them.
    fn join_intervals(&mut self, redating: Option<&Redating>) {
        self.minute_slots = 0;
        for index in 0..self.intervals.len() {
            let Some(record) = &mut self.take_oldest() else { return };
            if let Some(redating) = redating {
                redating.apply(record);
            }
            if index == 0 || !self.extend_newest(record) {
                // It has just made room for itself.
                self.push(record);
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
fn worth(day: &Record, wanted: &Range<Minute>) -> i32 {
    // Every minute until 2106 is under this.
    const MOST: i32 = (1 << 27) - 1;
    let rank = 1 + 2 * day.standing as i32 + i32::from(wanted.contains(&day.minute));
    if day.is_empty() { 0 } else { (rank << 28) + day.minute.clamp(-MOST, MOST) }
}
