//! Totals and wearer as bytes, in the layout of `docs/formats/pedometer.md`.

use super::saved_wearer::{self, NEWEST_VERSION};
use super::{Pedometer, Totals};
use crate::StepDetector;
use crate::format::{Reader, Writer, seal, unseal};
use core::fmt;

/// The length of what [`Pedometer::snapshot`] returns. It will not change.
pub const SNAPSHOT_LEN: usize = 96;

pub(crate) const TAG: [u8; 2] = *b"PD";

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
    /// Returns the current session, the previous session and the wearer as bytes, for flash or
    /// backup RAM.
    ///
    /// This and every later release can restore them, with any processor, number type and detector.
    /// Held-back steps are not included, so call [`flush`](StepDetector::flush) before powering
    /// off.
    ///
    /// ```
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// # let mut after_reboot = pedometer.clone();
    /// # walk.for_each(|sample| _ = pedometer.update(sample));
    /// pedometer.flush();
    /// let bytes = pedometer.snapshot();
    ///
    /// after_reboot.restore(&bytes)?;
    /// assert_eq!(after_reboot.current(), pedometer.current());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(never)]
    pub fn snapshot(&self) -> [u8; SNAPSHOT_LEN] {
        let mut bytes = [0; SNAPSHOT_LEN];
        let encoded @ (version, _) = saved_wearer::encode(&self.wearer);
        seal(&mut bytes, TAG, version, |out| {
            saved_wearer::write(out, &self.wearer, encoded);
            write_totals(out, &self.current());
            write_totals(out, &self.previous);
        });
        bytes
    }

    /// Takes both sessions and the wearer from a [`snapshot`](Self::snapshot). Bytes after it
    /// are ignored, so a whole flash page will do.
    ///
    /// # Errors
    /// A refused snapshot leaves the pedometer as it was.
    pub fn restore(&mut self, snapshot: &[u8]) -> Result<(), SnapshotError> {
        let bytes: &[u8; SNAPSHOT_LEN] = snapshot.first_chunk().ok_or(SnapshotError::Truncated)?;
        if matches!(bytes[0], 0 | 0xff) && bytes.iter().all(|&byte| byte == bytes[0]) {
            return Err(SnapshotError::Erased);
        }
        let (version, mut input) = unseal(bytes, TAG).ok_or(SnapshotError::Corrupt)?;
        if version > NEWEST_VERSION {
            return Err(SnapshotError::Newer(version));
        }
        self.set_wearer(saved_wearer::read(&mut input, version).ok_or(SnapshotError::Corrupt)?);
        self.current = read_totals(&mut input);
        self.previous = read_totals(&mut input);
        self.spans_rollover = false;
        Ok(())
    }
}

/// The current and the previous session of a whole snapshot, whatever its version and its wearer.
#[cfg(feature = "storage")]
pub(crate) fn sessions(snapshot: &[u8]) -> Option<[Totals; 2]> {
    let (_, mut input) = unseal(snapshot, TAG)?;
    input.bytes(saved_wearer::LEN);
    Some([read_totals(&mut input), read_totals(&mut input)])
}

#[inline(never)]
fn write_totals(out: &mut Writer, totals: &Totals) {
    out.number(totals.walk_steps, 4);
    out.number(totals.run_steps, 4);
    out.wide_number(totals.distance_mm);
    out.wide_number(totals.active_ms);
    out.wide_number(totals.elapsed_ms);
    out.wide_number(totals.energy);
}

#[inline(never)]
fn read_totals(input: &mut Reader) -> Totals {
    Totals {
        walk_steps: input.number(4),
        run_steps: input.number(4),
        distance_mm: input.wide_number(),
        active_ms: input.wide_number(),
        elapsed_ms: input.wide_number(),
        energy: input.wide_number(),
    }
}
