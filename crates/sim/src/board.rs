//! A simulated chip on a simulated bus, with a clock.

use core::cell::{RefCell, RefMut};
use embedded_hal::{i2c, spi};

/// A chip at the level of its registers. It panics when a driver breaks its data sheet's rules.
pub trait Chip {
    /// The time from one sample to the next, or `None` while it is not measuring.
    fn period_ns(&self) -> Option<u64>;

    /// Takes one sample.
    fn sense(&mut self, mg: [i16; 3]);

    /// Lets time pass, for start-up and reset delays.
    fn elapse(&mut self, ns: u64);

    /// Returns to its power-on state, as when its supply dips while the processor's does not.
    fn brown_out(&mut self) {
        panic!("this chip has no state to lose");
    }

    /// How long its supply must stay off for it to be sure to start again.
    fn discharge_ms(&self) -> u32 {
        0
    }

    /// Whether INT1 and INT2 are high.
    fn pins(&self) -> [bool; 2];

    /// Answers an I2C transaction, or refuses its address.
    fn i2c(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind>;

    /// Answers an SPI transaction.
    fn spi(&mut self, _operations: &mut [spi::Operation<'_, u8>]) {
        panic!("this chip has no SPI");
    }
}

/// Clocks an SPI operation through a chip, which `exchange` gives each byte and takes its reply from.
pub(crate) fn exchange_bytes(
    operation: &mut spi::Operation<'_, u8>,
    mut exchange: impl FnMut(u8) -> u8,
) {
    match operation {
        spi::Operation::Write(bytes) => bytes.iter().for_each(|&byte| _ = exchange(byte)),
        spi::Operation::Read(bytes) => bytes.fill_with(|| exchange(0)),
        spi::Operation::TransferInPlace(bytes) => {
            bytes.iter_mut().for_each(|byte| *byte = exchange(*byte));
        }
        spi::Operation::Transfer(read, write) => {
            for index in 0..read.len().max(write.len()) {
                let reply = exchange(write.get(index).copied().unwrap_or(0));
                if let Some(byte) = read.get_mut(index) {
                    *byte = reply;
                }
            }
        }
        spi::Operation::DelayNs(_) => {}
    }
}

/// When a transfer fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The chip never sees it.
    Before,
    /// The chip has acted on it, and the bus still reports an error.
    After,
}

/// The chip's own supply.
#[derive(Clone, Copy, PartialEq)]
enum Supply {
    On,
    Off {
        since_ns: u64,
    },
    /// It came back too soon, and the chip has not started.
    Hung,
}

/// `&Board` is the I2C bus, the SPI device and the delay. Time passes only in delays.
#[allow(missing_debug_implementations, reason = "it holds a closure")]
pub struct Board<C, M>(RefCell<State<C, M>>);

struct State<C, M> {
    chip: C,
    motion: M,
    samples: u32,
    since_sample_ns: u64,
    now_ns: u64,
    transfers: u32,
    longest_read: usize,
    fault: Option<(u32, Fault)>,
    /// The transfer that a brown-out comes just before.
    brown_out_at: Option<u32>,
    supply: Supply,
}

impl<C: Chip, M: FnMut(u32) -> [i16; 3]> Board<C, M> {
    /// `motion` gives the acceleration in mg for each sample that the chip takes, from zero.
    pub fn new(chip: C, motion: M) -> Self {
        Self(RefCell::new(State {
            chip,
            motion,
            samples: 0,
            since_sample_ns: 0,
            now_ns: 0,
            transfers: 0,
            longest_read: 0,
            fault: None,
            brown_out_at: None,
            supply: Supply::On,
        }))
    }

    /// The chip, to look into or to upset.
    pub fn chip(&self) -> RefMut<'_, C> {
        RefMut::map(self.0.borrow_mut(), |state| &mut state.chip)
    }

    /// How many samples the chip has taken, read or not.
    pub fn samples_taken(&self) -> u32 {
        self.0.borrow().samples
    }

    /// How many bus transactions there have been, failed ones too.
    pub fn transfers(&self) -> u32 {
        self.0.borrow().transfers
    }

    /// The most bytes that one transaction has read.
    pub fn longest_read(&self) -> usize {
        self.0.borrow().longest_read
    }

    /// The board's clock, which starts at zero and wraps.
    pub fn now_ms(&self) -> u32 {
        (self.0.borrow().now_ns / 1_000_000) as u32
    }

    /// Fails one transfer: the next if `skipped` is zero.
    pub fn fail_after(&self, skipped: u32, fault: Fault) {
        let at = self.transfers() + skipped;
        self.0.borrow_mut().fault = Some((at, fault));
    }

    /// Has the chip brown out just before a transfer: the next if `skipped` is zero.
    pub fn brown_out_after(&self, skipped: u32) {
        let at = self.transfers() + skipped;
        self.0.borrow_mut().brown_out_at = Some(at);
    }

