//! Prints about a minute of simulated motion, as a recording.

use pedometry::{Placement, SampleRate};
use pedometry_sim::walk::Walk;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    const USAGE: &str = "usage: simulate wrist|leg|still MILLIHERTZ";
    let arguments: Vec<String> = std::env::args().collect();
    let [_, motion, millihertz] = &arguments[..] else { return Err(USAGE.into()) };
    let (placement, steps, rest_ms) = match motion.as_str() {
        "wrist" => (Placement::Wrist, 112, 0),
        "leg" => (Placement::Leg, 112, 0),
        "still" => (Placement::Wrist, 0, 30_000),
        _ => return Err(USAGE.into()),
    };
    let rate = SampleRate::from_millihertz(millihertz.parse()?);
    println!("ax_mg,ay_mg,az_mg,gx_dps,gy_dps,gz_dps");
    for reading in (Walk { rest_ms, ..Walk::new(placement, rate, steps) }).readings() {
        let [ax, ay, az] = reading.accel_mg;
        let [gx, gy, gz] = reading.gyro_tenths.map(|tenths| f64::from(tenths) / 10.0);
        println!("{ax},{ay},{az},{gx},{gy},{gz}");
    }
    Ok(())
}
