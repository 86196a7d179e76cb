//! What a watch's firmware needs of its board.

use core::fmt::Display;
use embedded_hal::delay::DelayNs;
use pedometry::hal::InterruptPin;

/// All of a watch but its sensor and its flash. On a real board, each method is a line or two of HAL.
pub trait Platform: DelayNs {
    /// Whether the processor still runs. A real one gives no warning, so once this is false
    /// firmware must return, and do nothing else.
    fn is_powered(&self) -> bool;

    /// Halts the processor until one of the sensor's pins is high, or the button is pressed.
    fn wait_for(&mut self, pin: InterruptPin);

    /// Milliseconds since power came on.
    fn uptime_ms(&self) -> u32;

    /// The real-time clock, in seconds since 1970 UTC.
    fn utc_s(&self) -> u32;

    /// How far local time is ahead of UTC.
    fn utc_offset_minutes(&self) -> i16;

    /// Whether the wearer is looking.
    fn is_screen_on(&self) -> bool;

    /// Draws the count, which may take longer than the sensor's FIFO lasts.
    fn show(&mut self, steps: u32);

    /// Logs a fault that the watch can live with.
    fn warn(&mut self, fault: impl Display);
}
