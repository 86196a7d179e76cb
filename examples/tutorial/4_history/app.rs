use super::{Board, sensor::Sensor};
use core::fmt::Debug;
use embedded_storage::nor_flash::NorFlash;
use pedometry::hal::blocking::Sleep;
use pedometry::history::{Calendar, History};
use pedometry::{ConfigError, I16F16, Pedometer, Placement, Rhythm, SampleRate};

/// The last 48 hours that had steps, and the totals of the last 7 days.
pub type Counter = History<Rhythm<I16F16>, 48, 7>;

pub fn run(
    chip: impl Sleep<BusError: Debug>,
    _flash: impl NorFlash,
    board: &mut impl Board,
) -> Result<(), ConfigError> {
    let mut sensor = Sensor::new(chip);
    let detector = Rhythm::new(Placement::Wrist, SampleRate::from_hz(25))?;
    let mut counter = Counter::new(Pedometer::new(detector), Calendar::HOURLY);

    while board.is_powered() {
        sensor.read(&mut counter, board);
        let (utc_s, utc_offset_minutes) = board.clock();
        counter.set_time(utc_s, utc_offset_minutes)?;
        if board.is_screen_on() {
            let today = counter.today().steps();
            let yesterday = counter.day(1).map_or(0, |day| day.tally().steps());
            board.show(format_args!("{today} steps today, {yesterday} yesterday"));
        }
    }
    Ok(())
}
