//! Each chip's FIFO decoding, through the blocking driver's `drain`.

use std::hint::black_box;

use pedometry::hal::blocking::{Accelerometer, Adxl345, Adxl367, Mma845x};
use pedometry::hal::{adxl345, adxl367, mma845x};
use pedometry::{Accel, Number, Placement, SampleRate};

use crate::measure::{Group, LONGEST, measure};
use crate::replaying_bus::{Recording, ReplayingBus};
use pedometry_sim::walk::Walk;

/// Samples in each drain.
const WAITING: u8 = 25;

pub fn bench<N: Number>(group: &mut Group) {
    let chip = adxl345_recording();
    let new = || Adxl345::i2c(ReplayingBus::new(&chip), adxl345::Address::Low);
    measure(group, "ADXL345", new, drain::<N>);

    let chip = adxl367_recording();
    let new = || Adxl367::i2c(ReplayingBus::new(&chip), adxl367::Address::Low);
    measure(group, "ADXL367", new, drain::<N>);

    let chip = mma8451_recording();
    let new = || Mma845x::i2c(ReplayingBus::new(&chip), mma845x::Address::Low);
    measure(group, "MMA8451", new, drain::<N>);
}

fn drain<N: Number>(driver: &mut impl Accelerometer, length: usize) {
    let mut buffer = [Accel::<N>::default(); WAITING as usize];
    for _ in 0..length / buffer.len() {
        let Ok(batch) = driver.drain(&mut buffer) else { panic!("the bus never fails") };
        assert_eq!(black_box(batch.samples()).len(), usize::from(WAITING));
    }
}

/// A walk as FIFO bytes. `word` encodes an axis, from its index and its value in mg.
fn fifo(word: impl Fn(u16, i16) -> [u8; 2]) -> Vec<u8> {
    let walk = Walk::new(Placement::Body, SampleRate::from_hz(50), LONGEST as u32);
    let axes = walk.readings().take(LONGEST).flat_map(|reading| (0..).zip(reading.accel_mg));
    axes.flat_map(|(axis, mg)| word(axis, mg)).collect()
}

fn adxl345_recording() -> Recording {
    use adxl345::Register::{BwRate, DataFormat, DataX0, FifoCtl, FifoStatus, PowerCtl};
    let registers = [
        (BwRate, 0x09),
        (PowerCtl, 0x08),
        (DataFormat, 0x0B),
        (FifoCtl, 0x80),
        (FifoStatus, WAITING),
    ];
    Recording {
        registers: registers.map(|(register, value)| (register as u8, value)).into(),
        fifo_address: DataX0 as u8,
        header: 0,
        fifo: fifo(|_, mg| (mg / 4).to_le_bytes()),
    }
}

fn adxl367_recording() -> Recording {
    use adxl367::Register::{FifoControl, FifoEntriesL, FilterCtl, I2cFifoData, PowerCtl};
    let registers =
        [(FifoEntriesL, 3 * WAITING), (FifoControl, 0x02), (FilterCtl, 0x22), (PowerCtl, 0x02)];
    Recording {
        registers: registers.map(|(register, value)| (register as u8, value)).into(),
        fifo_address: I2cFifoData as u8,
        header: 0,
        fifo: fifo(|axis, mg| (axis << 14 | (mg * 4) as u16 & 0x3FFF).to_be_bytes()),
    }
}

fn mma8451_recording() -> Recording {
    use mma845x::Register::{CtrlReg1, FSetup, Status, WhoAmI};
    let registers = [(Status, WAITING), (FSetup, 0x40), (WhoAmI, 0x1A), (CtrlReg1, 0x21)];
    Recording {
        registers: registers.map(|(register, value)| (register as u8, value)).into(),
        fifo_address: Status as u8,
        header: 1,
        fifo: fifo(|_, mg| (mg * 16).to_be_bytes()),
    }
}
