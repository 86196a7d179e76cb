//! Keeps the count in NOR flash, through `embedded-storage`, whenever the power fails.
//!
//! [`blocking::Storage`] and, with the `async` feature, `asynch::Storage` are compiled from one
//! source, and write the same bytes. `docs/guides/storage.md` says how much flash to give it.
//!
//! ```
//! use pedometry::storage::blocking::Storage;
//! use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate};
//! # let flash = pedometry_sim::flash::SimFlash::<4>::new();
//! # let detector = Rhythm::<I16F16>::new(Placement::Wrist, SampleRate::from_hz(25))?;
//!
//! let mut pedometer = Pedometer::new(detector);
//! let mut storage = Storage::new(flash, 0..4 * 4096)?;
//! storage.load(&mut pedometer)?;
//!
//! // Every few minutes of walking, and before sleep:
//! storage.save(&pedometer)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The files in driver/ do I/O, and are compiled once for each flavour.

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
