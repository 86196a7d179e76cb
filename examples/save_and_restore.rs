//! Walks, saves to simulated flash, and starts again: even after a power cut in the middle of a save.

use pedometry::pedometer::Wearer;
use pedometry::storage::blocking::Storage;
use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
use pedometry_sim::flash::{Cut, SimFlash};
use pedometry_sim::walk::Walk;
use std::error::Error;

const RATE: SampleRate = SampleRate::from_hz(25);

/// Everything from power on to power off. Returns the total.
fn run(flash: &mut SimFlash<2>, steps: u32) -> Result<u32, Box<dyn Error>> {
    let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, RATE)?);
    let mut storage = Storage::new(flash, 0..2 * 4096)?;
    if !storage.load(&mut pedometer)? {
        pedometer.set_wearer(Wearer::new(165, 60)?);
    }
    println!("switched on with {} steps", pedometer.steps());

    for sample in Walk::new(Placement::Wrist, RATE, steps).accel() {
        pedometer.update(sample);
    }

    pedometer.flush();
    let today = pedometer.current();
    match storage.save(&pedometer) {
        Ok(()) => println!("saved {} steps and {} m", today.steps(), today.distance_mm() / 1000),
        Err(error) => println!("could not save {} steps: {error}", today.steps()),
    }
    Ok(today.steps())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut flash = SimFlash::new();
    run(&mut flash, 100)?;

    flash.cut_power_after(40, Cut::HalfByte);
    run(&mut flash, 20)?;
    flash.power_on();

    let total = run(&mut flash, 50)?;
    assert!(total.abs_diff(150) <= 2, "the walks that were not cut off had 150 steps");
    Ok(())
}
