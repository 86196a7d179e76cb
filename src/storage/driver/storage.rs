//! `Storage`, and the rule that a save which has not been loaded is not replaced.

use super::io::{NorFlash, flavour};
use super::region::Region;
use crate::ConfigError;
use crate::pedometer::SnapshotError;
use crate::storage::error::Error;
use crate::storage::record::{Header, VERSION, payload_len, record_len};
use crate::storage::ring::{Ring, Span};
use crate::storage::save::Save;
use crate::storage::state::State;
use core::ops::Range;
use zerocopy::{FromZeros, IntoBytes};

/// How often a load reads a save that it found whole, before it takes the one before.
const READS_OF_A_SAVE: u32 = 3;
/// How many saves a load tries in that way, before it gives up on the flash.
const SAVES_TRIED: usize = 4;

/// Saves to a region of NOR flash, and uses its pages in turn to spread the wear. The
/// [`storage`](crate::storage) module has an example.
///
/// If the power fails during a save, either that save or the previous one will load. The same is
/// true if you drop an async save, provided that the flash driver allows it. The driver in
/// nrf-softdevice panics instead.
#[derive(Debug)]
pub struct Storage<F> {
    region: Region<F>,
    /// The last save that was found or written. It is never erased.
    newest: Option<Save>,
    stage: Stage,
    /// The last number given to a record. One whose write failed may be whole all the same.
    sequence: u32,
}

/// How far it is known that a new save is safe, and will be the one that loads.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Stage {
    /// The flash may hold a save that the caller has not had.
    NotLoaded,
    /// The flash seemed to hold no save.
    SeemedEmpty,
    /// The caller has had the save that seemed the newest, or has given it up.
    Loaded,
    /// A new record has been seen to be ahead of all others, so later ones are too.
    Ahead,
}

#[flavour]
impl<F: NorFlash> Storage<F> {
    /// Takes the flash, or a `&mut` to it, and the offsets of a region that nothing else uses.
    /// Nothing is read yet.
    ///
    /// # Errors
    /// `region` must be two or more whole pages. The flash must be read and written in units that
    /// divide 32 bytes.
    pub fn new(flash: F, region: Range<u32>) -> Result<Self, ConfigError> {
        let sizes = [F::READ_SIZE, F::WRITE_SIZE, F::ERASE_SIZE];
        let ring = Ring::new(region, flash.capacity(), sizes)?;
        let region = Region { flash, ring };
        Ok(Self { region, newest: None, stage: Stage::NotLoaded, sequence: 0 })
    }

    /// Gives the flash back.
    pub fn release(self) -> F {
        self.region.flash
    }

    /// Restores the newest save, and says whether there was one. Call it before counting.
    ///
    /// # Errors
    /// `state` is left as it was, and saving is refused until a load succeeds.
    #[inline(never)]
    pub async fn load<S: State>(&mut self, state: &mut S) -> Result<bool, Error<F::Error>> {
        let mut buffer = S::Buffer::new_zeroed();
        let Some(bytes) = self.read_newest(buffer.as_mut_bytes()).await? else { return Ok(false) };
        state.restore_bytes(bytes).map_err(Error::Snapshot)?;
        self.stage = Stage::Loaded;
        Ok(true)
    }

    /// Writes a new save, and reads it back to check it. If a page fails, the next one is tried.
    ///
    /// Held-back steps are not saved, so call [`flush`](crate::StepDetector::flush) before powering
    /// off.
    ///
    /// # Errors
    /// [`NotLoaded`](Error::NotLoaded) if this would replace a save that you have not loaded. If
    /// every page fails, the error is that of the last one.
    #[inline(never)]
    pub async fn save<S: State>(&mut self, state: &S) -> Result<(), Error<F::Error>> {
        let mut buffer = S::Buffer::new_zeroed();
        let mut buffer = buffer.as_mut_bytes();
        // A history grows, and the day to learn that it will not fit is the first.
        let fits = |bytes: &[u8]| self.region.ring.holds_two(record_len(payload_len(bytes)));
        if !fits(buffer) {
            buffer = buffer.get_mut(..state.least_len()).unwrap_or_default();
        }
        if !fits(buffer) {
            return Err(Error::RegionTooSmall);
        }
        self.save_bytes(state.to_bytes(buffer).map_err(Error::Snapshot)?).await
    }

    /// Saves even if the flash holds a save that was not loaded, or cannot be loaded. Use it for a
    /// factory reset.
    ///
    /// # Errors
    /// The same as for [`save`](Self::save), except [`NotLoaded`](Error::NotLoaded).
    pub async fn overwrite<S: State>(&mut self, state: &S) -> Result<(), Error<F::Error>> {
        self.find(&[]).await.map_err(Error::Flash)?;
        self.stage = Stage::Loaded;
        self.save(state).await
    }

