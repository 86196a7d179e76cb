//! Saving to simulated NOR flash.

mod cuts;
mod history;
mod saving;
mod support;
