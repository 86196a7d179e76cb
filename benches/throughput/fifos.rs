//! Each chip's FIFO decoding, through the blocking driver's `drain`.
//!
//! A simulated chip's replies are recorded first, so that only playing them back is timed.

use std::hint::black_box;

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use pedometry::hal::blocking::{Accelerometer, Adxl345, Adxl367, Mma845x};
use pedometry::hal::{adxl345, adxl367, mma845x};
use pedometry::{Accel, Number, Placement, SampleRate};
use pedometry_sim::{adxl345::SimAdxl345, adxl367::SimAdxl367, mma845x::SimMma845x};
use pedometry_sim::{board::Board, walk::Walk};

use crate::measure::{Group, LONGEST, measure};

/// Samples in each drain.
const WAITING: usize = 25;
const MMA8451_ID: u8 = 0x1a;

pub fn bench<N: Number>(group: &mut Group) {
    let walk = Walk::new(Placement::Body, SampleRate::from_hz(50), LONGEST as u32);
    macro_rules! chip {
        ($driver:ident, $address:expr, $chip:expr) => {
            let board = &Board::new($chip, |index| walk.reading(index).accel_mg);
            let (mut chip, mut replies) = (board, Vec::new());
            let mut driver = $driver::i2c(Bus::Recording(&mut chip, &mut replies), $address);
            driver.start_step_counting(&mut { board }).unwrap();
            drain::<N>(&mut driver, LONGEST, || board.wait_for_sample());

            let new = || {
                let mut driver = $driver::i2c(Bus::Playing(&replies), $address);
                driver.start_step_counting(&mut { board }).unwrap();
                driver
            };
            measure(group, stringify!($driver), new, |driver, len| drain::<N>(driver, len, || ()));
        };
    }
    chip!(Adxl345, adxl345::Address::Low, SimAdxl345::new());
    chip!(Adxl367, adxl367::Address::Low, SimAdxl367::new());
    chip!(Mma845x, mma845x::Address::Low, SimMma845x::new(MMA8451_ID));
}

fn drain<N: Number>(driver: &mut impl Accelerometer, length: usize, wait_for_sample: impl Fn()) {
    let mut buffer = [Accel::<N>::default(); WAITING];
    for _ in 0..length / WAITING {
        (0..WAITING).for_each(|_| wait_for_sample());
        let Ok(batch) = driver.drain(&mut buffer) else { panic!("the bus never fails") };
        assert_eq!(black_box(batch.samples()).len(), WAITING);
    }
}

type Reply = (Result<(), ErrorKind>, Vec<u8>);

enum Bus<'a> {
    Recording(&'a mut dyn I2c<Error = ErrorKind>, &'a mut Vec<Reply>),
    Playing(&'a [Reply]),
}

impl ErrorType for Bus<'_> {
    type Error = ErrorKind;
}

impl I2c for Bus<'_> {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let (outcome, replies) = match self {
            Self::Recording(chip, replies) => (chip.transaction(address, parts), replies),
            Self::Playing(replies) => {
                let (outcome, bytes) = replies.split_off_first().expect("enough is recorded");
                read_part(parts).copy_from_slice(bytes);
                return *outcome;
            }
        };
        replies.push((outcome, read_part(parts).to_vec()));
        outcome
    }
}

fn read_part<'a>(parts: &'a mut [Operation<'_>]) -> &'a mut [u8] {
    if let [.., Operation::Read(bytes)] = parts { bytes } else { &mut [] }
}
