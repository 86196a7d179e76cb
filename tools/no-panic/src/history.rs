//! The history: its clock, queries, syncing and snapshots.

use pedometry::history::{Calendar, History, Tally};
use pedometry::{Number, Pedometer};

use crate::detectors::{any_rhythm, detector};
use crate::opaque::{any, any_slice, call, hide, keep};

pub fn drive<N: Number>() {
    let (Ok(rhythm), Ok(mut calendar)) = (any_rhythm::<N>(), Calendar::new(any(), any())) else {
        return;
    };
    call!(calendar: interval_minutes(), day_start_hour());
    let mut history = History::<_, 96, 7, 8>::new(hide(Pedometer::new(rhythm)), hide(calendar));
    detector(&mut history);
    call!(history: pedometer(), calendar(), set_time(any(), any()), utc_s());
    call!(history: roll_over(), set_wearer(any()), set_sensor_range(any()), clear_health());
    call!(history: start_calibration(), finish_calibration(any()));
    call!(history: today(), today_by_hour(), aged_out(), lifetime(), trip(), reset_trip());
    call!(history: counted(), unsynced(), mark_synced(any_tally()), write_back(any(), any_tally()));
    call!(history: snapshot(any_slice()), restore(any_slice()), join(any_slice()));
    call!(history: settings(), set_settings(any_slice()), lower_day(any(), any()), removed());
    call!(history: take_goal(any()), take_day_turn(), day_energy(any()), interval_energy(any()));

    if let Some(mut walk) = hide(&history).last_walk() {
        call!(walk: start_utc_s(), duration_s(), tally(), idle_s(), is_under_way());
    }
    if let Ok(cursor) = hide(&history).begin_sync(any_tally()) {
        let mut cursor = hide(cursor);
        keep(hide(&history).next_interval(&mut cursor));
        call!(cursor: sum());
    }
    for mut day in hide(&history).days().chain(hide(&history).day(any())) {
        call!(day: date(), tally(), peak_cadence_spm());
    }
    for mut interval in hide(&history).intervals().chain(hide(&history).unsynced_intervals()) {
        call!(interval: start_utc_s(), utc_offset_minutes(), tally(), peak_cadence_spm());
    }
    let mut tally = any_tally() + any_tally() - hide(history.pedometer().current()).into();
    call!(tally: steps(), distance_m(), active_s());
    keep(hide([tally; 3]).into_iter().sum::<Tally>());
}

fn any_tally() -> Tally {
    Tally::new(any(), any(), any())
}
