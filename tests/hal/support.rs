//! What the tests of every chip use.

pub use crate::board::{Board, Chip, Fault};
pub use embedded_hal::i2c::ErrorKind;
pub use embedded_hal_mock::eh1::delay::NoopDelay;
pub use pedometry::hal::InterruptPin::{Int1, Int2};
pub use pedometry::hal::{Error, I2cInterface, Polarity};
pub use pedometry::{Accel, Gap, I16F16, SampleRate};
use std::fmt::Debug;

/// The arguments of `Board::fail_after` that fail each of so many transfers, in both ways.
pub fn every_fault(transfers: u32) -> impl Iterator<Item = (u32, Fault)> {
    (0..transfers).flat_map(|skipped| [(skipped, Fault::Before), (skipped, Fault::After)])
}

pub fn refused_field<T: Debug, E: Debug>(result: Result<T, Error<E>>) -> &'static str {
    match result {
        Err(Error::Config(error)) => error.field(),
        other => panic!("not refused: {other:?}"),
    }
}
