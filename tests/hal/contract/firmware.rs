//! The manual's main loop, a few milliseconds at a time.

use super::rig::{AnyBoard, Driver, Setup};
use crate::board::Chip;
use pedometry::detect::Retimer;
use pedometry::hal::{Error, Stillness};
use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm};

/// How soon the processor answers a pin.
const LATENCY_MS: u32 = 5;

pub struct Firmware<'a> {
    board: &'a AnyBoard,
    driver: Box<dyn Driver + 'a>,
    pub pedometer: Pedometer<Rhythm<I16F16>>,
    stillness: Stillness,
    /// With one, each batch is stamped with the time of its drain.
    pub retimer: Option<Retimer>,
    pub may_sleep: bool,
    is_asleep: bool,
    pub asleep_ms: u32,
    pub started_ms: u32,
}

impl<'a> Firmware<'a> {
    pub fn start(setup: &Setup, board: &'a AnyBoard, may_sleep: bool) -> Self {
        let mut driver = setup.driver(board);
        driver.start(board).unwrap();
        let rate = setup.part.rate();
        Self {
            board,
            driver,
            pedometer: Pedometer::new(Rhythm::new(Placement::Wrist, rate).unwrap()),
            stillness: Stillness::new(rate),
            retimer: None,
            may_sleep,
            is_asleep: false,
            asleep_ms: 0,
            started_ms: board.now_ms(),
        }
    }

    pub fn run_for(&mut self, ms: u32) {
        for _ in 0..ms / LATENCY_MS {
            self.board.wait_ms(LATENCY_MS);
            self.asleep_ms += if self.is_asleep { LATENCY_MS } else { 0 };
            let [int1, int2] = self.board.chip().pins();
            if if self.is_asleep { int2 } else { int1 } {
                self.drain();
                if self.may_sleep && self.stillness.is_safe_to_sleep() {
                    self.sleep();
                }
            }
        }
    }

    pub fn sleep(&mut self) {
        until_done(|| self.driver.sleep(self.board));
        self.is_asleep = true;
    }

    /// Wakes if need be, and takes all that is waiting.
    pub fn drain(&mut self) {
        if std::mem::take(&mut self.is_asleep) {
            until_done(|| self.driver.wake(self.board));
        }
        let mut buffer = [Accel::default(); 16];
        let now_ms = self.board.now_ms();
        until_done(|| {
            loop {
                let batch = self.driver.drain(&mut buffer)?;
                if batch.is_empty() {
                    return Ok(());
                }
                let steps = match &mut self.retimer {
                    Some(retimer) => batch.feed_at(&mut self.pedometer, retimer, now_ms),
                    None => batch.feed(&mut self.pedometer),
                };
                self.stillness.observe(batch.samples(), steps);
            }
        });
    }

    /// The pedometer's elapsed time less the board's.
    pub fn time_error_ms(&self) -> i64 {
        self.pedometer.current().elapsed_ms() as i64
            - i64::from(self.board.now_ms() - self.started_ms)
    }
}

/// A board fails one transfer at a time, so a second try works.
fn until_done(mut call: impl FnMut() -> Result<(), Error<()>>) {
    call().or_else(|_| call()).unwrap();
}
