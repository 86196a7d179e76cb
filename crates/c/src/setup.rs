//! Setting a pedometer up. Each detector has a function, so that the linker can drop the others.

use crate::input::Input;
use crate::pointer;
use crate::slot::Slot;
use crate::state::{Counter, pedometry_t};
use crate::status::*;
use pedometry::detect::{
    FootImpact, FootImpactConfig, Midpoint, MidpointConfig, NeuralGate, PeakWindow,
    PeakWindowConfig, WalkRun, WalkRunConfig, ZeroCrossing, ZeroCrossingConfig,
};
use pedometry::{
    Accel, ConfigError, Gyro, I16F16, Pedometer, Placement, Rhythm, SampleRate, Scale, StepDetector,
};

/// Where the sensor is worn: `PEDOMETRY_WRIST`, `PEDOMETRY_BODY` or `PEDOMETRY_LEG`.
pub type pedometry_placement_t = u32;

/// On the wrist.
pub const PEDOMETRY_WRIST: pedometry_placement_t = 1;
/// At the waist, on the torso or upper arm, or in a pocket, bag or hand.
pub const PEDOMETRY_BODY: pedometry_placement_t = 2;
/// On one leg: at the knee or the ankle, or on the foot.
pub const PEDOMETRY_LEG: pedometry_placement_t = 3;

const THOUSANDTHS: Scale = scale(1000);
const TENTHS: Scale = scale(10);

const fn scale(counts_a_unit: u16) -> Scale {
    match Scale::new(counts_a_unit, 1) {
        Ok(scale) => scale,
        Err(_) => unreachable!(),
    }
}

fn placement_of(placement: pedometry_placement_t) -> Result<Placement> {
    match placement {
        PEDOMETRY_WRIST => Ok(Placement::Wrist),
        PEDOMETRY_BODY => Ok(Placement::Body),
        PEDOMETRY_LEG => Ok(Placement::Leg),
        _ => Err(PEDOMETRY_ERROR_UNKNOWN_VALUE),
    }
}

impl From<Slot<Accel<I16F16>>> for Counter {
    fn from(slot: Slot<Accel<I16F16>>) -> Self {
        Self::Accel(Pedometer::new(slot), Input::new(THOUSANDTHS))
    }
}

impl From<Slot<Gyro<I16F16>>> for Counter {
    fn from(slot: Slot<Gyro<I16F16>>) -> Self {
        Self::Gyro(Pedometer::new(slot), Input::new(TENTHS))
    }
}

unsafe fn init<D: StepDetector>(
    pedometer: *mut pedometry_t,
    placement: pedometry_placement_t,
    rate_millihertz: u32,
    new: impl FnOnce(Placement, SampleRate) -> core::result::Result<D, ConfigError>,
) -> pedometry_status_t
where
    Slot<D::Sample>: From<D> + Into<Counter>,
{
    status(|| {
        let place = pointer::place::<Counter>(pedometer)?;
        let rate = SampleRate::from_millihertz(rate_millihertz);
        // Of a recommended configuration, only the rate can be wrong.
        let Ok(detector) = new(placement_of(placement)?, rate) else {
            return Err(PEDOMETRY_ERROR_RATE);
        };
        unsafe { pointer::set_up(place, Slot::from(detector).into()) };
        Ok(())
    })
}

/// What `pedometry_init` calls for `PEDOMETRY_WRIST`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_init_wrist(
    pedometer: *mut pedometry_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    let new = |_, rate| Rhythm::<I16F16>::new(Placement::Wrist, rate);
    unsafe { init(pedometer, PEDOMETRY_WRIST, rate_millihertz, new) }
}

/// What `pedometry_init` calls for `PEDOMETRY_BODY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_init_body(
    pedometer: *mut pedometry_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    let new = |_, rate| Rhythm::<I16F16>::new(Placement::Body, rate);
    unsafe { init(pedometer, PEDOMETRY_BODY, rate_millihertz, new) }
}

/// What `pedometry_init` calls for `PEDOMETRY_LEG`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_init_leg(
    pedometer: *mut pedometry_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    let new = |_, rate| Rhythm::<I16F16>::new(Placement::Leg, rate);
    unsafe { init(pedometer, PEDOMETRY_LEG, rate_millihertz, new) }
}

/// As `pedometry_init`, with the Midpoint detector in its recommended configuration.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_init_midpoint(
    pedometer: *mut pedometry_t,
    placement: pedometry_placement_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    let new = |worn, rate| Midpoint::<I16F16>::new(MidpointConfig::recommended(worn, rate));
    unsafe { init(pedometer, placement, rate_millihertz, new) }
}

/// As `pedometry_init`, with the PeakWindow detector in its recommended configuration.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_init_peak_window(
    pedometer: *mut pedometry_t,
    placement: pedometry_placement_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    let new = |worn, rate| PeakWindow::<I16F16>::new(PeakWindowConfig::recommended(worn, rate));
    unsafe { init(pedometer, placement, rate_millihertz, new) }
}

/// As `pedometry_init`, with the WalkRun detector in its recommended configuration.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_init_walk_run(
    pedometer: *mut pedometry_t,
    placement: pedometry_placement_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    let new = |worn, rate| WalkRun::<I16F16>::new(WalkRunConfig::recommended(worn, rate));
    unsafe { init(pedometer, placement, rate_millihertz, new) }
}

/// As `pedometry_init`, with the FootImpact detector, for an accelerometer on one leg.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_init_foot_impact(
    pedometer: *mut pedometry_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    let new = |_, rate| FootImpact::<I16F16>::new(FootImpactConfig::recommended(rate));
    unsafe { init(pedometer, PEDOMETRY_LEG, rate_millihertz, new) }
}

/// As `pedometry_init`, with the ZeroCrossing detector, for a gyroscope on one leg. Feed it by
/// `pedometry_feed_gyro`, in tenths of a degree a second unless you set a scale. It takes no
/// timestamps and no history.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_init_gyro(
    pedometer: *mut pedometry_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    let new = |_, rate| ZeroCrossing::<I16F16>::new(ZeroCrossingConfig::recommended(rate));
    unsafe { init(pedometer, PEDOMETRY_LEG, rate_millihertz, new) }
}

/// As `pedometry_init_gyro`, with the neural gate, which also rejects cycling and rowing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_init_gyro_net(
    pedometer: *mut pedometry_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    let new = |_, rate| {
        ZeroCrossing::<I16F16, _>::with_gate(
            ZeroCrossingConfig::recommended(rate),
            NeuralGate::new(),
        )
    };
    unsafe { init(pedometer, PEDOMETRY_LEG, rate_millihertz, new) }
}