    /// As [`load`](Self::load), for bytes of your own. Returns the part of `buffer` that they fill.
    ///
    /// # Errors
    /// Saving is refused until a load succeeds.
    pub async fn load_bytes<'a>(
        &mut self,
        buffer: &'a mut [u8],
    ) -> Result<Option<&'a [u8]>, Error<F::Error>> {
        let bytes = self.read_newest(buffer).await?;
        Ok(bytes.inspect(|_| self.stage = Stage::Loaded))
    }

    /// As [`save`](Self::save), for bytes of your own.
    ///
    /// # Errors
    /// As for [`save`](Self::save).
    #[inline(never)]
    pub async fn save_bytes(&mut self, bytes: &[u8]) -> Result<(), Error<F::Error>> {
        // Even after a load that found nothing: a chip that was not yet awake reads as erased.
        if self.stage == Stage::NotLoaded {
            self.find(&[]).await.map_err(Error::Flash)?;
            if self.newest.is_some() {
                return Err(Error::NotLoaded);
            }
            self.stage = Stage::SeemedEmpty;
        }
        loop {
            let (at, header) = self.append(bytes).await?;
            if self.stage == Stage::Ahead {
                return Ok(());
            }
            // The flash has just read a record back rightly, so it may show what it hid before.
            let Some(rivals) = self.region.rivals(at, header).await.map_err(Error::Flash)? else {
                self.stage = Stage::Ahead;
                return Ok(());
            };
            if self.stage == Stage::SeemedEmpty && rivals.is_any_whole {
                self.stage = Stage::NotLoaded;
                return Err(Error::NotLoaded);
            }
            (self.sequence, self.stage) = (rivals.sequence, Stage::Ahead);
        }
    }

    /// Begins a load, which counts as failed until it sets the stage.
    #[inline(never)]
    async fn read_newest<'a>(
        &mut self,
        buffer: &'a mut [u8],
    ) -> Result<Option<&'a [u8]>, Error<F::Error>> {
        self.stage = Stage::NotLoaded;
        // Where saves start that were whole once and then never again. None starts at `u32::MAX`.
        let mut unsteady = [u32::MAX; SAVES_TRIED];
        for tried in 0..SAVES_TRIED {
            self.find(&unsteady).await.map_err(Error::Flash)?;
            let Some(save) = &self.newest else { return Ok(None) };
            if let Save::Record { header, .. } = save
                && header.version > VERSION
            {
                return Err(Error::Snapshot(SnapshotError::Newer(header.version)));
            }
            let needed = save.payload().len as usize;
            for _ in 0..READS_OF_A_SAVE {
                let bytes = buffer.get_mut(..needed).ok_or(Error::BufferTooSmall { needed })?;
                if self.region.read_payload(save, bytes).await.map_err(Error::Flash)? {
                    return Ok(buffer.get(..needed));
                }
            }
            if let Some(slot) = unsteady.get_mut(tried) {
                *slot = save.span().at;
            }
        }
        Err(Error::Verify)
    }

    /// Finds the newest save that does not start at one of `except`, and has the next one follow it.
    async fn find(&mut self, except: &[u32]) -> Result<(), F::Error> {
        self.newest = self.region.newest_save(except).await?;
        if let Some(Save::Record { header, .. }) = self.newest {
            self.sequence = header.sequence;
        }
        Ok(())
    }

    /// Adds a record without harm to the newest save, and returns its position and header. It tries
    /// the rest of that one's page, and then each other page once.
    async fn append(&mut self, payload: &[u8]) -> Result<(u32, Header), Error<F::Error>> {
        let (ring, len) = (self.region.ring, record_len(payload_len(payload)));
        let mut fault = Error::RegionTooSmall;
        if !ring.holds_two(len) {
            return Err(fault);
        }
        let mut at = match self.newest {
            Some(save @ Save::Record { .. }) => ring.end_of(save.span()),
            // Other firmware may have written the rest of this page, even where it reads as erased.
            Some(save @ Save::Bare { .. }) => ring.page_after(save.span()),
            None => 0,
        };
        for _ in 0..ring.pages() {
            // A place that is passed over keeps its number: a shorter record may be half written there.
            self.sequence = self.sequence.wrapping_add(1);
            let span = Span { at, len };
            let is_harmful = self.newest.is_some_and(|kept| ring.would_erase(span, kept.span()));
            if ring.fits(span) && !is_harmful {
                let header = Header::new(self.sequence, payload);
                match self.region.write_record(at, &header, payload).await {
                    Ok(true) => {
                        self.newest = Some(Save::Record { at, header });
                        return Ok((at, header));
                    }
                    Ok(false) => fault = Error::Verify,
                    Err(error) => fault = Error::Flash(error),
                }
            }
            at = ring.next_page(at);
        }
        Err(fault)
    }
}
