//! The main loop. It counts, sleeps while the wearer is still, and starts a failed sensor again.

use crate::board::Board;
use crate::coach::Coach;
use crate::saver::Saver;
use crate::{Diary, empty_diary, phone};
use embedded_storage::nor_flash::NorFlash;
use pedometry::detect::Paused;
use pedometry::hal::{Error, InterruptPin, Stillness, blocking::Sleep};
use pedometry::{ConfigError, Gap, StepDetector, storage::blocking::Storage};

/// Longer than any chip takes to raise INT1.
const SILENCE_MS: u32 = 1000;
/// How often the sensor's settings are checked, awake or asleep.
const CHECK_MS: u32 = 5000;
/// A sleep ends after five minutes, so that the rest of the loop gets its turn.
const CHECKS_A_SLEEP: u32 = 60;
/// The motor stops at the first wake-up after this.
const BUZZ_MS: u32 = 500;

/// Runs for as long as there is power. No fault of the sensor or the flash ends it.
pub fn run(
    sensor: impl Sleep<BusError: core::fmt::Debug>,
    storage: Storage<impl NorFlash>,
    board: &mut impl Board,
) -> Result<(), ConfigError> {
    let mut diary = empty_diary();
    let mut saver = Saver::new(storage);
    let mut coach = Coach::default();
    let mut counter = Counter { sensor, stillness: None, checked_at_ms: 0, buzzing_since_ms: None };

    while board.is_powered() {
        let now_s = board.utc_s();
        diary.set_time(now_s, board.utc_offset_minutes())?;
        let request = board.request();
        let is_resting = counter.stillness.as_ref().is_some_and(Stillness::is_safe_to_sleep);
        let is_saved = saver.keep(&mut diary, is_resting || request.is_some(), board);
        let has_changed = is_saved && request.is_some_and(|it| phone::serve(it, &mut diary, board));
        let is_goal_reached = coach.advise(&mut diary, now_s, board);
        if has_changed || is_goal_reached {
            saver.keep_change(&mut diary, board);
        }
        if board.is_screen_on() {
            board.show(&diary);
        }
        counter.drive_motor(is_goal_reached, board);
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
    buzzing_since_ms: Option<u32>,
}

impl<A: Sleep> Counter<A> {
    /// Starts or stops the motor between two drains, so that each drain is all with it or all without.
    fn drive_motor(&mut self, should_start: bool, board: &mut impl Board) {
        let is_over = |since_ms: &mut u32| board.uptime_ms().wrapping_sub(*since_ms) >= BUZZ_MS;
        if should_start {
            self.buzzing_since_ms = Some(board.uptime_ms());
            board.switch_motor(true);
        } else if self.buzzing_since_ms.take_if(is_over).is_some() {
            board.switch_motor(false);
        }
    }

    /// Waits for samples, or for motion if the wearer is still, and counts them.
    fn count(
        &mut self,
        diary: &mut Diary,
        board: &mut impl Board,
    ) -> Result<(), Error<A::BusError>> {
        let Some(stillness) = &mut self.stillness else { return self.start(diary, board) };
        let (is_buzzing, mut is_silent) = (self.buzzing_since_ms.is_some(), false);
        if stillness.is_safe_to_sleep() && !is_buzzing {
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
        // The motor's shaking could pass for steps.
        self.sensor.drain_into(&mut Paused::when(is_buzzing, diary), stillness)?;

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
