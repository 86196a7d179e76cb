use super::{Board, sensor::Sensor};
use core::fmt::Debug;
use embedded_storage::nor_flash::NorFlash;
use pedometry::hal::blocking::Sleep;
use pedometry::{ConfigError, I16F16, Pedometer, Placement, Rhythm, SampleRate};

pub type Counter = Pedometer<Rhythm<I16F16>>;

pub fn run(
    chip: impl Sleep<BusError: Debug>,
    _flash: impl NorFlash,
    board: &mut impl Board,
) -> Result<(), ConfigError> {
    let mut sensor = Sensor::new(chip);
    let detector = Rhythm::new(Placement::Wrist, SampleRate::from_hz(25))?;
    let mut counter = Counter::new(detector);

    while board.is_powered() {
        sensor.read(&mut counter, board);
        if board.is_screen_on() {
            board.show(format_args!("{} steps", counter.steps()));
        }
    }
    Ok(())
}
