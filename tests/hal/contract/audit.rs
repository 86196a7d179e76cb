//! A stream of numbered samples, in which any loss, repeat or swap shows.

use super::rig::{AnyBoard, Driver, Setup, wait_samples};
use pedometry::hal::Error;
use pedometry::{Accel, Gap, I16F16};

/// An eighth of a g is a whole number of counts on every chip.
const EIGHTH_MG: i16 = 125;
/// Each axis holds a digit in a band of its own, so that slipped axes show too. All fit in ±4 g.
const BANDS: [i16; 3] = [-10, 11, -31];
const BASE: u32 = 21;

pub fn numbered(index: u32) -> [i16; 3] {
    [0, 1, 2].map(|axis| (BANDS[axis] + (index / BASE.pow(axis as u32) % BASE) as i16) * EIGHTH_MG)
}

fn number_of(sample: Accel<I16F16>) -> u32 {
    let axes = [sample.x, sample.y, sample.z];
    (0..3).fold(0, |index, axis| {
        let digit = axes[axis].to_num::<f32>() * 8.0 - f32::from(BANDS[axis]);
        let is_digit = (0..BASE as i32).contains(&(digit.round() as i32));
        assert!(is_digit && (digit - digit.round()).abs() < 0.002, "never sensed: {sample:?}");
        index + digit.round() as u32 * BASE.pow(axis as u32)
    })
}

/// A running driver. Every batch is checked against what the chip sensed.
pub struct Audit<'a> {
    pub board: &'a AnyBoard,
    pub driver: Box<dyn Driver + 'a>,
    next: u32,
    /// What has been reported lost since the last sample.
    reported: Option<Gap>,
    /// How many samples were really missing at each reported gap.
    pub losses: Vec<u32>,
    /// Every gap, as it was reported.
    pub gaps: Vec<Gap>,
}

impl<'a> Audit<'a> {
    /// `board` must sense [`numbered`] samples.
    pub fn start(setup: &Setup, board: &'a AnyBoard) -> Self {
        let mut driver = setup.driver(board);
        driver.start(board).unwrap();
        Self::of_started(driver, board)
    }

    /// Takes what set-up left in the chip, and audits from there.
    pub fn of_started(mut driver: Box<dyn Driver + 'a>, board: &'a AnyBoard) -> Self {
        let mut buffer = [Accel::default(); 16];
        let batch = driver.drain(&mut buffer).unwrap();
        assert_eq!(batch.gap(), None, "a new stream starts with no gap");
        let next = board.samples_taken();
        let numbers = batch.samples().iter().copied().map(number_of);
        assert!(numbers.eq(next - batch.samples().len() as u32..next), "stale: {batch:?}");
        Self { board, driver, next, reported: None, losses: Vec::new(), gaps: Vec::new() }
    }

    pub fn into_driver(self) -> Box<dyn Driver + 'a> {
        self.driver
    }

    pub fn wait(&self, samples: u32) {
        wait_samples(self.board, samples);
    }

    /// Samples that the chip has sensed since the last one delivered.
    pub fn outstanding(&self) -> u32 {
        self.board.samples_taken() - self.next
    }

    /// Drains once, and tells whether the batch held anything.
    pub fn drain(&mut self, buffer_len: usize) -> Result<bool, Error<()>> {
        let mut buffer = vec![Accel::default(); buffer_len];
        let batch = self.driver.drain(&mut buffer)?;
        if let Some(gap) = batch.gap() {
            self.gaps.push(gap);
            let earlier = self.reported.map_or(Some(0), Gap::lost_samples);
            let total = earlier.zip(gap.lost_samples()).map(|(earlier, now)| earlier + now);
            self.reported = Some(total.map_or(Gap::UNKNOWN, Gap::samples));
        }
        batch.samples().iter().for_each(|&sample| self.accept(number_of(sample)));
        Ok(!batch.is_empty())
    }

    fn accept(&mut self, number: u32) {
        assert!(number >= self.next, "sample {number} came when {} was due", self.next);
        let lost = number - self.next;
        if let Some(gap) = self.reported.take() {
            let count = gap.lost_samples();
            assert!(count.is_none_or(|count| count == lost), "{gap:?}, but {lost} were lost");
            self.losses.push(lost);
        } else {
            assert_eq!(lost, 0, "samples were lost before {number}, with no gap");
        }
        self.next = number + 1;
    }

    pub fn drain_all(&mut self, buffer_len: usize) -> Result<(), Error<()>> {
        for _ in 0..1000 {
            if !self.drain(buffer_len)? {
                return Ok(());
            }
        }
        panic!("the chip never ran dry");
    }

    /// Shows that the stream still flows, which also brings any loss at its end to light.
    pub fn finish(mut self) -> Vec<u32> {
        self.drain_all(8).unwrap();
        for _ in 0..3 {
            self.wait(1);
            self.drain_all(8).unwrap();
        }
        assert_eq!((self.outstanding(), self.reported), (0, None), "the stream did not recover");
        self.losses
    }
}
