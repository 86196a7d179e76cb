//! A simulated MMA8451Q, MMA8452Q or MMA8453Q. It shares nothing with the driver.
//!
//! Taps, orientation, free fall, auto-sleep and the FIFO's trigger are registers without behaviour.

use crate::board::Chip;
use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource, Operation};

const STATUS: u8 = 0x00;
const OUT_X_MSB: u8 = 0x01;
const OUT_Z_MSB: u8 = 0x05;
const OUT_Z_LSB: u8 = 0x06;
const F_SETUP: u8 = 0x09;
const TRIG_CFG: u8 = 0x0A;
const SYSMOD: u8 = 0x0B;
const INT_SOURCE: u8 = 0x0C;
const WHO_AM_I: u8 = 0x0D;
const XYZ_DATA_CFG: u8 = 0x0E;
const HP_FILTER_CUTOFF: u8 = 0x0F;
const TRANSIENT_CFG: u8 = 0x1D;
const TRANSIENT_SRC: u8 = 0x1E;
const TRANSIENT_THS: u8 = 0x1F;
const TRANSIENT_COUNT: u8 = 0x20;
const CTRL_REG1: u8 = 0x2A;
const CTRL_REG2: u8 = 0x2B;
const CTRL_REG3: u8 = 0x2C;
const CTRL_REG4: u8 = 0x2D;
const CTRL_REG5: u8 = 0x2E;
const OFF_X: u8 = 0x2F;
const OFF_Z: u8 = 0x31;

const FIFO_DEPTH: usize = 32;
const BOOT_NS: u64 = 500_000;
const PERIODS_US: [u64; 8] = [1250, 2500, 5000, 10_000, 20_000, 80_000, 160_000, 640_000];
const SELF_TEST_MG: [i32; 3] = [88, 125, 820];

/// The chip, to put on a [`Board`](crate::board::Board).
#[derive(Debug)]
pub struct SimMma845x {
    /// Whether the chip resets its I2C block before it acknowledges the command.
    pub reset_goes_unacknowledged: bool,
    /// Whether the overflow flag rises with the 32nd sample, when none is lost, and not the 33rd.
    pub flags_overrun_early: bool,
    address: u8,
    registers: [u8; OFF_Z as usize + 1],
    boot_left_ns: u64,
    /// The first period after standby gives no sample.
    is_warm: bool,
    output: [i16; 3],
    /// A bit for each axis whose MSB has not been read.
    unread_axes: u8,
    has_overrun: bool,
    fifo: [[i16; 3]; FIFO_DEPTH],
    fifo_len: usize,
    fifo_interrupt: bool,
    /// What the transient detector's high-pass filter takes away, in micro-g.
    baseline: [i64; 3],
    moving_us: u64,
}

impl SimMma845x {
    /// A chip with SA0 low. `who_am_i` is 0x1A, 0x2A or 0x3A, or anything else for a wrong chip.
    pub fn new(who_am_i: u8) -> Self {
        let mut registers = [0; OFF_Z as usize + 1];
        for (register, value) in [(WHO_AM_I, who_am_i), (0x11, 0x80), (0x13, 0x44), (0x14, 0x84)] {
            registers[usize::from(register)] = value;
        }
        Self {
            reset_goes_unacknowledged: true,
            flags_overrun_early: false,
            address: 0x1C,
            registers,
            boot_left_ns: 0,
            is_warm: false,
            output: [0; 3],
            unread_axes: 0,
            has_overrun: false,
            fifo: [[0; 3]; FIFO_DEPTH],
            fifo_len: 0,
            fifo_interrupt: false,
            baseline: [0; 3],
            moving_us: 0,
        }
    }

    /// The same chip at another I2C address.
    pub fn with_address(self, address: u8) -> Self {
        Self { address, ..self }
    }

    /// A stored register, without the effects of reading it.
    pub fn register(&self, register: u8) -> u8 {
        self.registers[usize::from(register)]
    }

