//! The history as bytes. `docs/formats/history.md` has the layout, which must stay readable.

use super::History;
use super::calendar::{MOST_ZONE, Minute};
use super::clock::utc_minute;
use super::dating::{BELIEVABLE, Change};
use super::hours::Hours;
use super::journal::{Journal, Kept, Sums};
use super::log::{SAVED_SPARE_DAYS, SavedLog};
use super::odometer::guess_energy;
use super::record::{GOAL_REPORTED, REMOVED, Record, Standing};
use super::tally::Tally;
use crate::error::require;
use crate::format::{Reader, SEAL_LEN, Writer, seal, unseal};
use crate::pedometer::{SNAPSHOT_LEN as PEDOMETER_LEN, SnapshotError};
use crate::{ConfigError, StepDetector};

const TAG: [u8; 2] = *b"PH";
const VERSION: u8 = 2;
/// Version 1 with no records: its length, the pedometer, the time, four tallies, the hours, and the
/// numbers of days and intervals.
const VERSION_1_LEN: usize = SEAL_LEN + 4 + PEDOMETER_LEN + 5 + 4 * 12 + (5 + 24 * 6) + 2 * 2;
/// What version 2 adds: the change of the clock, the loan, what was removed, and the last walk.
const ADDED_LEN: usize = 8 + 20 + 12 + 18;
/// The most that a snapshot takes beyond its `INTERVALS`, `DAYS` and `SETTINGS`.
pub(crate) const FIXED_LEN: usize = VERSION_1_LEN + ADDED_LEN + SAVED_SPARE_DAYS * DAY_LEN;
/// The bytes in each of a record's figures.
const DAY_FIGURE: usize = 4;
const INTERVAL_FIGURE: usize = 2;
pub(crate) const DAY_LEN: usize = record_len(VERSION, DAY_FIGURE);
pub(crate) const INTERVAL_LEN: usize = record_len(VERSION, INTERVAL_FIGURE);
/// Every local time from 1970 to 2106 is well within this many minutes of 1970.
const MOST_MINUTES: i32 = 1 << 28;

const fn record_len(version: u8, figure_len: usize) -> usize {
    if version == 1 { 7 + 3 * figure_len } else { 6 + 4 * figure_len }
}

