//! Keeps the diary in flash, and keeps what is counted while the flash fails.

use crate::Diary;
use crate::board::Board;
use embedded_storage::nor_flash::NorFlash;
use pedometry::storage::{Error, blocking::Storage};

/// The most of a long walk that a power cut can lose.
const SAVE_EVERY_STEPS: u32 = 500;
/// The longest that steps wait for a try. A failed save may erase pages, so no try comes sooner.
const WAIT_MS: u32 = 5 * 60_000;

pub struct Saver<F> {
    storage: Storage<F>,
    is_loaded: bool,
    /// How many of the diary's steps are in flash.
    saved_steps: u32,
    /// Whether something other than steps is not in flash.
    has_changed: bool,
    has_failed: bool,
    waiting_since_ms: Option<u32>,
}

impl<F: NorFlash> Saver<F> {
    pub fn new(storage: Storage<F>) -> Self {
        Self {
            storage,
            is_loaded: false,
            saved_steps: 0,
            has_changed: false,
            has_failed: false,
            waiting_since_ms: None,
        }
    }

    /// Loads at boot, saves after each walk and during a long one, and tries again after a fault.
    /// Returns whether all of the diary is in flash.
    pub fn keep(&mut self, diary: &mut Diary, is_wanted: bool, board: &mut impl Board) -> bool {
        let steps = diary.counted().steps() - self.saved_steps;
        if self.is_loaded && steps == 0 && !self.has_changed {
            return true;
        }
        let now_ms = board.uptime_ms();
        let waited_ms = now_ms.wrapping_sub(*self.waiting_since_ms.get_or_insert(now_ms));
        let is_due = !self.is_loaded || steps >= SAVE_EVERY_STEPS || is_wanted;
        if (is_due && !self.has_failed) || waited_ms >= WAIT_MS {
            // One bad read should not leave the screen at zero for five minutes.
            let outcome = self.store(diary).or_else(|_| self.store(diary));
            self.has_failed = outcome.is_err();
            self.waiting_since_ms = self.has_failed.then_some(now_ms);
            outcome.unwrap_or_else(|fault| board.warn(fault));
        }
        self.waiting_since_ms.is_none()
    }

    /// Saves a change that is not of steps, such as a setting.
    pub fn keep_change(&mut self, diary: &mut Diary, board: &mut impl Board) {
        self.has_changed = true;
        self.keep(diary, true, board);
    }

    fn store(&mut self, diary: &mut Diary) -> Result<(), Error<F::Error>> {
        if !self.is_loaded {
            // `load` would discard what the diary has counted since boot.
            if let Some(saved) = self.storage.load_bytes(&mut [0; Diary::SNAPSHOT_LEN])? {
                let since_boot = diary.counted().steps();
                diary.join(saved).map_err(|_| Error::NotLoaded)?;
                self.saved_steps = diary.counted().steps() - since_boot;
            }
            self.is_loaded = true;
        }
        if self.has_changed || diary.counted().steps() > self.saved_steps {
            let outcome = self.storage.save(diary);
            // Flash that read as empty can turn out to hold a save.
            self.is_loaded = !matches!(outcome, Err(Error::NotLoaded));
            outcome?;
            (self.saved_steps, self.has_changed) = (diary.counted().steps(), false);
        }
        Ok(())
    }
}
