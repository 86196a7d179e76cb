//! Saving to simulated NOR flash.

#[cfg(feature = "async")]
mod asynch;
mod bare;
mod cuts;
mod faults;
mod format;
mod history;
mod saving;
mod support;