/// Without settings. Each count is under 2¹⁷.
const fn snapshot_len(version: u8, intervals: usize, days: usize) -> usize {
    let fixed = if version == 1 { VERSION_1_LEN } else { VERSION_1_LEN + ADDED_LEN };
    fixed
        + intervals * record_len(version, INTERVAL_FIGURE)
        + days * record_len(version, DAY_FIGURE)
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize>
    History<D, INTERVALS, DAYS, SETTINGS>
{
    /// The most that [`snapshot`](Self::snapshot) writes: 393 bytes, 14 more for each interval,
    /// 22 for each day, and the `SETTINGS`.
    pub const SNAPSHOT_LEN: usize =
        FIXED_LEN + INTERVALS * INTERVAL_LEN + DAYS * DAY_LEN + SETTINGS;

    /// Writes the history, its pedometer and its settings into `buffer`, and returns the bytes
    /// written.
    ///
    /// Held-back steps are not included, so call [`flush`](StepDetector::flush) before powering
    /// off.
    ///
    /// `buffer` should have [`Self::SNAPSHOT_LEN`] bytes. If `SETTINGS` is zero, a buffer sized
    /// for release 0.2.0 also works. A history that outgrows such a buffer is written in format
    /// version 1, which holds only what that release kept.
    ///
    /// # Errors
    /// [`SnapshotError::Truncated`] if `buffer` is too short for a full history, even while this
    /// one is nearly empty.
    #[inline(never)]
    pub fn snapshot<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], SnapshotError> {
        if buffer.len() < self.least_buffer_len() {
            return Err(SnapshotError::Truncated);
        }
        let (log, loan, walk) = (self.journal.log(), self.journal.loan(), self.journal.walk());
        let (mut days, mut intervals) = (log.saved_days().count(), log.intervals().count());
        let utc_ms = self.journal.utc_ms(self.elapsed_ms());
        let (mut version, mut change) = (VERSION, self.journal.change().at(utc_minute(utc_ms)));
        let (mut left_out, mut aged_out) = (None, log.saved_aged_out());
        if SETTINGS == 0 && snapshot_len(VERSION, intervals, days) > buffer.len() {
            (version, change) = (1, Change::NONE);
            intervals = log.intervals().filter(|record| !record.is_removed()).count();
            // Version 1 has no spare day, so the oldest ages out.
            if days > DAYS
                && let Some((index, oldest)) =
                    log.saved_days().enumerate().min_by_key(|(_, day)| (day.standing, day.minute))
            {
                (left_out, days, aged_out) = (Some(index), DAYS, aged_out + oldest.tally);
            }
        }
        // The time that power is off must not move the steps that follow some other pause.
        let most = if self.journal.is_set() { change.standing() } else { Standing::Awaiting };
        let len = snapshot_len(version, intervals, days) + self.settings().len();
        let bytes = buffer.get_mut(..len).ok_or(SnapshotError::Truncated)?;
        seal(bytes, TAG, version, |out| {
            out.number(len as u32, 4);
            out.bytes(&self.pedometer.snapshot());
            out.number((utc_ms as u64 / 1000) as u32, 4);
            out.bytes(&[self.journal.zone() as u8]);
            let Sums { counted, synced, trip, removed } = self.journal.sums();
            for tally in [counted, synced, trip, &aged_out] {
                write_tally(out, tally, 4);
            }
            write_hours(out, log.hours(), most);
            if version > 1 {
                for minute in [change.minutes, change.until, loan.days.start, loan.days.end] {
                    write_minute(out, minute);
                }
                for tally in [&loan.tally, removed, &walk.tally] {
                    write_tally(out, tally, 4);
                }
                out.number(walk.duration_ms, 4);
                out.number(walk.end_in_minute_ms.into(), 2);
            }
            out.number(days as u32, 2);
            out.number(intervals as u32, 2);
            let (mut days, mut intervals) = (log.saved_days(), log.intervals());
            // Each is borrowed where it is returned, which spares a copy.
            for index in 0..DAYS + SAVED_SPARE_DAYS {
                let Some(day) = &mut days.next() else { break };
                if day.standing.min(most) == Standing::Final && BELIEVABLE.contains(&day.minute) {
                    // It then keeps its date under a firmware whose day turns at another hour.
                    day.minute = self.calendar().midday(day.minute);
                }
                if Some(index) != left_out {
                    write_record(out, day, most, version, DAY_FIGURE);
                }
            }
            while let Some(interval) = &intervals.next() {
                if version > 1 || !interval.is_removed() {
                    write_record(out, interval, most, version, INTERVAL_FIGURE);
                }
            }
            out.bytes(self.settings());
        });
        Ok(bytes)
    }

    /// Firmware may have sized its buffer or its flash for version 1, which has no settings.
    pub(crate) fn least_buffer_len(&self) -> usize {
        match SETTINGS {
            0 => snapshot_len(1, INTERVALS, DAYS),
            _ => Self::SNAPSHOT_LEN - SETTINGS + self.settings().len(),
        }
    }

    /// Replaces the history, its pedometer and its settings with a [`snapshot`](Self::snapshot).
    /// Any bytes after the snapshot are ignored.
    ///
    /// The snapshot may come from a history with other sizes or another calendar. Intervals that do
    /// not fit are merged into their days, and days that do not fit go to
    /// [`aged_out`](Self::aged_out). Settings are cut to `SETTINGS` bytes.
    ///
    /// If the time has not been set, the history continues from the snapshot's time until you set
    /// it.
    ///
    /// This also accepts a [pedometer's snapshot](crate::Pedometer::snapshot). That has no dates,
    /// so it restores only the wearer and the sessions.
    ///
    /// # Errors
    /// After an error, nothing has changed.
    #[inline(never)]
    pub fn restore(&mut self, snapshot: &[u8]) -> Result<(), SnapshotError> {
        if !snapshot.starts_with(&TAG) {
            return self.restore_pedometer(snapshot);
        }
        let (len, mut input) = open(snapshot)?;
        let (version, pedometer) = (input.version, input.bytes.bytes(PEDOMETER_LEN));
        let (utc_s, zone) = (input.bytes.number(4), input.zone());
        let (counted, synced, trip) = (input.tally(4), input.tally(4), input.tally(4));
        let (aged_out, mut hours) = (input.tally(4), Hours::EMPTY);
        input.hours(&mut hours);
        let mut kept = Kept { sums: Sums { counted, synced, trip, ..Sums::ZERO }, ..Kept::NONE };
        if version > 1 {
            input.added(&mut kept);
        }
        let (days, intervals) = (input.bytes.number(2) as usize, input.bytes.number(2) as usize);
        // All records are checked before any is used, so that a refusal changes nothing.
        let mut records = input.clone();
        (0..days + intervals).for_each(|index| _ = input.record(index < days));
        let settings = input.bytes.rest();
        let is_whole = len >= snapshot_len(version, intervals, days);
        if !(is_whole && input.is_valid && (version > 1 || settings.is_empty())) {
            return Err(SnapshotError::Corrupt);
        }

        let was_set = self.journal.is_set();
        let (now_ms, zone_now) = (self.journal.utc_ms(self.elapsed_ms()), self.journal.zone());
        self.restore_pedometer(pedometer)?;
        self.keep_settings(settings);
        let wearer = self.pedometer.wearer();
        let records = (0..days + intervals).map(|index| {
            let mut record = records.record(index < days);
            if version == 1 {
                let most = if index < days { u32::MAX } else { u16::MAX.into() };
                record.energy = guess_energy(record.tally, &wearer).min(most);
            }
            record
        });
        let log = SavedLog { aged_out, hours: &hours, days, records };
        self.journal.resume(self.elapsed_ms(), (i64::from(utc_s) * 1000, zone), &kept, log);
        if was_set {
            self.journal.take_reading(self.elapsed_ms(), now_ms, zone_now);
        }
        Ok(())
    }

    /// Like [`restore`](Self::restore), but also keeps the steps counted since power came on. Use
    /// it when a snapshot could not be read at boot, and can be read later.
    ///
    /// All steps keep their intervals and dates. The next sync sends them all, so do not sync
    /// before this call. It needs stack space for a copy of the intervals and days.
    ///
    /// # Errors
    /// The time must have been set, and `snapshot` must be one that `restore` accepts. After an
    /// error, nothing has changed.
    #[inline(never)]
    pub fn join(&mut self, snapshot: &[u8]) -> Result<(), ConfigError> {
        require!(self.journal.is_set(), "snapshot", "given after `set_time`");
        let is_joined = match snapshot.starts_with(&TAG) {
            true => self.join_history(snapshot),
            false => self.restore_pedometer(snapshot),
        };
        require!(is_joined.is_ok(), "snapshot", "one that `restore` opens");
        Ok(())
    }

    fn join_history(&mut self, snapshot: &[u8]) -> Result<(), SnapshotError> {
        let from_ms = self.elapsed_ms();
        let mut later = self.empty_journal();
        core::mem::swap(&mut self.journal, &mut later);
        let outcome = self.restore(snapshot);
        if outcome.is_ok() {
            later.rebase_time(from_ms, self.elapsed_ms());
            self.journal.append(&mut later, self.elapsed_ms());
        } else {
            core::mem::swap(&mut self.journal, &mut later);
        }
        outcome
    }

    #[inline(never)]
    fn empty_journal(&self) -> Journal<INTERVALS, DAYS> {
        Journal::new(self.calendar(), self.pedometer.odometer())
    }

    fn restore_pedometer(&mut self, snapshot: &[u8]) -> Result<(), SnapshotError> {
        self.with_sessions(|pedometer| pedometer.restore(snapshot))
    }
}

