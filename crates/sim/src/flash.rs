//! NOR flash that loses power, wears out and fails.
//!
//! ```
//! use embedded_storage::nor_flash::NorFlash;
//! use pedometry_sim::flash::{Cut, SimFlash};
//!
//! let mut flash = SimFlash::<2>::new();
//! flash.cut_power_after(1, Cut::HalfByte);
//! assert!(flash.write(0, &[0; 4]).is_err());
//! assert_eq!(flash.bytes()[..4], [0x00, 0xaa, 0xff, 0xff]);
//! ```

use crate::random;
use core::ops::Range;
use embedded_storage::nor_flash::{self as blocking, ErrorType, NorFlashError, NorFlashErrorKind};
use embedded_storage_async::nor_flash as asynch;

/// Why an operation failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The power is off.
    PowerOff,
    /// The page is worn out.
    Worn,
    /// A read was set to fail.
    Unreadable,
    /// A word has been written since its page was last erased whole.
    WrittenTwice,
}

impl NorFlashError for Fault {
    fn kind(&self) -> NorFlashErrorKind {
        NorFlashErrorKind::Other
    }
}

/// What a power cut leaves of the write or erase that it stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// The bytes before it are done, and half the bits of the next.
    HalfByte,
    /// The bytes before it are done. The next looks untouched, but its word cannot be written.
    Unseen,
    /// Any bit of the whole operation may or may not be done.
    Scattered,
}

/// How a worn page behaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wear {
    /// Writes and erases fail.
    Refuses,
    /// Writes and erases report success, and do nothing.
    Ignores,
    /// Writes report success, and leave the low bit of each byte set.
    StuckBits,
    /// Writes are done, and report failure.
    FalseAlarms,
}

/// How a read goes wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadRead {
    /// It fails.
    Fails,
    /// It reports success, and every byte is this one.
    Gives(u8),
}

/// `PAGES` pages of `PAGE` bytes, written `WRITE` bytes at a time and read `READ` at a time.
///
/// A write only clears bits, and a word takes one write between erases. It implements the blocking
/// and the async traits, and each async operation yields once.
///
/// # Panics
/// An operation that is out of bounds or not aligned panics.
#[derive(Clone, Debug)]
pub struct SimFlash<
    const PAGES: usize,
    const PAGE: usize = 4096,
    const WRITE: usize = 4,
    const READ: usize = 1,
> {
    bytes: [[u8; PAGE]; PAGES],
    is_spent: [[bool; PAGE]; PAGES],
    wear: [Option<Wear>; PAGES],
    erases: [u32; PAGES],
    second_writes: u32,
    is_on: bool,
    /// The bytes to be written or erased before a cut.
    cut: Option<(usize, Cut)>,
    reads: usize,
    bad_reads: Option<(Range<usize>, BadRead)>,
}

/// Implements a trait for every geometry.
macro_rules! for_any_flash {
    ($trait:path, { $($item:item)* }) => {
        impl<const PAGES: usize, const PAGE: usize, const WRITE: usize, const READ: usize>
            $trait for SimFlash<PAGES, PAGE, WRITE, READ> { $($item)* }
    };
}

