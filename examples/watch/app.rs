//! The main loop. It counts, sleeps while the wearer is still, and starts a failed sensor again.

use crate::board::Board;
use crate::saver::Saver;
use crate::{Diary, empty_diary};
use embedded_storage::nor_flash::NorFlash;
use pedometry::hal::{Error, InterruptPin, Stillness, blocking::Sleep};
use pedometry::{ConfigError, Gap, StepDetector, storage::blocking::Storage};

/// Longer than any chip takes to raise INT1.
const SILENCE_MS: u32 = 1000;
/// How often the sensor's settings are checked, awake or asleep.
const CHECK_MS: u32 = 5000;
/// A sleep ends after five minutes, so that the rest of the loop gets its turn.
const CHECKS_A_SLEEP: u32 = 60;

/// Runs for as long as there is power. No fault of the sensor or the flash ends it.
pub fn run(
    sensor: impl Sleep<BusError: core::fmt::Debug>,
    storage: Storage<impl NorFlash>,
    board: &mut impl Board,
) -> Result<(), ConfigError> {
    let mut diary = empty_diary()?;
    let mut saver = Saver::new(storage);
    let mut counter = Counter { sensor, stillness: None, checked_at_ms: 0 };

    while board.is_powered() {
        diary.set_time(board.utc_s(), board.utc_offset_minutes())?;
        let is_resting = counter.stillness.as_ref().is_some_and(Stillness::is_safe_to_sleep);
        saver.keep(&mut diary, is_resting, board);
        if board.is_screen_on() {
            board.show(&diary);
        }
        if let Err(fault) = counter.count(&mut diary, board) {
            board.warn(fault);
            diary.gap(Gap::UNKNOWN);
            counter.stillness = None;
        }
    }
    Ok(())
}

struct Counter<A> {
    sensor: A,
    /// `None` while the sensor needs starting.
    stillness: Option<Stillness>,
    checked_at_ms: u32,
}

impl<A: Sleep> Counter<A> {
    /// Waits for samples, or for motion if the wearer is still, and counts them.
    fn count(
        &mut self,
        diary: &mut Diary,
        board: &mut impl Board,
    ) -> Result<(), Error<A::BusError>> {
        let Some(stillness) = &mut self.stillness else { return self.start(diary, board) };
        let mut is_silent = false;
        if stillness.is_safe_to_sleep() {
            self.sensor.sleep(board.uptime_ms(), board)?;
            for _ in 0..CHECKS_A_SLEEP {
                if board.wait_for(InterruptPin::Int2, CHECK_MS) {
                    break;
                }
                self.sensor.check_settings()?;
            }
            self.sensor.wake(board.uptime_ms())?;
        } else {
            is_silent = !board.wait_for(InterruptPin::Int1, SILENCE_MS);
        }
        self.sensor.drain_into(diary, stillness)?;

        let now_ms = board.uptime_ms();
        if now_ms.wrapping_sub(self.checked_at_ms) >= CHECK_MS {
            self.checked_at_ms = now_ms;
            self.sensor.check_settings()?;
        }
        if is_silent { Err(Error::Timeout) } else { Ok(()) }
    }

    fn start(
        &mut self,
        diary: &mut Diary,
        board: &mut impl Board,
    ) -> Result<(), Error<A::BusError>> {
        if let Err(fault) = self.sensor.start_step_counting(board) {
            // After a dip, an ADXL367 may not start until its supply has been off for 300 ms.
            board.switch_sensor(false);
            board.delay_ms(500);
            board.switch_sensor(true);
            board.delay_ms(50);
            return Err(fault);
        }
        diary.set_rate(self.sensor.rate())?;
        diary.set_sensor_range(self.sensor.range_g())?;
        self.stillness = Some(Stillness::new(self.sensor.rate()));
        Ok(())
    }
}
