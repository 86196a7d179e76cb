//! The history as bytes. `docs/history.md` has the layout, which must stay readable.

use super::History;
use super::calendar::{MOST_ZONE, Minute};
use super::clock::utc_minute;
use super::dating::{BELIEVABLE, Change};
use super::hours::Hours;
use super::journal::Sums;
use super::loan::Loan;
use super::log::{SAVED_SPARE_DAYS, SavedLog};
use super::record::{Record, Standing};
use super::tally::Tally;
use crate::StepDetector;
use crate::format::{Reader, SEAL_LEN, Writer, seal, unseal};
use crate::pedometer::{SNAPSHOT_LEN as PEDOMETER_LEN, SnapshotError};

const TAG: [u8; 2] = *b"PH";
const VERSION: u8 = 2;
/// A snapshot with no records: its length, the pedometer, the time, four tallies, the hours, what
/// version 2 added, and the numbers of days and intervals.
const EMPTY_LEN: usize =
    SEAL_LEN + 4 + PEDOMETER_LEN + 5 + 4 * 12 + (5 + 24 * 6) + VERSION_2_LEN + 2 * 2;
/// The most that a snapshot takes beyond its `INTERVALS` and `DAYS`.
pub(crate) const FIXED_LEN: usize = EMPTY_LEN + SAVED_SPARE_DAYS * DAY_LEN;
/// The change of the clock, and the loan.
const VERSION_2_LEN: usize = 8 + 20;
/// How much less than `SNAPSHOT_LEN` is enough for version 1, to which firmware may be sized.
pub(crate) const GROWTH: usize = VERSION_2_LEN + SAVED_SPARE_DAYS * DAY_LEN;
/// The bytes in each of a record's three figures.
const DAY_FIGURE: usize = 4;
const INTERVAL_FIGURE: usize = 2;
pub(crate) const DAY_LEN: usize = 7 + 3 * DAY_FIGURE;
pub(crate) const INTERVAL_LEN: usize = 7 + 3 * INTERVAL_FIGURE;
/// Every local time from 1970 to 2106 is well within this many minutes of 1970.
const MOST_MINUTES: i32 = 1 << 28;

