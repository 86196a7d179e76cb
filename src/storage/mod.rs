//! Saves a pedometer or a history to NOR flash, through `embedded-storage`. The power may fail at any moment.
//!
//! [`blocking::Storage`] and, with the `async` feature, `asynch::Storage` are compiled from one
//! source, and write the same bytes. `docs/guides/storage.md` says how much flash to give it.
//!
//! ```
//! use pedometry::storage::blocking::Storage;
//! # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
//! # let rate = SampleRate::from_hz(25);
//! # let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
//! # let mut after_reboot = pedometer.clone();
//! # let mut flash = pedometry_sim::flash::SimFlash::<4>::new();
//!
//! // At boot, load before you count. New flash holds no save.
//! let mut storage = Storage::new(&mut flash, 0..4 * 4096)?;
//! assert!(!storage.load(&mut pedometer)?);
//!
//! # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
//! # walk.for_each(|sample| _ = pedometer.update(sample));
//! // Save every few minutes of walking, and before sleep.
//! storage.save(&pedometer)?;
//!
//! let mut storage = Storage::new(&mut flash, 0..4 * 4096)?;
//! assert!(storage.load(&mut after_reboot)?);
//! assert_eq!(after_reboot.steps(), pedometer.steps());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The files in driver/ do I/O, and are compiled once for each flavour. What is `inline(never)` there
// keeps its buffers off its caller's stack, and saves a Cortex-M0 flash.
//
// `sequential-storage` is not used: it is async only, an item must fit in one page, and its format
// may change between releases, while a count that is saved here must always open.

mod bare;
mod error;
mod record;
mod ring;
mod save;
mod state;

pub use error::Error;
pub use state::State;

#[cfg(doctest)]
#[doc = include_str!("../../docs/guides/storage.md")]
struct StorageManual;

/// Storage on `embedded-storage`.
#[path = "driver"]
pub mod blocking {
    mod io {
        pub use embedded_storage::nor_flash::NorFlash;
        pub use maybe_async::must_be_sync as flavour;
    }
    mod find;
    mod region;
    mod storage;
    pub use storage::Storage;
}

/// Storage on `embedded-storage-async`.
#[cfg(feature = "async")]
#[path = "driver"]
#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
pub mod asynch {
    mod io {
        pub use embedded_storage_async::nor_flash::NorFlash;
        pub use maybe_async::must_be_async as flavour;
    }
    mod find;
    mod region;
    mod storage;
    pub use storage::Storage;
}
