//! Keeps the diary in flash, and keeps what is counted while the flash fails.

use crate::board::Board;
use crate::{DAYS, Diary};
use embedded_storage::nor_flash::NorFlash;
use pedometry::history::Tally;
use pedometry::storage::{Error, blocking::Storage};

/// The most of a long walk that a power cut can lose.
const SAVE_EVERY_STEPS: u32 = 500;
/// The longest that steps wait for a try. A failed save may erase pages, so no try comes sooner.
const WAIT_MS: u32 = 5 * 60_000;

pub struct Saver<F> {
    storage: Storage<F>,
    is_loaded: bool,
    /// What the diary had counted when it was last looked at.
    seen: Tally,
    unsaved: Tally,
    has_failed: bool,
    waiting_since_ms: u32,
}

impl<F: NorFlash> Saver<F> {
    pub fn new(storage: Storage<F>) -> Self {
        let (seen, unsaved) = (Tally::ZERO, Tally::ZERO);
        Self { storage, is_loaded: false, seen, unsaved, has_failed: false, waiting_since_ms: 0 }
    }

    /// Loads at boot, saves after each walk and during a long one, and tries again after a fault.
    pub fn keep(&mut self, diary: &mut Diary, is_resting: bool, board: &mut impl Board) {
        if self.is_loaded && self.unsaved.steps() == 0 {
            if diary.counted().steps() == self.seen.steps() {
                return;
            }
            self.waiting_since_ms = board.uptime_ms();
        }
        self.unsaved += diary.counted() - self.seen;
        let (steps, now_ms) = (self.unsaved.steps(), board.uptime_ms());
        let is_due = !self.is_loaded || steps >= SAVE_EVERY_STEPS || (steps > 0 && is_resting);
        if (is_due && !self.has_failed) || now_ms.wrapping_sub(self.waiting_since_ms) >= WAIT_MS {
            // One bad read should not leave the screen at zero for five minutes.
            let outcome = self.store(diary, board).or_else(|_| self.store(diary, board));
            (self.has_failed, self.waiting_since_ms) = (outcome.is_err(), now_ms);
            outcome.unwrap_or_else(|fault| board.warn(fault));
        }
        self.seen = diary.counted();
    }

    fn store(&mut self, diary: &mut Diary, board: &mut impl Board) -> Result<(), Error<F::Error>> {
        if !self.is_loaded {
            self.load(diary, board)?;
        }
        if self.unsaved.steps() > 0 {
            let outcome = self.storage.save(diary);
            // Flash that read as empty can turn out to hold a save.
            self.is_loaded = !matches!(outcome, Err(Error::NotLoaded));
            outcome?;
            self.unsaved = Tally::ZERO;
        }
        Ok(())
    }

    /// A load replaces the diary, so the unsaved steps are added to their days again afterwards.
    /// They are then in no interval or sync.
    fn load(&mut self, diary: &mut Diary, board: &mut impl Board) -> Result<(), Error<F::Error>> {
        let day = |diary: &Diary, days_ago| diary.day(days_ago).map_or(Tally::ZERO, |d| d.tally());
        // They are the latest steps. The oldest day takes any that are older still.
        let mut shares = [self.unsaved; DAYS];
        for days_ago in 1..DAYS {
            shares[days_ago] = shares[days_ago - 1] - day(diary, days_ago - 1);
            shares[days_ago - 1] = shares[days_ago - 1] - shares[days_ago];
        }
        if self.storage.load(diary)? {
            for (days_ago, share) in shares.into_iter().enumerate() {
                let total = day(diary, days_ago) + share;
                diary.write_back(days_ago, total).unwrap_or_else(|fault| board.warn(fault));
            }
        }
        self.is_loaded = true;
        Ok(())
    }
}
