//! What can be saved and loaded in one call.

use crate::pedometer::{SNAPSHOT_LEN, SnapshotError};
use crate::{Pedometer, StepDetector};

/// What a `Storage` saves and loads: a [`Pedometer`].
pub trait State: Sealed {}

pub trait Sealed {
    type Bytes: AsMut<[u8]>;
    const BLANK: Self::Bytes;

    fn to_bytes<'a>(&self, buffer: &'a mut Self::Bytes) -> Result<&'a [u8], SnapshotError>;

    fn restore_bytes(&mut self, bytes: &[u8]) -> Result<(), SnapshotError>;
}

impl<D: StepDetector> State for Pedometer<D> {}

impl<D: StepDetector> Sealed for Pedometer<D> {
    type Bytes = [u8; SNAPSHOT_LEN];
    const BLANK: Self::Bytes = [0; SNAPSHOT_LEN];

    fn to_bytes<'a>(&self, buffer: &'a mut Self::Bytes) -> Result<&'a [u8], SnapshotError> {
        *buffer = self.snapshot();
        Ok(buffer)
    }

    fn restore_bytes(&mut self, bytes: &[u8]) -> Result<(), SnapshotError> {
        self.restore(bytes)
    }
}
