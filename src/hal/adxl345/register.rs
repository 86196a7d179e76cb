//! The register map, and the fields within registers.

use crate::ConfigError;
use crate::error::require;

/// A register, named as in the data sheet. `register as u8` is its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u8)]
pub enum Register {
    /// The identity, 0xE5. Read only.
    DevId = 0x00,
    /// Tap threshold, at 62.5 mg a count.
    ThreshTap = 0x1D,
    /// X offset, signed, at 15.6 mg a count.
    OfsX = 0x1E,
    /// Y offset, signed, at 15.6 mg a count.
    OfsY = 0x1F,
    /// Z offset, signed, at 15.6 mg a count.
    OfsZ = 0x20,
    /// Longest tap, at 0.625 ms a count.
    Dur = 0x21,
    /// Wait before a second tap, at 1.25 ms a count.
    Latent = 0x22,
    /// Time allowed for a second tap, at 1.25 ms a count.
    Window = 0x23,
    /// Activity threshold, at 62.5 mg a count.
    ThreshAct = 0x24,
    /// Inactivity threshold, at 62.5 mg a count.
    ThreshInact = 0x25,
    /// Seconds of stillness that make inactivity.
    TimeInact = 0x26,
    /// Axes and coupling for activity and inactivity.
    ActInactCtl = 0x27,
    /// Free-fall threshold, at 62.5 mg a count.
    ThreshFf = 0x28,
    /// Shortest free fall, at 5 ms a count.
    TimeFf = 0x29,
    /// Axes for taps.
    TapAxes = 0x2A,
    /// The axes of the last activity or tap, and whether the chip is asleep. Read only.
    ActTapStatus = 0x2B,
    /// Sample rate and low power.
    BwRate = 0x2C,
    /// Standby, measurement and sleep.
    PowerCtl = 0x2D,
    /// Which interrupts are on.
    IntEnable = 0x2E,
    /// Which interrupts go to INT2 and not INT1.
    IntMap = 0x2F,
    /// Which interrupts are raised. Read only, and reading clears the motion and tap events.
    IntSource = 0x30,
    /// Range, resolution, justification, pin polarity, three-wire SPI and self-test.
    DataFormat = 0x31,
    /// Low byte of X. Read only, and reading discards the rest of the sample.
    DataX0 = 0x32,
    /// High byte of X. Read only, and reading discards the rest of the sample.
    DataX1 = 0x33,
    /// Low byte of Y. Read only, and reading discards the rest of the sample.
    DataY0 = 0x34,
    /// High byte of Y. Read only, and reading discards the rest of the sample.
    DataY1 = 0x35,
    /// Low byte of Z. Read only, and reading discards the rest of the sample.
    DataZ0 = 0x36,
    /// High byte of Z. Read only, and reading discards the rest of the sample.
    DataZ1 = 0x37,
    /// FIFO mode and watermark.
    FifoCtl = 0x38,
    /// How many samples are waiting. Read only.
    FifoStatus = 0x39,
}

impl Register {
    /// The writable registers that starting the chip leaves alone. All are zero at power-on.
    pub(crate) const OTHER_SETTINGS: [Self; 14] = {
        use Register::*;
        [
            ThreshTap,
            OfsX,
            OfsY,
            OfsZ,
            Dur,
            Latent,
            Window,
            ThreshAct,
            ThreshInact,
            TimeInact,
            ActInactCtl,
            ThreshFf,
            TimeFf,
            TapAxes,
        ]
    };

    /// Whether reading it must wait for the FIFO to move up after the last sample read.
    pub(crate) const fn reads_fifo(self) -> bool {
        matches!(self as u8, 0x32..=0x37 | 0x39)
    }

    pub(crate) const fn check_writable(self) -> Result<(), ConfigError> {
        let is_read_only =
            self.reads_fifo() || matches!(self, Self::DevId | Self::ActTapStatus | Self::IntSource);
        require!(!is_read_only, "register", "writable");
        Ok(())
    }
}

pub(crate) mod dev_id {
    pub const ADXL345: u8 = 0xE5;
}

pub(crate) mod act_inact_ctl {
    pub const ACTIVITY_AC_XYZ: u8 = 0xF0;
}

pub(crate) mod bw_rate {
    pub const LOW_POWER: u8 = 0x10;
    pub const RATE: u8 = 0x0F;
}

pub(crate) mod power_ctl {
    pub const MEASURE: u8 = 0x08;
}

/// The layout of INT_ENABLE, INT_MAP and INT_SOURCE.
pub(crate) mod interrupt {
    pub const DATA_READY: u8 = 0x80;
    pub const ACTIVITY: u8 = 0x10;
    pub const WATERMARK: u8 = 0x02;
    pub const OVERRUN: u8 = 0x01;
}

pub(crate) mod data_format {
    pub const SELF_TEST: u8 = 0x80;
    pub const THREE_WIRE: u8 = 0x40;
    pub const INT_INVERT: u8 = 0x20;
    pub const FULL_RES: u8 = 0x08;
    pub const JUSTIFY: u8 = 0x04;
    pub const RANGE: u8 = 0x03;
}

pub(crate) mod fifo_ctl {
    pub const MODE: u8 = 0xC0;
    pub const STREAM: u8 = 0x80;
}

pub(crate) mod fifo_status {
    pub const ENTRIES: u8 = 0x3F;
}
