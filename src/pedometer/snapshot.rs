//! Totals and wearer as bytes, in the layout of `docs/formats/pedometer.md`.

use super::saved_wearer::{self, NEWEST_VERSION};
use super::{Pedometer, Totals, Wearer};
use crate::StepDetector;
use crate::format::{seal, unseal};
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
        let (version, lengths) = saved_wearer::encode(&self.wearer);
        seal(&mut bytes, TAG, version, |out| {
            out.number(self.wearer.height_cm().into(), 1);
            out.number(self.wearer.weight_kg().into(), 2);
            out.wide_number(lengths, 6);
            for totals in [self.current(), self.previous] {
                out.number(totals.walk_steps, 4);
                out.number(totals.run_steps, 4);
                for sum in [totals.distance_mm, totals.active_ms, totals.elapsed_ms, totals.energy]
                {
                    out.wide_number(sum, 8);
                }
            }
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
        let is_all = |fill: u8| bytes.iter().all(|&byte| byte == fill);
        if is_all(0xff) || is_all(0) {
            return Err(SnapshotError::Erased);
        }
        let fields = Fields::read(bytes).ok_or(SnapshotError::Corrupt)?;
        self.set_wearer(fields.wearer()?);
        let [current, previous] = fields.sessions;
        (self.current, self.previous, self.spans_rollover) = (current, previous, false);
        Ok(())
    }
}

/// What a whole snapshot holds, before its version and its wearer are judged.
pub(crate) struct Fields {
    version: u8,
    height_cm: u16,
    weight_kg: u16,
    lengths: u64,
    /// The current session, then the previous one.
    pub(crate) sessions: [Totals; 2],
}

impl Fields {
    /// `None` if the tag or the checksum is wrong.
    pub(crate) fn read(snapshot: &[u8]) -> Option<Self> {
        let (version, mut input) = unseal(snapshot, TAG)?;
        let (height_cm, weight_kg) = (input.number(1) as u16, input.number(2) as u16);
        let lengths = input.wide_number(6);
        let mut totals = || Totals {
            walk_steps: input.number(4),
            run_steps: input.number(4),
            distance_mm: input.wide_number(8),
            active_ms: input.wide_number(8),
            elapsed_ms: input.wide_number(8),
            energy: input.wide_number(8),
        };
        Some(Self { version, height_cm, weight_kg, lengths, sessions: [totals(), totals()] })
    }

    fn wearer(&self) -> Result<Wearer, SnapshotError> {
        if self.version > NEWEST_VERSION {
            return Err(SnapshotError::Newer(self.version));
        }
        (Wearer::new(self.height_cm, self.weight_kg).ok())
            .and_then(|wearer| saved_wearer::decode(wearer, self.version, self.lengths))
            .ok_or(SnapshotError::Corrupt)
    }
}
