//! A driver's copy of the registers that decide what a sample means.

/// What a driver knows of its chip's settings.
///
/// A change is marked here before its first write, and unmarked after its last. A failed transfer
/// and a dropped future then look alike, and a later call repairs either.
#[derive(Debug)]
pub struct Shadow<S> {
    /// What the chip was last known to hold.
    pub settings: S,
    /// Whether it is certain to hold that still. If not, it is asked before the next use.
    pub is_current: bool,
    /// Settings that a call replaced for a while, as a self-test does, and has yet to put back.
    pub displaced: Option<S>,
    /// Whether the chip has been seen to change its settings unasked, since it was started or reset.
    pub is_lost: bool,
}

impl<S: Copy> Shadow<S> {
    /// For a chip that has not been asked yet, and may have been running before the driver was.
    pub const fn new(power_on: S) -> Self {
        Self { settings: power_on, is_current: false, displaced: None, is_lost: false }
    }

    /// Notes that the chip holds `settings`.
    pub const fn confirm(&mut self, settings: S) {
        (self.settings, self.is_current) = (settings, true);
    }

    /// The settings once any that were displaced are back.
    pub fn intended(&self) -> S {
        self.displaced.unwrap_or(self.settings)
    }
}
