//! A bus and a timer whose chip may answer anything, and which allow each call only so much.

use crate::any::any;
use embedded_hal::delay::DelayNs;
use embedded_hal::{i2c, spi};
use std::cell::RefCell;
use std::ops::Range;

/// The most that one call may use. A self-test comes nearest.
const MOST_TRANSFERS: u32 = 3000;
const LONGEST_WAIT_NS: u64 = 20_000_000_000;

#[derive(Clone, Debug, Default)]
enum Replies {
    /// What was last put in each register.
    #[default]
    Registers,
    /// The same, with these bits of every byte set.
    Raised(u8),
    Stuck(u8),
    /// Each transfer takes its own choice from these, in a circle: a fault, the registers or any bytes.
    Scripted([u8; 31]),
}

impl Replies {
    fn next_scripted(&mut self) -> u8 {
        let Self::Scripted(script) = self else { return 0 };
        script.rotate_left(1);
        script[0]
    }
}

/// How the chip treats one call.
#[derive(Clone, Debug, Default)]
pub struct Conduct {
    replies: Replies,
    /// Which of the call's transfers fail, and whether for want of an acknowledgement.
    pub failing: Range<u32>,
    is_unacknowledged: bool,
}

any!(Conduct, |u| {
    let replies = match u.int_in_range(0..=5)? {
        0..3 => Replies::Registers,
        3 => Replies::Raised(u.arbitrary()?),
        4 => Replies::Stuck(u.arbitrary()?),
        _ => Replies::Scripted(u.arbitrary()?),
    };
    let first = u32::from(u.arbitrary::<u8>()?) >> u.int_in_range(0..=7)?;
    let failing = first..first + u.choose(&[0, 0, 0, 0, 0, 1, 2, MOST_TRANSFERS])?;
    Conduct { replies, failing, is_unacknowledged: u.arbitrary()? }
});

/// What the call in progress has done.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    transfers: u32,
    waited_ns: u64,
    pub longest_read: usize,
    pub writes: u32,
    pub faults: u32,
}

pub struct Chip {
    pub registers: [u8; 256],
    pub usage: Usage,
    pub conduct: Conduct,
    /// How many bytes open a transfer, and which bits of the last of them name the register.
    header: (usize, u8),
}

impl Chip {
    pub fn new(header: (usize, u8), identity: &[(u8, u8)]) -> Self {
        let mut registers = [0; 256];
        identity.iter().for_each(|&(address, value)| registers[usize::from(address)] = value);
        Self { registers, usage: Usage::default(), conduct: Conduct::default(), header }
    }

    pub fn begin_call(&mut self, conduct: Conduct) {
        (self.usage, self.conduct) = (Usage::default(), conduct);
    }

    fn transfer(&mut self, sent: &[u8], received: Vec<&mut [u8]>) -> Result<(), i2c::ErrorKind> {
        let index = self.usage.transfers;
        self.usage.transfers += 1;
        assert!(index < MOST_TRANSFERS, "too many transfers in one call");
        let script = self.conduct.replies.next_scripted();
        let (header, payload) = sent.split_at(self.header.0);
        let start = usize::from(header[header.len() - 1] & self.header.1);
        let read_len = received.iter().map(|bytes| bytes.len()).sum();
        self.usage.longest_read = self.usage.longest_read.max(read_len);
        if received.is_empty() {
            self.usage.writes += 1;
            self.registers[start..].iter_mut().zip(payload).for_each(|(slot, byte)| *slot = *byte);
        }
        for (byte, address) in received.into_iter().flatten().zip(start..) {
            *byte = match self.conduct.replies {
                Replies::Stuck(value) => value,
                Replies::Raised(bits) => self.registers[address % 256] | bits,
                _ if script >= 128 => self.conduct.replies.next_scripted(),
                _ => self.registers[address % 256],
            };
        }
        // A transfer that fails may still have taken effect.
        let fails = self.conduct.failing.contains(&index) || script % 16 == 15;
        self.usage.faults += u32::from(fails);
        let silence = i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Unknown);
        let fault = if self.conduct.is_unacknowledged { silence } else { i2c::ErrorKind::Other };
        if fails { Err(fault) } else { Ok(()) }
    }
}

#[derive(Clone, Copy)]
pub struct Wire<'a>(pub &'a RefCell<Chip>);

impl i2c::ErrorType for Wire<'_> {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Wire<'_> {
    fn transaction(&mut self, _: u8, parts: &mut [i2c::Operation]) -> Result<(), Self::Error> {
        let (mut sent, mut received) = (Vec::new(), Vec::new());
        for operation in parts {
            match operation {
                i2c::Operation::Write(bytes) => sent.extend_from_slice(bytes),
                i2c::Operation::Read(bytes) => received.push(&mut **bytes),
            }
        }
        self.0.borrow_mut().transfer(&sent, received)
    }
}

impl spi::ErrorType for Wire<'_> {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Wire<'_> {
    fn transaction(&mut self, parts: &mut [spi::Operation<u8>]) -> Result<(), Self::Error> {
        let (mut sent, mut received) = (Vec::new(), Vec::new());
        for operation in parts {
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
        chip.transfer(&sent, received).map_err(|_| spi::ErrorKind::Other)
    }
}

impl DelayNs for Wire<'_> {
    fn delay_ns(&mut self, ns: u32) {
        let usage = &mut self.0.borrow_mut().usage;
        usage.waited_ns += u64::from(ns);
        assert!(usage.waited_ns <= LONGEST_WAIT_NS, "too long a wait in one call");
    }
}