const fn snapshot_len(intervals: usize, days: usize) -> usize {
    let records =
        intervals.saturating_mul(INTERVAL_LEN).saturating_add(days.saturating_mul(DAY_LEN));
    records.saturating_add(EMPTY_LEN)
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize> History<D, INTERVALS, DAYS> {
    /// The most that [`snapshot`](Self::snapshot) writes: 360 bytes, 13 more for each interval
    /// and 19 for each day.
    pub const SNAPSHOT_LEN: usize = FIXED_LEN + INTERVALS * INTERVAL_LEN + DAYS * DAY_LEN;

    /// Writes the history and its pedometer into `buffer`, and returns the bytes written.
    ///
    /// Steps still held back are not in it, so [`flush`](StepDetector::flush) before powering off.
    ///
    /// Give it [`Self::SNAPSHOT_LEN`] bytes. Up to 47 fewer will do, as in 0.2.0, but a full history
    /// is then written as version 1, which forgets the last change of the clock.
    ///
    /// # Errors
    /// [`SnapshotError::Truncated`] if `buffer` is shorter than that, however little there is to
    /// write yet.
    pub fn snapshot<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], SnapshotError> {
        let (log, loan) = (self.journal.log(), self.journal.loan());
        let utc_ms = self.journal.utc_ms(self.elapsed_ms());
        let change = self.journal.change().at(utc_minute(utc_ms));
        if buffer.len() < Self::SNAPSHOT_LEN - GROWTH {
            return Err(SnapshotError::Truncated);
        }
        let (mut days, intervals) = (log.saved_days().count(), log.intervals().count());
        let is_cramped = snapshot_len(intervals, days) > buffer.len();
        let (version, lacking) = if is_cramped { (1, VERSION_2_LEN) } else { (VERSION, 0) };
        // Version 1 has no spare day, so the oldest ages out.
        let (mut left_out, mut oldest) = (usize::MAX, Record::EMPTY);
        if is_cramped && days > DAYS {
            for (index, day) in log.saved_days().enumerate() {
                if index == 0 || (day.standing, day.minute) < (oldest.standing, oldest.minute) {
                    (left_out, oldest) = (index, day);
                }
            }
            days -= 1;
        }
        let change = if is_cramped { Change::NONE } else { change };
        // The time that power is off must not move the steps that follow some other pause.
        let most = if self.journal.is_set() { change.standing() } else { Standing::Awaiting };
        let len = snapshot_len(intervals, days) - lacking;
        let bytes = buffer.get_mut(..len).ok_or(SnapshotError::Truncated)?;
        seal(bytes, TAG, version, |out| {
            out.number(len as u32, 4);
            out.bytes(&self.pedometer.snapshot());
            out.number((utc_ms as u64 / 1000) as u32, 4);
            out.bytes(&[self.journal.zone() as u8]);
            let Sums { counted, synced, trip } = *self.journal.sums();
            for tally in [counted, synced, trip, log.saved_aged_out() + oldest.tally] {
                write_tally(out, tally, 4);
            }
            write_hours(out, log.hours().unwrap_or(&Hours::EMPTY), most);
            if !is_cramped {
                for minute in [change.minutes, change.until, loan.days.start, loan.days.end] {
                    write_minute(out, minute);
                }
                write_tally(out, loan.tally, 4);
            }
            out.number(days as u32, 2);
            out.number(intervals as u32, 2);
            for (index, mut record) in log.saved_days().chain(log.intervals()).enumerate() {
                if index == left_out {
                    continue;
                }
                let is_day = index < days + usize::from(left_out != usize::MAX);
                record.standing = record.standing.min(most);
                if is_day
                    && record.standing == Standing::Final
                    && BELIEVABLE.contains(&record.minute)
                {
                    // It then keeps its date under a firmware whose day turns at another hour.
                    record.minute = self.calendar().midday(record.minute);
                }
                write_record(out, record, if is_day { DAY_FIGURE } else { INTERVAL_FIGURE });
            }
        });
        Ok(bytes)
    }

    /// Replaces the history and its pedometer with a [`snapshot`](Self::snapshot). Bytes after it
    /// are ignored. Its sizes and calendar may differ: what does not fit goes to its day, or ages out.
    ///
    /// If the time has not been set, the history takes it to be that of the snapshot until it is.
    ///
    /// A [pedometer's own snapshot](crate::Pedometer::snapshot) opens too. It restores the wearer
    /// and the sessions, and leaves the history alone, since it has no dates.
    ///
    /// # Errors
    /// A refused snapshot changes nothing.
    pub fn restore(&mut self, snapshot: &[u8]) -> Result<(), SnapshotError> {
        if !snapshot.starts_with(&TAG) {
            return self.with_sessions(|pedometer| pedometer.restore(snapshot));
        }
        let (version, len, mut input) = open(snapshot)?;
        let pedometer = input.bytes(PEDOMETER_LEN);
        let (utc_s, zone) = (input.number(4), input.number(1) as i8);
        let [counted, synced, trip, aged_out] = [(); 4].map(|()| read_tally(&mut input, 4));
        let hours = read_hours(&mut input).ok_or(SnapshotError::Corrupt)?;
        // Version 1 lacks these, and a reader with no bytes gives zeros.
        let lacking = if version == 1 { VERSION_2_LEN } else { 0 };
        let mut added = Reader::new(input.bytes(VERSION_2_LEN - lacking));
        let (change, loan) = read_version_2(&mut added).ok_or(SnapshotError::Corrupt)?;
        let (days, intervals) = (input.number(2) as usize, input.number(2) as usize);
        let is_whole = len == snapshot_len(intervals, days) - lacking;
        let days = Records::check(input.bytes(days * DAY_LEN), DAY_FIGURE)?;
        let intervals = Records::check(input.rest(), INTERVAL_FIGURE)?;
        if !(is_whole && is_zone(zone)) {
            return Err(SnapshotError::Corrupt);
        }

        let reading = (self.journal.is_set())
            .then(|| (self.journal.utc_ms(self.elapsed_ms()), self.journal.zone()));
        self.with_sessions(|restored| restored.restore(pedometer))?;
        let (time, sums) = ((i64::from(utc_s) * 1000, zone), Sums { counted, synced, trip });
        let log = SavedLog { aged_out, hours: &hours, days, intervals };
        self.journal.resume(self.elapsed_ms(), time, (sums, change, loan), log);
        if let Some((utc_ms, zone)) = reading {
            self.journal.take_reading(self.elapsed_ms(), utc_ms, zone);
        }
        Ok(())
    }
}

