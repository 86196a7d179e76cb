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
    /// A read was set to fail, or met a word that its error-correcting code cannot mend.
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
    /// Writes report success, and leave the low bit of each byte erased.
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

/// What has happened to a byte since its page was last erased whole.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Mark {
    Erased,
    Spent,
    /// One of its bits is half written.
    Weak,
    /// The power failed while it was changing.
    Torn,
}

/// `PAGES` pages of `PAGE` bytes, written `WRITE` bytes at a time and read `READ` at a time.
///
/// A write only changes bits that are erased, and a word takes one write between erases. It
/// implements the blocking and the async traits, and each async operation yields once.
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
    marks: [[Mark; PAGE]; PAGES],
    /// What an erase leaves in each byte.
    erased: u8,
    wear: [Option<Wear>; PAGES],
    erases: [u32; PAGES],
    second_writes: u32,
    is_on: bool,
    /// The bytes to be written or erased before a cut.
    cut: Option<(usize, Cut)>,
    reads: usize,
    bad_reads: Option<(Range<usize>, BadRead)>,
    /// Which of the coming reads of a weak bit are wrong, from the lowest bit.
    flicker: u32,
    /// What reading a torn byte does.
    ecc: Option<BadRead>,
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
        Self::erasing_to(0xff)
    }

    /// The same, but an erase leaves zeros, as on an STM32L0 or L1.
    pub const fn erasing_to_zeros() -> Self {
        Self::erasing_to(0)
    }

    const fn erasing_to(erased: u8) -> Self {
        Self {
            bytes: [[erased; PAGE]; PAGES],
            marks: [[Mark::Erased; PAGE]; PAGES],
            erased,
            wear: [None; PAGES],
            erases: [0; PAGES],
            second_writes: 0,
            is_on: true,
            cut: None,
            reads: 0,
            bad_reads: None,
            flicker: 0,
            ecc: None,
        }
    }

    /// All that it holds.
    pub fn bytes(&self) -> &[u8] {
        self.bytes.as_flattened()
    }

    /// Puts bytes anywhere, whatever was there: what other firmware left, or damage.
    pub fn plant(&mut self, at: usize, bytes: &[u8]) {
        self.bytes.as_flattened_mut()[at..][..bytes.len()].copy_from_slice(bytes);
        self.marks.as_flattened_mut()[at..][..bytes.len()].fill(Mark::Spent);
    }

    /// Leaves the lowest written bit of a byte half written, until its page is erased.
    ///
    /// Each read of any such byte takes the next bit of `pattern`, from the lowest and round again.
    /// If that is set, the half-written bit reads as erased.
    pub fn weaken(&mut self, at: usize, pattern: u32) {
        (self.marks.as_flattened_mut()[at], self.flicker) = (Mark::Weak, pattern);
    }

    /// Gives it error-correcting codes. A read then goes wrong in this way if it reaches the place
    /// where a power cut stopped a write or an erase.
    pub fn set_ecc(&mut self, how: BadRead) {
        self.ecc = Some(how);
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
        if let Some((left, _)) = cut {
            self.marks.as_flattened_mut()[range.start + left] = Mark::Torn;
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

    /// What a byte reads as this time.
    fn sense(&mut self, at: usize) -> u8 {
        let byte = self.bytes()[at];
        if self.marks.as_flattened()[at] != Mark::Weak {
            return byte;
        }
        let (written, is_wrong) = (byte ^ self.erased, self.flicker & 1 == 1);
        self.flicker = self.flicker.rotate_right(1);
        if is_wrong { byte ^ (written & written.wrapping_neg()) } else { byte }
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
        let ecc =
            self.ecc.filter(|_| self.marks.as_flattened()[range.clone()].contains(&Mark::Torn));
        match bad.map(|(_, how)| how).or(ecc) {
            None => bytes.iter_mut().zip(range).for_each(|(slot, at)| *slot = self.sense(at)),
            Some(BadRead::Gives(byte)) => bytes.fill(byte),
            Some(BadRead::Fails) => return Err(Fault::Unreadable),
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
                _ => self.marks[page].fill(Mark::Spent),
            }
            let erased = self.erased;
            self.change(start..start + PAGE, |_, _| erased)?;
            self.marks[page].fill(Mark::Erased);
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
        let marks = &mut self.marks.as_flattened_mut()[range.clone()];
        if marks.iter().any(|&mark| mark != Mark::Erased) {
            self.second_writes += 1;
            return Err(Fault::WrittenTwice);
        }
        marks.fill(Mark::Spent);
        let stuck = u8::from(wear == Some(Wear::StuckBits));
        self.change(range, |index, old| bytes[index] & !stuck | old & stuck)?;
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
