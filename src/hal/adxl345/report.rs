//! What the chip says about itself: its interrupts and its self-test.

use super::register::interrupt;

/// The chip's interrupt flags. The first three are reported whether or not they have a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct InterruptStatus {
    /// A sample is waiting. Reading the samples clears it.
    pub data_ready: bool,
    /// The FIFO is at or over its watermark. Draining clears it.
    pub watermark: bool,
    /// The FIFO is full or, with it off, a sample was overwritten. Reading a sample clears it.
    pub overrun: bool,
    /// Wake on motion has fired since the status was last asked for.
    pub motion: bool,
}

impl InterruptStatus {
    pub(crate) const fn decode(source: u8, uses_fifo: bool, motion: bool) -> Self {
        Self {
            data_ready: source & interrupt::DATA_READY != 0,
            // With the FIFO off the watermark is zero, which the chip takes as always reached.
            watermark: uses_fifo && source & interrupt::WATERMARK != 0,
            overrun: source & interrupt::OVERRUN != 0,
            motion,
        }
    }
}

/// The voltage at VS, on which the test force depends. These are the ones with published limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// 2.0 V.
    V2_0,
    /// 2.5 V.
    V2_5,
    /// 3.3 V.
    V3_3,
    /// 3.6 V.
    V3_6,
}

/// How far the test force moved each axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "a self-test that ran may still have failed"]
pub struct SelfTest {
    /// In counts, summed over `SAMPLES` samples.
    change: [i32; 3],
}

impl SelfTest {
    /// How many samples are summed with the test force off, and again with it on.
    pub(crate) const SAMPLES: i32 = 10;

    pub(crate) const fn between([x0, y0, z0]: [i32; 3], [x1, y1, z1]: [i32; 3]) -> Self {
        Self { change: [x1.saturating_sub(x0), y1.saturating_sub(y0), z1.saturating_sub(z0)] }
    }

    /// The change in X, Y and Z, in mg.
    pub fn change_mg(&self) -> [i16; 3] {
        self.change.map(|sum| {
            let mg = sum.saturating_mul(1000) / (256 * Self::SAMPLES);
            mg.clamp(i16::MIN.into(), i16::MAX.into()) as i16
        })
    }

    /// Whether every axis is within the data sheet's limits for a supply.
    ///
    /// Too small a change is a fault. A sound chip may exceed the upper limit.
    pub fn passed(&self, supply: Supply) -> bool {
        let (xy_percent, z_percent) = match supply {
            Supply::V2_0 => (64, 80),
            Supply::V2_5 => (100, 100),
            Supply::V3_3 => (177, 147),
            Supply::V3_6 => (211, 169),
        };
        let within = |sum: i32, low: i32, high: i32, percent: i32| {
            (low * percent..=high * percent).contains(&sum.saturating_mul(100 / Self::SAMPLES))
        };
        let [x, y, z] = self.change;
        within(x, 50, 540, xy_percent)
            && within(y, -540, -50, xy_percent)
            && within(z, 75, 875, z_percent)
    }
}
