//! What the chip says about itself: its interrupts and its self-test.

use super::settings::Settings;

/// A member of the family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Part {
    /// The MMA8451Q: 14 bits, and a FIFO of 32 samples.
    Mma8451,
    /// The MMA8452Q: 12 bits.
    Mma8452,
    /// The MMA8453Q: 10 bits.
    Mma8453,
}

impl Part {
    /// Whether [`Config::watermark`](super::Config::watermark) can be used.
    pub const fn has_fifo(self) -> bool {
        matches!(self, Self::Mma8451)
    }

    pub(crate) const fn from_id(id: u8) -> Option<Self> {
        match id {
            0x1A => Some(Self::Mma8451),
            0x2A => Some(Self::Mma8452),
            0x3A => Some(Self::Mma8453),
            _ => None,
        }
    }
}

/// The events that are pending, whether or not they are routed to a pin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct InterruptStatus {
    /// At least one sample is waiting.
    pub data_ready: bool,
    /// The FIFO is at or over its watermark.
    pub watermark: bool,
    /// A sample was overwritten. `drain` will still report the gap.
    pub overrun: bool,
    /// A [`MotionWake`](super::MotionWake) has fired since this was last reported.
    pub motion: bool,
}

impl InterruptStatus {
    pub(crate) fn decode(status: u8, settings: Settings, motion: bool) -> Self {
        Self {
            data_ready: settings.waiting(status) > 0,
            watermark: settings.is_at_watermark(status),
            overrun: settings.has_overrun(status),
            motion,
        }
    }
}

/// The outcome of a self-test. It has no verdict, because NXP publishes no limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SelfTest {
    change_mg: [i16; 3],
}

impl SelfTest {
    /// How many samples are summed with the test force off, and again with it on.
    pub(crate) const SAMPLES: i32 = 8;

    /// From sums of words at ±4 g.
    pub(crate) fn between([x0, y0, z0]: [i32; 3], [x1, y1, z1]: [i32; 3]) -> Self {
        const ONE_G: i32 = SelfTest::SAMPLES * 8192;
        let mg = |change: i32| (change * 1000 + ONE_G / 2).div_euclid(ONE_G) as i16;
        Self { change_mg: [mg(x1 - x0), mg(y1 - y0), mg(z1 - z0)] }
    }

    /// How far the test force moved X, Y and Z. About +88, +125 and +820 mg is typical.
    pub const fn change_mg(&self) -> [i16; 3] {
        self.change_mg
    }
}
