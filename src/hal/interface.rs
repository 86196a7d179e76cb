//! The bus that a driver owns.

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
