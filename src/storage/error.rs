//! What can go wrong in saving and loading.

use crate::pedometer::SnapshotError;
use core::fmt;

/// A failure to save or load. The last good save is still in flash after any of these, the
/// pedometer is as it was, and the call may be repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The flash's driver failed.
    Flash(E),
    /// The flash does not read back what it should hold: it is worn out, locked, badly connected,
    /// or read through a cache that writing does not refresh.
    Verify,
    /// The flash holds a save that has not been loaded, and saving would lose it. Load it, or give
    /// it up with `overwrite`.
    NotLoaded,
    /// The region cannot hold this save beside the last one.
    RegionTooSmall,
    /// The save is longer than the buffer.
    BufferTooSmall {
        /// The length of the save, in bytes.
        needed: usize,
    },
    /// The save is undamaged, but this firmware cannot use it.
    Snapshot(SnapshotError),
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flash(error) => write!(f, "flash fault: {error:?}"),
            Self::Verify => f.write_str("the flash does not read back what it should hold"),
            Self::NotLoaded => f.write_str("the flash holds a save that has not been loaded"),
            Self::RegionTooSmall => f.write_str("the region of flash cannot hold two saves"),
            Self::BufferTooSmall { needed } => write!(f, "the save needs {needed} bytes of buffer"),
            Self::Snapshot(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
