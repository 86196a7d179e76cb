//! Snapshots that firmware wrote to flash by itself, with no record round them.

use super::record::CRC;
use crate::pedometer::SNAPSHOT_LEN;

pub const TAG: [u8; 2] = *b"PD";

pub fn is_whole(snapshot: &[u8]) -> bool {
    snapshot.split_last_chunk().is_some_and(|(checked, checksum)| {
        checked.starts_with(&TAG) && CRC.checksum(checked) == u32::from_le_bytes(*checksum)
    })
}

/// How far a snapshot's sessions had got. It has no sequence number, so these must tell its age.
#[derive(Clone, Copy)]
pub struct Progress {
    current: Session,
    previous: Session,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Session {
    elapsed_ms: u64,
    steps: u64,
}

impl Progress {
    pub fn of(snapshot: &[u8; SNAPSHOT_LEN]) -> Self {
        let field = |at: usize, len: usize| {
            snapshot.iter().skip(at).take(len).rfold(0, |sum, &byte| sum << 8 | u64::from(byte))
        };
        let session =
            |at| Session { steps: field(at, 4) + field(at + 4, 4), elapsed_ms: field(at + 24, 8) };
        Self { current: session(12), previous: session(52) }
    }

    /// Whether this was taken later. If either could have led to the other, the shorter way wins.
    pub fn follows(self, other: Self) -> bool {
        match (other.ms_until(self), self.ms_until(other)) {
            (Some(forward), Some(back)) => forward < back,
            (None, None) => self.current > other.current,
            (forward, _) => forward.is_some(),
        }
    }

    /// The time in which this could have become `later`, in one session or with one roll-over.
    fn ms_until(self, later: Self) -> Option<u64> {
        // A session that is over can still gain the steps that were held back, but no time.
        if self.previous.ms_until(later.previous) == Some(0)
            && let Some(ms) = self.current.ms_until(later.current)
        {
            return Some(ms);
        }
        Some(self.current.ms_until(later.previous)?.saturating_add(later.current.elapsed_ms))
    }
}

impl Session {
    fn ms_until(self, later: Self) -> Option<u64> {
        later.elapsed_ms.checked_sub(self.elapsed_ms).filter(|_| later.steps >= self.steps)
    }
}
