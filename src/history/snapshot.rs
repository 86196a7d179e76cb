//! The history as bytes. `docs/history.md` has the layout, which must stay readable.

use super::clock::Clock;
use super::dating::{MOST_ZONE, Trust};
use super::hours::Hours;
use super::record::Record;
use super::{History, Tally};
use crate::StepDetector;
use crate::pedometer::{SNAPSHOT_LEN as PEDOMETER_LEN, SnapshotError};
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

const TAG: [u8; 2] = *b"PH";
const VERSION: u8 = 1;
const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
/// The tag, the version and the length.
const HEADER_LEN: usize = 7;
/// All between the pedometer's snapshot and the records.
const FIELDS_LEN: usize = 5 + 4 * 12 + 5 + 24 * 6 + 2 * 2;
const DAY_LEN: usize = 19;
const INTERVAL_LEN: usize = 13;
/// Every local time from 1970 to 2106 is well within this many minutes of 1970.
const MOST_MINUTES: i32 = 1 << 28;

const fn snapshot_len(intervals: usize, days: usize) -> usize {
    let records =
        intervals.saturating_mul(INTERVAL_LEN).saturating_add(days.saturating_mul(DAY_LEN));
    records.saturating_add(HEADER_LEN + PEDOMETER_LEN + FIELDS_LEN + 4)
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
        let (days, intervals) = (&self.journal.log.days, &self.journal.log.intervals);
        let len = snapshot_len(intervals.len(), days.len());
        let bytes = buffer.get_mut(..Self::SNAPSHOT_LEN).and_then(|bytes| bytes.get_mut(..len));
        let bytes = bytes.ok_or(SnapshotError::Truncated)?;
        let (checked, checksum) = bytes.split_last_chunk_mut().ok_or(SnapshotError::Truncated)?;

        let mut out = Writer(checked.iter_mut());
        out.bytes(&[TAG[0], TAG[1], VERSION]);
        out.number(len as u32, 4);
        out.bytes(&self.pedometer.snapshot());
        out.number((self.utc_ms() as u64 / 1000) as u32, 4);
        out.bytes(&[self.journal.clock.zone as u8]);
        for tally in [
            self.journal.counted,
            self.journal.synced,
            self.journal.trip,
            self.journal.log.aged_out,
        ] {
            out.tally(tally, 4);
        }
        let is_undated = self.journal.trust == Trust::Unset;
        let hours = &self.journal.log.hours;
        out.number(hours.day_start.clamp(-MOST_MINUTES, MOST_MINUTES) as u32, 4);
        out.bytes(&[(hours.is_unsettled && is_undated).into()]);
        hours.figures.as_flattened().iter().for_each(|&figure| out.number(figure.into(), 2));
        out.number(days.len() as u32, 2);
        out.number(intervals.len() as u32, 2);
        for (index, mut record) in self.journal.log.records().enumerate() {
            let is_day = index < days.len();
            record.is_unsettled &= is_undated;
            if is_day && !record.is_unsettled {
                // It then keeps its date under a firmware whose day turns at another hour.
                record.minute = self.journal.log.calendar.midday(record.minute);
            }
            out.record(record, if is_day { 4 } else { 2 });
        }
        *checksum = CRC.checksum(checked).to_le_bytes();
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
        let (pedometer, fields) =
            verify(snapshot)?.split_at_checked(PEDOMETER_LEN).ok_or(SnapshotError::Corrupt)?;
        let mut input = Reader(fields.iter());
        let (utc_s, zone) = (input.number(4), input.number(1) as i8);
        let tallies = [(); 4].map(|()| input.tally(4));
        let hours = input.hours().ok_or(SnapshotError::Corrupt)?;
        let (days, intervals) = (input.number(2) as usize, input.number(2) as usize);
        let records_len = snapshot_len(intervals, days).wrapping_sub(snapshot_len(0, 0));
        let is_whole = fields.len() >= FIELDS_LEN && input.0.len() == records_len;
        let records = (0..days + intervals).scan(input, |input, index| {
            Some((index < days, input.record(if index < days { 4 } else { 2 })))
        });
        let is_zone = |zone: i8| (-MOST_ZONE..=MOST_ZONE).contains(&zone);
        if !(is_whole && is_zone(zone)) {
            return Err(SnapshotError::Corrupt);
        }
        let is_sound =
            |(_, record): (bool, Option<Record>)| record.is_some_and(|r| is_zone(r.zone));
        if !records.clone().all(is_sound) {
            return Err(SnapshotError::Corrupt);
        }

        let reading =
            (self.journal.trust != Trust::Unset).then(|| (self.utc_ms(), self.journal.clock.zone));
        self.with_sessions(|restored| restored.restore(pedometer))?;
        self.journal.log.clear();
        [self.journal.counted, self.journal.synced, self.journal.trip, self.journal.log.aged_out] =
            tallies;
        let elapsed_ms = self.elapsed_ms();
        self.journal.resume(Clock::new(i64::from(utc_s) * 1000, zone, elapsed_ms), elapsed_ms);
        for record in hours.records() {
            self.journal.log.hours.add(record, self.journal.log.calendar);
        }
        for (is_day, record) in records {
            match record {
                Some(record) if is_day => self.journal.log.add_to_day(record),
                Some(record) if record.is_unsettled => self.journal.log.open_interval(record),
                Some(record) => self.journal.log.add(record),
                None => {}
            }
        }
        if let Some((utc_ms, zone)) = reading {
            self.journal.take_reading(elapsed_ms, utc_ms, zone);
        }
        Ok(())
    }
}

