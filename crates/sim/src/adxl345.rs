//! An ADXL345 at the level of its registers, on I2C or on SPI at 5 MHz.
//!
//! Taps, free fall, inactivity and the FIFO's trigger mode are not modelled.

use crate::board::{Chip, exchange_bytes};
use embedded_hal::{i2c, spi};

const DEVID: usize = 0x00;
const OFSX: usize = 0x1E;
const THRESH_ACT: usize = 0x24;
const ACT_INACT_CTL: usize = 0x27;
const BW_RATE: usize = 0x2C;
const POWER_CTL: usize = 0x2D;
const INT_ENABLE: usize = 0x2E;
const INT_MAP: usize = 0x2F;
const INT_SOURCE: usize = 0x30;
const DATA_FORMAT: usize = 0x31;
const DATAX0: usize = 0x32;
const DATAZ1: usize = 0x37;
const FIFO_CTL: usize = 0x38;
const FIFO_STATUS: usize = 0x39;

const MEASURE: u8 = 0x08;
const SLEEP: u8 = 0x04;
const LINK_AND_SLEEP_BITS: u8 = 0x34;
const ACTIVITY: u8 = 0x10;

const FIFO_DEPTH: usize = 32;
/// The FIFO and the output registers.
const CAPACITY: usize = FIFO_DEPTH + 1;
const TURN_ON_NS: u64 = 1_100_000;
const FIFO_POP_NS: u64 = 5000;
const SPI_BYTE_NS: u64 = 1600;
/// Samples that the test force takes to reach its full effect.
const FORCE_STEPS: i32 = 4;

/// The chip, to put on a [`Board`](crate::board::Board).
#[derive(Debug)]
pub struct SimAdxl345 {
    /// What the test force does to each axis, at 256 counts a g.
    pub self_test_counts: [i16; 3],
    /// Changes of rate, format or FIFO mode outside standby. The chip takes them, against advice.
    pub changes_while_measuring: u32,
    /// Whether ENTRIES counts the sample in the output registers. It stops at 32 either way.
    pub entries_include_output: bool,
    /// Whether the overrun flag rises with the 32nd unread sample, and not the 33rd. Neither is lost.
    pub flags_overrun_early: bool,
    address: u8,
    registers: [u8; 0x3A],
    pointer: usize,
    /// Oldest first. The first is the output registers, which keep their value once read.
    samples: [[i16; 3]; CAPACITY],
    unread: usize,
    overrun: bool,
    reading_sample: bool,
    since_pop_ns: u64,
    turning_on: bool,
    force_step: i32,
    activity: bool,
    activity_reference: Option<[i32; 3]>,
}

impl Default for SimAdxl345 {
    fn default() -> Self {
        Self::new()
    }
}

impl SimAdxl345 {
    /// A chip just powered on, with ALT ADDRESS low.
    pub fn new() -> Self {
        Self::with_address(0x53)
    }

    /// A chip just powered on, at this I2C address.
    pub fn with_address(address: u8) -> Self {
        let mut registers = [0; 0x3A];
        (registers[DEVID], registers[BW_RATE]) = (0xE5, 0x0A);
        Self {
            self_test_counts: [256, -256, 384],
            changes_while_measuring: 0,
            entries_include_output: true,
            flags_overrun_early: false,
            address,
            registers,
            pointer: 0,
            samples: [[0; 3]; CAPACITY],
            unread: 0,
            overrun: false,
            reading_sample: false,
            since_pop_ns: FIFO_POP_NS,
            turning_on: false,
            force_step: 0,
            activity: false,
            activity_reference: None,
        }
    }

    /// A register's value, without the effects of reading it.
    pub fn peek(&self, address: usize) -> u8 {
        match address {
            INT_SOURCE => {
                let watermark = self.entries() >= self.registers[FIFO_CTL] & 0x1F;
                u8::from(self.unread > 0) << 7
                    | u8::from(self.activity) << 4
                    | u8::from(watermark) << 1
                    | u8::from(self.overrun)
            }
            DATAX0..=DATAZ1 => self.samples[0][(address - DATAX0) / 2].to_le_bytes()[address % 2],
            FIFO_STATUS => self.entries(),
            DEVID | 0x1D..=FIFO_CTL => self.registers[address],
            _ => panic!("register {address:#04x} is reserved"),
        }
    }

