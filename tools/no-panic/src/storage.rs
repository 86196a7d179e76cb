//! Saving and loading, on flash that may give any bytes or any error.

use embedded_storage::nor_flash::{ErrorType, NorFlashErrorKind};
use pedometry::history::{Calendar, History};
use pedometry::{I16F16, Pedometer};
#[cfg(not(feature = "async"))]
use {
    embedded_storage::nor_flash, maybe_async::must_be_sync as flavour,
    pedometry::storage::blocking::Storage,
};
#[cfg(feature = "async")]
use {
    embedded_storage_async::nor_flash, maybe_async::must_be_async as flavour,
    pedometry::storage::asynch::Storage,
};

use crate::detectors::any_rhythm;
use crate::drivers::{finish, operate};
use crate::opaque::{any, any_slice, hide, keep};

struct AnyFlash;

#[cfg(not(feature = "async"))]
fn any_reply() -> Result<(), NorFlashErrorKind> {
    hide(Ok(()))
}

#[cfg(feature = "async")]
async fn any_reply() -> Result<(), NorFlashErrorKind> {
    crate::bus::any_wait().await;
    hide(Ok(()))
}

impl ErrorType for AnyFlash {
    type Error = NorFlashErrorKind;
}

#[flavour(AFIT)]
impl nor_flash::ReadNorFlash for AnyFlash {
    const READ_SIZE: usize = 1;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        keep((offset, bytes));
        any_reply().await
    }

    fn capacity(&self) -> usize {
        any()
    }
}

#[flavour(AFIT)]
impl nor_flash::NorFlash for AnyFlash {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 4096;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        keep((from, to));
        any_reply().await
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        keep((offset, bytes));
        any_reply().await
    }
}

pub fn drive() {
    let Ok(mut storage) = Storage::new(AnyFlash, any()..any()) else { return };
    operate!(storage: load_bytes(any_slice()), save_bytes(any_slice()));

    let (Ok(rhythm), Ok(calendar)) = (any_rhythm::<I16F16>(), Calendar::new(any(), any())) else {
        return;
    };
    let mut pedometer = Pedometer::new(rhythm);
    operate!(storage: load(hide(&mut pedometer)), save(hide(&pedometer)), overwrite(hide(&pedometer)));
    let mut history = History::<_, 96, 7>::new(pedometer, calendar);
    operate!(storage: load(hide(&mut history)), save(hide(&history)), overwrite(hide(&history)));
    keep(storage.release());
}
