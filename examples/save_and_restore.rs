//! Walks, saves to "flash", loses power, restores, and walks on.

use pedometry::pedometer::{SNAPSHOT_LEN, SnapshotError, Wearer};
use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
use pedometry_sim::walk::Walk;
use std::error::Error;

const RATE: SampleRate = SampleRate::from_hz(25);

/// Everything from power on to power off. Returns the total.
fn run(flash: &mut [u8; SNAPSHOT_LEN], steps: u32) -> Result<u32, Box<dyn Error>> {
    let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, RATE)?);
    match pedometer.restore(flash) {
        Err(SnapshotError::Erased) => pedometer.set_wearer(Wearer::new(165, 60)?),
        other => other?,
    }
    println!("switched on with {} steps", pedometer.steps());

    for sample in Walk::new(Placement::Wrist, RATE, steps).accel() {
        pedometer.update(sample);
    }

    pedometer.flush();
    *flash = pedometer.snapshot();
    let today = pedometer.current();
    println!("switched off with {} steps and {} m", today.steps(), today.distance_mm() / 1000);
    Ok(today.steps())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut flash = [0xff; SNAPSHOT_LEN];
    run(&mut flash, 100)?;
    let total = run(&mut flash, 50)?;
    assert!(total.abs_diff(150) <= 2, "the simulated walks had 150 steps");
    Ok(())
}
