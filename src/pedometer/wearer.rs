//! Who is walking, and how long their steps are.

use crate::error::require;
use crate::{ConfigError, Gait};

/// Cadence in steps a minute, and step length in thousandths of height.
const BY_CADENCE: [(u32, u32); 4] = [(60, 365), (130, 380), (155, 495), (200, 650)];

/// How the length of a step is estimated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum StepLength {
    /// A share of height that rises smoothly with cadence: 0.365 at 60 steps a minute, 0.38 at
    /// 130, 0.495 at 155 and 0.65 from 200.
    #[default]
    Cadence,
    /// Zhao's table of 2010. It jumps, and overstates running by about half.
    Zhao,
    /// So many millimetres, from 100 to 3000, at any cadence.
    FixedMm(u16),
}

/// Height, weight and step length, checked.
///
/// ```
/// use pedometry::pedometer::{StepLength, Wearer};
///
/// let wearer = Wearer::new(180, 82)?.with_step_length(StepLength::FixedMm(760))?;
/// assert_eq!(Wearer::new(18, 82).unwrap_err().field(), "height_cm");
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Wearer {
    height_cm: u16,
    weight_kg: u16,
    step_length: StepLength,
    /// Calibration for walking and for running, in thousandths.
    pub(super) scales: [u16; 2],
}

impl Wearer {
    /// 172 cm and 70 kg.
    pub const DEFAULT: Self =
        Self { height_cm: 172, weight_kg: 70, step_length: StepLength::Cadence, scales: [1000; 2] };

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
    /// A fixed `step_length` must be from 100 to 3000 mm.
    pub const fn with_step_length(self, step_length: StepLength) -> Result<Self, ConfigError> {
        let is_possible = !matches!(step_length, StepLength::FixedMm(..100 | 3001..));
        require!(is_possible, "step_length", "from 100 to 3000 mm");
        Ok(Self { step_length, scales: Self::DEFAULT.scales, ..self })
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

    pub(super) fn step_mm(&self, cadence_spm: u32, gait: Gait) -> u32 {
        let scale = u32::from(self.scales[usize::from(gait == Gait::Run)]);
        (self.uncalibrated_step_mm(cadence_spm) * scale + 500) / 1000
    }

    pub(super) fn uncalibrated_step_mm(&self, cadence_spm: u32) -> u32 {
        let thousandths = match self.step_length {
            StepLength::FixedMm(mm) => return mm.into(),
            StepLength::Cadence => interpolate(cadence_spm),
            // The table's rows are steps in 2 s, which is the cadence over 30.
            StepLength::Zhao => match cadence_spm {
                ..60 => 200,
                60..90 => 250,
                90..120 => 333,
                120..150 => 500,
                150..180 => 833,
                180..240 => 1000,
                240.. => 1200,
            },
        };
        (thousandths * u32::from(self.height_cm) + 50) / 100
    }
}

impl Default for Wearer {
    fn default() -> Self {
        Self::DEFAULT
    }
}

fn interpolate(cadence: u32) -> u32 {
    let (mut from, mut length) = BY_CADENCE[0];
    for &(to, next) in &BY_CADENCE[1..] {
        if cadence < to {
            let rise = (next - length) * cadence.saturating_sub(from);
            return length + rise.checked_div(to - from).unwrap_or(0);
        }
        (from, length) = (to, next);
    }
    length
}
