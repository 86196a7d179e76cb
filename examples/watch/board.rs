//! What the firmware needs of its board.

use crate::Diary;
use core::fmt::Display;
use embedded_hal::delay::DelayNs;
use pedometry::hal::InterruptPin;

/// All of a watch but its sensor and its flash. On a real board, each method is a line or two of HAL.
pub trait Board: DelayNs {
    /// Whether to go on. A real board says yes for as long as it runs.
    fn is_powered(&self) -> bool;

    /// Halts the processor until one of the sensor's pins is high, or the button is pressed.
    /// Returns false if `timeout_ms` passes first.
    fn wait_for(&mut self, pin: InterruptPin, timeout_ms: u32) -> bool;

    /// Switches the sensor's supply, which is on at boot. A board with no switch does nothing.
    fn switch_sensor(&mut self, is_on: bool);

    /// Milliseconds since power came on. They may wrap.
    fn uptime_ms(&self) -> u32;

    /// The real-time clock, in seconds since 1970 UTC.
    fn utc_s(&self) -> u32;

    /// How far local time is ahead of UTC: a multiple of 15 minutes.
    fn utc_offset_minutes(&self) -> i16;

    /// Whether the wearer is looking.
    fn is_screen_on(&self) -> bool;

    /// Draws the screen from `diary.today()` and the like. It may take longer than the sensor's FIFO lasts.
    fn show(&mut self, diary: &Diary);

    /// Logs a fault that the watch can live with.
    fn warn(&mut self, fault: impl Display);
}
