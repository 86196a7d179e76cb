//! An ADXL367 at the level of its registers, written from the data sheet.
//!
//! Where the data sheet is unclear, it does what is hardest on a driver. Taps, inactivity, linked
//! modes, temperature and the ADC are not modelled, and the FIFO holds only tagged X, Y and Z.

use crate::board::{Chip, exchange_bytes};
use embedded_hal::{i2c, spi};

const STATUS: usize = 0x0B;
const XDATA_H: usize = 0x0E;
const I2C_FIFO_DATA: usize = 0x18;
const SOFT_RESET: usize = 0x1F;
const THRESH_ACT_H: usize = 0x20;
const TIME_ACT: usize = 0x22;
const ACT_INACT_CTL: usize = 0x27;
const FIFO_CONTROL: usize = 0x28;
const FIFO_SAMPLES: usize = 0x29;
const INTMAP1_LOWER: usize = 0x2A;
const FILTER_CTL: usize = 0x2C;
const POWER_CTL: usize = 0x2D;
const SELF_TEST: usize = 0x2E;
const X_OFFSET: usize = 0x33;
const ADC_CTL: usize = 0x3C;
const AXIS_MASK: usize = 0x43;
const STATUS_COPY: usize = 0x44;
const REGISTERS: usize = 0x46;

const DATA_READY: u8 = 0x01;
const FIFO_READY: u8 = 0x02;
const FIFO_WATERMARK: u8 = 0x04;
const FIFO_OVERRUN: u8 = 0x08;
const ACT: u8 = 0x10;
const ERR_USER_REGS: u8 = 0x80;

/// How long a flag stays up after the read that clears it.
const LINGER_NS: u64 = 120_000;

/// 512 words in memory, and one held at the output.
const FIFO_WORDS: usize = 513;

/// What the FIFO drops when a transfer ends inside a sample. The data sheet does not say how much.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    /// The next transfer goes on where this one stopped.
    Nothing,
    /// The next axis is lost.
    OneWord,
    /// The next transfer starts at a new sample.
    RestOfSample,
}

/// The chip, to put on a [`Board`](crate::board::Board).
#[derive(Debug)]
pub struct SimAdxl367 {
    /// How far the self-test force moves X.
    pub self_test_mg: i16,
    /// What a transfer that is cut short loses.
    pub slip: Slip,
    /// Whether the overrun flag works in stream mode.
    pub flags_stream_overrun: bool,
    /// Whether the chip resets before it acknowledges the command on I2C.
    pub reset_goes_unacknowledged: bool,
    /// Whether the watermark rises one sample late, and lingers as the other flags do.
    pub watermark_is_late: bool,
    /// Whether referenced activity is measured from zero, gravity included, until its first event.
    pub first_activity_is_absolute: bool,
    /// What each axis is off by at ±8 g, where only the ADXL367U8 has limits.
    pub error_at_8_g_mg: i16,
    /// Whether sampling has stopped, as with an external clock that is missing.
    pub stalled: bool,
    address: u8,
    registers: [u8; REGISTERS],
    /// Each pin's level at the last brown-out, which its bus keeper holds until the pin is mapped.
    kept_pins: Option<[bool; 2]>,
    pointer: usize,
    fifo: [u16; FIFO_WORDS],
    head: usize,
    words: usize,
    /// The second byte of a word that is half read.
    low_byte: Option<u8>,
    /// The channel of the last word that this transfer took.
    last_channel: Option<u16>,
    resetting_ns: u64,
    settling_ns: u64,
    /// For each flag of STATUS that a read has cleared, the time until it falls.
    clearing_ns: [Option<u64>; 8],
    /// Samples since the self-test force was applied.
    forced_samples: u8,
    reference: Option<[i32; 3]>,
    active_samples: u8,
}

impl Default for SimAdxl367 {
    fn default() -> Self {
        Self::new()
    }
}

impl SimAdxl367 {
    /// A chip with ASEL low.
    pub fn new() -> Self {
        Self::with_address(0x1D)
    }