/// The length of a whole snapshot, and the fields after that length.
fn open(snapshot: &[u8]) -> Result<(usize, Input<'_>), SnapshotError> {
    let &[_, _, _, len @ ..] = snapshot.first_chunk::<7>().ok_or(SnapshotError::Truncated)?;
    let len = u32::from_le_bytes(len).try_into().unwrap_or(usize::MAX);
    match unseal(snapshot.get(..len).ok_or(SnapshotError::Truncated)?, TAG) {
        None | Some((0, _)) => Err(SnapshotError::Corrupt),
        Some((version @ ..=VERSION, mut bytes)) => {
            Ok((bytes.number(4) as usize, Input { bytes, version, is_valid: true }))
        }
        Some((newer, _)) => Err(SnapshotError::Newer(newer)),
    }
}

#[inline(never)]
fn write_minute(out: &mut Writer, minute: Minute) {
    out.number(minute.clamp(-MOST_MINUTES, MOST_MINUTES) as u32, 4);
}

#[inline(never)]
fn write_tally(out: &mut Writer, tally: &Tally, figure_len: usize) {
    tally.figures().iter().for_each(|&figure| out.number(figure, figure_len));
}

/// `None` is written as no hours.
fn write_hours(out: &mut Writer, hours: Option<&Hours>, most: Standing) {
    write_minute(out, hours.map_or(0, |hours| hours.day_start));
    out.number(hours.map_or(0, |hours| flag_of(hours.standing.min(most))).into(), 1);
    for index in 0..24 * 3 {
        out.number(hours.map_or(0, |hours| hours.figures.as_flattened()[index]).into(), 2);
    }
}

