//! Saving to simulated NOR flash.

#[cfg(feature = "async")]
mod asynch;
mod bare;
mod cuts;
mod faults;
mod format;
mod history;
mod misreads;
mod released;
mod saving;
mod support;
