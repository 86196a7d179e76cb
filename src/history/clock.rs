//! The time of day between two readings of the wall clock, from the pedometer's elapsed time.

use super::calendar::Minute;
use crate::time::{MILLISECOND, Meter, Reference};

pub(super) const MINUTE_MS: i64 = 60_000;
/// The last millisecond that 32 bits of Unix time can tell.
const LAST_MS: i64 = u32::MAX as i64 * 1000 + 999;
/// What whole seconds, and samples still in the FIFO, can add to a reading's error.
const JITTER_MS: u32 = 2000;
/// A `Retimer` may report a gap after this much of the samples that follow it.
const LATEST_GAP_MS: u32 = 15_000;

/// Every `elapsed_ms` is the pedometer's. Arithmetic wraps, which no real time makes it do.
#[derive(Clone, Copy, Debug)]
pub(super) struct WallClock {
    /// The time when the pedometer's elapsed time was `mark_ms`.
    utc_ms: i64,
    mark_ms: i64,
    /// How far readings have run ahead since the last sample: a sleep, perhaps, whose gap is to come.
    lead_ms: i64,
    /// A lead from before the last reading, kept for as long as a `Retimer` may take to report it.
    old_lead_ms: i64,
    /// The time that samples have covered from that lead to the mark.
    old_lead_age_ms: u32,
    /// What the first reading since the last sample was ahead by, if that passed for drift.
    drift_ms: i32,
    /// The time that samples have covered from the last reading to the mark.
    sampled_ms: u32,
    /// Learns how long a millisecond of samples truly takes.
    meter: Meter,
    /// The UTC offset, in quarters of an hour.
    pub(super) zone: i8,
}

impl WallClock {
    pub(super) const fn new(utc_ms: i64, zone: i8, elapsed_ms: i64) -> Self {
        Self {
            utc_ms,
            mark_ms: elapsed_ms,
            lead_ms: 0,
            old_lead_ms: 0,
            old_lead_age_ms: 0,
            drift_ms: 0,
            sampled_ms: 0,
            meter: Meter::new(MILLISECOND),
            zone,
        }
    }

    #[inline(never)]
    pub(super) fn utc_ms(&self, elapsed_ms: i64) -> i64 {
        let since = elapsed_ms.wrapping_sub(self.mark_ms);
        // From parts in a million to parts in 2^16, with no division: 2^32 / 10^6 = 4295.
        let skew = ((self.meter.period() - MILLISECOND) as i32 * 4295 + (1 << 15)) >> 16;
        let drift = since.wrapping_mul(skew.into()) >> 16;
        self.utc_ms.wrapping_add(since).wrapping_add(drift).clamp(0, LAST_MS)
    }

    /// When a step happened. One from before the last reading was also before any sleep.
    #[inline(never)]
    pub(super) fn step_utc_ms(&self, elapsed_ms: i64) -> i64 {
        let lead_ms = if self.is_before_reading(elapsed_ms) { self.lead_ms } else { 0 };
        self.utc_ms(elapsed_ms).wrapping_sub(lead_ms)
    }

    #[inline(never)]
    pub(super) fn local(&self, utc_ms: i64) -> Minute {
        utc_minute(utc_ms).wrapping_add(15 * i32::from(self.zone))
    }

    /// Takes a reading that stands for any time from `earliest_ms` to a second later.
    /// Returns how far the clock moved, if that is more than drift explains.
    #[inline(never)]
    pub(super) fn set(&mut self, elapsed_ms: i64, earliest_ms: i64) -> Option<i64> {
        self.rebase(elapsed_ms, elapsed_ms);
        let sampled_ms = core::mem::take(&mut self.sampled_ms);
        let expected_ms = self.utc_ms;
        self.utc_ms = expected_ms.max(earliest_ms).min(earliest_ms.wrapping_add(999));
        let error_ms = self.utc_ms.wrapping_sub(expected_ms);
        let is_drift = error_ms.unsigned_abs() <= u64::from(sampled_ms / 16 + JITTER_MS);

        if sampled_ms > 0 && self.lead_ms > self.old_lead_ms {
            (self.old_lead_ms, self.old_lead_age_ms) = (self.lead_ms, sampled_ms);
        }
        if self.old_lead_age_ms > LATEST_GAP_MS || nearest_minutes(error_ms) != 0 {
            self.old_lead_ms = 0;
        }
        (self.lead_ms, self.drift_ms) = match (sampled_ms, is_drift) {
            (0, _) => (self.lead_ms.wrapping_add(error_ms).max(0), self.drift_ms),
            (_, true) => (0, error_ms as i32),
            (_, false) => (error_ms.max(0), 0),
        };
        if is_drift && self.lead_ms == 0 {
            self.meter.count(sampled_ms);
            self.meter.correct(error_ms * MILLISECOND, Reference::WallClock);
        } else {
            self.meter.discard_window();
        }
        if !is_drift {
            self.utc_ms = earliest_ms;
        }
        (!is_drift).then_some(error_ms)
    }

