//! `Sleep::drain_into`, which is the same code for every chip.

use crate::board::{Board, Fault};
use crate::walk::Walk;
use embedded_hal::delay::DelayNs;
use pedometry::hal::blocking::{Accelerometer, Adxl367, Sleep};
use pedometry::hal::{Batch, Error, Stillness};
use pedometry::{Accel, I16F16, Number, Pedometer, Placement, Rhythm, SampleRate};
use pedometry_sim::adxl367::SimAdxl367;

const RATE: SampleRate = SampleRate::from_hz(25);

fn pedometer() -> Pedometer<Rhythm<I16F16>> {
    Pedometer::new(Rhythm::new(Placement::Wrist, RATE).unwrap())
}

#[test]
fn it_empties_the_fifo_and_goes_on_after_a_fault() {
    let walk = Walk::new(Placement::Wrist, RATE, 60);
    let board = Board::new(SimAdxl367::new(), |index| walk.reading(index).accel_mg);
    let mut sensor = Adxl367::spi(&board);
    sensor.start_step_counting(&mut &board).unwrap();
    let (mut pedometer, mut stillness) = (pedometer(), Stillness::new(RATE));
    let mut steps = 0;
    for round in 0..9 {
        board.wait_ms(6000);
        board.fail_after(0, Fault::Before);
        assert!(matches!(sensor.drain_into(&mut pedometer, &mut stillness), Err(Error::Bus(_))));
        steps += sensor.drain_into(&mut pedometer, &mut stillness).unwrap();
        assert!(sensor.drain(&mut [Accel::<f32>::default()]).unwrap().is_empty());
        assert!(round > 5 || !stillness.is_safe_to_sleep());
    }
    assert!(stillness.is_safe_to_sleep());
    assert_eq!(steps, pedometer.steps());
    assert!(steps.abs_diff(60) <= 1, "{steps}");
}

/// A broken chip, which always has more.
struct Bottomless;

impl Accelerometer for Bottomless {
    type BusError = ();

    fn start_step_counting(&mut self, _: &mut impl DelayNs) -> Result<(), Error<()>> {
        Ok(())
    }

    fn rate(&self) -> SampleRate {
        RATE
    }

    fn range_g(&self) -> u16 {
        8
    }

    fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<()>> {
        Ok(Batch::new(None, buffer))
    }
}

impl Sleep for Bottomless {
    fn sleep(&mut self, _: u32, _: &mut impl DelayNs) -> Result<(), Error<()>> {
        Ok(())
    }

    fn wake(&mut self, _: u32) -> Result<(), Error<()>> {
        Ok(())
    }
}

#[test]
fn it_returns_from_a_chip_that_never_runs_dry() {
    let mut pedometer = pedometer();
    Bottomless.drain_into(&mut pedometer, &mut Stillness::new(RATE)).unwrap();
    assert_eq!(pedometer.current().elapsed_ms(), 512 * 40);
}
