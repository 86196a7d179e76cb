//! Reading and writing one save, and checking it on the way.

use super::io::{NorFlash, flavour};
use crate::storage::bare::Progress;
use crate::storage::record::{CELL_LEN, Cell, Header, invert};
use crate::storage::ring::Ring;
use crate::storage::save::Save;

/// The flash, and the part of it that holds saves.
#[derive(Debug)]
pub(super) struct Region<F> {
    pub(super) flash: F,
    pub(super) ring: Ring,
}

#[flavour]
impl<F: NorFlash> Region<F> {
    /// Says whether a save is whole this time. The start of what it holds goes to `buffer`, which
    /// must have room for all of a bare one.
    pub(super) async fn read_payload(
        &mut self,
        save: &Save,
        buffer: &mut [u8],
    ) -> Result<bool, F::Error> {
        let (span, mut cell) = (save.payload(), Cell::ONES);
        let mut digest = save.header().map(Header::digest);
        for index in 0..span.len {
            let at = span.at + index;
            if index == 0 || at % CELL_LEN == 0 {
                self.read_cell(at - at % CELL_LEN, &mut cell).await?;
            }
            let mut byte = cell.0[(at % CELL_LEN) as usize];
            if let Some(digest) = &mut digest {
                byte = invert(byte);
                digest.update(&[byte]);
            }
            if let Some(slot) = buffer.get_mut(index as usize) {
                *slot = byte;
            }
        }
        Ok(match save.header().zip(digest) {
            Some((header, digest)) => digest.finalize() == header.checksum,
            None => Progress::of(buffer).is_some(),
        })
    }

    #[inline(never)]
    pub(super) async fn read_cell(&mut self, at: u32, cell: &mut Cell) -> Result<(), F::Error> {
        self.flash.read(self.ring.address(at), &mut cell.0).await
    }

    /// Says whether the flash was erased before each write, and read back what was written.
    #[inline(never)]
    pub(super) async fn write_record(
        &mut self,
        start: u32,
        header: &Header,
        payload: &[u8],
    ) -> Result<bool, F::Error> {
        let mut erased = Cell::ZEROS;
        for offset in (0..header.record_len() / CELL_LEN).map(|cell| cell * CELL_LEN) {
            let at = start + offset;
            let address = self.ring.address(at);
            // Even a page that reads as erased: its erase may have been cut short.
            if self.ring.starts_page(at) {
                self.flash.erase(address, address + F::ERASE_SIZE as u32).await?;
            }
            // An erase leaves ones, or on some flash zeros. The end of a page with room shows which.
            if offset == 0 && !self.holds(self.ring.last_cell(at), &erased).await? {
                erased = Cell::ONES;
            }
            if !self.holds(at, &erased).await? {
                return Ok(false);
            }
            let cell = header.cell(payload, offset);
            self.flash.write(address, &cell.0).await?;
            if !self.holds(at, &cell).await? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline(never)]
    async fn holds(&mut self, at: u32, expected: &Cell) -> Result<bool, F::Error> {
        let mut cell = Cell::ONES;
        self.read_cell(at, &mut cell).await?;
        Ok(cell == *expected)
    }
}
