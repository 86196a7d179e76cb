//! The watch example's firmware, on a board and a flash of which the compiler knows nothing.

use crate::Bus;
use core::fmt::{Debug, Display};
use core::hint::black_box;
use embedded_storage::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
use pedometry::hal::{InterruptPin, blocking::Sleep};
use pedometry::history::{Interval, Tally};
use pedometry::storage::blocking::Storage;
use watch_firmware::board::{Board, Notice, Request};
use watch_firmware::{Diary, app};

/// Links all of it.
pub fn run(sensor: impl Sleep<BusError: Debug>) -> u32 {
    let Ok(storage) = Storage::new(Bus, 0..4 * 4096) else { return 0 };
    app::run(sensor, storage, &mut Bus).is_ok().into()
}

impl Board for Bus {
    fn is_powered(&self) -> bool {
        black_box(true)
    }

    fn wait_for(&mut self, pin: InterruptPin, timeout_ms: u32) -> bool {
        black_box((pin, timeout_ms, true)).2
    }

    fn switch_sensor(&mut self, is_on: bool) {
        black_box(is_on);
    }

    fn switch_motor(&mut self, is_on: bool) {
        black_box(is_on);
    }

    fn uptime_ms(&self) -> u32 {
        black_box(0)
    }

    fn utc_s(&self) -> u32 {
        black_box(0)
    }

    fn utc_offset_minutes(&self) -> i16 {
        black_box(0)
    }

    fn is_screen_on(&self) -> bool {
        black_box(true)
    }

    fn show(&mut self, diary: &Diary) {
        black_box((diary.today(), diary.day_energy(0), diary.day(black_box(0))));
    }

    fn notify(&mut self, notice: Notice) {
        black_box(notice);
    }

    fn request(&mut self) -> Option<Request> {
        black_box(None)
    }

    fn send(&mut self, interval: Interval, sum: Tally) {
        black_box((interval, sum));
    }

    fn warn(&mut self, fault: impl Display) {
        black_box(fault);
    }
}

impl ErrorType for Bus {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Bus {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        black_box((offset, bytes, Ok(()))).2
    }

    fn capacity(&self) -> usize {
        256 << 10
    }
}

impl NorFlash for Bus {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 4096;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        black_box((from, to, Ok(()))).2
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        black_box((offset, bytes, Ok(()))).2
    }
}
