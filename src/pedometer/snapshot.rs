//! Totals and wearer as bytes. `docs/snapshot.md` has the layout, which must stay readable.

use super::saved_wearer::{self, NEWEST_VERSION};
use super::{Pedometer, Totals, Wearer};
use crate::StepDetector;
use core::fmt;
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

/// The length of what [`Pedometer::snapshot`] returns. It will not change.
pub const SNAPSHOT_LEN: usize = 96;

const MAGIC: u16 = u16::from_le_bytes(*b"PD");
const CHECKED_LEN: usize = SNAPSHOT_LEN - 4;
const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);

/// Why a snapshot was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SnapshotError {
    /// There are too few bytes.
    Truncated,
    /// Every byte is 0xFF, or every byte is zero: nothing has been saved.
    Erased,
    /// It is not a snapshot, or has been damaged.
    Corrupt,
    /// A later release of this crate wrote it, in this version of the format.
    Newer(u8),
}

impl fmt::Display for SnapshotError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truncated => f.write_str("the snapshot is cut short"),
            Self::Erased => f.write_str("the memory is erased, and holds no snapshot"),
            Self::Corrupt => f.write_str("the snapshot is corrupt"),
            Self::Newer(version) => {
                write!(f, "the snapshot's format, {version}, is newer than {NEWEST_VERSION}")
            }
        }
    }
}

impl core::error::Error for SnapshotError {}

impl<D: StepDetector> Pedometer<D> {
    /// Both sessions and the wearer, as bytes for flash or backup RAM.
    ///
    /// Any processor, number type and detector can restore them, in this or any later release.
    /// Steps still held back are not in it, so [`flush`](StepDetector::flush) before powering off.
    pub fn snapshot(&self) -> [u8; SNAPSHOT_LEN] {
        let mut bytes = [0; SNAPSHOT_LEN];
        let mut slots = bytes.iter_mut();
        let mut put = |value: u64, len: usize| {
            value
                .to_le_bytes()
                .iter()
                .take(len)
                .zip(&mut slots)
                .for_each(|(byte, slot)| *slot = *byte);
        };
        let wearer = &self.wearer;
        let (version, lengths) = saved_wearer::encode(wearer);
        put(MAGIC.into(), 2);
        put(version.into(), 1);
        put(wearer.height_cm().into(), 1);
        put(wearer.weight_kg().into(), 2);
        put(lengths, 6);
        for totals in [self.current(), self.previous] {
            put(totals.walk_steps.into(), 4);
            put(totals.run_steps.into(), 4);
            for value in [totals.distance_mm, totals.active_ms, totals.elapsed_ms, totals.energy] {
                put(value, 8);
            }
        }
        let checksum = CRC.checksum(&bytes[..CHECKED_LEN]);
        bytes[CHECKED_LEN..].copy_from_slice(&checksum.to_le_bytes());
        bytes
    }

    /// Takes both sessions and the wearer from a [`snapshot`](Self::snapshot). Bytes after it
    /// are ignored, so a whole flash page will do.
    ///
    /// # Errors
    /// A refused snapshot leaves the pedometer as it was.
    pub fn restore(&mut self, snapshot: &[u8]) -> Result<(), SnapshotError> {
        let (wearer, [current, previous]) =
            decode(verify(snapshot)?).ok_or(SnapshotError::Corrupt)?;
        self.set_wearer(wearer);
        (self.current, self.previous, self.spans_rollover) = (current, previous, false);
        Ok(())
    }
}

/// The bytes from the version up to the checksum, if those are right.
fn verify(snapshot: &[u8]) -> Result<&[u8], SnapshotError> {
    let bytes: &[u8; SNAPSHOT_LEN] = snapshot.first_chunk().ok_or(SnapshotError::Truncated)?;
    let is_all = |fill: u8| bytes.iter().all(|&byte| byte == fill);
    if is_all(0xff) || is_all(0) {
        return Err(SnapshotError::Erased);
    }
    // The checksum comes first, so that a damaged version byte is not taken for a newer format.
    let (checked, checksum) = bytes.split_at(CHECKED_LEN);
    if bytes[..2] != MAGIC.to_le_bytes() || CRC.checksum(checked).to_le_bytes() != checksum {
        return Err(SnapshotError::Corrupt);
    }
    match bytes[2] {
        0 => Err(SnapshotError::Corrupt),
        1..=NEWEST_VERSION => Ok(&checked[2..]),
        newer => Err(SnapshotError::Newer(newer)),
    }
}

fn decode(fields: &[u8]) -> Option<(Wearer, [Totals; 2])> {
    let mut bytes = fields.iter();
    let mut take = |len: usize| {
        let mut value = [0; 8];
        value.iter_mut().take(len).zip(&mut bytes).for_each(|(slot, byte)| *slot = *byte);
        u64::from_le_bytes(value)
    };
    let version = take(1) as u8;
    let wearer = Wearer::new(take(1) as u16, take(2) as u16).ok()?;
    let wearer = saved_wearer::decode(wearer, version, take(6))?;
    let mut totals = || Totals {
        walk_steps: take(4) as u32,
        run_steps: take(4) as u32,
        distance_mm: take(8),
        active_ms: take(8),
        elapsed_ms: take(8),
        energy: take(8),
    };
    Some((wearer, [totals(), totals()]))
}