    fn is_measuring(&self) -> bool {
        self.registers[POWER_CTL] & MEASURE != 0
    }

    fn fifo_mode(&self) -> u8 {
        self.registers[FIFO_CTL] >> 6
    }

    fn entries(&self) -> u8 {
        let counted = self.unread.saturating_sub(usize::from(!self.entries_include_output));
        if self.fifo_mode() == 0 { 0 } else { counted.min(FIFO_DEPTH) as u8 }
    }

    fn read(&mut self) -> u8 {
        let value = self.peek(self.pointer);
        match self.pointer {
            INT_SOURCE => self.activity = false,
            DATAX0..=DATAZ1 => self.reading_sample = true,
            _ => self.finish_sample_read(),
        }
        value
    }

    /// However little of a sample was read, all of it goes.
    fn finish_sample_read(&mut self) {
        if core::mem::take(&mut self.reading_sample) {
            self.drop_oldest();
            (self.overrun, self.since_pop_ns) = (false, 0);
        }
    }

    fn drop_oldest(&mut self) {
        if self.unread > 0 {
            self.samples.copy_within(1..self.unread, 0);
            self.unread -= 1;
        }
    }

    fn write(&mut self, value: u8) {
        let address = self.pointer;
        assert!(
            matches!(address, 0x1D..=0x2A | BW_RATE..=INT_MAP | DATA_FORMAT | FIFO_CTL),
            "register {address:#04x} is not writable"
        );
        let was_measuring = self.is_measuring();
        let old = core::mem::replace(&mut self.registers[address], value);
        let (changed, cleared) = (old ^ value, old & !value);
        let standby_bits = match address {
            BW_RATE => 0x1F,
            DATA_FORMAT => 0x0F,
            FIFO_CTL => 0xC0,
            _ => 0,
        };
        self.changes_while_measuring += u32::from(was_measuring && changed & standby_bits != 0);
        match address {
            POWER_CTL if value & MEASURE != 0 => {
                assert!(cleared & LINK_AND_SLEEP_BITS == 0, "sleep must be left through standby");
                if !was_measuring {
                    (self.turning_on, self.force_step, self.activity_reference) = (true, 0, None);
                }
            }
            FIFO_CTL if self.fifo_mode() == 0 => self.unread = self.unread.min(1),
            INT_ENABLE if changed & ACTIVITY != 0 => self.activity_reference = None,
            _ => {}
        }
    }

    /// Acceleration at 256 counts a g, with the offsets and the test force.
    fn measure(&mut self, mg: [i16; 3]) -> [i32; 3] {
        let step = if self.registers[DATA_FORMAT] & 0x80 != 0 { 1 } else { -1 };
        self.force_step = (self.force_step + step).clamp(0, FORCE_STEPS);
        [0, 1, 2].map(|axis| {
            let offset = i32::from(self.registers[OFSX + axis] as i8) * 4;
            let force = i32::from(self.self_test_counts[axis]) * self.force_step / FORCE_STEPS;
            (i32::from(mg[axis]) * 256 + 500).div_euclid(1000) + offset + force
        })
    }

    fn format(&self, counts: i32) -> i16 {
        let format = self.registers[DATA_FORMAT];
        let range = format & 0x03;
        let clipped = counts.clamp(-(512 << range), (512 << range) - 1);
        let (value, bits) =
            if format & 0x08 != 0 { (clipped, 10 + range) } else { (clipped >> range, 10) };
        (if format & 0x04 != 0 { value << (16 - bits) } else { value }) as i16
    }

    fn detect_activity(&mut self, counts: [i32; 3]) {
        if self.registers[INT_ENABLE] & ACTIVITY == 0 {
            return;
        }
        let (control, threshold) = (self.registers[ACT_INACT_CTL], self.registers[THRESH_ACT]);
        assert!(threshold != 0, "activity is enabled with no threshold");
        let reference = if control & 0x80 != 0 {
            *self.activity_reference.get_or_insert(counts)
        } else {
            [0; 3]
        };
        self.activity |= (0..3).any(|axis| {
            let change = (counts[axis] - reference[axis]).abs();
            control & (0x40 >> axis) != 0 && change > i32::from(threshold) * 16
        });
    }