    fn store(&mut self, register: u8, value: u8) {
        self.registers[usize::from(register)] = value;
    }

    fn is_set(&self, register: u8, mask: u8) -> bool {
        self.register(register) & mask != 0
    }

    fn is_active(&self) -> bool {
        self.is_set(CTRL_REG1, 0x01)
    }

    fn is_fast_read(&self) -> bool {
        self.is_set(CTRL_REG1, 0x02)
    }

    fn is_8451(&self) -> bool {
        self.register(WHO_AM_I) == 0x1A
    }

    fn fifo_mode(&self) -> u8 {
        self.register(F_SETUP) >> 6
    }

    fn period_us(&self) -> u64 {
        PERIODS_US[usize::from(self.register(CTRL_REG1) >> 3 & 7)]
    }

    fn is_at_watermark(&self) -> bool {
        let watermark = usize::from(self.register(F_SETUP) & 0x3F);
        watermark != 0 && self.fifo_len >= watermark
    }

    fn interrupts(&self) -> u8 {
        let pending = u8::from(self.fifo_interrupt) << 6
            | u8::from(self.is_set(TRANSIENT_SRC, 0x40)) << 5
            | u8::from(self.unread_axes != 0);
        pending & self.register(CTRL_REG4)
    }

    /// The left-justified word for `mg`, to the nearest count.
    fn quantise(&self, mg: i32) -> i16 {
        let bits = match self.register(WHO_AM_I) {
            0x2A => 12,
            0x3A => 10,
            _ => 14,
        };
        let full_scale = 1 << (bits - 1);
        let range_mg = 2000 << (self.register(XYZ_DATA_CFG) & 3);
        let mg = if self.is_set(CTRL_REG1, 0x04) { mg.clamp(-4000, 4000) } else { mg };
        let counts = (mg * full_scale + range_mg / 2).div_euclid(range_mg);
        (counts.clamp(-full_scale, full_scale - 1) << (16 - bits)) as i16
    }

    fn forget_samples(&mut self) {
        (self.fifo_len, self.fifo_interrupt) = (0, false);
        (self.unread_axes, self.has_overrun) = (0, false);
    }

    fn pop_fifo(&mut self) -> [i16; 3] {
        assert!(self.fifo_len > 0, "read from an empty FIFO");
        let oldest = self.fifo[0];
        self.fifo.copy_within(1.., 0);
        self.fifo_len -= 1;
        oldest
    }

    fn push_fifo(&mut self, words: [i16; 3]) {
        if self.fifo_len == FIFO_DEPTH {
            self.has_overrun = true;
            if self.fifo_mode() != 2 {
                self.pop_fifo();
            }
        }
        if self.fifo_len < FIFO_DEPTH {
            self.fifo[self.fifo_len] = words;
            self.fifo_len += 1;
        }
        self.has_overrun |= self.flags_overrun_early && self.fifo_len == FIFO_DEPTH;
        self.fifo_interrupt |= self.has_overrun || self.is_at_watermark();
    }

    /// The high-pass corner follows the rate at which the chip samples inside, and SEL halves it.
    fn corner_millihertz(&self) -> i64 {
        let rate = 1_000_000_000 / self.period_us() as i64;
        let highest = match self.register(CTRL_REG2) & 3 {
            0 => rate.clamp(50_000, 400_000) / 25,
            1 => rate.clamp(12_500, 400_000) / 25,
            2 => 16_000,
            _ => rate.max(12_500) / 50,
        };
        highest >> (self.register(HP_FILTER_CUTOFF) & 3)
    }

