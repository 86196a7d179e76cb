//! A display that blocks for 400 ms at a time costs no step, because the chip's FIFO keeps the
//! samples. A loop that polls the output registers misses them, and loses steps.

use pedometry::hal::adxl345::{Address, Config};
use pedometry::hal::blocking::{Accelerometer, Adxl345};
use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
use pedometry_sim::adxl345::SimAdxl345;
use pedometry_sim::board::Board;
use pedometry_sim::walk::Walk;
use std::error::Error;

const WALK: Walk = Walk::new(Placement::Wrist, SampleRate::from_hz(25), 200);
const STALL_MS: u32 = 400;
const POLL_MS: u32 = 10;
/// With the stall, this redraws the display once a second.
const POLLS_PER_REDRAW: u32 = 60;

#[derive(Clone, Copy)]
enum Reading {
    Fifo,
    OutputRegisters,
}

struct Outcome {
    steps: u32,
    samples_lost: u32,
}

fn count(reading: Reading, stall_ms: u32) -> Result<Outcome, Box<dyn Error>> {
    let board = Board::new(SimAdxl345::new(), |index| WALK.reading(index).accel_mg);
    let mut sensor = Adxl345::i2c(&board, Address::Low);
    let mut config = Config::STEP_COUNTING;
    if let Reading::OutputRegisters = reading {
        (config.watermark, config.watermark_pin, config.overrun_pin) = (None, None, None);
    }
    sensor.start(config, &mut &board)?;

    let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(WALK.placement, sensor.rate())?);
    let mut buffer = [Accel::default(); 32];
    let mut samples_read = 0;
    while board.samples_taken() < WALK.sample_count() {
        board.wait_ms(stall_ms);
        for _ in 0..POLLS_PER_REDRAW {
            board.wait_ms(POLL_MS);
            match reading {
                Reading::Fifo => {
                    let batch = sensor.drain(&mut buffer)?;
                    batch.feed(&mut pedometer);
                    samples_read += batch.samples().len() as u32;
                }
                Reading::OutputRegisters if sensor.is_data_ready()? => {
                    pedometer.update(sensor.read_sample()?);
                    samples_read += 1;
                }
                Reading::OutputRegisters => {}
            }
        }
    }
    pedometer.flush();
    Ok(Outcome { steps: pedometer.steps(), samples_lost: board.samples_taken() - samples_read })
}

fn main() -> Result<(), Box<dyn Error>> {
    let undisturbed = count(Reading::Fifo, 0)?;
    let with_fifo = count(Reading::Fifo, STALL_MS)?;
    let polled = count(Reading::OutputRegisters, STALL_MS)?;

    println!("A simulated walk of {} steps, and a {STALL_MS} ms stall every second", WALK.steps);
    for (name, Outcome { steps, samples_lost }) in
        [("no stall", &undisturbed), ("stall, FIFO", &with_fifo), ("stall, no FIFO", &polled)]
    {
        println!("{name:<14} {steps:>4} steps {samples_lost:>5} samples lost");
    }
    assert_eq!(with_fifo.steps, undisturbed.steps, "the stall should cost no step");
    assert_eq!(with_fifo.samples_lost, undisturbed.samples_lost, "nor any sample");
    Ok(())
}