    /// A chip at this I2C address.
    pub fn with_address(address: u8) -> Self {
        Self {
            self_test_mg: 180,
            slip: Slip::OneWord,
            flags_stream_overrun: false,
            reset_goes_unacknowledged: false,
            watermark_is_late: false,
            first_activity_is_absolute: true,
            error_at_8_g_mg: 0,
            stalled: false,
            address,
            registers: reset_values(),
            kept_pins: None,
            pointer: 0,
            fifo: [0; FIFO_WORDS],
            head: 0,
            words: 0,
            low_byte: None,
            last_channel: None,
            resetting_ns: 0,
            settling_ns: 0,
            clearing_ns: [None; 8],
            forced_samples: 0,
            reference: None,
            active_samples: 0,
        }
    }

    /// A register's value, without the effects of reading it.
    pub fn register(&self, address: usize) -> u8 {
        let entries = self.words.min(512);
        match address {
            0x08..=0x0A => self.registers[XDATA_H + 2 * (address - 0x08)],
            STATUS | STATUS_COPY => self.status(),
            0x0C => entries as u8,
            0x0D => (entries >> 8) as u8,
            _ => self.registers[address],
        }
    }

    /// Drops the oldest words, as a transfer that is cut short does.
    pub fn lose_words(&mut self, count: usize) {
        let count = count.min(self.words);
        self.head = (self.head + count) % FIFO_WORDS;
        self.words -= count;
    }

    /// Flips bits in the tag of a waiting word, as noise on the bus would.
    pub fn corrupt_tag(&mut self, word: usize, bits: u16) {
        self.fifo[(self.head + word) % FIFO_WORDS] ^= bits << 14;
    }

    fn is_measuring(&self) -> bool {
        self.registers[POWER_CTL] & 3 == 2
    }

    fn fifo_mode(&self) -> u8 {
        self.registers[FIFO_CONTROL] & 3
    }

    fn is_at_watermark(&self) -> bool {
        let ninth_bit = usize::from(self.registers[FIFO_CONTROL] >> 2 & 1);
        let watermark = ninth_bit << 8 | usize::from(self.registers[FIFO_SAMPLES]);
        self.words >= 3 * (watermark + usize::from(self.watermark_is_late))
    }

    fn status(&self) -> u8 {
        let ready = if self.words > 0 { FIFO_READY } else { 0 };
        let level = if self.is_at_watermark() { FIFO_WATERMARK } else { 0 };
        self.registers[STATUS] | ready | level
    }

    fn raise(&mut self, flag: u8) {
        self.registers[STATUS] |= flag;
        self.clearing_ns[flag.ilog2() as usize] = None;
    }

    fn begin_clearing(&mut self, flag: u8) {
        if self.registers[STATUS] & flag != 0 {
            self.clearing_ns[flag.ilog2() as usize].get_or_insert(LINGER_NS);
        }
    }

    fn read_next(&mut self) -> u8 {
        if self.pointer == I2C_FIFO_DATA {
            return self.read_fifo();
        }
        let value = self.register(self.pointer);
        match self.pointer {
            STATUS => self.begin_clearing(ACT),
            0x08..=0x0A | 0x0E..=0x13 => self.begin_clearing(DATA_READY),
            _ => {}
        }
        self.pointer += 1;
        value
    }

    fn read_fifo(&mut self) -> u8 {
        if let Some(byte) = self.low_byte.take() {
            return byte;
        }
        if self.kept_pins.is_some() && self.registers[STATUS] & ERR_USER_REGS != 0 {
            // No driver can know that the chip has browned out since it counted the words.
            return 0;
        }
        assert!(self.words > 0, "read from an empty FIFO");
        assert_eq!(self.registers[ADC_CTL] >> 6, 3, "the FIFO's format has been changed");
        let word = self.fifo[self.head];
        // The place in memory gives the channel even when the tag has been corrupted.
        self.last_channel = Some((self.head % 3) as u16);
        if self.watermark_is_late && self.is_at_watermark() {
            self.raise(FIFO_WATERMARK);
            self.begin_clearing(FIFO_WATERMARK);
        }
        self.lose_words(1);
        self.begin_clearing(FIFO_OVERRUN);
        self.low_byte = Some(word as u8);
        (word >> 8) as u8
    }