    /// The filter is taken to be one pole.
    fn detect_transient(&mut self, mg: [i32; 3]) {
        let threshold = i32::from(self.register(TRANSIENT_THS) & 0x7F) * 63;
        // The angle that the corner frequency turns through in a sample, in microradians.
        let angle = 6283 * self.corner_millihertz() * self.period_us() as i64 / 1_000_000;
        let mut events = 0;
        for (axis, mg) in mg.into_iter().enumerate() {
            let baseline = &mut self.baseline[axis];
            *baseline += (1000 * i64::from(mg) - *baseline) * angle / (1_000_000 + angle);
            let high_passed = mg - (*baseline / 1000) as i32;
            let level = if self.is_set(TRANSIENT_CFG, 1) { mg } else { high_passed };
            if self.is_set(TRANSIENT_CFG, 2 << axis) && level.abs() > threshold {
                events |= (2 | u8::from(level < 0)) << (2 * axis);
            }
        }
        self.moving_us = match (events, self.is_set(TRANSIENT_THS, 0x80)) {
            (0, true) => 0,
            (0, false) => self.moving_us.saturating_sub(self.period_us()),
            _ => self.moving_us + self.period_us(),
        };
        let power_mode = usize::from(self.register(CTRL_REG2) & 3);
        let step_us = self.period_us().min([20_000, 80_000, 2500, 160_000][power_mode]);
        let debounce_us = u64::from(self.register(TRANSIENT_COUNT)) * step_us;
        self.moving_us = self.moving_us.min(debounce_us);
        if events != 0 && self.moving_us == debounce_us {
            self.store(TRANSIENT_SRC, 0x40 | events);
        } else if !self.is_set(TRANSIENT_CFG, 0x10) {
            self.store(TRANSIENT_SRC, 0);
        }
    }

    fn next_register(&self, register: u8) -> u8 {
        match register {
            OUT_X_MSB if self.fifo_mode() != 0 => OUT_X_MSB,
            OUT_Z_MSB if self.is_fast_read() => STATUS,
            0x01 | 0x03 if self.is_fast_read() => register + 2,
            OUT_Z_LSB => STATUS,
            OFF_Z => WHO_AM_I,
            _ => register + 1,
        }
    }

    fn read_status(&mut self) -> u8 {
        if self.fifo_mode() == 0 {
            let ready = if self.unread_axes == 0 { 0 } else { 0x08 | self.unread_axes };
            return if self.has_overrun { 0xF0 | ready } else { ready };
        }
        self.fifo_interrupt = false;
        u8::from(self.has_overrun) << 7
            | u8::from(self.is_at_watermark()) << 6
            | self.fifo_len as u8
    }

    /// Byte `index` of a burst from the FIFO.
    fn read_fifo(&mut self, index: usize) -> u8 {
        let byte = if self.is_fast_read() { index % 3 * 2 } else { index % 6 };
        if byte == 0 {
            (self.output, self.has_overrun) = (self.pop_fifo(), false);
        }
        self.output[byte / 2].to_be_bytes()[byte % 2]
    }

    fn read(&mut self, register: u8) -> u8 {
        match register {
            STATUS => self.read_status(),
            OUT_X_MSB..=OUT_Z_LSB => {
                let byte = usize::from(register - OUT_X_MSB);
                if byte % 2 == 0 {
                    self.unread_axes &= !(1 << (byte / 2));
                    self.has_overrun &= self.unread_axes != 0;
                }
                self.output[byte / 2].to_be_bytes()[byte % 2]
            }
            SYSMOD => u8::from(self.is_active()),
            INT_SOURCE => self.interrupts(),
            TRANSIENT_SRC => core::mem::take(&mut self.registers[usize::from(register)]),
            _ => self.register(register),
        }
    }

