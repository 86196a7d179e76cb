//! A chip on the wearer's wrist.

use super::script;
use crate::board::Chip;
use embedded_hal::{i2c, spi};

/// A chip that feels the day's motion, and whose clock is 2 % slow, as real ones may be.
#[derive(Debug)]
pub struct Worn<C> {
    chip: C,
    now_ns: u64,
}

impl<C> Worn<C> {
    pub(super) const fn new(chip: C) -> Self {
        Self { chip, now_ns: 0 }
    }
}

impl<C: Chip> Chip for Worn<C> {
    fn period_ns(&self) -> Option<u64> {
        self.chip.period_ns().map(|ns| ns + ns / 50)
    }

    fn sense(&mut self, _: [i16; 3]) {
        self.chip.sense(script::motion((self.now_ns / 1_000_000) as u32));
    }

    fn elapse(&mut self, ns: u64) {
        self.now_ns += ns;
        self.chip.elapse(ns);
    }

    fn brown_out(&mut self) {
        self.chip.brown_out();
    }

    fn discharge_ms(&self) -> u32 {
        self.chip.discharge_ms()
    }

    fn pins(&self) -> [bool; 2] {
        self.chip.pins()
    }

    fn i2c(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        self.chip.i2c(address, operations)
    }

    fn spi(&mut self, operations: &mut [spi::Operation<'_, u8>]) {
        self.chip.spi(operations);
    }
}
