//! Who is walking, and how long their steps are.

use super::curve::{Curve, ZHAO, share_of_height, starting_step_mm};
use crate::error::require;
use crate::{ConfigError, Gait};

/// How the length of a step is estimated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum StepLength {
    /// A share of the wearer's height that rises smoothly with cadence. It is 0.27 at 30 steps a
    /// minute, 0.41 at 103, and 0.65 at 200 or more. Until walking is calibrated, the first 16
    /// steps of each walk are taken to be shorter.
    #[default]
    Cadence,
    /// Zhao's table of 2010. Its lengths change in jumps, and are about 50 % too long for running.
    Zhao,
    /// One length at every cadence, from 100 to 3000 mm.
    FixedMm(u16),
    /// One length for walking and another for running, each from 100 to 3000 mm.
    ByGaitMm {
        /// The length of a walking step.
        walk: u16,
        /// The length of a running step.
        run: u16,
    },
}

/// The wearer's height, weight and step length, from which distance and energy are estimated. Pass
/// it to [`Pedometer::set_wearer`](super::Pedometer::set_wearer).
///
/// ```
/// use pedometry::pedometer::{StepLength, Wearer};
///
/// let wearer = Wearer::new(180, 82)?; // cm and kg
/// assert_eq!(wearer.step_length(), StepLength::Cadence);
///
/// // If the wearer has measured their steps:
/// let wearer = wearer.with_step_length(StepLength::ByGaitMm { walk: 760, run: 1100 })?;
/// assert_eq!(wearer.height_cm(), 180);
///
/// assert_eq!(Wearer::new(18, 82).unwrap_err().field(), "height_cm");
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Word-aligned, so that a Cortex-M0 copies it without calling `memcpy`.
#[repr(align(4))]
pub struct Wearer {
    height_cm: u16,
    weight_kg: u16,
    step_length: StepLength,
    /// Calibration for walking and for running, in thousandths.
    pub(super) scales: [u16; 2],
    /// What each scale multiplies. Both are `Typical` unless step length follows cadence.
    pub(super) curves: [Curve; 2],
}

impl Wearer {
    /// 172 cm and 70 kg.
    pub const DEFAULT: Self = Self {
        height_cm: 172,
        weight_kg: 70,
        step_length: StepLength::Cadence,
        scales: [1000; 2],
        curves: [Curve::Typical; 2],
    };

    /// An uncalibrated wearer whose step length follows cadence.
    ///
    /// # Errors
    /// `height_cm` must be from 50 to 250, and `weight_kg` from 10 to 400.
    pub const fn new(height_cm: u16, weight_kg: u16) -> Result<Self, ConfigError> {
        require!(matches!(height_cm, 50..=250), "height_cm", "from 50 to 250");
        Self { height_cm, ..Self::DEFAULT }.with_weight_kg(weight_kg)
    }

    /// The same wearer at another weight. Calibration is kept.
    ///
    /// # Errors
    /// `weight_kg` must be from 10 to 400.
    pub const fn with_weight_kg(self, weight_kg: u16) -> Result<Self, ConfigError> {
        require!(matches!(weight_kg, 10..=400), "weight_kg", "from 10 to 400");
        Ok(Self { weight_kg, ..self })
    }

    /// The same wearer with another estimate of step length. Calibration is dropped.
    ///
    /// # Errors
    /// A length in `step_length` must be from 100 to 3000 mm.
    pub const fn with_step_length(self, step_length: StepLength) -> Result<Self, ConfigError> {
        let is_possible = match step_length {
            StepLength::Cadence | StepLength::Zhao => true,
            StepLength::FixedMm(mm) => matches!(mm, 100..=3000),
            StepLength::ByGaitMm { walk, run } => matches!((walk, run), (100..=3000, 100..=3000)),
        };
        require!(is_possible, "step_length", "from 100 to 3000 mm");
        Ok(Self {
            step_length,
            height_cm: self.height_cm,
            weight_kg: self.weight_kg,
            ..Self::DEFAULT
        })
    }

    /// The wearer's height.
    pub const fn height_cm(&self) -> u16 {
        self.height_cm
    }

    /// The wearer's weight.
    pub const fn weight_kg(&self) -> u16 {
        self.weight_kg
    }

    /// How step length is estimated.
    pub const fn step_length(&self) -> StepLength {
        self.step_length
    }

    /// The length of a step at a steady pace.
    pub(super) fn step_mm(&self, cadence_spm: u32, gait: Gait) -> u32 {
        let index = usize::from(gait == Gait::Run);
        let unscaled_mm = self.step_on_curve_mm(cadence_spm, gait, self.curves[index]);
        thousandth(unscaled_mm * u32::from(self.scales[index]))
    }

    /// The length that a new calibration would scale.
    pub(super) fn unscaled_step_mm(&self, cadence_spm: u32, gait: Gait) -> u32 {
        self.step_on_curve_mm(cadence_spm, gait, Curve::Calibrated)
    }

    /// The distance that a step of `steady_mm` adds, after `earlier` others in its bout.
    pub(super) fn covered_mm(&self, steady_mm: u32, gait: Gait, earlier: u8) -> u32 {
        // A length that the wearer typed or measured must give back the distance that they expect.
        let is_guess = self.step_length == StepLength::Cadence && self.curves[0] == Curve::Typical;
        if is_guess && gait == Gait::Walk {
            starting_step_mm(steady_mm, earlier)
        } else {
            steady_mm
        }
    }

    #[inline(never)]
    fn step_on_curve_mm(&self, cadence_spm: u32, gait: Gait, curve: Curve) -> u32 {
        let knots = match self.step_length {
            StepLength::Cadence => curve.knots(),
            StepLength::Zhao => &ZHAO,
            StepLength::FixedMm(mm) => return mm.into(),
            StepLength::ByGaitMm { run, .. } if gait == Gait::Run => return run.into(),
            StepLength::ByGaitMm { walk, .. } => return walk.into(),
        };
        thousandth(share_of_height(knots, cadence_spm) * 10 * u32::from(self.height_cm))
    }
}

impl Default for Wearer {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// `value / 1000` to the nearest, with no division, for up to 3000 mm scaled by 3000 thousandths.
fn thousandth(value: u32) -> u32 {
    // The multiplier is 2²⁴ / 1000. The estimate is the answer, or one short of it.
    let estimate = ((value >> 8) * 16_777) >> 16;
    estimate + u32::from(value - 1000 * estimate >= 500)
}

#[cfg(test)]
mod tests {
    #[test]
    fn thousandth_rounds_as_a_division_does() {
        assert!((0..=3000 * 3000).all(|value| super::thousandth(value) == (value + 500) / 1000));
    }
}