    fn write_next(&mut self, value: u8) {
        let address = self.pointer;
        self.pointer += 1;
        assert!(matches!(address, SOFT_RESET..=AXIS_MASK), "write to a read-only register");
        // The start-up routine writes the thresholds and TIME_ACT while measuring.
        if matches!(address, 0x25..=FILTER_CTL) {
            assert!(!self.is_measuring(), "setting changed outside standby");
        }
        match address {
            SOFT_RESET if value == 0x52 => {
                self.resetting_ns = 20_000_000;
                return self.reset();
            }
            SOFT_RESET => return,
            FIFO_CONTROL => self.set_fifo_control(value),
            FILTER_CTL => {
                assert!(value >> 6 < 3 && value & 7 < 6, "reserved range or rate");
                assert!(value & !self.registers[address] & 0x20 == 0, "I2C_HS set again");
            }
            POWER_CTL => self.set_power(value),
            SELF_TEST => self.forced_samples = 0,
            X_OFFSET..=0x35 => assert!(value < 0x20, "reserved offset bits"),
            _ => {}
        }
        self.registers[address] = value;
        self.registers[STATUS] &= !ERR_USER_REGS;
    }

    fn reset(&mut self) {
        self.registers = reset_values();
        (self.head, self.words, self.clearing_ns) = (0, 0, [None; 8]);
    }

    fn set_fifo_control(&mut self, value: u8) {
        let (old, new) = (self.fifo_mode(), value & 3);
        assert!(old == 0 || new == 0 || old == new, "FIFO mode changed without turning it off");
        if new == 0 {
            (self.head, self.words) = (0, 0);
            self.registers[STATUS] &= !FIFO_OVERRUN;
        }
    }

    fn set_power(&mut self, value: u8) {
        assert!(value & 1 == 0 && value & 0x20 == 0, "reserved measurement or noise mode");
        assert!(value & 0x0C == 0 || self.fifo_mode() == 0, "FIFO on in wake-up or autosleep mode");
        if !self.is_measuring() {
            self.settling_ns = 100_000_000;
            self.reference = self.first_activity_is_absolute.then_some([0; 3]);
            self.active_samples = 0;
        }
    }

    fn convert(&mut self, mg: [i16; 3]) -> [i32; 3] {
        let mut mg = mg.map(i32::from);
        if self.registers[SELF_TEST] & 3 == 3 {
            self.forced_samples = (self.forced_samples + 1).min(4);
            mg[0] += i32::from(self.self_test_mg) * i32::from(self.forced_samples) / 4;
        }
        let counts_per_mg = 4 >> (self.registers[FILTER_CTL] >> 6);
        let error = if counts_per_mg == 1 { i32::from(self.error_at_8_g_mg) } else { 0 };
        [0, 1, 2].map(|axis| {
            let offset = i32::from((self.registers[X_OFFSET + axis] << 3) as i8 >> 3);
            ((mg[axis] + error + 15 * offset) * counts_per_mg).clamp(-8192, 8191)
        })
    }

    fn store(&mut self, counts: [i32; 3]) {
        if self.words + 3 > FIFO_WORDS {
            if self.fifo_mode() == 1 || self.flags_stream_overrun {
                self.raise(FIFO_OVERRUN);
            }
            if self.fifo_mode() == 1 {
                return;
            }
            self.lose_words(3);
        }
        for (tag, count) in (0..).zip(counts) {
            self.fifo[(self.head + self.words) % FIFO_WORDS] = tag << 14 | count as u16 & 0x3FFF;
            self.words += 1;
        }
    }

    fn detect_activity(&mut self, counts: [i32; 3]) {
        let reference = match self.registers[ACT_INACT_CTL] & 3 {
            1 => [0; 3],
            3 => *self.reference.get_or_insert(counts),
            _ => return,
        };
        let threshold = i32::from(self.registers[THRESH_ACT_H] & 0x7F) << 6
            | i32::from(self.registers[THRESH_ACT_H + 1] >> 2);
        let over = (0..3).any(|axis| {
            self.registers[AXIS_MASK] >> axis & 1 == 0
                && (counts[axis] - reference[axis]).abs() > threshold
        });
        self.active_samples = if over { self.active_samples + 1 } else { 0 };
        if over && self.active_samples >= self.registers[TIME_ACT] {
            self.raise(ACT);
            (self.reference, self.active_samples) = (Some(counts), 0);
        }
    }

