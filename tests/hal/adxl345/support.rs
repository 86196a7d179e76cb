//! Boards, started drivers and other helpers for this chip's tests.

pub use super::super::drivers::{Accelerometer, Adxl345};
pub(crate) use super::super::run;
pub use crate::support::*;
pub use pedometry::hal::adxl345::*;
pub use pedometry_sim::adxl345::SimAdxl345;

pub type Bench = Board<SimAdxl345, fn(u32) -> [i16; 3]>;
pub type Sensor<'a> = Adxl345<I2cInterface<&'a Bench>>;

pub const FLAT: Accel<f32> = Accel::new(0.0, 0.0, 1.0);

pub fn moving(motion: fn(u32) -> [i16; 3]) -> Bench {
    Board::new(SimAdxl345::new(), motion)
}

pub fn still() -> Bench {
    moving(|_| [0, 0, 1000])
}

/// X tells the samples apart: see [`indices`].
pub fn numbered() -> Bench {
    moving(|index| [(index % 60 * 125) as i16, 0, 1000])
}

pub fn started(mut board: &Bench, config: Config) -> Sensor<'_> {
    let mut sensor = Adxl345::i2c(board, Address::Low);
    run(sensor.start(config, &mut board)).unwrap();
    sensor
}

pub fn indices(samples: &[Accel<f32>]) -> Vec<u32> {
    samples.iter().map(|sample| (sample.x * 8.0) as u32).collect()
}

/// Every writable register.
pub fn settings(board: &Bench) -> Vec<u8> {
    let addresses = (0x1D..=0x2A).chain(0x2C..=0x2F).chain([0x31, 0x38]);
    addresses.map(|address| board.chip().peek(address)).collect()
}

pub fn read(register: u8, reply: &[u8]) -> Vec<Transaction> {
    vec![Transaction::write_read(0x53, vec![register], reply.to_vec())]
}

pub fn writes(pairs: &[[u8; 2]]) -> Vec<Transaction> {
    pairs.iter().map(|pair| Transaction::write(0x53, pair.to_vec())).collect()
}

/// A driver learning the settings of a chip that is measuring at 100 Hz.
pub fn read_settings(enable: u8, map: u8, format: u8, fifo: u8) -> Vec<Transaction> {
    [read(0x2C, &[0x0A, 0x08, enable, map]), read(0x31, &[format]), read(0x38, &[fifo])].concat()
}

/// Standby, and the emptying of the chip.
pub fn stop() -> Vec<Transaction> {
    [writes(&[[0x2D, 0], [0x2E, 0], [0x38, 0]]), read(0x32, &[0; 6])].concat()
}

pub fn expect(parts: &[Vec<Transaction>]) -> Mock {
    Mock::new(&parts.concat())
}
