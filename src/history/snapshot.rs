//! The history as bytes. `docs/history.md` has the layout, which must stay readable.

use super::History;
use super::calendar::{MOST_ZONE, Minute};
use super::hours::Hours;
use super::journal::Sums;
use super::log::SavedLog;
use super::record::Record;
use super::tally::Tally;
use crate::StepDetector;
use crate::format::{Reader, SEAL_LEN, Writer, seal, unseal};
use crate::pedometer::{SNAPSHOT_LEN as PEDOMETER_LEN, SnapshotError};

const TAG: [u8; 2] = *b"PH";
const VERSION: u8 = 1;
/// A snapshot with no records: its length, the pedometer, the time, four tallies, the hours, and
/// the numbers of days and intervals.
pub(crate) const EMPTY_LEN: usize =
    SEAL_LEN + 4 + PEDOMETER_LEN + 5 + 4 * 12 + (5 + 24 * 6) + 2 * 2;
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
    /// The most that [`snapshot`](Self::snapshot) writes: 313 bytes, 13 more for each interval
    /// and 19 for each day.
    pub const SNAPSHOT_LEN: usize = snapshot_len(INTERVALS, DAYS);

    /// Writes the history and its pedometer into `buffer`, and returns the bytes written.
    ///
    /// Steps still held back are not in it, so [`flush`](StepDetector::flush) before powering off.
    ///
    /// # Errors
    /// [`SnapshotError::Truncated`] if `buffer` is shorter than [`Self::SNAPSHOT_LEN`], however
    /// little there is to write yet.
    pub fn snapshot<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], SnapshotError> {
        let (log, is_undated) = (self.journal.log(), !self.journal.is_set());
        let (days, intervals) = (log.days().len(), log.intervals().len());
        let len = snapshot_len(intervals, days);
        let bytes = buffer.get_mut(..Self::SNAPSHOT_LEN).and_then(|bytes| bytes.get_mut(..len));
        let bytes = bytes.ok_or(SnapshotError::Truncated)?;
        seal(bytes, TAG, VERSION, |out| {
            out.number(len as u32, 4);
            out.bytes(&self.pedometer.snapshot());
            out.number((self.journal.utc_ms(self.elapsed_ms()) as u64 / 1000) as u32, 4);
            out.bytes(&[self.journal.zone() as u8]);
            let Sums { counted, synced, trip } = *self.journal.sums();
            for tally in [counted, synced, trip, log.aged_out()] {
                write_tally(out, tally, 4);
            }
            write_hours(out, log.hours(), is_undated);
            out.number(days as u32, 2);
            out.number(intervals as u32, 2);
            for (index, mut record) in log.records().enumerate() {
                let is_day = index < days;
                record.is_unsettled &= is_undated;
                if is_day && !record.is_unsettled {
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
        let (len, mut input) = open(snapshot)?;
        let pedometer = input.bytes(PEDOMETER_LEN);
        let (utc_s, zone) = (input.number(4), input.number(1) as i8);
        let [counted, synced, trip, aged_out] = [(); 4].map(|()| read_tally(&mut input, 4));
        let hours = read_hours(&mut input).ok_or(SnapshotError::Corrupt)?;
        let (days, intervals) = (input.number(2) as usize, input.number(2) as usize);
        let is_whole = len == snapshot_len(intervals, days);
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
        self.journal.resume(self.elapsed_ms(), time, sums, log);
        if let Some((utc_ms, zone)) = reading {
            self.journal.take_reading(self.elapsed_ms(), utc_ms, zone);
        }
        Ok(())
    }
}

/// The length of a whole snapshot of this version, and the fields after that length.
fn open(snapshot: &[u8]) -> Result<(usize, Reader<'_>), SnapshotError> {
    let &[_, _, _, len @ ..] = snapshot.first_chunk::<7>().ok_or(SnapshotError::Truncated)?;
    let len = u32::from_le_bytes(len).try_into().unwrap_or(usize::MAX);
    match unseal(snapshot.get(..len).ok_or(SnapshotError::Truncated)?, TAG) {
        None | Some((0, _)) => Err(SnapshotError::Corrupt),
        Some((VERSION, mut input)) => Ok((input.number(4) as usize, input)),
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

fn write_hours(out: &mut Writer, hours: &Hours, is_undated: bool) {
    write_minute(out, hours.day_start);
    out.bytes(&[(hours.is_unsettled && is_undated).into()]);
    hours.figures.as_flattened().iter().for_each(|&figure| out.number(figure.into(), 2));
}

fn read_hours(input: &mut Reader) -> Option<Hours> {
    let (day_start, flags) = (read_minute(input)?, input.number(1));
    let mut hours = Hours { day_start, is_unsettled: flags == 1, ..Hours::EMPTY };
    hours.figures.as_flattened_mut().fill_with(|| input.number(2) as u16);
    (flags <= 1).then_some(hours)
}

fn write_record(out: &mut Writer, record: Record, figure_len: usize) {
    write_minute(out, record.minute);
    out.bytes(&[record.zone as u8, record.is_unsettled.into(), record.peak]);
    write_tally(out, record.tally, figure_len);
}

fn read_record(input: &mut Reader, figure_len: usize) -> Option<Record> {
    let minute = read_minute(input)?;
    let [zone, flags, peak, _] = input.number(3).to_le_bytes();
    let (zone, tally) = (zone as i8, read_tally(input, figure_len));
    let record = Record { minute, tally, peak, zone, is_unsettled: flags == 1 };
    (flags <= 1 && is_zone(zone)).then_some(record)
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
