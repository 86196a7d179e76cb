//! Snapshots that firmware wrote to flash by itself, with no record round them.

use crate::pedometer::Totals;
use crate::pedometer::snapshot::sessions;

/// How far a snapshot's sessions had got. It has no sequence number, so these must tell its age.
#[derive(Clone, Copy)]
pub struct Progress {
    current: Session,
    previous: Session,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Session {
    elapsed_ms: u64,
    steps: u32,
}

impl Progress {
    /// `None` unless the snapshot is whole.
    #[inline(never)]
    pub fn of(snapshot: &[u8]) -> Option<Self> {
        let [current, previous] = &sessions(snapshot)?;
        Some(Self { current: Session::of(current), previous: Session::of(previous) })
    }

    /// Whether this was taken later. If either could have led to the other, the shorter way wins.
    pub fn follows(&self, other: &Self) -> bool {
        match (other.ms_until(self), self.ms_until(other)) {
            (Some(forward), Some(back)) => forward < back,
            (None, None) => self.current > other.current,
            (forward, _) => forward.is_some(),
        }
    }

    /// The time in which this could have become `later`, in one session or with one roll-over.
    #[inline(never)]
    fn ms_until(&self, later: &Self) -> Option<u64> {
        // A session that is over can still gain the steps that were held back, but no time.
        if self.previous.ms_until(&later.previous) == Some(0)
            && let Some(ms) = self.current.ms_until(&later.current)
        {
            return Some(ms);
        }
        Some(self.current.ms_until(&later.previous)?.saturating_add(later.current.elapsed_ms))
    }
}

impl Session {
    fn of(totals: &Totals) -> Self {
        Self { elapsed_ms: totals.elapsed_ms(), steps: totals.steps() }
    }

    #[inline(never)]
    fn ms_until(&self, later: &Self) -> Option<u64> {
        later.elapsed_ms.checked_sub(self.elapsed_ms).filter(|_| later.steps >= self.steps)
    }
}
