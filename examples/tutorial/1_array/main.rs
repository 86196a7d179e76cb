use pedometry::{Accel, ConfigError, I16F16, Pedometer, Placement, Rhythm};
use pedometry::{SampleRate, StepDetector};
use pedometry_sim::walk::Walk;

fn main() -> Result<(), ConfigError> {
    // An array of [x, y, z] in milli-g. This one is a simulated walk of 100 steps.
    let rate = SampleRate::from_hz(25);
    let walk = Walk::new(Placement::Wrist, rate, 100);
    let samples_mg: Vec<[i16; 3]> = walk.readings().map(|reading| reading.accel_mg).collect();

    let detector = Rhythm::<I16F16>::new(Placement::Wrist, rate)?;
    let mut pedometer = Pedometer::new(detector);
    for sample_mg in samples_mg {
        pedometer.update(Accel::from_mg(sample_mg));
    }
    pedometer.flush();

    let metres = pedometer.current().distance_mm() / 1000;
    println!("{} steps, {metres} m", pedometer.steps());
    Ok(())
}
