//! The register map, and the fields within registers.

use crate::ConfigError;
use crate::error::require;

/// A register, under its name in the data sheet. `as u8` gives its address.
///
/// Those from `TimeInactH` to `FilterCtl` may be changed only in standby.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u8)]
pub enum Register {
    /// The maker's identity, `0xAD`.
    DevidAd = 0x00,
    /// The MEMS identity, `0x1D`.
    DevidMst = 0x01,
    /// The part's identity, `0xF7`.
    PartId = 0x02,
    /// The revision: 3 on an ADXL367, 5 on an ADXL366.
    RevId = 0x03,
    /// The serial number: bits 31:24.
    SerialNumber3 = 0x04,
    /// The serial number: bits 23:16.
    SerialNumber2 = 0x05,
    /// The serial number: bits 15:8.
    SerialNumber1 = 0x06,
    /// The serial number: bits 7:0.
    SerialNumber0 = 0x07,
    /// The top eight bits of X.
    Xdata = 0x08,
    /// The top eight bits of Y.
    Ydata = 0x09,
    /// The top eight bits of Z.
    Zdata = 0x0A,
    /// Data, FIFO and motion flags. Reading it clears activity and inactivity.
    Status = 0x0B,
    /// Words in the FIFO, three to a sample: bits 7:0.
    FifoEntriesL = 0x0C,
    /// Words in the FIFO: bits 9:8.
    FifoEntriesH = 0x0D,
    /// The X output: bits 13:6.
    XdataH = 0x0E,
    /// The X output: bits 5:0, in 7:2.
    XdataL = 0x0F,
    /// The Y output: bits 13:6.
    YdataH = 0x10,
    /// The Y output: bits 5:0, in 7:2.
    YdataL = 0x11,
    /// The Z output: bits 13:6.
    ZdataH = 0x12,
    /// The Z output: bits 5:0, in 7:2.
    ZdataL = 0x13,
    /// The temperature: bits 13:6.
    TempH = 0x14,
    /// The temperature: bits 5:0, in 7:2.
    TempL = 0x15,
    /// The ADC's output: bits 13:6.
    ExAdcH = 0x16,
    /// The ADC's output: bits 5:0, in 7:2.
    ExAdcL = 0x17,
    /// The FIFO's port on I2C. Reading one byte of it damages a sample.
    I2cFifoData = 0x18,
    /// Writing `0x52` resets the chip, which then needs 20 ms.
    SoftReset = 0x1F,
    /// The activity threshold in counts: bits 12:6.
    ThreshActH = 0x20,
    /// The activity threshold in counts: bits 5:0, in 7:2.
    ThreshActL = 0x21,
    /// Samples over the threshold that make activity.
    TimeAct = 0x22,
    /// The inactivity threshold in counts: bits 12:6.
    ThreshInactH = 0x23,
    /// The inactivity threshold in counts: bits 5:0, in 7:2.
    ThreshInactL = 0x24,
    /// Samples under the threshold that make inactivity: high byte.
    TimeInactH = 0x25,
    /// Samples under the threshold that make inactivity: low byte.
    TimeInactL = 0x26,
    /// The modes of the two motion detectors, and how they are linked.
    ActInactCtl = 0x27,
    /// The FIFO's channels and mode, and bit 8 of its watermark.
    FifoControl = 0x28,
    /// The watermark in whole samples: bits 7:0.
    FifoSamples = 0x29,
    /// INT1's polarity, and the `Status` flags routed to it.
    Intmap1Lower = 0x2A,
    /// INT2's polarity, and the `Status` flags routed to it.
    Intmap2Lower = 0x2B,
    /// Range, I2C input filter, external trigger and rate.
    FilterCtl = 0x2C,
    /// External clock, noise, wake-up mode, autosleep and measurement.
    PowerCtl = 0x2D,
    /// Self-test mode and force.
    SelfTest = 0x2E,
    /// The tap threshold, in steps of 31.25 mg.
    TapThresh = 0x2F,
    /// The longest tap, in steps of 0.625 ms.
    TapDur = 0x30,
    /// The pause before a second tap, in steps of 1.25 ms.
    TapLatent = 0x31,
    /// The window for a second tap, in steps of 1.25 ms.
    TapWindow = 0x32,
    /// The X offset: five bits, signed, in steps of 15 mg.
    XOffset = 0x33,
    /// The Y offset: five bits, signed, in steps of 15 mg.
    YOffset = 0x34,
    /// The Z offset: five bits, signed, in steps of 15 mg.
    ZOffset = 0x35,
    /// The X gain trim: six bits, signed, in steps of 1.56 %.
    XSens = 0x36,
    /// The Y gain trim: six bits, signed, in steps of 1.56 %.
    YSens = 0x37,
    /// The Z gain trim: six bits, signed, in steps of 1.56 %.
    ZSens = 0x38,
    /// The rate in wake-up mode, and the keep-alive timer.
    TimerCtl = 0x39,
    /// The `Status2` flags routed to INT1.
    Intmap1Upper = 0x3A,
    /// The `Status2` flags routed to INT2.
    Intmap2Upper = 0x3B,
    /// The ADC's enables. Bits 7:6 are the FIFO's format, and `drain` needs both set.
    AdcCtl = 0x3C,
    /// The thermometer's enables.
    TempCtl = 0x3D,
    /// The upper temperature or ADC threshold: bits 12:6.
    TempAdcOverThrshH = 0x3E,
    /// The upper temperature or ADC threshold: bits 5:0, in 7:2.
    TempAdcOverThrshL = 0x3F,
    /// The lower temperature or ADC threshold: bits 12:6.
    TempAdcUnderThrshH = 0x40,
    /// The lower temperature or ADC threshold: bits 5:0, in 7:2.
    TempAdcUnderThrshL = 0x41,
    /// Activity and inactivity times for the thermometer or ADC.
    TempAdcTimer = 0x42,
    /// The tap axis, and the axes that motion detection ignores.
    AxisMask = 0x43,
    /// A copy of `Status`.
    StatusCopy = 0x44,
    /// Tap, temperature, ADC, timer and fuse flags.
    Status2 = 0x45,
}

