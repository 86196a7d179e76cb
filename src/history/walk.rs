//! The walk that is under way, or the last one.

use super::tally::Tally;

/// A walk goes on across a stop of up to this long, as at a crossing.
const LONGEST_STOP_MS: u32 = 60_000;

/// A walk or a run: steps with no stop of over a minute.
/// [`History::last_walk`](super::History::last_walk) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Walk {
    pub(super) start_utc_s: Option<u32>,
    pub(super) duration_s: u32,
    pub(super) tally: Tally,
    pub(super) idle_s: u32,
    pub(super) is_under_way: bool,
}

impl Walk {
    /// When its first step was taken, in seconds since 1970 UTC. `None` while the time is unknown.
    pub const fn start_utc_s(&self) -> Option<u32> {
        self.start_utc_s
    }

    /// The time from its first step to its last, short stops included.
    pub const fn duration_s(&self) -> u32 {
        self.duration_s
    }

    /// Its steps, distance and active time.
    pub const fn tally(&self) -> Tally {
        self.tally
    }

    /// The time since its last step, sleep and time with no power included.
    pub const fn idle_s(&self) -> u32 {
        self.idle_s
    }

    /// Whether more steps would be part of it. That ends a minute after its last step, or at a
    /// flush, a reset or a reboot.
    pub const fn is_under_way(&self) -> bool {
        self.is_under_way
    }
}

/// What is kept of it. The minute of its last step is the newest interval's, so the rules that date
/// steps date the walk too.
#[derive(Clone, Copy, Debug)]
pub(super) struct LastWalk {
    pub(super) tally: Tally,
    pub(super) duration_ms: u32,
    /// How far into its minute the last step was.
    pub(super) end_in_minute_ms: u16,
    /// The pedometer's elapsed time at the last step. It wraps.
    pub(super) end_elapsed_ms: u32,
    /// False once a pause of any length may have followed.
    pub(super) may_go_on: bool,
}

impl LastWalk {
    pub(super) const NONE: Self = Self {
        tally: Tally::ZERO,
        duration_ms: 0,
        end_in_minute_ms: 0,
        end_elapsed_ms: 0,
        may_go_on: false,
    };

    /// Whether steps that come `idle_ms` after its last are part of it.
    pub(super) fn goes_on(&self, idle_ms: i64) -> bool {
        self.may_go_on && idle_ms <= i64::from(LONGEST_STOP_MS)
    }

    /// Adds a step that the clock puts `after_ms` after the last.
    pub(super) fn add_step(&mut self, tally: Tally, after_ms: i32) {
        // More than that is a change of the clock.
        if self.may_go_on && after_ms.unsigned_abs() <= LONGEST_STOP_MS {
            self.duration_ms = self.duration_ms.saturating_add_signed(after_ms);
        }
        self.tally += tally;
        self.may_go_on = true;
    }
}
