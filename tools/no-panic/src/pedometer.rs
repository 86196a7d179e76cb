//! The pedometer: its figures, settings, calibration, snapshots and Bluetooth encoding.

use pedometry::detect::Paused;
use pedometry::hal::Batch;
use pedometry::pedometer::{RscService, StepLength, Wearer};
use pedometry::{Number, Pedometer};

use crate::detectors::{any_rhythm, detector};
use crate::opaque::{any, any_slice, call, hide};

pub fn drive<N: Number>() {
    let Ok(rhythm) = any_rhythm::<N>() else { return };
    let mut pedometer = Pedometer::new(hide(rhythm));
    detector(&mut pedometer);
    detector(&mut Paused::when(any(), &mut pedometer));
    call!(pedometer: detector(), wearer(), set_wearer(any()), set_sensor_range(any()));
    call!(pedometer: steps(), current(), previous(), roll_over(), health(), clear_health());
    call!(pedometer: activity(), cadence_spm(), step_length_mm(), speed_mm_per_s());
    call!(pedometer: start_calibration(), finish_calibration(any()));
    call!(pedometer: snapshot(), restore(any_slice()), encode_rsc_measurement(any_slice()));
    let mut service = hide(RscService::new());
    call!(service: control(hide(&pedometer), any_slice()), measurement(hide(&pedometer)));

    let (mut totals, mut health) = (pedometer.current(), pedometer.health());
    call!(totals: steps(), walk_steps(), run_steps(), distance_mm(), energy_cal());
    call!(totals: active_ms(), elapsed_ms());
    call!(health: is_good());

    if let Ok(mut wearer) = Wearer::new(any(), any()) {
        call!(wearer: with_weight_kg(any()), with_step_length(hide(StepLength::Cadence)));
        call!(wearer: height_cm(), weight_kg(), step_length());
        let mut energy = hide(&wearer).energy(hide(totals));
        call!(energy: active_cal(), resting_cal());
    }

    let mut batch = Batch::<N>::new(any(), any_slice());
    call!(batch: gap(), samples(), is_empty(), feed(hide(&mut pedometer)));
    if let Ok(mut retimer) = pedometry::detect::Retimer::new(any(), any()) {
        call!(batch: feed_at(hide(&mut pedometer), hide(&mut retimer), any()));
    }
}
