//! Who is walking, and how long their steps are.

use crate::pointer;
use crate::state::{open, pedometry_t, view};
use crate::status::*;
use crate::stream::{ask, pass_on};
use pedometry::pedometer::{StepLength, Wearer};

/// Who distance and energy are worked out for. Until it is set, 172 cm and 70 kg.
#[derive(Debug, PartialEq)]
#[repr(C)]
pub struct pedometry_wearer_t {
    /// From 50 to 250.
    pub height_cm: u32,
    /// From 10 to 400.
    pub weight_kg: u32,
    /// The length of a walking step, from 100 to 3000.
    pub walk_step_mm: u32,
    /// The same for running. If both are zero, lengths are estimated from height and cadence.
    pub run_step_mm: u32,
}

impl From<Wearer> for pedometry_wearer_t {
    fn from(wearer: Wearer) -> Self {
        let [walk_step_mm, run_step_mm] = match wearer.step_length() {
            StepLength::FixedMm(mm) => [mm; 2],
            StepLength::ByGaitMm { walk, run } => [walk, run],
            _ => [0; 2],
        };
        Self {
            height_cm: wearer.height_cm().into(),
            weight_kg: wearer.weight_kg().into(),
            walk_step_mm: walk_step_mm.into(),
            run_step_mm: run_step_mm.into(),
        }
    }
}

impl pedometry_wearer_t {
    fn replacing(&self, old: Wearer) -> Result<Wearer> {
        let reweighed = in_range(old.with_weight_kg(narrow(self.weight_kg)?))?;
        if Self::from(reweighed) == *self {
            return Ok(reweighed);
        }
        let step_length = match (narrow(self.walk_step_mm)?, narrow(self.run_step_mm)?) {
            (0, 0) => StepLength::Cadence,
            (walk, run) => StepLength::ByGaitMm { walk, run },
        };
        let wearer = in_range(Wearer::new(narrow(self.height_cm)?, reweighed.weight_kg()))?;
        in_range(wearer.with_step_length(step_length))
    }
}

/// Gives the wearer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_wearer(
    pedometer: *const pedometry_t,
    wearer: *mut pedometry_wearer_t,
) -> pedometry_status_t {
    status(|| unsafe { pointer::output(wearer, ask!(view(pedometer)?, wearer()).into()) })
}

/// Changes the wearer from now on. A finished calibration is kept unless the height or a step
/// length changes; one in progress is abandoned.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_set_wearer(
    pedometer: *mut pedometry_t,
    wearer: *const pedometry_wearer_t,
) -> pedometry_status_t {
    status(|| {
        let (old, new) = unsafe { (ask!(view(pedometer)?, wearer()), pointer::value(wearer)?) };
        let (stream, _) = unsafe { open(pedometer) }?;
        pass_on!(stream, set_wearer(new.replacing(old)?));
        Ok(())
    })
}

/// Call as the wearer sets off over a known distance. Counting goes on as usual.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_start_calibration(
    pedometer: *mut pedometry_t,
) -> pedometry_status_t {
    status(|| unsafe { open(pedometer) }.map(|(stream, _)| pass_on!(stream, start_calibration())))
}

/// Call when the wearer has stopped, to scale later steps of the gait that covered most of the way.
///
/// `distance_mm` must have taken 20 steps, and be within a factor of three of the estimate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_finish_calibration(
    pedometer: *mut pedometry_t,
    distance_mm: u32,
) -> pedometry_status_t {
    status(|| {
        let (stream, _) = unsafe { open(pedometer) }?;
        in_range(pass_on!(stream, finish_calibration(distance_mm)))
    })
}
