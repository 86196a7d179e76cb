//! The gait and cadence of the moment.

use crate::{Gait, Steps};

/// The slowest step takes 2 s, and detectors report at uneven delays.
const IDLE_AFTER_US: u32 = 2_500_000;
const FASTEST_STEP_MS: u32 = 200;
const SLOWEST_STEP_MS: u32 = 2000;
/// Stands in until a second step gives a pace.
const USUAL_STEP_MS: u32 = 550;
/// Where a detector gives no gait, this cadence or more is a run.
const RUNNING_SPM: u32 = 145;

/// What the wearer is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Activity {
    /// Taking no steps.
    Idle,
    /// Walking, stairs included.
    Walking,
    /// Running.
    Running,
}

#[derive(Clone, Debug)]
pub(super) struct Pace {
    since_event_us: u32,
    /// The age of the last event's newest step, when it was reported.
    last_age_ms: u32,
    /// A running mean in sixteenths of a millisecond, or zero while unknown.
    step_time: u32,
    gait: Gait,
}

impl Pace {
    pub(super) const IDLE: Self =
        Self { since_event_us: u32::MAX, last_age_ms: 0, step_time: 0, gait: Gait::Walk };

    #[inline]
    pub(super) fn advance(&mut self, us: u32) {
        self.since_event_us = self.since_event_us.saturating_add(us);
    }

    pub(super) fn gait(&self) -> Option<Gait> {
        (self.since_event_us <= IDLE_AFTER_US).then_some(self.gait)
    }

    pub(super) fn cadence_spm(&self) -> u32 {
        let step_time = if self.step_time == 0 { 16 * USUAL_STEP_MS } else { self.step_time };
        (16 * 60_000 + step_time / 2) / step_time
    }

    /// Returns the gait of the steps, and the time that each took.
    pub(super) fn update(&mut self, steps: Steps) -> (Gait, u32) {
        let span_ms =
            (self.since_event_us / 1000 + self.last_age_ms).saturating_sub(steps.age_ms());
        let measured_ms = self.gait().map(|_| span_ms / steps.count());
        let reported_ms = Some(steps.interval_ms()).filter(|&ms| ms > 0);
        if measured_ms.is_none() {
            self.step_time = 0;
        }
        if let Some(ms) = reported_ms.or(measured_ms) {
            let latest = 16 * ms.clamp(FASTEST_STEP_MS, SLOWEST_STEP_MS);
            self.step_time =
                if self.step_time == 0 { latest } else { (3 * self.step_time + latest) / 4 };
        }
        let by_cadence = if self.cadence_spm() >= RUNNING_SPM { Gait::Run } else { Gait::Walk };
        self.gait = steps.gait().unwrap_or(by_cadence);
        (self.since_event_us, self.last_age_ms) = (0, steps.age_ms());
        (self.gait, measured_ms.or(reported_ms).unwrap_or(USUAL_STEP_MS).min(SLOWEST_STEP_MS))
    }
}
