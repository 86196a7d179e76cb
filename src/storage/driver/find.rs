//! Searching the region. A read that fails ends a search: it may have hidden the newest save.

use super::io::{NorFlash, flavour};
use super::region::Region;
use crate::pedometer::snapshot::{SNAPSHOT_LEN, TAG};
use crate::storage::bare::Progress;
use crate::storage::record::{CELL_LEN, Cell, Header};
use crate::storage::save::Save;

/// A read can be wrong and not say so. It must then be wrong in each pass to hide a save.
const PASSES: u32 = 2;
/// How many numbers failed writes may have used up between two records.
const MOST_FAILED_WRITES: u32 = 1 << 16;

/// The records whose numbers are not behind a new one's, so that they could load in its place.
pub(super) struct Rivals {
    /// The number that is furthest ahead.
    pub(super) sequence: u32,
    pub(super) is_any_whole: bool,
}

#[flavour]
impl<F: NorFlash> Region<F> {
    /// The newest whole save that does not start at one of the positions in `except`.
    pub(super) async fn newest_save(&mut self, except: &[u32]) -> Result<Option<Save>, F::Error> {
        match self.newest_record(except).await? {
            None => self.newest_bare(except).await,
            record => Ok(record),
        }
    }

    /// The rivals of the record at `own_at`. A damaged record is one too, if its number is
    /// believable: a bit that is half written may read right at the next boot.
    pub(super) async fn rivals(
        &mut self,
        own_at: u32,
        own: Header,
    ) -> Result<Option<Rivals>, F::Error> {
        let (mut most_lead, mut is_any_whole) = (None, false);
        for cell in own.record_len() / CELL_LEN..self.ring.cells() {
            let at = own_at + cell * CELL_LEN;
            if let Some(header) = self.header_at(at).await?
                && let Ok(lead) = u32::try_from(header.lead_over(own))
            {
                let is_whole = self.is_whole(at, header).await?;
                is_any_whole |= is_whole;
                if is_whole || lead <= self.ring.cells() + MOST_FAILED_WRITES {
                    most_lead = most_lead.max(Some(lead));
                }
            }
        }
        Ok(most_lead.map(|lead| Rivals { sequence: own.sequence.wrapping_add(lead), is_any_whole }))
    }

    async fn newest_record(&mut self, except: &[u32]) -> Result<Option<Save>, F::Error> {
        let mut newest = None;
        for _ in 0..PASSES {
            let mut at = 0;
            while at < self.ring.len() {
                // Every cell is tried, so that no damage hides what comes after it.
                let mut step = CELL_LEN;
                if let Some(header) = self.header_at(at).await?
                    && !except.contains(&at)
                    && self.is_whole(at, header).await?
                {
                    step = header.record_len();
                    if newest.and_then(Save::header).is_none_or(|newest| header.follows(newest)) {
                        newest = Some(Save::Record { at, header });
                    }
                }
                at += step;
            }
        }
        Ok(newest)
    }

    /// Tries every byte, since firmware may have put anything before its snapshots.
    #[inline(never)]
    async fn newest_bare(&mut self, except: &[u32]) -> Result<Option<Save>, F::Error> {
        let (mut newest, mut cell, mut snapshot) = (None, Cell::ONES, [0; SNAPSHOT_LEN]);
        for _ in 0..PASSES {
            for at in 0..self.ring.len() {
                if at % CELL_LEN == 0 {
                    self.read_cell(at, &mut cell).await?;
                }
                if cell.0[(at % CELL_LEN) as usize] == TAG[0]
                    && !except.contains(&at)
                    && self.read_payload(&Save::Bare { at }, &mut snapshot).await?
                    && let Some(progress) = &Progress::of(&snapshot)
                    && newest.as_ref().is_none_or(|(_, newest)| progress.follows(newest))
                {
                    newest = Some((at, *progress));
                }
            }
        }
        Ok(newest.map(|(at, _)| Save::Bare { at }))
    }

    #[inline(never)]
    async fn header_at(&mut self, at: u32) -> Result<Option<Header>, F::Error> {
        let mut cell = Cell::ONES;
        self.read_cell(at, &mut cell).await?;
        Ok(Header::parse(&cell))
    }

    async fn is_whole(&mut self, at: u32, header: Header) -> Result<bool, F::Error> {
        let save = Save::Record { at, header };
        Ok(header.record_len() <= self.ring.len() && self.read_payload(&save, &mut []).await?)
    }
}
