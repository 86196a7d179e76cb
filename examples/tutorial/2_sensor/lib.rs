//! The firmware of a step-counting band.
#![no_std]

pub mod app;
pub mod sensor;
pub mod wait;

use core::fmt::Arguments;
use embedded_hal::delay::DelayNs;
use pedometry::hal::InterruptPin;
use pedometry::history::{Interval, Tally};

/// What the firmware needs from its board, apart from the sensor and the flash.
pub trait Board: DelayNs {
    /// Always true on a real board. The simulator uses it to cut the power.
    fn is_powered(&self) -> bool;
    /// Halts the processor until the sensor's pin is high, the button is pressed or a phone calls.
    /// Returns false if the timeout comes first.
    fn wait_for(&mut self, pin: InterruptPin, timeout_ms: u32) -> bool;
    /// Milliseconds since boot, from a timer that runs while the processor is halted.
    fn uptime_ms(&self) -> u32;
    /// Seconds since 1970 UTC, and the minutes by which local time is ahead of UTC.
    fn clock(&self) -> (u32, i16);
    /// Whether the wearer is looking at the screen.
    fn is_screen_on(&self) -> bool;
    /// Draws the screen.
    fn show(&mut self, text: Arguments);
    /// Logs a fault.
    fn warn(&mut self, text: Arguments);
    /// If a phone has just asked for a sync, the sum of all that it has received before.
    fn sync_request(&mut self) -> Option<Tally>;
    /// Sends one packet to the phone.
    fn send(&mut self, interval: Interval, sum: Tally);
}