    fn store(&mut self, sample: [i16; 3]) {
        match self.fifo_mode() {
            0 => {
                self.overrun |= self.unread > 0;
                (self.samples[0], self.unread) = (sample, 1);
                return;
            }
            1 if self.unread == CAPACITY => return,
            2 if self.unread == CAPACITY => self.drop_oldest(),
            3 => panic!("trigger mode does not stream samples"),
            _ => {}
        }
        self.samples[self.unread] = sample;
        self.unread += 1;
        self.overrun |= self.unread >= if self.flags_overrun_early { FIFO_DEPTH } else { CAPACITY };
    }

    /// Exchanges one byte. `command` is the first of the transfer, once that has come.
    fn spi_byte(&mut self, command: &mut Option<u8>, byte: u8) -> u8 {
        self.elapse(SPI_BYTE_NS);
        let Some(command) = *command else {
            (*command, self.pointer) = (Some(byte), usize::from(byte & 0x3F));
            let early = self.fifo_mode() != 0 && self.since_pop_ns < FIFO_POP_NS;
            let reads_fifo = matches!(self.pointer, DATAX0..=DATAZ1 | FIFO_STATUS);
            assert!(!(early && reads_fifo), "the FIFO was read within 5 us of the last sample");
            return 0;
        };
        let reply = if command & 0x80 != 0 {
            self.read()
        } else {
            self.write(byte);
            0
        };
        self.pointer += usize::from(command & 0x40 != 0);
        reply
    }
}

impl Chip for SimAdxl345 {
    fn period_ns(&self) -> Option<u64> {
        let period = 312_500 << (15 - (self.registers[BW_RATE] & 0x0F));
        self.is_measuring().then_some(period + if self.turning_on { TURN_ON_NS } else { 0 })
    }

    fn sense(&mut self, mg: [i16; 3]) {
        self.turning_on = false;
        let counts = self.measure(mg);
        self.detect_activity(counts);
        if self.registers[POWER_CTL] & SLEEP == 0 {
            self.store(counts.map(|count| self.format(count)));
        }
    }

    fn elapse(&mut self, ns: u64) {
        self.since_pop_ns = self.since_pop_ns.saturating_add(ns);
    }

    fn brown_out(&mut self) {
        *self = Self {
            self_test_counts: self.self_test_counts,
            changes_while_measuring: self.changes_while_measuring,
            entries_include_output: self.entries_include_output,
            flags_overrun_early: self.flags_overrun_early,
            ..Self::with_address(self.address)
        };
    }

    fn pins(&self) -> [bool; 2] {
        let raised = self.peek(INT_SOURCE) & self.registers[INT_ENABLE];
        let (map, inverted) = (self.registers[INT_MAP], self.registers[DATA_FORMAT] & 0x20 != 0);
        [!map, map].map(|routed| (raised & routed != 0) != inverted)
    }

    fn i2c(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        if address != self.address {
            return Err(i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address));
        }
        let mut has_pointer = false;
        for operation in operations {
            match operation {
                i2c::Operation::Write(bytes) => {
                    for &byte in *bytes {
                        if has_pointer {
                            self.write(byte);
                            self.pointer += 1;
                        } else {
                            (self.pointer, has_pointer) = (byte.into(), true);
                        }
                    }
                }
                i2c::Operation::Read(bytes) => {
                    has_pointer = false;
                    for byte in bytes.iter_mut() {
                        *byte = self.read();
                        self.pointer += 1;
                    }
                }
            }
        }
        self.finish_sample_read();
        Ok(())
    }

    fn spi(&mut self, operations: &mut [spi::Operation<'_, u8>]) {
        let command = &mut None;
        for operation in operations {
            match operation {
                spi::Operation::DelayNs(ns) => self.elapse((*ns).into()),
                _ => exchange_bytes(operation, |byte| self.spi_byte(command, byte)),
            }
        }
        self.finish_sample_read();
    }
}
