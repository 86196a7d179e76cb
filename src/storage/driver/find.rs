//! Finding the newest save. A read that fails ends the search: it may have hidden that save.

use super::{NorFlash, Save, Storage, flavour};
use crate::pedometer::SNAPSHOT_LEN;
use crate::storage::Error;
use crate::storage::bare::{self, Progress};
use crate::storage::record::{CELL_LEN, Header};

#[flavour]
impl<F: NorFlash> Storage<F> {
    /// Finds the newest save, and has the next one follow it.
    pub(super) async fn find(&mut self) -> Result<Option<Save>, Error<F::Error>> {
        self.newest = match self.newest_record().await? {
            Some((at, header)) => {
                self.sequence = header.sequence;
                Some(Save::Record { at, header })
            }
            None => self.newest_bare().await?,
        };
        Ok(self.newest)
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
                let mut snapshot = [0; SNAPSHOT_LEN];
                if byte == bare::TAG[0] && self.read_bare(at, &mut snapshot).await? {
                    let progress = Progress::of(&snapshot);
                    if newest.is_none_or(|(_, newest)| progress.follows(newest)) {
                        newest = Some((at, progress));
                    }
                }
            }
        }
        Ok(newest.map(|(at, _)| Save::Bare { at }))
    }
}
