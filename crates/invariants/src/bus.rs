//! A bus and a timer whose chip may answer anything, and which allow each call only so much.

use crate::input::Input;
use embedded_hal::delay::DelayNs;
use embedded_hal::{i2c, spi};
use std::cell::RefCell;

/// The most that one call may use. A self-test comes nearest.
const MOST_TRANSFERS: u32 = 3000;
const LONGEST_WAIT_NS: u64 = 20_000_000_000;

#[derive(Clone, Copy)]
enum Replies {
    /// What was last put in each register.
    Registers,
    /// The same, with these bits of every byte set.
    Raised(u8),
    Stuck(u8),
    /// Each transfer takes its own choice from the input: a fault, the registers or any bytes.
    Scripted,
}

/// What the call in progress has done.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    transfers: u32,
    waited_ns: u64,
    pub longest_read: usize,
    pub writes: u32,
    pub faults: u32,
}

pub struct Chip<'a> {
    pub input: Input<'a>,
    pub registers: [u8; 256],
    pub usage: Usage,
    /// How many bytes open a transfer, and which bits of the last of them name the register.
    header: (usize, u8),
    replies: Replies,
    /// Which of the call's transfers fail, and how.
    pub failing: std::ops::Range<u32>,
    fault: Fault,
}

impl<'a> Chip<'a> {
    pub fn new(input: Input<'a>, header: (usize, u8), identity: &[(u8, u8)]) -> Self {
        let mut registers = [0; 256];
        identity.iter().for_each(|&(address, value)| registers[usize::from(address)] = value);
        let (usage, replies) = (Usage::default(), Replies::Registers);
        Self { input, registers, usage, header, replies, failing: 0..0, fault: Fault::Other }
    }

    /// Chooses how to treat the next call.
    pub fn begin_call(&mut self) {
        let input = &mut self.input;
        self.usage = Usage::default();
        self.replies = match input.byte() % 6 {
            0..3 => Replies::Registers,
            3 => Replies::Raised(input.byte()),
            4 => Replies::Stuck(input.byte()),
            _ => Replies::Scripted,
        };
        let len = input.pick(&[0, 0, 0, 0, 0, 1, 2, MOST_TRANSFERS]);
        let first = if len > 0 { u32::from(input.byte() >> (input.byte() % 8)) } else { 0 };
        self.failing = first..first + len;
        self.fault = input.pick(&[Fault::Other, Fault::NoAcknowledge]);
    }

    fn transfer(&mut self, sent: &[u8], received: Vec<&mut [u8]>) -> Result<(), Fault> {
        let index = self.usage.transfers;
        self.usage.transfers += 1;
        assert!(index < MOST_TRANSFERS, "too many transfers in one call");
        let script = if matches!(self.replies, Replies::Scripted) { self.input.byte() } else { 0 };
        let (header, payload) = sent.split_at(self.header.0);
        let start = usize::from(header[header.len() - 1] & self.header.1);
        let read_len = received.iter().map(|bytes| bytes.len()).sum();
        self.usage.longest_read = self.usage.longest_read.max(read_len);
        if received.is_empty() {
            self.usage.writes += 1;
            self.registers[start..].iter_mut().zip(payload).for_each(|(slot, byte)| *slot = *byte);
        }
        for (byte, address) in received.into_iter().flatten().zip(start..) {
            *byte = match self.replies {
                Replies::Stuck(value) => value,
                Replies::Raised(bits) => self.registers[address % 256] | bits,
                _ if script >= 128 => self.input.byte(),
                _ => self.registers[address % 256],
            };
        }
        // A transfer that fails may still have taken effect.
        let fails = self.failing.contains(&index) || script % 16 == 15;
        self.usage.faults += u32::from(fails);
        if fails { Err(self.fault) } else { Ok(()) }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    NoAcknowledge,
    Other,
}

impl i2c::Error for Fault {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Unknown),
            Self::Other => i2c::ErrorKind::Other,
        }
    }
}

impl spi::Error for Fault {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

#[derive(Clone, Copy)]
pub struct Wire<'a, 'b>(pub &'a RefCell<Chip<'b>>);

impl i2c::ErrorType for Wire<'_, '_> {
    type Error = Fault;
}

impl i2c::I2c for Wire<'_, '_> {
    fn transaction(&mut self, _: u8, operations: &mut [i2c::Operation]) -> Result<(), Fault> {
        let (mut sent, mut received) = (Vec::new(), Vec::new());
        for operation in operations {
            match operation {
                i2c::Operation::Write(bytes) => sent.extend_from_slice(bytes),
                i2c::Operation::Read(bytes) => received.push(&mut **bytes),
            }
        }
        self.0.borrow_mut().transfer(&sent, received)
    }
}

impl spi::ErrorType for Wire<'_, '_> {
    type Error = Fault;
}

impl spi::SpiDevice for Wire<'_, '_> {
    fn transaction(&mut self, operations: &mut [spi::Operation<u8>]) -> Result<(), Fault> {
        let (mut sent, mut received) = (Vec::new(), Vec::new());
        for operation in operations {
            match operation {
                spi::Operation::Write(bytes) => sent.extend_from_slice(bytes),
                spi::Operation::Read(bytes) => received.push(&mut **bytes),
                spi::Operation::DelayNs(ns) => self.delay_ns(*ns),
                other => panic!("no driver needs {other:?}"),
            }
        }
        // The ADXL367's command to read its FIFO names no register.
        let mut chip = self.0.borrow_mut();
        sent.resize(sent.len().max(chip.header.0), 0x18);
        chip.transfer(&sent, received)
    }
}

impl DelayNs for Wire<'_, '_> {
    fn delay_ns(&mut self, ns: u32) {
        let usage = &mut self.0.borrow_mut().usage;
        usage.waited_ns += u64::from(ns);
        assert!(usage.waited_ns <= LONGEST_WAIT_NS, "too long a wait in one call");
    }
}
