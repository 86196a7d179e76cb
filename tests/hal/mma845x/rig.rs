//! What the tests share.

pub(crate) use super::sim::SimMma845x;
pub(crate) use crate::board::{Board, Chip, Fault};
pub(crate) use embedded_hal::i2c::ErrorKind;
pub(crate) use embedded_hal_mock::eh1::delay::NoopDelay;
pub(crate) use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
pub(crate) use pedometry::hal::mma845x::*;
pub(crate) use pedometry::hal::{Error, InterruptPin, Polarity};
pub(crate) use pedometry::{Accel, Gap, SampleRate};

pub(crate) type Bench = Board<SimMma845x, fn(u32) -> [i16; 3]>;

pub(crate) const IDS: [u8; 3] = [0x1A, 0x2A, 0x3A];
pub(crate) const WAKE: MotionWake = MotionWake::new(126, 40, InterruptPin::Int1);
pub(crate) const PLAIN: Config = Config::new(Rate::Hz50, Range::G4);

pub(crate) fn still(id: u8) -> Bench {
    Board::new(SimMma845x::new(id), |_| [0, 0, 1000])
}

/// X is the sample's index, in steps that every part and range holds exactly.
pub(crate) fn ramp(id: u8) -> Bench {
    Board::new(SimMma845x::new(id), |index| [(index % 64) as i16 * 125, 0, 1000])
}

pub(crate) fn ramp_index(sample: &Accel<f32>) -> u32 {
    (sample.x * 8.0) as u32
}

/// Still for two seconds at 50 Hz, then shaken.
pub(crate) fn shaken() -> Bench {
    Board::new(SimMma845x::new(0x1A), |index| match (index, index / 4 % 2) {
        (..100, _) => [0, 0, 1000],
        (_, 0) => [500, 0, 1000],
        _ => [-500, 0, 1000],
    })
}

/// Every register from F_SETUP up.
pub(crate) fn registers(board: &Bench) -> Vec<u8> {
    (0x09..=0x31).map(|register| board.chip().register(register)).collect()
}

pub(crate) fn read(register: u8, reply: &[u8]) -> Transaction {
    Transaction::write_read(0x1C, vec![register], reply.to_vec())
}

pub(crate) fn write(frame: &[u8]) -> Transaction {
    Transaction::write(0x1C, frame.to_vec())
}

/// A new driver's reads of a chip that is already set up.
pub(crate) fn discovery(id: u8, f_setup: u8, range: u8, ctrl_reg1: u8) -> Vec<Transaction> {
    let mut reads = vec![read(0x0D, &[id])];
    reads.extend((id == 0x1A).then(|| read(0x09, &[f_setup])));
    reads.extend([read(0x0E, &[range]), read(0x2A, &[ctrl_reg1, 0])]);
    reads
}

pub(crate) fn refused_field<T: std::fmt::Debug>(
    outcome: Result<T, Error<ErrorKind>>,
) -> &'static str {
    match outcome {
        Err(Error::Config(error)) => error.field(),
        other => panic!("not refused: {other:?}"),
    }
}

/// A driver on a mock that expects these lists of transactions.
macro_rules! mocked {
    ($($list:expr),+ $(,)?) => {
        Mma845x::i2c(Mock::new(&[$(&$list[..]),+].concat()), Address::Low)
    };
}

/// A driver that has started the chip on `$board`.
macro_rules! started {
    ($board:expr, $config:expr) => {{
        let mut sensor = Mma845x::i2c(&$board, Address::Low);
        run!(sensor.start($config, &mut &$board)).unwrap();
        sensor
    }};
}

/// One batch's gap and samples.
macro_rules! drained {
    ($sensor:expr) => {{
        let mut buffer = [Accel::<f32>::default(); 40];
        let batch = run!($sensor.drain(&mut buffer)).unwrap();
        (batch.gap(), batch.samples().to_vec())
    }};
}
