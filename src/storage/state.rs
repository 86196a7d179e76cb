//! What can be saved and loaded in one call.

use crate::history::snapshot::{DAY_LEN, FIXED_LEN, INTERVAL_LEN};
use crate::pedometer::{SNAPSHOT_LEN, SnapshotError};
use crate::{History, Pedometer, StepDetector};
use zerocopy::{FromBytes, IntoBytes};

/// What a `Storage` saves and loads: a [`Pedometer`] or a [`History`].
///
/// Each call holds one snapshot of it on the stack, or in its future.
pub trait State: Sealed {}

pub trait Sealed {
    /// Room for the longest snapshot.
    type Buffer: FromBytes + IntoBytes;

    /// The least of it that a snapshot can make do with.
    fn least_len(&self) -> usize {
        size_of::<Self::Buffer>()
    }

    fn to_bytes<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], SnapshotError>;

    fn restore_bytes(&mut self, bytes: &[u8]) -> Result<(), SnapshotError>;
}

impl<D: StepDetector> State for Pedometer<D> {}

impl<D: StepDetector> Sealed for Pedometer<D> {
    type Buffer = [u8; SNAPSHOT_LEN];

    fn to_bytes<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], SnapshotError> {
        let bytes = buffer.first_chunk_mut().ok_or(SnapshotError::Truncated)?;
        *bytes = self.snapshot();
        Ok(bytes)
    }

    fn restore_bytes(&mut self, bytes: &[u8]) -> Result<(), SnapshotError> {
        self.restore(bytes)
    }
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize> State
    for History<D, INTERVALS, DAYS, SETTINGS>
{
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize> Sealed
    for History<D, INTERVALS, DAYS, SETTINGS>
{
    type Buffer = HistoryBuffer<INTERVALS, DAYS, SETTINGS>;

    fn least_len(&self) -> usize {
        self.least_buffer_len()
    }

    fn to_bytes<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], SnapshotError> {
        const { assert!(size_of::<Self::Buffer>() == Self::SNAPSHOT_LEN) }
        self.snapshot(buffer)
    }

    fn restore_bytes(&mut self, bytes: &[u8]) -> Result<(), SnapshotError> {
        self.restore(bytes)
    }
}

/// `[u8; History::SNAPSHOT_LEN]`, which Rust does not allow while the sizes are generic.
#[derive(Debug, FromBytes, IntoBytes)]
#[repr(C)]
pub struct HistoryBuffer<const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize>(
    [u8; FIXED_LEN],
    [[u8; INTERVAL_LEN]; INTERVALS],
    [[u8; DAY_LEN]; DAYS],
    [u8; SETTINGS],
);
