//! Energy by the American College of Sports Medicine's equations for level ground.
//!
//! They give the oxygen used above rest as 0.1 ml a kilogram for each metre walked, and 0.2 for each
//! metre run. A litre of oxygen releases 5 kcal.

use super::{Totals, Wearer};
use crate::Gait;

/// The cadences at which a walking step and a running step are compared.
const USUAL_WALK_SPM: u32 = 105;
const USUAL_RUN_SPM: u32 = 165;

/// Energy spent, in calories: thousandths of a kcal. It is an estimate, by the equations of the
/// American College of Sports Medicine (ACSM).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Energy {
    active_cal: u64,
    resting_cal: u64,
}

impl Energy {
    /// `active_cal`, beside what `wearer` spends at rest in `seconds`.
    pub(crate) fn new(active_cal: u64, wearer: &Wearer, seconds: u64) -> Self {
        // 1000 calories in 3600 s.
        Self { active_cal, resting_cal: seconds * u64::from(5 * wearer.weight_kg()) / 18 }
    }

    /// What the steps cost beyond rest: 0.5 kcal a kilogram for each kilometre walked, and 1 kcal
    /// for each kilometre run.
    pub const fn active_cal(&self) -> u64 {
        self.active_cal
    }

    /// What the time would have cost with no steps: 1 kcal a kilogram for each hour.
    pub const fn resting_cal(&self) -> u64 {
        self.resting_cal
    }
}

impl Wearer {
    /// The energy spent in a session, using this wearer's weight throughout.
    ///
    /// A session keeps one distance for both walking and running. This divides it between them by
    /// their numbers of steps and their usual step lengths.
    ///
    /// ```
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, SampleRate::from_hz(25))?;
    /// # let mut pedometer = Pedometer::new(detector);
    /// pedometer.gap(pedometry::Gap::asleep(25 * 3600));
    /// let energy = pedometer.wearer().energy(pedometer.current());
    /// assert_eq!((energy.active_cal(), energy.resting_cal()), (0, 70_000));
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    pub fn energy(&self, session: Totals) -> Energy {
        let usual_mm =
            |steps: u32, spm, gait| u64::from(steps) * u64::from(self.step_mm(spm, gait));
        let walked = usual_mm(session.walk_steps(), USUAL_WALK_SPM, Gait::Walk);
        let run = usual_mm(session.run_steps(), USUAL_RUN_SPM, Gait::Run);
        // The result is within about 5 % of adding up walking and running apart.
        let run_share = (run << 16) / (walked + run).max(1);
        // The limits keep the products in range, and are beyond ten years at a sprint.
        let distance_mm = session.distance_mm().min(1 << 47);
        let run_mm = (distance_mm * run_share) >> 16;
        let half_cal = |mm: u64, gait| mm * u64::from(self.half_cal_a_metre(gait));
        let active = half_cal(distance_mm - run_mm, Gait::Walk) + half_cal(run_mm, Gait::Run);
        Energy::new(active / 2000, self, session.elapsed_ms().min(1 << 56) / 1000)
    }

    /// The active energy of one metre, in halves of a calorie.
    pub(crate) fn half_cal_a_metre(&self, gait: Gait) -> u32 {
        u32::from(self.weight_kg()) * if gait == Gait::Run { 2 } else { 1 }
    }
}
