//! Where steps are kept. Each is in one place only: an interval, then a day, then `aged_out`.
//!
//! Intervals stand in the order in which their steps were counted, and only steps make one. So a
//! change of time displaces nothing, and what is new since a sync is always at the end.

use super::calendar::{Calendar, MINUTES_A_DAY, Minute, is_in_day, last_days};
use super::hours::Hours;
use super::record::{Record, Slot};
use super::tally::Tally;
use heapless::Deque;

/// A log as a snapshot holds it.
pub(super) struct SavedLog<'a, Records> {
    pub(super) aged_out: Tally,
    pub(super) hours: &'a Hours,
    pub(super) days: Records,
    pub(super) intervals: Records,
}

#[derive(Clone, Debug)]
pub(super) struct Log<const INTERVALS: usize, const DAYS: usize> {
    calendar: Calendar,
    /// When a record was last added, which tells the days that are still wanted.
    now: Minute,
    aged_out: Tally,
    /// The slots that have been given to single minutes since intervals were last joined.
    minute_slots: usize,
    days: Deque<Record, DAYS>,
    intervals: Deque<Slot, INTERVALS>,
    hours: Hours,
}

impl<const INTERVALS: usize, const DAYS: usize> Log<INTERVALS, DAYS> {
    pub(super) const fn new(calendar: Calendar) -> Self {
        Self {
            calendar,
            now: 0,
            aged_out: Tally::ZERO,
            minute_slots: 0,
            days: Deque::new(),
            intervals: Deque::new(),
            hours: Hours::EMPTY,
        }
    }

    /// Replaces all that is kept. The records may come from other sizes, or another calendar.
    pub(super) fn restore(&mut self, now: Minute, saved: SavedLog<impl Iterator<Item = Record>>) {
        (self.now, self.aged_out, self.minute_slots) = (now, saved.aged_out, 0);
        self.days.clear();
        self.intervals.clear();
        self.hours = Hours::EMPTY;
        saved.hours.records().for_each(|hour| self.hours.add(hour, self.calendar));
        saved.days.for_each(|day| self.add_to_day(day));
        for interval in saved.intervals {
            if interval.is_unsettled { self.open_interval(interval) } else { self.add(interval) }
        }
    }

    pub(super) const fn calendar(&self) -> Calendar {
        self.calendar
    }

    /// What no record holds any longer.
    pub(super) fn aged_out(&self) -> Tally {
        self.aged_out
    }

    pub(super) fn hours(&self) -> &Hours {
        &self.hours
    }

    pub(super) fn days(&self) -> impl ExactSizeIterator<Item = Record> {
        self.days.iter().copied()
    }

    pub(super) fn intervals(&self) -> impl ExactSizeIterator<Item = Record> {
        self.intervals.iter().map(Slot::unpack)
    }

    /// Days, then intervals.
    pub(super) fn records(&self) -> impl Iterator<Item = Record> {
        self.days().chain(self.intervals())
    }

    /// Adds steps that were counted elsewhere to their day.
    pub(super) fn write_back(&mut self, now: Minute, record: Record) {
        self.now = now;
        self.add_to_day(record);
    }

    /// Adds a step. While the time `is_unknown`, so is where intervals will begin. Steps are then
    /// kept by the minute, in up to a quarter of the slots.
    pub(super) fn add_step(&mut self, step: &Record, is_unknown: bool) {
        if !self.intervals.back_mut().is_some_and(|newest| newest.add_in_place(step)) {
            self.begin_minute(*step, is_unknown);
        }
    }

    fn begin_minute(&mut self, record: Record, is_unknown: bool) {
        self.now = record.minute;
        let is_recent = |slot: &Slot| slot.minute().abs_diff(record.minute) < MINUTES_A_DAY as u32;
        // Minutes are not worth an interval of the last 24 hours.
        let is_crowded = self.intervals.is_full() && self.intervals.front().is_some_and(is_recent);
        if is_crowded && self.minute_slots > 0 {
            self.join_intervals();
        }
        if is_unknown && !is_crowded && self.minute_slots < INTERVALS / 4 {
            self.minute_slots += 1;
            self.open_interval(record);
        } else {
            self.add(record);
        }
    }

    fn add(&mut self, record: Record) {
        if !self.extend_newest(record) {
            self.open_interval(record);
        }
    }

    pub(super) fn is_same_interval(&self, a: &Record, b: &Record) -> bool {
        let start = |record: &Record| self.calendar.interval_start(record.minute);
        a.zone == b.zone && (a.minute == b.minute || start(a) == start(b))
    }

