//! Adding a record after the newest save, without harm to that one.

use super::{NorFlash, Save, Storage, flavour};
use crate::storage::Error;
use crate::storage::record::{CELL_LEN, Cell, Header, invert, payload_len, record_len};
use crate::storage::ring::Span;

#[flavour]
impl<F: NorFlash> Storage<F> {
    /// Tries the rest of the newest record's page, and then each other page once.
    pub(super) async fn append(&mut self, payload: &[u8]) -> Result<(), Error<F::Error>> {
        let (ring, len) = (self.ring, record_len(payload_len(payload)));
        let mut fault = Error::RegionTooSmall;
        if !ring.holds_two(len) {
            return Err(fault);
        }
        let mut at = match self.newest {
            Some(save @ Save::Record { .. }) => ring.place_after(save.span(), len),
            // Other firmware may have written the rest of this page, even where it reads as erased.
            Some(save @ Save::Bare { .. }) => ring.page_after(save.span()),
            None => 0,
        };
        for _ in 0..ring.pages() {
            let span = Span { at, len };
            if !self.newest.is_some_and(|newest| ring.would_erase(span, newest.span())) {
                self.sequence = self.sequence.wrapping_add(1);
                let header = Header::new(self.sequence, payload);
                match self.write_record(at, header, payload).await {
                    Ok(()) => {
                        self.newest = Some(Save::Record { at, header });
                        return Ok(());
                    }
                    Err(error) => fault = error,
                }
            }
            at = ring.next_page(at);
        }
        Err(fault)
    }

    async fn write_record(
        &mut self,
        start: u32,
        header: Header,
        payload: &[u8],
    ) -> Result<(), Error<F::Error>> {
        let words = header.to_words();
        let mut bytes =
            words.as_flattened().iter().copied().chain(payload.iter().copied().map(invert));
        for cell in 0..header.record_len() / CELL_LEN {
            let at = start + cell * CELL_LEN;
            let address = self.ring.address(at);
            // Even a page that reads as erased: its erase may have been cut short.
            if self.ring.starts_page(at) {
                let end = address + F::ERASE_SIZE as u32;
                self.flash.erase(address, end).await.map_err(Error::Flash)?;
            }
            self.verify(at, &Cell::ERASED).await?;
            let cell = Cell::take(&mut bytes);
            self.flash.write(address, &cell.0).await.map_err(Error::Flash)?;
            self.verify(at, &cell).await?;
        }
        Ok(())
    }

    async fn verify(&mut self, at: u32, expected: &Cell) -> Result<(), Error<F::Error>> {
        if self.read_cell(at).await? == *expected { Ok(()) } else { Err(Error::Verify) }
    }
}
