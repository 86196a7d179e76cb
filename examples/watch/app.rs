//! The whole firmware of a watch. It needs no `std`, and runs on any chip and any NOR flash.

use embedded_storage::nor_flash::NorFlash;
use pedometry::hal::{Error, InterruptPin, Stillness, blocking::Sleep};
use pedometry::{History, I16F16, Pedometer, Placement, Rhythm};
use pedometry::{history::Calendar, storage::blocking::Storage};
use pedometry_sim::day::Platform;

/// The last 32 hours that had steps, and a week of days.
pub type Diary = History<Rhythm<I16F16>, 32, 7>;

pub fn run<A: Sleep<BusError: core::fmt::Debug>>(
    mut sensor: A,
    mut storage: Storage<impl NorFlash>,
    board: &mut impl Platform,
) -> Result<(), Error<A::BusError>> {
    sensor.start_step_counting(board)?;
    let detector = Rhythm::new(Placement::Wrist, sensor.rate())?;
    let mut diary = Diary::new(Pedometer::new(detector), Calendar::HOURLY);
    // Saving is refused until a load succeeds, so a bad read gets a second try.
    if let Err(fault) = storage.load(&mut diary).or_else(|_| storage.load(&mut diary)) {
        board.warn(fault);
    }
    let mut saved = diary.counted();
    let mut stillness = Stillness::new(sensor.rate());

    while board.is_powered() {
        diary.set_time(board.utc_s(), board.utc_offset_minutes())?;
        if board.is_screen_on() {
            board.show(diary.today().steps());
        }
        // Save after each walk, and every 500 steps of a long one.
        let unsaved = (diary.counted() - saved).steps();
        if unsaved >= 500 || (unsaved > 0 && stillness.is_safe_to_sleep()) {
            storage.save(&diary).unwrap_or_else(|fault| board.warn(fault));
            saved = diary.counted();
        }
        if let Err(fault) = count(&mut sensor, &mut diary, &mut stillness, board) {
            board.warn(fault);
        }
    }
    Ok(())
}

/// Waits for samples, or for motion if the wearer is still, and counts them.
fn count<A: Sleep>(
    sensor: &mut A,
    diary: &mut Diary,
    stillness: &mut Stillness,
    board: &mut impl Platform,
) -> Result<u32, Error<A::BusError>> {
    if stillness.is_safe_to_sleep() {
        sensor.sleep(board.uptime_ms(), board)?;
        board.wait_for(InterruptPin::Int2);
        sensor.wake(board.uptime_ms())?;
    } else {
        board.wait_for(InterruptPin::Int1);
    }
    sensor.drain_into(diary, stillness)
}
