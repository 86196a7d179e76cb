//! Counting and sleeping on a chip that pedometry has no driver for: an LIS2DH12, through the
//! `lis2dh12` crate. `sensor.rs` wraps that driver, and then one loop serves it and an ADXL345 alike.
//! Both chips are simulated.

mod sensor;
#[cfg(test)]
mod tests;

use lis2dh12::{Lis2dh12, SlaveAddr};
use pedometry::detect::Paused;
use pedometry::hal::blocking::{Adxl345, Sleep};
use pedometry::hal::{Error, Stillness, adxl345};
use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
use pedometry_sim::board::{Board, Chip};
use pedometry_sim::{adxl345::SimAdxl345, lis2dh12::SimLis2dh12, walk::Walk};
use sensor::Sensor;
use std::ops::Range;

/// A minute of standing, 100 steps, and another minute.
const WALK: Walk =
    Walk { rest_ms: 60_000, ..Walk::new(Placement::Wrist, SampleRate::from_hz(25), 100) };
const WALK_MS: u32 = 2 * WALK.rest_ms + WALK.steps * WALK.step_ms;
const WALKS: u32 = 5;
/// The third of them is really the jolting of a bus, and the wearer has paused the band for it.
const RIDE_MS: Range<u32> = 2 * WALK_MS..3 * WALK_MS;

const INT1: usize = 0;
const INT2: usize = 1;

type Motion = fn(u32) -> [i16; 3];
const WEARER: Motion = |index| WALK.reading(index % WALK.sample_count()).accel_mg;

struct Outcome<D> {
    pedometer: Pedometer<D>,
    true_ms: u32,
    asleep_ms: u32,
}

/// The firmware's loop. Nothing in it depends on the chip.
fn count<A: Sleep, D: StepDetector<Sample = Accel<I16F16>>>(
    detector: D,
    mut sensor: A,
    mut board: &Board<impl Chip, Motion>,
) -> Result<Outcome<D>, Error<A::BusError>> {
    sensor.start_step_counting(&mut board)?;
    let mut pedometer = Pedometer::new(detector);
    pedometer.set_rate(sensor.rate())?;
    pedometer.set_sensor_range(sensor.range_g())?;
    let mut stillness = Stillness::new(sensor.rate());
    let (started_ms, mut asleep_ms) = (board.now_ms(), 0);

    while board.now_ms() < WALKS * WALK_MS {
        if stillness.is_safe_to_sleep() {
            sensor.sleep(board.now_ms(), &mut board)?;
            asleep_ms += wait_for(board, INT2, 30_000);
            sensor.wake(board.now_ms())?;
        } else {
            wait_for(board, INT1, 1000);
        }
        let is_riding = RIDE_MS.contains(&board.now_ms());
        sensor.drain_into(&mut Paused::when(is_riding, &mut pedometer), &mut stillness)?;
    }
    Ok(Outcome { pedometer, true_ms: board.now_ms() - started_ms, asleep_ms })
}

/// Stands for halting the processor until a pin is high or a timer runs out. Returns the wait.
fn wait_for(board: &Board<impl Chip, Motion>, pin: usize, timeout_ms: u32) -> u32 {
    let since_ms = board.now_ms();
    while !board.chip().pins()[pin] && board.now_ms() - since_ms < timeout_ms {
        board.wait_for_sample();
    }
    board.now_ms() - since_ms
}

fn on_lis2dh12<D: StepDetector<Sample = Accel<I16F16>>>(detector: D) -> Outcome<D> {
    let board = Board::new(SimLis2dh12::new(), WEARER);
    let chip = Lis2dh12::new(&board, SlaveAddr::Default).expect("the chip answers");
    count(detector, Sensor::new(chip), &board).expect("the simulated bus never fails")
}

fn on_adxl345<D: StepDetector<Sample = Accel<I16F16>>>(detector: D) -> Outcome<D> {
    let board = Board::new(SimAdxl345::new(), WEARER);
    let sensor = Adxl345::i2c(&board, adxl345::Address::Low);
    count(detector, sensor, &board).expect("the simulated bus never fails")
}

fn rhythm() -> Rhythm<I16F16> {
    Rhythm::new(WALK.placement, WALK.rate).expect("25 Hz is a supported rate")
}

fn main() {
    println!("{} simulated walks of {} steps, and a ride", WALKS - 1, WALK.steps);
    for (name, outcome) in [("LIS2DH12", on_lis2dh12(rhythm())), ("ADXL345", on_adxl345(rhythm()))]
    {
        let Outcome { pedometer, true_ms, asleep_ms } = outcome;
        println!(
            "{name:<8} {} steps in {} ms of a true {true_ms}, asleep for {} %, health {}",
            pedometer.steps(),
            pedometer.current().elapsed_ms(),
            100 * asleep_ms / true_ms,
            if pedometer.health().is_good() { "good" } else { "bad" },
        );
    }
}
