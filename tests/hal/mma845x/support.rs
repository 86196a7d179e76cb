//! Boards, started drivers and other helpers for this chip's tests.

pub use super::super::drivers::{Accelerometer, Mma845x};
pub(crate) use super::super::run;
pub use crate::support::*;
pub use pedometry::hal::mma845x::*;
pub use pedometry_sim::mma845x::SimMma845x;

pub type Bench = Board<SimMma845x, fn(u32) -> [i16; 3]>;
pub type Sensor<'a> = Mma845x<I2cInterface<&'a Bench>>;

pub const IDS: [u8; 3] = [0x1A, 0x2A, 0x3A];
pub const WAKE: MotionWake = MotionWake::new(126, 40, Int1);
pub const PLAIN: Config = Config::new(Rate::Hz50, Range::G4);

pub fn still(id: u8) -> Bench {
    Board::new(SimMma845x::new(id), |_| [0, 0, 1000])
}

/// X is the sample's index, in steps that every part and range holds exactly.
pub fn numbered(id: u8) -> Bench {
    Board::new(SimMma845x::new(id), |index| [(index % 64) as i16 * 125, 0, 1000])
}

pub fn index(sample: &Accel<f32>) -> u32 {
    (sample.x * 8.0) as u32
}

/// Still for two seconds at 50 Hz, then shaken.
pub fn shaken() -> Bench {
    Board::new(SimMma845x::new(0x1A), |index| match (index, index / 4 % 2) {
        (..100, _) => [0, 0, 1000],
        (_, 0) => [500, 0, 1000],
        _ => [-500, 0, 1000],
    })
}

/// Every register from F_SETUP up.
pub fn settings(board: &Bench) -> Vec<u8> {
    (0x09..=0x31).map(|register| board.chip().register(register)).collect()
}

pub fn read(register: u8, reply: &[u8]) -> Transaction {
    Transaction::write_read(0x1C, vec![register], reply.to_vec())
}

pub fn write(frame: &[u8]) -> Transaction {
    Transaction::write(0x1C, frame.to_vec())
}

/// A new driver's reads of a chip that is already set up.
pub fn discovery(id: u8, f_setup: u8, range: u8, ctrl_reg1: u8) -> Vec<Transaction> {
    let mut reads = vec![read(0x0D, &[id])];
    reads.extend((id == 0x1A).then(|| read(0x09, &[f_setup])));
    reads.extend([read(0x0E, &[range]), read(0x2A, &[ctrl_reg1, 0])]);
    reads
}

/// A driver on a mock that expects these lists of transactions.
macro_rules! mocked {
    ($($list:expr),+ $(,)?) => {
        Mma845x::i2c(Mock::new(&[$(&$list[..]),+].concat()), Address::Low)
    };
}

pub(super) use mocked;

pub fn started(mut board: &Bench, config: Config) -> Sensor<'_> {
    let mut sensor = Mma845x::i2c(board, Address::Low);
    run(sensor.start(config, &mut board)).unwrap();
    sensor
}

/// One batch's gap and samples.
pub fn drained(
    sensor: &mut impl Accelerometer<BusError = ErrorKind>,
) -> (Option<Gap>, Vec<Accel<f32>>) {
    let mut buffer = [Accel::default(); 40];
    let batch = run(sensor.drain(&mut buffer)).unwrap();
    (batch.gap(), batch.samples().to_vec())
}