impl<const PAGES: usize, const PAGE: usize, const WRITE: usize, const READ: usize>
    SimFlash<PAGES, PAGE, WRITE, READ>
{
    /// Erased flash, with the power on.
    pub const fn new() -> Self {
        Self {
            bytes: [[0xff; PAGE]; PAGES],
            is_spent: [[false; PAGE]; PAGES],
            wear: [None; PAGES],
            erases: [0; PAGES],
            second_writes: 0,
            is_on: true,
            cut: None,
            reads: 0,
            bad_reads: None,
        }
    }

    /// All that it holds.
    pub fn bytes(&self) -> &[u8] {
        self.bytes.as_flattened()
    }

    /// Puts bytes anywhere, whatever was there: what other firmware left, or damage.
    pub fn plant(&mut self, at: usize, bytes: &[u8]) {
        self.bytes.as_flattened_mut()[at..][..bytes.len()].copy_from_slice(bytes);
        self.is_spent.as_flattened_mut()[at..][..bytes.len()].fill(true);
    }

    /// How many erases each page has begun.
    pub fn erases(&self) -> [u32; PAGES] {
        self.erases
    }

    /// How many writes were refused with [`Fault::WrittenTwice`].
    pub fn second_writes(&self) -> u32 {
        self.second_writes
    }

    /// Has the power fail once this many more bytes have been written or erased.
    pub fn cut_power_after(&mut self, bytes: usize, cut: Cut) {
        self.cut = Some((bytes, cut));
    }

    /// Restores the power, calls off any cut to come, and says whether the power had failed.
    pub fn power_on(&mut self) -> bool {
        self.cut = None;
        !core::mem::replace(&mut self.is_on, true)
    }

    /// Wears a page out, or mends it.
    pub fn set_wear(&mut self, page: usize, wear: Option<Wear>) {
        self.wear[page] = wear;
    }

    /// Spoils some reads, counted from zero for the next.
    pub fn spoil_reads(&mut self, reads: Range<usize>, how: BadRead) {
        (self.reads, self.bad_reads) = (0, Some((reads, how)));
    }

    /// How many reads there have been, since the start or [`spoil_reads`](Self::spoil_reads).
    pub fn reads(&self) -> usize {
        self.reads
    }

    fn begin(&self, at: u32, len: usize, unit: usize) -> Result<Range<usize>, Fault> {
        let range = at as usize..at as usize + len;
        assert!(range.end <= PAGES * PAGE, "{range:?} is out of bounds");
        assert!(
            range.start.is_multiple_of(unit) && len.is_multiple_of(unit),
            "{range:?} is not aligned"
        );
        if self.is_on { Ok(range) } else { Err(Fault::PowerOff) }
    }

    /// Takes each byte to `goal(index, byte)`, for as long as the power lasts.
    fn change(&mut self, range: Range<usize>, goal: impl Fn(usize, u8) -> u8) -> Result<(), Fault> {
        let cut = self.cut.take_if(|(left, _)| *left < range.len());
        if let Some((left, _)) = &mut self.cut {
            *left -= range.len();
        }
        for (index, byte) in self.bytes.as_flattened_mut()[range].iter_mut().enumerate() {
            let done = match cut {
                None => 0xff,
                Some((left, Cut::Scattered)) => {
                    (random::bits((left << 16 | index) as u32) >> 24) as u8
                }
                Some((left, _)) if index < left => 0xff,
                Some((left, Cut::HalfByte)) if index == left => 0x55,
                Some(_) => 0,
            };
            *byte = *byte & !done | goal(index, *byte) & done;
        }
        self.is_on = cut.is_none();
        if self.is_on { Ok(()) } else { Err(Fault::PowerOff) }
    }
}

for_any_flash!(Default, {
    fn default() -> Self {
        Self::new()
    }
});

for_any_flash!(ErrorType, {
    type Error = Fault;
});

for_any_flash!(blocking::ReadNorFlash, {
    const READ_SIZE: usize = READ;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Fault> {
        let range = self.begin(offset, bytes.len(), READ)?;
        let bad = self.bad_reads.clone().filter(|(reads, _)| reads.contains(&self.reads));
        self.reads += 1;
        match bad {
            None => bytes.copy_from_slice(&self.bytes()[range]),
            Some((_, BadRead::Gives(byte))) => bytes.fill(byte),
            Some((_, BadRead::Fails)) => return Err(Fault::Unreadable),
        }
        Ok(())
    }

    fn capacity(&self) -> usize {
        PAGES * PAGE
    }
});

for_any_flash!(blocking::NorFlash, {
    const WRITE_SIZE: usize = WRITE;
    const ERASE_SIZE: usize = PAGE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Fault> {
        for start in self.begin(from, (to - from) as usize, PAGE)?.step_by(PAGE) {
            let page = start / PAGE;
            self.erases[page] += 1;
            match self.wear[page] {
                Some(Wear::Refuses) => return Err(Fault::Worn),
                Some(Wear::Ignores) => continue,
                _ => self.is_spent[page].fill(true),
            }
            self.change(start..start + PAGE, |_, _| 0xff)?;
            self.is_spent[page].fill(false);
        }
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Fault> {
        let range = self.begin(offset, bytes.len(), WRITE)?;
        let wear = self.wear.get(range.start / PAGE).copied().flatten();
        match wear {
            Some(Wear::Refuses) => return Err(Fault::Worn),
            Some(Wear::Ignores) => return Ok(()),
            _ => {}
        }
        let is_spent = &mut self.is_spent.as_flattened_mut()[range.clone()];
        if is_spent.contains(&true) {
            self.second_writes += 1;
            return Err(Fault::WrittenTwice);
        }
        is_spent.fill(true);
        let stuck = u8::from(wear == Some(Wear::StuckBits));
        self.change(range, |index, old| old & (bytes[index] | stuck))?;
        if wear == Some(Wear::FalseAlarms) { Err(Fault::Worn) } else { Ok(()) }
    }
});

for_any_flash!(asynch::ReadNorFlash, {
    const READ_SIZE: usize = READ;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Fault> {
        embassy_futures::yield_now().await;
        blocking::ReadNorFlash::read(self, offset, bytes)
    }

    fn capacity(&self) -> usize {
        PAGES * PAGE
    }
});

for_any_flash!(asynch::NorFlash, {
    const WRITE_SIZE: usize = WRITE;
    const ERASE_SIZE: usize = PAGE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Fault> {
        embassy_futures::yield_now().await;
        blocking::NorFlash::erase(self, from, to)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Fault> {
        embassy_futures::yield_now().await;
        blocking::NorFlash::write(self, offset, bytes)
    }
});
