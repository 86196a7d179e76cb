//! Counts a walk through each driver, in fixed point, on a Cortex-M or on the host.
//!
//! On a real board, your HAL's bus, delay and pin take the place of [`Board`].
#![cfg_attr(target_os = "none", no_std, no_main)]

use core::fmt::Debug;
#[cfg(target_os = "none")]
use cortex_m_semihosting::hprintln as println;
use pedometry::hal::blocking::{Accelerometer, Adxl345, Adxl367, Mma845x};
use pedometry::hal::{adxl345, mma845x};
use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
use pedometry_sim::board::{Board, Chip};
use pedometry_sim::walk::Walk;
use pedometry_sim::{adxl345::SimAdxl345, adxl367::SimAdxl367, mma845x::SimMma845x};

const PLACEMENT: Placement = Placement::Wrist;
const STEPS: u32 = 100;
const MMA8451_ID: u8 = 0x1a;

fn main() {
    {
        let (board, walk) = wear(SimAdxl345::new(), 25);
        count("ADXL345 on I2C", Adxl345::i2c(&board, adxl345::Address::Low), &board, walk);
    }
    {
        let (board, walk) = wear(SimAdxl367::new(), 25);
        count("ADXL367 on SPI", Adxl367::spi(&board), &board, walk);
    }
    {
        let (board, walk) = wear(SimMma845x::new(MMA8451_ID), 50);
        count("MMA8451 on I2C", Mma845x::i2c(&board, mma845x::Address::Low), &board, walk);
    }
}

/// Takes `chip` for a walk, which it will sample at `hz`.
fn wear<C: Chip>(chip: C, hz: u16) -> (Board<C, impl FnMut(u32) -> [i16; 3]>, Walk) {
    let walk = Walk::new(PLACEMENT, SampleRate::from_hz(hz), STEPS);
    (Board::new(chip, move |index| walk.reading(index).accel_mg), walk)
}

fn count(
    name: &str,
    mut sensor: impl Accelerometer<BusError: Debug>,
    mut board: &Board<impl Chip, impl FnMut(u32) -> [i16; 3]>,
    walk: Walk,
) {
    sensor.start_step_counting(&mut board).expect("the chip should start");
    let detector = Rhythm::<I16F16>::new(PLACEMENT, sensor.rate()).expect("a supported rate");
    let mut pedometer = Pedometer::new(detector);
    let mut buffer = [Accel::default(); 16];

    while board.samples_taken() < walk.sample_count() {
        // Here a real board sleeps until INT1 is high.
        while !board.chip().pins()[0] {
            board.wait_ms(10);
        }
        loop {
            let batch = sensor.drain(&mut buffer).expect("the bus should work");
            if batch.is_empty() {
                break;
            }
            batch.feed(&mut pedometer);
        }
    }
    pedometer.flush();

    let totals = pedometer.current();
    let (steps, mm, cal) = (totals.steps(), totals.distance_mm(), totals.energy_cal());
    println!("  {}: {} steps of {}, {} mm, {} cal", name, steps, walk.steps, mm, cal);
    assert!(steps.abs_diff(walk.steps) <= 2, "the count is wrong");
    assert!(pedometer.health().is_good(), "samples were lost or faulty");
}

#[cfg(target_os = "none")]
mod bare_metal {
    use cortex_m_rt::{ExceptionFrame, entry, exception};
    use cortex_m_semihosting::{debug, heprintln as eprintln};

    fn exit(success: bool) -> ! {
        // A debugger may let the program go on.
        loop {
            debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
        }
    }

    #[entry]
    fn reset() -> ! {
        super::main();
        exit(true)
    }

    #[panic_handler]
    fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
        eprintln!("{}", info);
        exit(false)
    }

    #[exception]
    unsafe fn HardFault(frame: &ExceptionFrame) -> ! {
        eprintln!("hard fault at {:#010x}", frame.pc());
        exit(false)
    }
}
