//! Finding the newest save. A read that fails ends the search: it may have hidden that save.

use super::io::{NorFlash, flavour};
use super::region::Region;
use crate::pedometer::snapshot::{SNAPSHOT_LEN, TAG};
use crate::storage::error::Error;
use crate::storage::record::{CELL_LEN, Header};
use crate::storage::save::Save;

#[flavour]
impl<F: NorFlash> Region<F> {
    pub(super) async fn newest_save(&mut self) -> Result<Option<Save>, Error<F::Error>> {
        match self.newest_record().await? {
            Some((at, header)) => Ok(Some(Save::Record { at, header })),
            None => self.newest_bare().await,
        }
    }

    async fn newest_record(&mut self) -> Result<Option<(u32, Header)>, Error<F::Error>> {
        let mut newest = None;
        let mut at = 0;
        while at < self.ring.len() {
            // Every cell is tried, so that no damage hides what comes after it.
            let mut step = CELL_LEN;
            if let Some(header) = Header::parse(&self.read_cell(at).await?)
                && header.record_len() <= self.ring.len()
                && self.read_record(at, header, &mut []).await?
            {
                step = header.record_len();
                if newest.is_none_or(|(_, newest)| header.follows(newest)) {
                    newest = Some((at, header));
                }
            }
            at += step;
        }
        Ok(newest)
    }

    /// Tries every byte, since firmware may have put anything before its snapshots.
    async fn newest_bare(&mut self) -> Result<Option<Save>, Error<F::Error>> {
        let mut newest = None;
        for cell in 0..self.ring.len() / CELL_LEN {
            let start = cell * CELL_LEN;
            for (at, byte) in (start..).zip(self.read_cell(start).await?.0) {
                if byte == TAG[0]
                    && let Some(progress) = self.read_bare(at, &mut [0; SNAPSHOT_LEN]).await?
                    && newest.is_none_or(|(_, newest)| progress.follows(newest))
                {
                    newest = Some((at, progress));
                }
            }
        }
        Ok(newest.map(|(at, _)| Save::Bare { at }))
    }
}
