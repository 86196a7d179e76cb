//! What a product shows: totals, pace and health.

use crate::pointer;
use crate::state::{open, pedometry_t, view};
use crate::status::*;
use crate::stream::{View, ask, pass_on};
use pedometry::pedometer::{Activity, Health, Totals};

/// `PEDOMETRY_CURRENT` or `PEDOMETRY_PREVIOUS`.
pub type pedometry_session_t = u32;

/// The session since the last `pedometry_roll_over`, or since set-up.
pub const PEDOMETRY_CURRENT: pedometry_session_t = 1;
/// The session before the last `pedometry_roll_over`.
pub const PEDOMETRY_PREVIOUS: pedometry_session_t = 2;

/// An activity: no steps for 2.5 s.
pub const PEDOMETRY_IDLE: u32 = 0;
/// An activity: walking, stairs included.
pub const PEDOMETRY_WALKING: u32 = 1;
/// An activity: running.
pub const PEDOMETRY_RUNNING: u32 = 2;

/// No axis changed for 10 s.
pub const PEDOMETRY_HEALTH_STUCK: u32 = 1 << 0;
/// An axis came within 2 % of the sensor's range.
pub const PEDOMETRY_HEALTH_CLIPPING: u32 = 1 << 1;
/// An acceleration fell at once to zero, as a failed read's does.
pub const PEDOMETRY_HEALTH_INVALID: u32 = 1 << 2;
/// Samples were lost.
pub const PEDOMETRY_HEALTH_GAP: u32 = 1 << 3;
/// Gravity is not about 1 g: the scale is wrong, or gravity has been removed.
pub const PEDOMETRY_HEALTH_IMPLAUSIBLE: u32 = 1 << 4;
/// Timestamps show a rate about a quarter or more from the stated one.
pub const PEDOMETRY_HEALTH_WRONG_RATE: u32 = 1 << 5;
/// Timestamps have not changed for 30 s of samples.
pub const PEDOMETRY_HEALTH_STOPPED_CLOCK: u32 = 1 << 6;

/// What one session adds up to.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_totals_t {
    /// Walking steps, counting both feet.
    pub walk_steps: u32,
    /// Running steps.
    pub run_steps: u32,
    /// The sum of the steps' lengths.
    pub distance_mm: u64,
    /// Time spent walking or running.
    pub active_ms: u64,
    /// Time that samples and gaps of known length have covered.
    pub elapsed_ms: u64,
    /// Zhao's estimate of energy, resting included, in calories: thousandths of a kcal. It is too
    /// high for walking, so prefer `pedometry_energy`.
    pub energy_cal: u64,
}

/// The pace of the last few steps. All zero when idle.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_pace_t {
    /// `PEDOMETRY_IDLE`, `PEDOMETRY_WALKING` or `PEDOMETRY_RUNNING`.
    pub activity: u32,
    /// Steps a minute.
    pub cadence_spm: u32,
    /// The length of a step at this cadence.
    pub step_length_mm: u32,
    /// Step length times cadence.
    pub speed_mm_per_s: u32,
}

impl From<Totals> for pedometry_totals_t {
    fn from(totals: Totals) -> Self {
        Self {
            walk_steps: totals.walk_steps(),
            run_steps: totals.run_steps(),
            distance_mm: totals.distance_mm(),
            active_ms: totals.active_ms(),
            elapsed_ms: totals.elapsed_ms(),
            energy_cal: totals.energy_cal(),
        }
    }
}

pub(crate) fn totals_of(view: &View<'_>, session: pedometry_session_t) -> Result<Totals> {
    match session {
        PEDOMETRY_CURRENT => Ok(ask!(view, current())),
        PEDOMETRY_PREVIOUS => Ok(ask!(view, previous())),
        _ => Err(PEDOMETRY_ERROR_UNKNOWN_VALUE),
    }
}

fn flags_of(health: Health) -> u32 {
    let flag = |is_up, flag| if is_up { flag } else { 0 };
    flag(health.stuck, PEDOMETRY_HEALTH_STUCK)
        | flag(health.clipping, PEDOMETRY_HEALTH_CLIPPING)
        | flag(health.invalid, PEDOMETRY_HEALTH_INVALID)
        | flag(health.gap, PEDOMETRY_HEALTH_GAP)
        | flag(health.implausible, PEDOMETRY_HEALTH_IMPLAUSIBLE)
        | flag(health.wrong_rate, PEDOMETRY_HEALTH_WRONG_RATE)
        | flag(health.stopped_clock, PEDOMETRY_HEALTH_STOPPED_CLOCK)
}

/// Gives the steps of the current session. A walk's first few are held back, and come together.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_steps(
    pedometer: *const pedometry_t,
    steps: *mut u32,
) -> pedometry_status_t {
    status(|| unsafe { pointer::output(steps, ask!(view(pedometer)?, steps())) })
}

/// Gives the totals of a session.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_totals(
    pedometer: *const pedometry_t,
    session: pedometry_session_t,
    totals: *mut pedometry_totals_t,
) -> pedometry_status_t {
    status(|| {
        let found = totals_of(&unsafe { view(pedometer) }?, session)?;
        unsafe { pointer::output(totals, found.into()) }
    })
}

/// Begins a new session, at midnight or on a reset button. Held-back steps go to the session in
/// which they happened, so the previous one may grow for ten seconds yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_roll_over(pedometer: *mut pedometry_t) -> pedometry_status_t {
    status(|| unsafe { open(pedometer) }.map(|(stream, _)| stream.roll_over()))
}

/// Gives the activity, cadence, step length and speed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_pace(
    pedometer: *const pedometry_t,
    pace: *mut pedometry_pace_t,
) -> pedometry_status_t {
    status(|| {
        let view = unsafe { view(pedometer) }?;
        let found = pedometry_pace_t {
            activity: match ask!(view, activity()) {
                Activity::Idle => PEDOMETRY_IDLE,
                Activity::Running => PEDOMETRY_RUNNING,
                _ => PEDOMETRY_WALKING,
            },
            cadence_spm: ask!(view, cadence_spm()),
            step_length_mm: ask!(view, step_length_mm()),
            speed_mm_per_s: ask!(view, speed_mm_per_s()),
        };
        unsafe { pointer::output(pace, found) }
    })
}

/// Gives the `PEDOMETRY_HEALTH_` flags that have risen since they were cleared. Zero is good.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_health(
    pedometer: *const pedometry_t,
    flags: *mut u32,
) -> pedometry_status_t {
    status(|| unsafe { pointer::output(flags, flags_of(ask!(view(pedometer)?, health()))) })
}

/// Lowers the health flags. A fault that persists raises its flag again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_clear_health(pedometer: *mut pedometry_t) -> pedometry_status_t {
    status(|| unsafe { open(pedometer) }.map(|(stream, _)| pass_on!(stream, clear_health())))
}
