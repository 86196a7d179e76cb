//! The bus that a driver owns.

use crate::ConfigError;
use crate::error::require;

/// An I2C bus and a chip's address on it. It appears in a driver's type.
#[derive(Debug)]
pub struct I2cInterface<B> {
    pub(super) bus: B,
    pub(super) address: u8,
}

/// An SPI device. It appears in a driver's type.
#[derive(Debug)]
pub struct SpiInterface<D> {
    pub(super) device: D,
}

/// How many samples of six bytes fit in a read of `bytes`, beside `header` bytes of status.
pub(super) const fn samples_per_read(bytes: usize, header: usize) -> Result<u8, ConfigError> {
    require!(bytes >= 7, "bytes", "at least 7");
    let samples = bytes.saturating_sub(header) / 6;
    Ok(if samples < u8::MAX as usize { samples as u8 } else { u8::MAX })
}
