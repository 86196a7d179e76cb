//! From the pedometer's sums to each step's distance, time and energy.

use super::record::{ENERGY_UNIT_CAL, Record};
use super::tally::Tally;
use crate::Gait;
use crate::pedometer::{RUNNING_SPM, Wearer};

/// The millimetres, active milliseconds and running steps of a pedometer. All wrap.
pub(super) type PedometerSums = [u32; 3];

/// Hands out whole metres, seconds and units of energy, and carries the rest to the next step.
#[derive(Clone, Debug)]
pub(super) struct Odometer {
    /// How much of each sum has been handed out.
    taken: PedometerSums,
    owed_half_cal: u32,
}

impl Odometer {
    pub(super) const fn starting_at(sums: PedometerSums) -> Self {
        Self { taken: sums, owed_half_cal: 0 }
    }

    /// Follows the sums through a change that is not due to steps.
    pub(super) fn rebase(&mut self, before: PedometerSums, after: PedometerSums) {
        for ((taken, before), after) in self.taken.iter_mut().zip(before).zip(after) {
            *taken = taken.wrapping_sub(before).wrapping_add(after);
        }
    }

    /// The gait of the steps that have brought the sums to `sums`.
    pub(super) fn take_gait(&mut self, sums: PedometerSums) -> Gait {
        if core::mem::replace(&mut self.taken[2], sums[2]) == sums[2] {
            Gait::Walk
        } else {
            Gait::Run
        }
    }

    /// The share of the first of the `steps` that have brought the sums to `sums`, with no date yet.
    #[inline(never)]
    pub(super) fn take_step(
        &mut self,
        sums: PedometerSums,
        steps: u32,
        half_cal_a_metre: u32,
    ) -> Record {
        let take = |taken: &mut u32, sum: u32| {
            let owed = sum.wrapping_sub(*taken);
            // A Cortex-M0 divides slowly, and most steps complete one unit or none.
            let share = match owed {
                0..1000 => 0,
                1000..2000 => 1,
                _ => (owed / 1000).div_ceil(steps.max(1)),
            };
            *taken = taken.wrapping_add(share.wrapping_mul(1000));
            share
        };
        let [distance, time, _] = &mut self.taken;
        let tally = Tally::new(1, take(distance, sums[0]), take(time, sums[1]));
        let owed =
            tally.distance_m().wrapping_mul(half_cal_a_metre).wrapping_add(self.owed_half_cal);
        self.owed_half_cal = owed % (2 * ENERGY_UNIT_CAL);
        Record { tally, energy: owed / (2 * ENERGY_UNIT_CAL), ..Record::EMPTY }
    }
}

/// The energy of steps whose gait was not kept. Their mean cadence decides it.
pub(super) fn guess_energy(tally: Tally, wearer: &Wearer) -> u32 {
    // With fewer steps than seconds, it is a walk whatever the products come to.
    let (steps, seconds) = (tally.steps(), tally.active_s());
    let is_run = (1..steps).contains(&seconds)
        && steps.wrapping_mul(60) >= seconds.wrapping_mul(RUNNING_SPM);
    let half_cal = wearer.half_cal_a_metre(if is_run { Gait::Run } else { Gait::Walk });
    tally.distance_m().min(1 << 22) * half_cal / (2 * ENERGY_UNIT_CAL)
}