    /// Switches the chip's supply. While it is off, I2C is not acknowledged and SPI reads as zeros.
    /// That goes on if it was off for less than the chip's [`discharge_ms`](Chip::discharge_ms).
    pub fn switch_supply(&self, is_on: bool) {
        let state = &mut *self.0.borrow_mut();
        let discharge_ns = u64::from(state.chip.discharge_ms()) * 1_000_000;
        state.supply = match (state.supply, is_on) {
            (Supply::On | Supply::Hung, false) => {
                state.chip.brown_out();
                Supply::Off { since_ns: state.now_ns }
            }
            (Supply::Off { since_ns }, true) if state.now_ns - since_ns < discharge_ns => {
                Supply::Hung
            }
            (Supply::Off { .. }, true) => Supply::On,
            (unchanged, _) => unchanged,
        };
    }

    /// Lets time pass, in which the chip takes its samples.
    pub fn wait_ms(&self, ms: u32) {
        self.wait_ns(u64::from(ms) * 1_000_000);
    }

    /// As [`wait_ms`](Self::wait_ms), in nanoseconds.
    pub fn wait_ns(&self, mut ns: u64) {
        let state = &mut *self.0.borrow_mut();
        state.now_ns += ns;
        while let Some(period) = state.chip.period_ns() {
            let due = period.saturating_sub(state.since_sample_ns);
            if ns < due {
                state.since_sample_ns += ns;
                return state.chip.elapse(ns);
            }
            state.chip.elapse(due);
            state.chip.sense((state.motion)(state.samples));
            (state.samples, state.since_sample_ns, ns) = (state.samples + 1, 0, ns - due);
        }
        state.chip.elapse(ns);
    }

    /// Waits for the chip's next sample, or for a millisecond if it is not measuring.
    pub fn wait_for_sample(&self) {
        let period_ns = self.chip().period_ns().unwrap_or(1_000_000);
        let since_sample_ns = self.0.borrow().since_sample_ns;
        self.wait_ns(period_ns.saturating_sub(since_sample_ns));
    }

    /// Lets time pass in which the chip senses nothing. It stands for a long wait in which nothing
    /// moves, if the FIFO is full before it and has time to fill again after it.
    pub fn skip_ms(&self, ms: u32) {
        let (state, ns) = (&mut *self.0.borrow_mut(), u64::from(ms) * 1_000_000);
        state.now_ns += ns;
        state.chip.elapse(ns);
    }

    /// `act` is given the chip, unless that is in no state to answer.
    fn transfer<E>(
        &self,
        read_len: usize,
        error: E,
        act: impl FnOnce(Option<&mut C>) -> Result<(), E>,
    ) -> Result<(), E> {
        let state = &mut *self.0.borrow_mut();
        state.longest_read = state.longest_read.max(read_len);
        let fault = state.fault.take_if(|(at, _)| *at == state.transfers).map(|(_, fault)| fault);
        if state.brown_out_at == Some(state.transfers) {
            state.chip.brown_out();
        }
        state.transfers += 1;
        if fault != Some(Fault::Before) {
            act((state.supply == Supply::On).then_some(&mut state.chip))?;
        }
        if state.chip.period_ns().is_none() {
            state.since_sample_ns = 0;
        }
        fault.map_or(Ok(()), |_| Err(error))
    }
}

impl<C, M> i2c::ErrorType for &Board<C, M> {
    type Error = i2c::ErrorKind;
}

impl<C, M> spi::ErrorType for &Board<C, M> {
    type Error = spi::ErrorKind;
}

macro_rules! peripherals {
    ($hal:ident $(, $async:tt)?) => {
        impl<C: Chip, M: FnMut(u32) -> [i16; 3]> $hal::i2c::I2c for &Board<C, M> {
            $($async)? fn transaction(
                &mut self,
                address: u8,
                operations: &mut [i2c::Operation<'_>],
            ) -> Result<(), Self::Error> {
                let reads = operations.iter().map(|operation| match operation {
                    i2c::Operation::Read(bytes) => bytes.len(),
                    i2c::Operation::Write(_) => 0,
                });
                Board::transfer(self, reads.sum(), i2c::ErrorKind::Bus, |chip| {
                    let silence = i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address);
                    chip.ok_or(silence)?.i2c(address, operations)
                })
            }
        }

        impl<C: Chip, M: FnMut(u32) -> [i16; 3]> $hal::spi::SpiDevice for &Board<C, M> {
            $($async)? fn transaction(
                &mut self,
                operations: &mut [spi::Operation<'_, u8>],
            ) -> Result<(), Self::Error> {
                use spi::Operation::{DelayNs, Read, Transfer, TransferInPlace, Write};
                let reads = operations.iter().map(|operation| match operation {
                    Read(bytes) | Transfer(bytes, _) | TransferInPlace(bytes) => bytes.len(),
                    Write(_) | DelayNs(_) => 0,
                });
                Board::transfer(self, reads.sum(), spi::ErrorKind::Other, |chip| {
                    match chip {
                        Some(chip) => chip.spi(operations),
                        None => operations.iter_mut().for_each(|part| exchange_bytes(part, |_| 0)),
                    }
                    Ok(())
                })
            }
        }

        impl<C: Chip, M: FnMut(u32) -> [i16; 3]> $hal::delay::DelayNs for &Board<C, M> {
            $($async)? fn delay_ns(&mut self, ns: u32) {
                self.wait_ns(ns.into());
            }
        }
    };
}

peripherals!(embedded_hal);
peripherals!(embedded_hal_async, async);
