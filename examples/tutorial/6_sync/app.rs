use super::{Board, sensor::Sensor};
use core::fmt::Debug;
use embedded_storage::nor_flash::NorFlash;
use pedometry::hal::blocking::Sleep;
use pedometry::history::{Calendar, History, Tally};
use pedometry::storage::blocking::Storage;
use pedometry::{ConfigError, I16F16, Pedometer, Placement, Rhythm, SampleRate};

/// The last 48 hours that had steps, and the totals of the last 7 days.
pub type Counter = History<Rhythm<I16F16>, 48, 7>;

/// Four pages of flash that nothing else uses, as offsets from the start of the flash.
const SAVES: core::ops::Range<u32> = 0..4 * 4096;

pub fn run(
    chip: impl Sleep<BusError: Debug>,
    flash: impl NorFlash,
    board: &mut impl Board,
) -> Result<(), ConfigError> {
    let mut sensor = Sensor::new(chip);
    let detector = Rhythm::new(Placement::Wrist, SampleRate::from_hz(25))?;
    let mut counter = Counter::new(Pedometer::new(detector), Calendar::HOURLY);

    let mut storage = Storage::new(flash, SAVES)?;
    if let Err(error) = storage.load(&mut counter) {
        board.warn(format_args!("cannot load: {error}"));
    }
    let mut steps_at_last_save = counter.counted().steps();

    while board.is_powered() {
        sensor.read(&mut counter, board);
        let (utc_s, utc_offset_minutes) = board.clock();
        counter.set_time(utc_s, utc_offset_minutes)?;
        if board.is_screen_on() {
            let today = counter.today().steps();
            let yesterday = counter.day(1).map_or(0, |day| day.tally().steps());
            board.show(format_args!("{today} steps today, {yesterday} yesterday"));
        }

        let unsaved = counter.counted().steps() - steps_at_last_save;
        if unsaved >= 500 || (unsaved > 0 && sensor.is_still()) {
            save(&counter, &mut storage, board);
            steps_at_last_save = counter.counted().steps();
        }

        if let Some(phone_sum) = board.sync_request()
            && save(&counter, &mut storage, board)
        {
            sync(&counter, phone_sum, board);
        }
    }
    Ok(())
}

/// Returns whether the save succeeded.
fn save(counter: &Counter, storage: &mut Storage<impl NorFlash>, board: &mut impl Board) -> bool {
    let result = storage.save(counter);
    result.inspect_err(|error| board.warn(format_args!("cannot save: {error}"))).is_ok()
}

/// Sends the phone every interval that it lacks.
fn sync(counter: &Counter, phone_sum: Tally, board: &mut impl Board) {
    match counter.begin_sync(phone_sum) {
        Ok(mut cursor) => {
            while let Some(interval) = counter.next_interval(&mut cursor) {
                board.send(interval, cursor.sum());
            }
        }
        Err(error) => board.warn(format_args!("cannot sync: {error}")),
    }
}
