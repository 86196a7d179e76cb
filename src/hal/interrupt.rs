//! Interrupt pins, of which every chip here has two.

/// One of a chip's interrupt outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum InterruptPin {
    /// The INT1 pin.
    Int1,
    /// The INT2 pin.
    Int2,
}

/// The level at which an interrupt pin is asserted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// High while asserted.
    ActiveHigh,
    /// Low while asserted.
    ActiveLow,
}
