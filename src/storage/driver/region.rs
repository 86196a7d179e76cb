//! Reading and writing one save, and checking it on the way.

use super::io::{NorFlash, flavour};
use crate::storage::bare::Progress;
use crate::storage::error::Error;
use crate::storage::record::{CELL_LEN, Cell, Header, invert};
use crate::storage::ring::{Ring, Span};
use crate::storage::save::Save;

/// The flash, and the part of it that holds saves.
#[derive(Debug)]
pub(super) struct Region<F> {
    pub(super) flash: F,
    pub(super) ring: Ring,
}

#[flavour]
impl<F: NorFlash> Region<F> {
    /// Reads what a save holds, and says whether it was whole this time.
    pub(super) async fn read_payload(
        &mut self,
        save: Save,
        bytes: &mut [u8],
    ) -> Result<bool, Error<F::Error>> {
        match save {
            Save::Record { at, header } => self.read_record(at, header, bytes).await,
            Save::Bare { at } => Ok(self.read_bare(at, bytes).await?.is_some()),
        }
    }

    /// Whether a record is whole. The start of its payload goes to `buffer`.
    pub(super) async fn read_record(
        &mut self,
        at: u32,
        header: Header,
        buffer: &mut [u8],
    ) -> Result<bool, Error<F::Error>> {
        let (mut digest, mut slots) = (header.digest(), buffer.iter_mut());
        let take = |stored| {
            let byte = invert(stored);
            digest.update(&[byte]);
            if let Some(slot) = slots.next() {
                *slot = byte;
            }
        };
        self.read(Save::Record { at, header }.payload(), take).await?;
        Ok(digest.finalize() == header.checksum)
    }

    /// How far the snapshot that begins here had got, if a whole one does.
    pub(super) async fn read_bare(
        &mut self,
        at: u32,
        snapshot: &mut [u8],
    ) -> Result<Option<Progress>, Error<F::Error>> {
        let mut slots = snapshot.iter_mut();
        let take = |byte| {
            if let Some(slot) = slots.next() {
                *slot = byte;
            }
        };
        self.read(Save::Bare { at }.payload(), take).await?;
        Ok(Progress::of(snapshot))
    }

    /// Hands over a span's bytes in order.
    async fn read(&mut self, span: Span, mut take: impl FnMut(u8)) -> Result<(), Error<F::Error>> {
        let (mut at, end) = (span.at, span.at + span.len);
        while at < end {
            let start = at - at % CELL_LEN;
            let wanted = (at - start) as usize..(end - start).min(CELL_LEN) as usize;
            let cell = self.read_cell(start).await?;
            cell.0.get(wanted).unwrap_or_default().iter().copied().for_each(&mut take);
            at = start + CELL_LEN;
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) async fn read_cell(&mut self, at: u32) -> Result<Cell, Error<F::Error>> {
        let mut cell = Cell::ONES;
        self.flash.read(self.ring.address(at), &mut cell.0).await.map_err(Error::Flash)?;
        Ok(cell)
    }

    #[inline(never)]
    pub(super) async fn write_record(
        &mut self,
        start: u32,
        header: Header,
        payload: &[u8],
    ) -> Result<(), Error<F::Error>> {
        let head = header.to_bytes();
        let mut bytes = head.iter().copied().chain(payload.iter().copied().map(invert));
        let mut erased = Cell::ONES;
        for cell in 0..header.record_len() / CELL_LEN {
            let at = start + cell * CELL_LEN;
            let address = self.ring.address(at);
            // Even a page that reads as erased: its erase may have been cut short.
            if self.ring.starts_page(at) {
                let end = address + F::ERASE_SIZE as u32;
                self.flash.erase(address, end).await.map_err(Error::Flash)?;
            }
            if cell == 0 {
                erased = self.erased_cell(at).await?;
            }
            self.verify(at, &erased).await?;
            let cell = Cell::take(&mut bytes);
            self.flash.write(address, &cell.0).await.map_err(Error::Flash)?;
            self.verify(at, &cell).await?;
        }
        Ok(())
    }

    /// What an erase leaves: ones, or on some flash zeros. The end of a page with room shows which.
    async fn erased_cell(&mut self, at: u32) -> Result<Cell, Error<F::Error>> {
        let last = self.read_cell(self.ring.last_cell(at)).await?;
        Ok(if last == Cell::ZEROS { Cell::ZEROS } else { Cell::ONES })
    }

    async fn verify(&mut self, at: u32, expected: &Cell) -> Result<(), Error<F::Error>> {
        if self.read_cell(at).await? == *expected { Ok(()) } else { Err(Error::Verify) }
    }
}
