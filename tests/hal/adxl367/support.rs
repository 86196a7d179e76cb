//! Boards, started drivers and other helpers for this chip's tests.

pub use super::super::drivers::{Accelerometer, Adxl367};
pub(crate) use super::super::run;
pub use crate::support::*;
pub use pedometry::hal::adxl367::*;
pub use pedometry_sim::adxl367::{SimAdxl367, Slip};
use std::fmt::Debug;

pub type Bench = Board<SimAdxl367, Box<dyn FnMut(u32) -> [i16; 3]>>;
pub type Sensor<'a> = Adxl367<I2cInterface<&'a Bench>>;

pub const FIFO_OFF: Config = Config::new(Rate::Hz25, Range::G8);
pub const WAKE: MotionWake = MotionWake::new(250, 80, Int2);
pub const STILL: [i16; 3] = [-100, 200, 1000];

pub fn moving(motion: impl FnMut(u32) -> [i16; 3] + 'static) -> Bench {
    Board::new(SimAdxl367::new(), Box::new(motion))
}

pub fn still() -> Bench {
    moving(|_| STILL)
}

/// Each axis of each sample says which sample it is from.
pub fn numbered() -> Bench {
    moving(|index| [index as i16, -(index as i16), index as i16 + 1000])
}

pub fn started(mut board: &Bench, config: Config) -> Sensor<'_> {
    let mut sensor = Adxl367::i2c(board, Address::Low);
    run(sensor.start(config, &mut board)).unwrap();
    sensor
}

/// Lets `count` samples be taken at 25 Hz, and returns the number of the first.
pub fn take(board: &Bench, count: u32) -> u32 {
    let first = board.samples_taken();
    board.wait_ms(40 * count);
    first
}

pub fn mg(sample: Accel<f32>) -> [i16; 3] {
    [sample.x, sample.y, sample.z].map(|g| (g * 1000.0).round() as i16)
}

/// The registers from `ThreshActH` to `AxisMask`.
pub fn settings(board: &Bench) -> Vec<u8> {
    (0x20..=0x43).map(|address| board.chip().register(address)).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    Sample(u32),
    Lost(Gap),
}

pub const UNKNOWN: Item = Item::Lost(Gap::UNKNOWN);

pub fn samples(numbers: std::ops::Range<u32>) -> Vec<Item> {
    numbers.map(Item::Sample).collect()
}

/// Drains a [`numbered`] board, and checks that no sample mixes axes from two.
pub fn drain_all(sensor: &mut impl Accelerometer<BusError: Debug>, size: usize) -> Vec<Item> {
    let (mut items, mut buffer) = (Vec::new(), vec![Accel::default(); size]);
    for _ in 0..1000 {
        let batch = run(sensor.drain(&mut buffer)).unwrap();
        if batch.is_empty() {
            return items;
        }
        items.extend(batch.gap().map(Item::Lost));
        for &sample in batch.samples() {
            let [x, y, z] = mg(sample);
            assert_eq!([y, z], [-x, x + 1000]);
            items.push(Item::Sample(x as u32));
        }
    }
    panic!("the chip never empties");
}

/// Checks that `items` cover `numbers` in order, with a gap wherever any are missing, and that
/// every gap with a count has the right one. Returns how many are missing.
pub fn missing(items: &[Item], numbers: std::ops::Range<u32>) -> usize {
    let (mut next, mut exact) = (numbers.start, true);
    for item in items.iter().chain([&Item::Sample(numbers.end)]) {
        match *item {
            UNKNOWN => exact = false,
            Item::Lost(gap) => next += gap.lost_samples().unwrap(),
            Item::Sample(number) => {
                assert!(number == next || !exact && number > next, "at {number} in {items:?}");
                (next, exact) = (number + 1, true);
            }
        }
    }
    numbers.len() - items.iter().filter(|item| matches!(item, Item::Sample(_))).count()
}
