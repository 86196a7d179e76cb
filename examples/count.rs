//! Counts a simulated walk in fixed point, and shows when each step happened.

use pedometry::{ConfigError, I16F16, Placement, Rhythm, SampleRate, StepDetector};
use pedometry_sim::walk::Walk;

const RATE: SampleRate = SampleRate::from_hz(25);
const PERIOD_MS: u32 = RATE.period_us() / 1000;

fn main() -> Result<(), ConfigError> {
    let mut detector = Rhythm::<I16F16>::new(Placement::Wrist, RATE)?;
    let mut total = 0;
    for (index, sample) in (0..).zip(Walk::new(Placement::Wrist, RATE, 12).accel()) {
        // The first steps are held back until they prove to be a walk, then come together.
        if let Some(steps) = detector.update(sample) {
            total += steps.count();
            let now_ms: u32 = index * PERIOD_MS;
            let times: Vec<_> = steps.ages_ms().map(|age| now_ms.saturating_sub(age)).collect();
            println!("at {now_ms} ms: steps at {times:?} ms");
        }
    }
    total += detector.flush().map_or(0, |steps| steps.count());
    println!("{total} steps in a simulated walk of 12");
    Ok(())
}