/// The bytes between the header and the checksum, if those are right.
fn verify(snapshot: &[u8]) -> Result<&[u8], SnapshotError> {
    let &[_, _, version, len @ ..] =
        snapshot.first_chunk::<HEADER_LEN>().ok_or(SnapshotError::Truncated)?;
    let len = u32::from_le_bytes(len).try_into().unwrap_or(usize::MAX);
    let bytes = snapshot.get(..len).ok_or(SnapshotError::Truncated)?;
    // The checksum comes first, so that a damaged version byte is not taken for a newer format.
    let (checked, _) = (bytes.split_last_chunk())
        .filter(|(checked, checksum)| CRC.checksum(checked).to_le_bytes() == **checksum)
        .ok_or(SnapshotError::Corrupt)?;
    match version {
        0 => Err(SnapshotError::Corrupt),
        VERSION => checked.get(HEADER_LEN..).ok_or(SnapshotError::Corrupt),
        newer => Err(SnapshotError::Newer(newer)),
    }
}

struct Writer<'a>(core::slice::IterMut<'a, u8>);

impl Writer<'_> {
    fn bytes(&mut self, bytes: &[u8]) {
        bytes.iter().zip(&mut self.0).for_each(|(byte, slot)| *slot = *byte);
    }

    fn number(&mut self, value: u32, len: usize) {
        self.bytes(value.to_le_bytes().get(..len).unwrap_or_default());
    }

    fn tally(&mut self, tally: Tally, figure_len: usize) {
        for figure in tally.figures() {
            self.number(figure, figure_len);
        }
    }

    fn record(&mut self, record: Record, figure_len: usize) {
        self.number(record.minute.clamp(-MOST_MINUTES, MOST_MINUTES) as u32, 4);
        self.bytes(&[record.zone as u8, record.is_unsettled.into(), record.peak]);
        self.tally(record.tally, figure_len);
    }
}

/// Past the end, it reads zeros.
#[derive(Clone)]
struct Reader<'a>(core::slice::Iter<'a, u8>);

impl Reader<'_> {
    fn number(&mut self, len: usize) -> u32 {
        let mut value = [0; 4];
        value.iter_mut().take(len).zip(&mut self.0).for_each(|(slot, byte)| *slot = *byte);
        u32::from_le_bytes(value)
    }

    fn tally(&mut self, figure_len: usize) -> Tally {
        Tally::new(self.number(figure_len), self.number(figure_len), self.number(figure_len))
    }

    fn hours(&mut self) -> Option<Hours> {
        let (day_start, flags) = (self.number(4) as i32, self.number(1));
        let mut hours = Hours { day_start, is_unsettled: flags == 1, ..Hours::EMPTY };
        hours.figures.as_flattened_mut().fill_with(|| self.number(2) as u16);
        (flags <= 1 && (-MOST_MINUTES..=MOST_MINUTES).contains(&day_start)).then_some(hours)
    }

    fn record(&mut self, figure_len: usize) -> Option<Record> {
        let minute = self.number(4) as i32;
        let [zone, flags, peak, _] = self.number(3).to_le_bytes();
        let tally = self.tally(figure_len);
        let record = Record { minute, tally, peak, zone: zone as i8, is_unsettled: flags == 1 };
        (flags <= 1 && (-MOST_MINUTES..=MOST_MINUTES).contains(&minute)).then_some(record)
    }
}