    fn extend_newest(&mut self, mut record: Record) -> bool {
        let Some(newest) = self.intervals.back().map(Slot::unpack) else { return false };
        if newest.is_unsettled != record.is_unsettled || !self.is_same_interval(&newest, &record) {
            return false;
        }
        record.absorb(newest);
        Slot::pack(record).zip(self.intervals.back_mut()).map(|(new, old)| *old = new).is_some()
    }

    fn open_interval(&mut self, record: Record) {
        if self.intervals.is_full()
            && let Some(oldest) = self.intervals.pop_front()
        {
            self.hours.add(oldest.unpack(), self.calendar);
            self.add_to_day(oldest.unpack());
        }
        if Slot::pack(record).is_none_or(|slot| self.intervals.push_back(slot).is_err()) {
            self.add_to_day(record);
        }
    }

    fn add_to_day(&mut self, record: Record) {
        let start = self.calendar.day_start(record.minute);
        let is_alike = |day: &&mut Record| {
            is_in_day(day.minute, start) && day.is_unsettled == record.is_unsettled
        };
        if let Some(day) = self.days.iter_mut().find(is_alike) {
            day.absorb(record);
            (day.minute, day.zone) = (record.minute, record.zone);
            return;
        }
        let wanted = last_days(self.calendar.day_start(self.now), DAYS);
        if self.days.is_full() && self.days.iter().all(|day| wanted.contains(&day.minute)) {
            // A day can have two records, which must not push out another.
            self.join_days();
            if self.join_day(record) {
                return;
            }
        }
        let Err(mut leaving) = self.days.push_back(record) else { return };
        // Days that were written back, or dated by a wrong clock, come in any order.
        let worth = |day: &Record| (wanted.contains(&day.minute), day.minute);
        for day in &mut self.days {
            if worth(day) < worth(&leaving) {
                core::mem::swap(day, &mut leaving);
            }
        }
        self.aged_out += leaving.tally;
    }

    /// Adds `record` to any other of its day.
    fn join_day(&mut self, record: Record) -> bool {
        let start = self.calendar.day_start(record.minute);
        let day = self.days.iter_mut().find(|day| is_in_day(day.minute, start));
        day.map(|day| day.absorb(record)).is_some()
    }

    fn join_days(&mut self) {
        for _ in 0..self.days.len() {
            if let Some(day) = self.days.pop_front()
                && !self.join_day(day)
            {
                // There is room, since one has just left.
                let _ = self.days.push_back(day);
            }
        }
    }

    /// Moves the unsettled records, and any before `wrong_before`, by `minutes` and into `zone`.
    /// It joins none, so the opposite shift undoes it.
    pub(super) fn shift(&mut self, minutes: i32, zone: i8, wrong_before: Minute) {
        if minutes != 0 && (self.hours.is_unsettled || self.hours.day_start < wrong_before) {
            self.hours = Hours::EMPTY;
        }
        self.edit(&|record| {
            if record.is_unsettled || record.minute < wrong_before {
                (record.minute, record.zone) = (record.minute.wrapping_add(minutes), zone);
            }
        });
    }

    /// Leaves every record where it is for good.
    pub(super) fn settle(&mut self) {
        self.hours.is_unsettled = false;
        let mut latest = self.intervals.iter().rev().map(Slot::unpack);
        match (latest.next().filter(|newest| newest.is_unsettled), latest.next()) {
            (None, _) => {}
            // A late loop can come here every second, so it is spared a pass through all the slots.
            (Some(newest), Some(before)) if !before.is_unsettled => {
                self.intervals.pop_back();
                self.minute_slots = 0;
                self.add(Record { is_unsettled: false, ..newest });
            }
            _ => {
                self.edit(&|record| record.is_unsettled = false);
                self.join_intervals();
            }
        }
    }

    /// Changes when records were taken. It is not generic, to save flash.
    fn edit(&mut self, change: &dyn Fn(&mut Record)) {
        self.days.iter_mut().for_each(change);
        for slot in &mut self.intervals {
            let mut record = slot.unpack();
            change(&mut record);
            *slot = Slot::pack(record).unwrap_or(*slot);
        }
    }

    /// Joins neighbours that are of one interval.
    pub(super) fn join_intervals(&mut self) {
        self.minute_slots = 0;
        for index in 0..self.intervals.len() {
            let Some(slot) = self.intervals.pop_front() else { return };
            if index == 0 || !self.extend_newest(slot.unpack()) {
                self.open_interval(slot.unpack());
            }
        }
    }
}
