//! Active and resting energy, for a session, a day and an interval.

use crate::figures::{pedometry_session_t, totals_of};
use crate::pointer;
use crate::state::{pedometry_history_t, pedometry_t, view, view_history};
use crate::status::*;
use crate::stream::ask;
use pedometry::pedometer::Energy;

/// Energy spent, in calories: thousandths of a kcal. It is an estimate, by the equations of the
/// American College of Sports Medicine.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_energy_t {
    /// What the steps cost beyond rest: 0.5 kcal a kilogram for each kilometre walked, and 1 kcal
    /// for each kilometre run.
    pub active_cal: u64,
    /// What the time would have cost with no steps: 1 kcal a kilogram for each hour.
    pub resting_cal: u64,
}

impl From<Energy> for pedometry_energy_t {
    fn from(energy: Energy) -> Self {
        Self { active_cal: energy.active_cal(), resting_cal: energy.resting_cal() }
    }
}

/// Gives the energy of a session, all of it at the wearer's present weight.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_energy(
    pedometer: *const pedometry_t,
    session: pedometry_session_t,
    energy: *mut pedometry_energy_t,
) -> pedometry_status_t {
    status(|| {
        let view = unsafe { view(pedometer) }?;
        let found = ask!(view, wearer()).energy(totals_of(&view, session)?);
        unsafe { pointer::output(energy, found.into()) }
    })
}

/// Gives the energy of today so far for 0, yesterday for 1, and so on. `days_ago` must be under
/// `PEDOMETRY_HISTORY_DAYS`. Each step is at the weight that the wearer then had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_day_energy(
    history: *const pedometry_history_t,
    days_ago: u32,
    energy: *mut pedometry_energy_t,
) -> pedometry_status_t {
    status(|| {
        let found = unsafe { view_history(history) }?.day_energy(narrow(days_ago)?);
        unsafe { pointer::output(energy, found.ok_or(PEDOMETRY_ERROR_RANGE)?.into()) }
    })
}

/// Gives the energy of the interval that has this `start_utc_s`: all of it so far, even if a sync
/// has sent some of its steps before. An interval that is not kept has only its resting energy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_interval_energy(
    history: *const pedometry_history_t,
    start_utc_s: u32,
    energy: *mut pedometry_energy_t,
) -> pedometry_status_t {
    status(|| {
        let found = unsafe { view_history(history) }?.interval_energy(start_utc_s);
        unsafe { pointer::output(energy, found.into()) }
    })
}
