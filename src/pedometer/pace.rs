//! The gait and cadence of the moment.

use crate::math::quotient;
use crate::{Gait, Steps};

/// The slowest step takes 2 s, and detectors report at uneven delays.
const IDLE_AFTER_US: u32 = 2_500_000;
/// The step times that a cadence can stand for: 300 to 30 a minute.
const SHORTEST_MS: u32 = 200;
const LONGEST_MS: u32 = 2000;
/// No detector holds steps back for so long, so the next ones begin a bout.
const BOUT_OVER_US: u32 = 1 << 26;
/// Stands in until a second step gives a pace.
const USUAL_STEP_MS: u32 = 550;
/// Where a detector gives no gait, this cadence or more is a run.
pub(crate) const RUNNING_SPM: u32 = 145;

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
    /// When the last steps were reported, by the pedometer's clock.
    event_us: u32,
    /// The age of the newest of them then.
    last_age_ms: u32,
    /// A running mean in sixteenths of a millisecond, or zero while unknown.
    step_time: u32,
    cadence_spm: u32,
    /// `None` once it is known to be idle.
    gait: Option<Gait>,
    /// Steps since the last pause, saturating.
    bout_steps: u8,
}

impl Pace {
    pub(super) const IDLE: Self = Self {
        event_us: 0,
        last_age_ms: 0,
        step_time: 0,
        cadence_spm: 0,
        gait: None,
        bout_steps: 0,
    };

    /// Notes idleness before the clock can wrap, with `lost_us` that the clock has not counted.
    pub(super) fn age(&mut self, now_us: u32, lost_us: u32) {
        self.event_us = self.event_us.wrapping_sub(lost_us.min(IDLE_AFTER_US + 1));
        self.gait = self.gait(now_us);
        if now_us.wrapping_sub(self.event_us) >= BOUT_OVER_US {
            self.bout_steps = 0;
        }
    }

    pub(super) fn gait(&self, now_us: u32) -> Option<Gait> {
        self.gait.filter(|_| now_us.wrapping_sub(self.event_us) <= IDLE_AFTER_US)
    }

    pub(super) fn cadence_spm(&self) -> u32 {
        self.cadence_spm
    }

    /// Adds a step to the bout, and returns how many came before it.
    pub(super) fn count_step(&mut self) -> u8 {
        let earlier = self.bout_steps;
        self.bout_steps = earlier.saturating_add(1);
        earlier
    }

    /// Returns the gait of the steps, and the time that each took.
    pub(super) fn update(&mut self, steps: Steps, now_us: u32) -> (Gait, u32) {
        let measured_ms = self.gait(now_us).map(|_| self.measure_step_ms(steps, now_us));
        let reported_ms = Some(steps.interval_ms()).filter(|&ms| ms > 0);
        if measured_ms.is_none() {
            self.step_time = 0;
            if self.follows_pause(steps, now_us) {
                self.bout_steps = 0;
            }
        }
        if let Some(ms) = reported_ms.or(measured_ms) {
            let latest = 16 * ms.clamp(SHORTEST_MS, LONGEST_MS);
            self.step_time =
                if self.step_time == 0 { latest } else { (3 * self.step_time + latest) / 4 };
        }
        self.follow_step_time();
        let by_cadence = if self.cadence_spm >= RUNNING_SPM { Gait::Run } else { Gait::Walk };
        let gait = steps.gait().unwrap_or(by_cadence);
        (self.gait, self.event_us, self.last_age_ms) = (Some(gait), now_us, steps.age_ms());
        (gait, measured_ms.or(reported_ms).unwrap_or(USUAL_STEP_MS).min(LONGEST_MS))
    }

    /// Goes by when the steps happened, since a detector may hold some back in the middle of a walk.
    fn follows_pause(&self, steps: Steps, now_us: u32) -> bool {
        let held_ms = steps.ages_ms().next().unwrap_or(0).saturating_sub(self.last_age_ms);
        now_us.wrapping_sub(self.event_us) > IDLE_AFTER_US + 1000 * held_ms.min(BOUT_OVER_US / 1000)
    }

    /// The time from the last event's newest step to this one's, shared among its steps.
    fn measure_step_ms(&self, steps: Steps, now_us: u32) -> u32 {
        // A thousandth, to within one, of up to 4 s.
        let since_ms = (now_us.wrapping_sub(self.event_us) / 8 * 8389) >> 20;
        let span_ms = (since_ms + self.last_age_ms).saturating_sub(steps.age_ms());
        match steps.count() {
            1 => span_ms,
            count => quotient(span_ms as i32, count as i32, 12) as u32,
        }
    }

    /// Divides a minute by the step time, by counting from the last answer, which is seldom far off.
    fn follow_step_time(&mut self) {
        let step_time = if self.step_time == 0 { 16 * USUAL_STEP_MS } else { self.step_time };
        let minute = 16 * 60_000 + step_time / 2;
        while self.cadence_spm * step_time > minute {
            self.cadence_spm -= 1;
        }
        while (self.cadence_spm + 1) * step_time <= minute {
            self.cadence_spm += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Pace, Steps};

    #[test]
    fn a_bout_ends_at_a_pause_and_not_when_steps_are_held_back() {
        // Eight steps that span 3.5 s, reported `after_us` after a lone one.
        let earlier = |after_us: u64| {
            let mut pace = Pace::IDLE;
            pace.update(Steps::new(1, 0, 500, None).unwrap(), 0);
            pace.count_step();
            (0..after_us).step_by(1 << 20).for_each(|us| pace.age(us as u32, 0));
            pace.update(Steps::new(8, 0, 500, None).unwrap(), after_us as u32);
            pace.count_step()
        };
        let clock_wraps = 1 << 32;
        assert_eq!(
            [4_000_000, 5_900_000, 6_100_000, clock_wraps + 4_000_000].map(earlier),
            [1, 1, 0, 0]
        );
    }
}