    fn clear_flags_after(&mut self, ns: u64) {
        for (bit, clearing_ns) in self.clearing_ns.iter_mut().enumerate() {
            let Some(left) = *clearing_ns else { continue };
            *clearing_ns = (left > ns).then(|| left - ns);
            if clearing_ns.is_none() {
                self.registers[STATUS] &= !(1 << bit);
            }
        }
    }

    fn end_transfer(&mut self) {
        self.low_byte = None;
        if let Some(channel @ (0 | 1)) = self.last_channel.take() {
            self.lose_words(match self.slip {
                Slip::Nothing => 0,
                Slip::OneWord => 1,
                Slip::RestOfSample => usize::from(2 - channel),
            });
        }
    }
}

fn reset_values() -> [u8; REGISTERS] {
    let mut registers = [0; REGISTERS];
    registers[..4].copy_from_slice(&[0xAD, 0x1D, 0xF7, 0x03]);
    registers[STATUS] = 0xC0;
    registers[FIFO_SAMPLES] = 0x80;
    registers[FILTER_CTL] = 0x23;
    registers[ADC_CTL] = 0xC0;
    registers
}

impl Chip for SimAdxl367 {
    fn period_ns(&self) -> Option<u64> {
        let period = 80_000_000 >> (self.registers[FILTER_CTL] & 7);
        (self.is_measuring() && !self.stalled).then_some(period)
    }

    fn sense(&mut self, mg: [i16; 3]) {
        let settled = self.settling_ns == 0;
        let counts = if settled { self.convert(mg) } else { [0; 3] };
        for (axis, count) in counts.into_iter().enumerate() {
            let word = (count as i16) << 2;
            self.registers[XDATA_H + 2 * axis..][..2].copy_from_slice(&word.to_be_bytes());
        }
        self.raise(DATA_READY);
        if self.fifo_mode() != 0 {
            self.store(counts);
        }
        if settled {
            self.detect_activity(counts);
        }
    }

    fn elapse(&mut self, ns: u64) {
        self.resetting_ns = self.resetting_ns.saturating_sub(ns);
        self.settling_ns = self.settling_ns.saturating_sub(ns);
        self.clear_flags_after(ns);
    }

    fn brown_out(&mut self) {
        self.kept_pins = Some(self.pins());
        self.reset();
    }

    fn discharge_ms(&self) -> u32 {
        300
    }

    fn pins(&self) -> [bool; 2] {
        [0, 1].map(|pin| match self.registers[INTMAP1_LOWER + pin] {
            0 => self.kept_pins.is_some_and(|levels| levels[pin]),
            map => (map & self.status() & 0x7F != 0) != (map & 0x80 != 0),
        })
    }

    fn i2c(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        if address != self.address || self.resetting_ns > 0 {
            return Err(i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address));
        }
        // Four bytes at 400 kHz: the shortest read.
        self.clear_flags_after(90_000);
        let mut addressed = false;
        for operation in operations {
            match operation {
                i2c::Operation::Write(bytes) => {
                    for &byte in *bytes {
                        if addressed {
                            self.write_next(byte);
                        } else {
                            (self.pointer, addressed) = (byte.into(), true);
                        }
                    }
                }
                i2c::Operation::Read(bytes) => bytes.fill_with(|| self.read_next()),
            }
        }
        self.end_transfer();
        if self.resetting_ns > 0 && self.reset_goes_unacknowledged {
            return Err(i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Data));
        }
        Ok(())
    }

    fn spi(&mut self, operations: &mut [spi::Operation<'_, u8>]) {
        assert_eq!(self.resetting_ns, 0, "transfer during a reset");
        // Three bytes at 8 MHz: the shortest read.
        self.clear_flags_after(3_000);
        let (mut command, mut addressed) = (None, false);
        let mut exchange = |byte: u8| {
            match command {
                None => command = Some(byte),
                Some(0x0D) => return self.read_fifo(),
                Some(0x0A | 0x0B) if !addressed => (self.pointer, addressed) = (byte.into(), true),
                Some(0x0A) => self.write_next(byte),
                Some(0x0B) => return self.read_next(),
                Some(_) => panic!("unknown SPI command"),
            }
            0
        };
        for operation in operations {
            exchange_bytes(operation, &mut exchange);
        }
        self.end_transfer();
    }
}
