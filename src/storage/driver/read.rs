//! Reading a save, and checking it on the way.

use super::{NorFlash, Save, Storage, flavour};
use crate::storage::record::{CELL_LEN, Cell, Header, invert};
use crate::storage::ring::Span;
use crate::storage::{Error, bare};

#[flavour]
impl<F: NorFlash> Storage<F> {
    /// What a save holds. It is checked again, since this is another read.
    pub(super) async fn read_payload<'a>(
        &mut self,
        save: Save,
        buffer: &'a mut [u8],
    ) -> Result<&'a [u8], Error<F::Error>> {
        let needed = save.payload().len as usize;
        let bytes = buffer.get_mut(..needed).ok_or(Error::BufferTooSmall { needed })?;
        let is_whole = match save {
            Save::Record { at, header } => self.read_record(at, header, bytes).await?,
            Save::Bare { at } => self.read_bare(at, bytes).await?,
        };
        if is_whole { Ok(bytes) } else { Err(Error::Verify) }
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

    /// Whether a whole snapshot begins here.
    pub(super) async fn read_bare(
        &mut self,
        at: u32,
        snapshot: &mut [u8],
    ) -> Result<bool, Error<F::Error>> {
        let mut slots = snapshot.iter_mut();
        let take = |byte| {
            if let Some(slot) = slots.next() {
                *slot = byte;
            }
        };
        self.read(Save::Bare { at }.payload(), take).await?;
        Ok(bare::is_whole(snapshot))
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

    pub(super) async fn read_cell(&mut self, at: u32) -> Result<Cell, Error<F::Error>> {
        let mut cell = Cell::ERASED;
        self.flash.read(self.ring.address(at), &mut cell.0).await.map_err(Error::Flash)?;
        Ok(cell)
    }
}