    fn write(&mut self, register: u8, value: u8) {
        let is_writable = match register {
            F_SETUP | TRIG_CFG | 0x13 | 0x14 => self.is_8451(),
            0x0E | 0x0F | 0x11 | 0x12 | 0x15 | 0x17 | 0x18 | 0x1D | 0x1F..=0x21 => true,
            _ => matches!(register, 0x23..=OFF_Z),
        };
        assert!(is_writable, "write to a read-only or absent register");
        if register == CTRL_REG2 && value & 0x40 != 0 {
            self.brown_out();
            self.boot_left_ns = BOOT_NS;
            return;
        }

        let changed = self.register(register) ^ value;
        let free_while_active = match register {
            CTRL_REG1 => 0x01,
            F_SETUP => 0xC0,
            0x12 | 0x17 | 0x18 | 0x1F | 0x20 | 0x23..=0x25 => 0xFF,
            _ => 0,
        };
        let needs_standby = changed & !free_while_active != 0;
        assert!(!(needs_standby && self.is_active()), "setting changed outside standby");
        match register {
            XYZ_DATA_CFG => assert!(value & 3 != 3, "reserved range"),
            F_SETUP if value >> 6 == 0 && self.fifo_mode() != 0 => self.forget_samples(),
            F_SETUP if changed >> 6 != 0 => {
                assert!(self.fifo_mode() == 0, "FIFO mode changed without turning it off");
                self.forget_samples();
            }
            CTRL_REG1 => {
                assert!(
                    changed & 2 == 0 || self.fifo_mode() == 0,
                    "F_READ changed with the FIFO on"
                );
                if changed & value & 1 != 0 {
                    self.forget_samples();
                    self.store(TRANSIENT_SRC, 0);
                    (self.output, self.is_warm, self.moving_us) = ([0; 3], false, 0);
                }
            }
            _ => {}
        }
        self.store(register, value);
    }
}

impl Chip for SimMma845x {
    fn period_ns(&self) -> Option<u64> {
        self.is_active().then(|| self.period_us() * 1000)
    }

    fn sense(&mut self, mg: [i16; 3]) {
        let is_forced = self.is_set(CTRL_REG2, 0x80);
        let mg = [0, 1, 2].map(|axis| {
            let offset = 2 * i32::from(self.register(OFF_X + axis as u8) as i8);
            i32::from(mg[axis]) + offset + if is_forced { SELF_TEST_MG[axis] } else { 0 }
        });
        if !self.is_warm {
            (self.baseline, self.is_warm) = (mg.map(|mg| 1000 * i64::from(mg)), true);
            return;
        }
        self.detect_transient(mg);
        let words = mg.map(|mg| self.quantise(mg));
        if self.fifo_mode() == 0 {
            self.has_overrun |= self.unread_axes != 0;
            (self.output, self.unread_axes) = (words, 0b111);
        } else {
            self.push_fifo(words);
        }
    }

    fn elapse(&mut self, ns: u64) {
        self.boot_left_ns = self.boot_left_ns.saturating_sub(ns);
    }

    fn brown_out(&mut self) {
        *self = Self {
            reset_goes_unacknowledged: self.reset_goes_unacknowledged,
            flags_overrun_early: self.flags_overrun_early,
            address: self.address,
            ..Self::new(self.register(WHO_AM_I))
        };
    }

    fn pins(&self) -> [bool; 2] {
        let routes = self.register(CTRL_REG5);
        [routes, !routes].map(|mask| (self.interrupts() & mask != 0) == self.is_set(CTRL_REG3, 2))
    }

    fn i2c(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        if address != self.address || self.boot_left_ns > 0 {
            return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
        }
        // The last STOP cleared the pointer.
        let (mut pointer, mut is_addressed, mut fifo_bytes) = (STATUS, false, 0);
        for operation in operations {
            match operation {
                Operation::Write(bytes) => {
                    for &byte in bytes.iter() {
                        if is_addressed {
                            self.write(pointer, byte);
                            pointer = self.next_register(pointer);
                        } else {
                            (pointer, is_addressed) = (byte, true);
                        }
                    }
                }
                Operation::Read(bytes) => {
                    is_addressed = false;
                    for byte in bytes.iter_mut() {
                        if pointer == OUT_X_MSB && self.fifo_mode() != 0 {
                            *byte = self.read_fifo(fifo_bytes);
                            fifo_bytes += 1;
                        } else {
                            *byte = self.read(pointer);
                        }
                        pointer = self.next_register(pointer);
                    }
                }
            }
        }
        if self.boot_left_ns > 0 && self.reset_goes_unacknowledged {
            return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data));
        }
        Ok(())
    }
}
