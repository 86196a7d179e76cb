//! Fitting step length to a walk of known distance.

use super::Pedometer;
use crate::error::require;
use crate::{ConfigError, Gait, StepDetector};
use core::ops::RangeInclusive;

/// The corrections that are believed, in thousandths.
pub(super) const SCALES: RangeInclusive<u16> = 333..=3000;

/// A calibration in progress.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Trial {
    steps: u32,
    /// Uncalibrated distance, walked and run.
    estimates_mm: [u32; 2],
}

impl Trial {
    pub(super) fn add(&mut self, count: u32, step_mm: u32, gait: Gait) {
        self.steps = self.steps.saturating_add(count);
        let estimate = &mut self.estimates_mm[usize::from(gait == Gait::Run)];
        *estimate = estimate.saturating_add(count * step_mm);
    }
}

impl<D: StepDetector> Pedometer<D> {
    /// Call as the wearer sets off over a known distance. Counting goes on as usual.
    pub fn start_calibration(&mut self) {
        self.trial = Some(Trial::default());
    }

    /// Call when the wearer has stopped, `distance_mm` from the start.
    ///
    /// It scales later steps of the gait that covered most of the way, so walking and running
    /// are calibrated apart. The result is part of the [`wearer`](Self::wearer) and of a snapshot.
    ///
    /// # Errors
    /// The distance must have taken 20 steps, and be within a factor of three of the estimate.
    /// A refused calibration stays in progress.
    pub fn finish_calibration(&mut self, distance_mm: u32) -> Result<(), ConfigError> {
        let Trial { steps, estimates_mm } = self.trial.unwrap_or_default();
        require!(
            steps >= 20,
            "distance_mm",
            "covered in 20 steps or more since `start_calibration`"
        );
        let main = usize::from(estimates_mm[1] > estimates_mm[0]);
        let other_um = u64::from(estimates_mm[1 - main]) * u64::from(self.wearer.scales[1 - main]);
        let main_um = (u64::from(distance_mm) * 1000).saturating_sub(other_um);
        let estimate_mm = u64::from(estimates_mm[main]).max(1);
        let scale = u16::try_from((main_um + estimate_mm / 2) / estimate_mm).unwrap_or(u16::MAX);
        require!(
            SCALES.contains(&scale),
            "distance_mm",
            "within a factor of three of the estimate"
        );
        (self.wearer.scales[main], self.trial) = (scale, None);
        Ok(())
    }
}
