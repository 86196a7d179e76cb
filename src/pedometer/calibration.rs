//! Fitting step length to a walk of known distance.

use super::curve::Curve;
use super::wearer::{StepLength, Wearer};
use crate::error::require;
use crate::{ConfigError, Gait};
use core::ops::RangeInclusive;

/// The corrections that are believed, in thousandths.
pub(super) const SCALES: RangeInclusive<u16> = 333..=3000;

const FEWEST_STEPS: u32 = 20;

/// A calibration in progress.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Trial {
    /// Distance walked and run, before any scale: what a new calibration multiplies.
    unscaled_mm: [u32; 2],
    /// The same by the wearer's present calibration, which may rest on another curve.
    present_mm: [u32; 2],
    /// It may wrap once there are enough.
    steps: u16,
    /// As a `bool`, it also lets `Option<Trial>` take no more room.
    has_enough: bool,
}

impl Trial {
    pub(super) fn add(&mut self, count: u32, gait: Gait, present_mm: u32, unscaled_mm: u32) {
        let index = usize::from(gait == Gait::Run);
        self.present_mm[index] = self.present_mm[index].saturating_add(count * present_mm);
        self.unscaled_mm[index] = self.unscaled_mm[index].saturating_add(count * unscaled_mm);
        let steps = u32::from(self.steps) + count;
        self.steps = steps as u16;
        self.has_enough |= steps >= FEWEST_STEPS;
    }

    /// Calibrates `wearer`, who covered `distance_mm`.
    pub(super) fn finish(self, distance_mm: u32, wearer: &mut Wearer) -> Result<(), ConfigError> {
        let Trial { unscaled_mm, present_mm, has_enough, .. } = self;
        require!(
            has_enough,
            "distance_mm",
            "covered in 20 steps or more since `start_calibration`"
        );
        let main = usize::from(unscaled_mm[1] > unscaled_mm[0]);
        let main_um = u64::from(distance_mm.saturating_sub(present_mm[1 - main])) * 1000;
        let estimate_mm = u64::from(unscaled_mm[main]).max(1);
        let scale = u16::try_from((main_um + estimate_mm / 2) / estimate_mm).unwrap_or(u16::MAX);
        require!(
            SCALES.contains(&scale),
            "distance_mm",
            "within a factor of three of the estimate"
        );
        wearer.scales[main] = scale;
        if wearer.step_length() == StepLength::Cadence {
            wearer.curves[main] = Curve::Calibrated;
        }
        Ok(())
    }
}