impl Register {
    pub(crate) const fn check_writable(self) -> Result<(), ConfigError> {
        require!(matches!(self as u8, 0x1F..=0x43), "register", "writable");
        Ok(())
    }
}

pub(crate) mod dev_id {
    /// `DevidAd`, `DevidMst` and `PartId`.
    pub const ADXL367: [u8; 3] = [0xAD, 0x1D, 0xF7];
}

/// The layout of `Status` and of the two lower interrupt maps.
pub(crate) mod interrupt {
    pub const DATA_READY: u8 = 1 << 0;
    pub const WATERMARK: u8 = 1 << 2;
    pub const OVERRUN: u8 = 1 << 3;
    pub const ACTIVITY: u8 = 1 << 4;
    pub const INACTIVITY: u8 = 1 << 5;
    /// The flags that reading `Status` clears.
    pub const EVENTS: u8 = ACTIVITY | INACTIVITY;
    /// In the maps only.
    pub const ACTIVE_LOW: u8 = 1 << 7;
}

pub(crate) mod soft_reset {
    pub const KEY: u8 = 0x52;
}

pub(crate) mod act_inact_ctl {
    pub const REFERENCED_ACTIVITY: u8 = 0b11;
}

pub(crate) mod fifo_control {
    pub const MODE: u8 = 0b11;
    pub const STREAM: u8 = 0b10;
}

pub(crate) mod filter_ctl {
    pub const I2C_HIGH_SPEED: u8 = 1 << 5;
}

pub(crate) mod power_ctl {
    pub const LOW_NOISE: u8 = 1 << 4;
    pub const MEASURE: u8 = 0b10;
}

pub(crate) mod self_test {
    pub const FORCE_OFF: u8 = 0b01;
    pub const FORCE_ON: u8 = 0b11;
}

pub(crate) mod adc_ctl {
    /// The ADC off, and FIFO words of a tag and 14 bits.
    pub const TAGGED_14_BIT: u8 = 0xC0;
}
