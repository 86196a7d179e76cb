//! Any driver on any simulated chip, behind one type, so that each test is compiled once.

use crate::board::{Board, Chip};
use embedded_hal::{i2c, spi};
use pedometry::hal::{self, Batch, Error, Stillness};
use pedometry::{Accel, ConfigError, I16F16, Pedometer, Rhythm, SampleRate};

pub type Counter = Pedometer<Rhythm<I16F16>>;
pub type AnyDriver<'a> = Box<dyn Driver + 'a>;
pub type AnyBoard = Board<AnyChip, Box<dyn FnMut(u32) -> [i16; 3]>>;

/// A chip, and what its data sheet says of it when it is set up for step counting.
pub struct Part {
    pub chip: fn() -> Box<dyn Chip>,
    pub hz: u16,
    pub range_g: u16,
    pub counts_per_g: u16,
    /// Samples that it is sure to keep unread.
    pub capacity: u32,
    /// Samples that it holds when full, at which it may flag an overrun with none lost.
    pub brim: u32,
}

impl Part {
    pub fn rate(&self) -> SampleRate {
        SampleRate::from_hz(self.hz)
    }

    pub fn watermark(&self) -> u32 {
        self.capacity.min(16)
    }

    pub fn board(&self, motion: impl FnMut(u32) -> [i16; 3] + 'static) -> AnyBoard {
        Board::new(AnyChip((self.chip)()), Box::new(motion))
    }
}

pub struct Setup {
    pub part: Part,
    /// Takes the longest read that the driver may make.
    pub limited_driver: fn(&AnyBoard, usize) -> Result<AnyDriver<'_>, ConfigError>,
}

impl Setup {
    pub fn driver<'a>(&self, board: &'a AnyBoard) -> AnyDriver<'a> {
        (self.limited_driver)(board, usize::MAX).unwrap()
    }
}

pub fn wait_samples(board: &AnyBoard, count: u32) {
    let period_ns = board.chip().period_ns().expect("the chip should be measuring");
    board.wait_ns(u64::from(count) * period_ns);
}

type Drained<'a, N> = Result<Batch<'a, N>, Error<()>>;

/// Either flavour of `Accelerometer`, as a trait object.
pub trait Driver {
    fn start(&mut self, delay: &AnyBoard) -> Result<(), Error<()>>;
    fn start_with_latency(&mut self, ms: u32, delay: &AnyBoard) -> Result<u32, Error<()>>;
    fn sleep(&mut self, board: &AnyBoard) -> Result<(), Error<()>>;
    fn wake(&mut self, board: &AnyBoard) -> Result<(), Error<()>>;
    fn check_settings(&mut self) -> Result<(), Error<()>>;
    fn rate_and_range(&self) -> (SampleRate, u16);
    fn drain<'a>(&mut self, buffer: &'a mut [Accel<I16F16>]) -> Drained<'a, I16F16>;
    fn drain_f32<'a>(&mut self, buffer: &'a mut [Accel<f32>]) -> Drained<'a, f32>;
    fn drain_into(&mut self, to: &mut Counter, still: &mut Stillness) -> Result<u32, Error<()>>;
}

fn on_any_bus<E: core::fmt::Debug>(error: Error<E>) -> Error<()> {
    match error {
        Error::Bus(_) => Error::Bus(()),
        Error::WrongChip { id } => Error::WrongChip { id },
        Error::Config(error) => Error::Config(error),
        Error::Timeout => Error::Timeout,
        Error::LostSettings => Error::LostSettings,
        other => panic!("no test here should cause this: {other}"),
    }
}

macro_rules! wrapper {
    ($name:ident, $flavour:ident, $finish:path) => {
        pub struct $name<A>(pub A);

        impl<A: hal::$flavour::Sleep<BusError: core::fmt::Debug>> Driver for $name<A> {
            fn start(&mut self, mut delay: &AnyBoard) -> Result<(), Error<()>> {
                $finish(self.0.start_step_counting(&mut delay)).map_err(on_any_bus)
            }

            fn start_with_latency(
                &mut self,
                ms: u32,
                mut delay: &AnyBoard,
            ) -> Result<u32, Error<()>> {
                $finish(self.0.start_with_latency(ms, &mut delay)).map_err(on_any_bus)
            }

            fn sleep(&mut self, mut board: &AnyBoard) -> Result<(), Error<()>> {
                $finish(self.0.sleep(board.now_ms(), &mut board)).map_err(on_any_bus)
            }

            fn wake(&mut self, board: &AnyBoard) -> Result<(), Error<()>> {
                $finish(self.0.wake(board.now_ms())).map_err(on_any_bus)
            }

            fn check_settings(&mut self) -> Result<(), Error<()>> {
                $finish(self.0.check_settings()).map_err(on_any_bus)
            }

            fn rate_and_range(&self) -> (SampleRate, u16) {
                (self.0.rate(), self.0.range_g())
            }

            fn drain<'a>(&mut self, buffer: &'a mut [Accel<I16F16>]) -> Drained<'a, I16F16> {
                $finish(self.0.drain(buffer)).map_err(on_any_bus)
            }

            fn drain_into(
                &mut self,
                to: &mut Counter,
                still: &mut Stillness,
            ) -> Result<u32, Error<()>> {
                $finish(self.0.drain_into(to, still)).map_err(on_any_bus)
            }

            fn drain_f32<'a>(&mut self, buffer: &'a mut [Accel<f32>]) -> Drained<'a, f32> {
                $finish(self.0.drain(buffer)).map_err(on_any_bus)
            }
        }
    };
}

wrapper!(Blocking, blocking, core::convert::identity);
#[cfg(feature = "async")]
wrapper!(Async, asynch, embassy_futures::block_on);

pub struct AnyChip(pub Box<dyn Chip>);

impl Chip for AnyChip {
    fn period_ns(&self) -> Option<u64> {
        self.0.period_ns()
    }

    fn sense(&mut self, mg: [i16; 3]) {
        self.0.sense(mg);
    }

    fn elapse(&mut self, ns: u64) {
        self.0.elapse(ns);
    }

    fn brown_out(&mut self) {
        self.0.brown_out();
    }

    fn discharge_ms(&self) -> u32 {
        self.0.discharge_ms()
    }

    fn pins(&self) -> [bool; 2] {
        self.0.pins()
    }

    fn i2c(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        self.0.i2c(address, operations)
    }

    fn spi(&mut self, operations: &mut [spi::Operation<'_, u8>]) {
        self.0.spi(operations);
    }
}
