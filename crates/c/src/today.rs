//! What firmware asks of a history on every wake-up: the goal, the day's turn and the last walk.

use crate::pointer;
use crate::queries::pedometry_tally_t;
use crate::state::{open_history, pedometry_history_t, view_history};
use crate::status::*;
use pedometry::history::Walk;

/// A walk or a run: steps with no stop of over a minute.
#[derive(Debug, Default)]
#[repr(C)]
pub struct pedometry_walk_t {
    /// When its first step was taken, in seconds since 1970 UTC. Zero until the time is set.
    pub start_utc_s: u32,
    /// The time from its first step to its last, short stops included.
    pub duration_s: u32,
    /// The time since its last step, sleep and time with no power included.
    pub idle_s: u32,
    /// 1 until a minute after its last step, or a flush or a reboot. Then 0.
    pub is_under_way: u32,
    /// Its steps.
    pub tally: pedometry_tally_t,
}

impl From<Walk> for pedometry_walk_t {
    fn from(walk: Walk) -> Self {
        Self {
            start_utc_s: walk.start_utc_s().unwrap_or(0),
            duration_s: walk.duration_s(),
            idle_s: walk.idle_s(),
            is_under_way: walk.is_under_way().into(),
            tally: walk.tally().into(),
        }
    }
}

/// Sets `is_reached` to 1 once a day, at the first call that finds today's steps at `goal_steps` or
/// more, and otherwise to 0. A goal of zero is no goal.
///
/// The report is part of the snapshot. Save after it, and a reboot will not repeat it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_take_goal(
    history: *mut pedometry_history_t,
    goal_steps: u32,
    is_reached: *mut u32,
) -> pedometry_status_t {
    status(|| {
        let history = unsafe { open_history(history) }?;
        // Checked first, so that an error does not use the report up.
        pointer::room(is_reached, 1, 1)?;
        unsafe { pointer::output(is_reached, history.take_goal(goal_steps).into()) }
    })
}

/// Sets `has_turned` to 1 if today is another day than at the last call, or than when the snapshot
/// that has been restored since was taken, and otherwise to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_take_day_turn(
    history: *mut pedometry_history_t,
    has_turned: *mut u32,
) -> pedometry_status_t {
    status(|| {
        let history = unsafe { open_history(history) }?;
        pointer::room(has_turned, 1, 1)?;
        unsafe { pointer::output(has_turned, history.take_day_turn().into()) }
    })
}

/// Gives the walk or run that is under way, or else the last one. All zero until there has been one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_last_walk(
    history: *const pedometry_history_t,
    walk: *mut pedometry_walk_t,
) -> pedometry_status_t {
    status(|| {
        let found = unsafe { view_history(history) }?.last_walk();
        unsafe { pointer::output(walk, found.map(Into::into).unwrap_or_default()) }
    })
}
