//! Saving to simulated NOR flash.

mod cuts;
mod saving;
mod support;