    /// Whether no sample came between the last reading and `elapsed_ms`.
    #[inline(never)]
    pub(super) fn is_before_reading(&self, elapsed_ms: i64) -> bool {
        self.sampled_ms == 0 && elapsed_ms <= self.mark_ms
    }

    /// What readings have shown and no gap has accounted for, while one still may.
    #[inline(never)]
    pub(super) fn lead_minutes(&self) -> i32 {
        nearest_minutes(self.lead_ms.wrapping_add(self.old_lead_ms))
    }

    /// Takes the last reading for a correction, which no gap will account for.
    pub(super) fn forget_lead(&mut self) {
        (self.lead_ms, self.drift_ms) = (0, 0);
    }

    /// Moves the mark to `from_ms`, which the elapsed time now calls `to_ms`.
    #[inline(never)]
    pub(super) fn rebase(&mut self, from_ms: i64, to_ms: i64) {
        let sampled_ms = from_ms.wrapping_sub(self.mark_ms).clamp(0, u32::MAX.into()) as u32;
        self.sampled_ms = self.sampled_ms.saturating_add(sampled_ms);
        self.old_lead_age_ms = self.old_lead_age_ms.saturating_add(sampled_ms);
        (self.utc_ms, self.mark_ms) = (self.utc_ms(from_ms), to_ms);
    }

    /// Passes the time from `from_ms` to `to_ms`, which had no samples. Returns whether readings
    /// had already shown any of it.
    pub(super) fn skip(&mut self, from_ms: i64, to_ms: i64, is_sleep: bool) -> bool {
        self.rebase(from_ms, to_ms);
        let gap_ms = to_ms.wrapping_sub(from_ms);
        // A driver reports a sleep before any sample that follows it.
        let may_be_shown = self.sampled_ms <= if is_sleep { 0 } else { LATEST_GAP_MS };
        let may_be_late = !is_sleep && self.old_lead_age_ms <= LATEST_GAP_MS;
        let mut new_ms = gap_ms;
        for (lead_ms, is_due) in
            [(&mut self.lead_ms, may_be_shown), (&mut self.old_lead_ms, may_be_late)]
        {
            let shown_ms = if is_due { new_ms.min(*lead_ms) } else { 0 };
            (*lead_ms, new_ms) = (lead_ms.wrapping_sub(shown_ms), new_ms.wrapping_sub(shown_ms));
        }
        let drift_ms = i64::from(core::mem::take(&mut self.drift_ms));
        if is_sleep && may_be_shown && new_ms < 2 * drift_ms {
            // So short a sleep explains the last reading better than drift did.
            self.meter.discard_window();
            self.meter.discard_outlier();
        } else {
            self.utc_ms = self.utc_ms.wrapping_add(new_ms);
        }
        new_ms != gap_ms
    }
}

#[inline(never)]
pub(super) fn utc_minute(utc_ms: i64) -> i32 {
    (utc_ms.max(0) as u64 / MINUTE_MS as u64) as i32
}

#[inline(never)]
pub(super) fn nearest_minutes(ms: i64) -> i32 {
    // Nearly every reading comes here with under a second, and a Cortex-M0 divides slowly.
    if ms.unsigned_abs() < MINUTE_MS as u64 / 2 {
        return 0;
    }
    let minutes = utc_minute(ms.wrapping_abs().wrapping_add(MINUTE_MS / 2));
    if ms < 0 { minutes.wrapping_neg() } else { minutes }
}