fn flag_of(standing: Standing) -> u8 {
    match standing {
        Standing::Final => 0,
        Standing::Awaiting => 1,
        Standing::Revocable => 2,
    }
}

/// Its standing is written as at `most` that.
fn write_record(out: &mut Writer, record: &Record, most: Standing, version: u8, figure_len: usize) {
    let flag = flag_of(record.standing.min(most));
    if version == 1 {
        write_minute(out, record.minute);
        out.bytes(&[record.zone as u8, flag, record.peak]);
    } else {
        out.number((record.minute as u32) << 4 | u32::from(record.marks | flag), 4);
        out.bytes(&[record.zone as u8, record.peak]);
    }
    write_tally(out, &record.tally, figure_len);
    out.number(record.energy, if version == 1 { 0 } else { figure_len });
}

/// Reads a snapshot's fields, and notes whether all of them could have been written.
#[derive(Clone)]
struct Input<'a> {
    bytes: Reader<'a>,
    version: u8,
    is_valid: bool,
}

impl Input<'_> {
    #[inline(never)]
    fn minute(&mut self) -> Minute {
        let minute = self.bytes.number(4) as i32;
        self.is_valid &= (-MOST_MINUTES..=MOST_MINUTES).contains(&minute);
        minute
    }

    #[inline(never)]
    fn zone(&mut self) -> i8 {
        let zone = self.bytes.number(1) as i8;
        self.is_valid &= (-MOST_ZONE..=MOST_ZONE).contains(&zone);
        zone
    }

    #[inline(never)]
    fn tally(&mut self, figure_len: usize) -> Tally {
        let mut figure = || self.bytes.number(figure_len);
        Tally::new(figure(), figure(), figure())
    }

    fn standing_of(&mut self, flag: u32) -> Standing {
        self.is_valid &= flag <= 2;
        match flag {
            0 => Standing::Final,
            1 => Standing::Awaiting,
            _ => Standing::Revocable,
        }
    }

    fn hours(&mut self, hours: &mut Hours) {
        hours.day_start = self.minute();
        let flag = self.bytes.number(1);
        hours.standing = self.standing_of(flag);
        hours.figures.as_flattened_mut().fill_with(|| self.bytes.number(2) as u16);
    }

    /// What version 2 adds.
    fn added(&mut self, Kept { sums, change, loan, walk }: &mut Kept) {
        *change = Change { minutes: self.minute(), until: self.minute() };
        loan.days = self.minute()..self.minute();
        loan.tally = self.tally(4);
        sums.removed = self.tally(4);
        walk.tally = self.tally(4);
        walk.duration_ms = self.bytes.number(4);
        walk.end_in_minute_ms = self.bytes.number(2) as u16;
    }

    #[inline(never)]
    fn record(&mut self, is_day: bool) -> Record {
        let figure_len = if is_day { DAY_FIGURE } else { INTERVAL_FIGURE };
        let (minute, zone, flag, marks) = if self.version == 1 {
            (self.minute(), self.zone(), self.bytes.number(1), 0)
        } else {
            let stamp = self.bytes.number(4);
            (stamp as i32 >> 4, self.zone(), stamp & 3, stamp as u8 & (GOAL_REPORTED | REMOVED))
        };
        self.is_valid &= !is_day || marks & REMOVED == 0;
        let (peak, tally) = (self.bytes.number(1) as u8, self.tally(figure_len));
        let energy = self.bytes.number(if self.version == 1 { 0 } else { figure_len });
        Record { minute, tally, energy, peak, zone, standing: self.standing_of(flag), marks }
    }
}
