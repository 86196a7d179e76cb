//! What the tests of every chip use.

pub use crate::board::{Board, Chip, Fault};
pub use embedded_hal::i2c::ErrorKind;
pub use embedded_hal_mock::eh1::delay::NoopDelay;
pub use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
pub use embedded_hal_mock::eh1::spi;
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

pub fn assert_mg(sample: Accel<f32>, expected: [f64; 3]) {
    for (g, mg) in [sample.x, sample.y, sample.z].into_iter().zip(expected) {
        assert!((f64::from(g) * 1000.0 - mg).abs() < 0.001, "{sample:?} is not {expected:?} mg");
    }
}

/// The transactions of one SPI transfer: a command, and any reply.
pub fn spi_transfer(command: &[u8], reply: Option<&[u8]>) -> Vec<spi::Transaction<u8>> {
    use spi::Transaction as Spi;
    let mut transactions = vec![Spi::transaction_start(), Spi::write_vec(command.into())];
    transactions.extend(reply.map(|reply| Spi::read_vec(reply.into())));
    transactions.push(Spi::transaction_end());
    transactions
}