/// The version and the length of a whole snapshot, and the fields after that length.
fn open(snapshot: &[u8]) -> Result<(u8, usize, Reader<'_>), SnapshotError> {
    let &[_, _, _, len @ ..] = snapshot.first_chunk::<7>().ok_or(SnapshotError::Truncated)?;
    let len = u32::from_le_bytes(len).try_into().unwrap_or(usize::MAX);
    match unseal(snapshot.get(..len).ok_or(SnapshotError::Truncated)?, TAG) {
        None | Some((0, _)) => Err(SnapshotError::Corrupt),
        Some((version @ ..=VERSION, mut input)) => Ok((version, input.number(4) as usize, input)),
        Some((newer, _)) => Err(SnapshotError::Newer(newer)),
    }
}

fn is_zone(zone: i8) -> bool {
    (-MOST_ZONE..=MOST_ZONE).contains(&zone)
}

fn write_minute(out: &mut Writer, minute: Minute) {
    out.number(minute.clamp(-MOST_MINUTES, MOST_MINUTES) as u32, 4);
}

fn read_minute(input: &mut Reader) -> Option<Minute> {
    Some(input.number(4) as i32).filter(|minute| (-MOST_MINUTES..=MOST_MINUTES).contains(minute))
}

fn write_tally(out: &mut Writer, tally: Tally, figure_len: usize) {
    tally.figures().iter().for_each(|&figure| out.number(figure, figure_len));
}

fn read_tally(input: &mut Reader, figure_len: usize) -> Tally {
    Tally::new(input.number(figure_len), input.number(figure_len), input.number(figure_len))
}

fn write_hours(out: &mut Writer, hours: &Hours, most: Standing) {
    write_minute(out, hours.day_start);
    out.bytes(&[flag_of(hours.standing.min(most))]);
    hours.figures.as_flattened().iter().for_each(|&figure| out.number(figure.into(), 2));
}

fn read_hours(input: &mut Reader) -> Option<Hours> {
    let (day_start, standing) = (read_minute(input)?, standing_of(input.number(1) as u8)?);
    let mut hours = Hours { day_start, standing, ..Hours::EMPTY };
    hours.figures.as_flattened_mut().fill_with(|| input.number(2) as u16);
    Some(hours)
}

fn read_version_2(input: &mut Reader) -> Option<(Change, Loan)> {
    let change = Change { minutes: read_minute(input)?, until: read_minute(input)? };
    let days = read_minute(input)?..read_minute(input)?;
    Some((change, Loan { days, tally: read_tally(input, 4) }))
}

fn flag_of(standing: Standing) -> u8 {
    match standing {
        Standing::Final => 0,
        Standing::Awaiting => 1,
        Standing::Revocable => 2,
    }
}

fn standing_of(flag: u8) -> Option<Standing> {
    [Standing::Final, Standing::Awaiting, Standing::Revocable].get(usize::from(flag)).copied()
}

fn write_record(out: &mut Writer, record: Record, figure_len: usize) {
    write_minute(out, record.minute);
    out.bytes(&[record.zone as u8, flag_of(record.standing), record.peak]);
    write_tally(out, record.tally, figure_len);
}

fn read_record(input: &mut Reader, figure_len: usize) -> Option<Record> {
    let minute = read_minute(input)?;
    let [zone, flag, peak, _] = input.number(3).to_le_bytes();
    let (zone, tally) = (zone as i8, read_tally(input, figure_len));
    let record = Record { minute, tally, peak, zone, standing: standing_of(flag)? };
    is_zone(zone).then_some(record)
}

/// Records of one size. All are checked before any is used, so that a refusal changes nothing.
struct Records<'a> {
    input: Reader<'a>,
    figure_len: usize,
}

impl<'a> Records<'a> {
    fn check(bytes: &'a [u8], figure_len: usize) -> Result<Self, SnapshotError> {
        let mut input = Reader::new(bytes);
        while !input.rest().is_empty() {
            read_record(&mut input, figure_len).ok_or(SnapshotError::Corrupt)?;
        }
        Ok(Self { input: Reader::new(bytes), figure_len })
    }
}

impl Iterator for Records<'_> {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        self.input.rest().first().and_then(|_| read_record(&mut self.input, self.figure_len))
    }
}
