//! The register map, and the fields within registers.

/// A register. `as u8` gives its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u8)]
pub enum Register {
    /// STATUS, or F_STATUS while the FIFO is on. Read-only.
    Status = 0x00,
    /// OUT_X_MSB, or the FIFO's output while it is on. Read-only.
    OutXMsb = 0x01,
    /// OUT_X_LSB. Read-only, and valid only straight after its MSB.
    OutXLsb = 0x02,
    /// OUT_Y_MSB. Read-only.
    OutYMsb = 0x03,
    /// OUT_Y_LSB. Read-only, and valid only straight after its MSB.
    OutYLsb = 0x04,
    /// OUT_Z_MSB. Read-only.
    OutZMsb = 0x05,
    /// OUT_Z_LSB. Read-only, and valid only straight after its MSB.
    OutZLsb = 0x06,
    /// F_SETUP: FIFO mode and watermark. MMA8451Q only.
    FSetup = 0x09,
    /// TRIG_CFG: the events that trigger the FIFO. MMA8451Q only.
    TrigCfg = 0x0A,
    /// SYSMOD: standby, awake or asleep. Read-only.
    Sysmod = 0x0B,
    /// INT_SOURCE: pending interrupts. Read-only.
    IntSource = 0x0C,
    /// WHO_AM_I: the part's identity. Read-only.
    WhoAmI = 0x0D,
    /// XYZ_DATA_CFG: range, and high-passed output.
    XyzDataCfg = 0x0E,
    /// HP_FILTER_CUTOFF: the high-pass corner, and the tap filters.
    HpFilterCutoff = 0x0F,
    /// PL_STATUS: orientation. Read-only.
    PlStatus = 0x10,
    /// PL_CFG: enables orientation detection.
    PlCfg = 0x11,
    /// PL_COUNT: orientation debounce.
    PlCount = 0x12,
    /// PL_BF_ZCOMP: back, front and lock-out angles. Writable on the MMA8451Q only.
    PlBfZcomp = 0x13,
    /// PL_THS: portrait and landscape angles. Writable on the MMA8451Q only.
    PlThs = 0x14,
    /// FF_MT_CFG: free-fall or motion detection, gravity included.
    FfMtCfg = 0x15,
    /// FF_MT_SRC: the free-fall or motion event. Read-only.
    FfMtSrc = 0x16,
    /// FF_MT_THS: free-fall or motion threshold, in steps of 63 mg.
    FfMtThs = 0x17,
    /// FF_MT_COUNT: free-fall or motion debounce.
    FfMtCount = 0x18,
    /// TRANSIENT_CFG: high-passed motion detection.
    TransientCfg = 0x1D,
    /// TRANSIENT_SRC: the transient event. Read-only.
    TransientSrc = 0x1E,
    /// TRANSIENT_THS: transient threshold, in steps of 63 mg.
    TransientThs = 0x1F,
    /// TRANSIENT_COUNT: transient debounce.
    TransientCount = 0x20,
    /// PULSE_CFG: single and double tap detection.
    PulseCfg = 0x21,
    /// PULSE_SRC: the tap event. Read-only.
    PulseSrc = 0x22,
    /// PULSE_THSX: tap threshold on X, in steps of 63 mg.
    PulseThsX = 0x23,
    /// PULSE_THSY: tap threshold on Y, in steps of 63 mg.
    PulseThsY = 0x24,
    /// PULSE_THSZ: tap threshold on Z, in steps of 63 mg.
    PulseThsZ = 0x25,
    /// PULSE_TMLT: the longest tap.
    PulseTmlt = 0x26,
    /// PULSE_LTCY: the dead time after a tap.
    PulseLtcy = 0x27,
    /// PULSE_WIND: the time allowed for a second tap.
    PulseWind = 0x28,
    /// ASLP_COUNT: idle time before auto-sleep.
    AslpCount = 0x29,
    /// CTRL_REG1: rates, low noise, fast read and ACTIVE.
    CtrlReg1 = 0x2A,
    /// CTRL_REG2: self-test, reset, auto-sleep and power modes.
    CtrlReg2 = 0x2B,
    /// CTRL_REG3: what ends auto-sleep, and the pins' polarity and drive.
    CtrlReg3 = 0x2C,
    /// CTRL_REG4: interrupt enables.
    CtrlReg4 = 0x2D,
    /// CTRL_REG5: interrupt routing. A set bit means INT1.
    CtrlReg5 = 0x2E,
    /// OFF_X: signed offset, in steps of 2 mg.
    OffX = 0x2F,
    /// OFF_Y: signed offset, in steps of 2 mg.
    OffY = 0x30,
    /// OFF_Z: signed offset, in steps of 2 mg.
    OffZ = 0x31,
}

impl Register {
    /// The writable registers of every part that a reset leaves at zero.
    pub(crate) const CLEARED_BY_RESET: [Self; 25] = {
        use Register::*;
        [
            XyzDataCfg,
            HpFilterCutoff,
            PlCount,
            FfMtCfg,
            FfMtThs,
            FfMtCount,
            TransientCfg,
            TransientThs,
            TransientCount,
            PulseCfg,
            PulseThsX,
            PulseThsY,
            PulseThsZ,
            PulseTmlt,
            PulseLtcy,
            PulseWind,
            AslpCount,
            CtrlReg1,
            CtrlReg2,
            CtrlReg3,
            CtrlReg4,
            CtrlReg5,
            OffX,
            OffY,
            OffZ,
        ]
    };
}

pub(crate) mod status {
    pub const OVERRUN: u8 = 1 << 7;
    pub const DATA_READY: u8 = 1 << 3;
}

/// Its overflow flag is where STATUS has `OVERRUN`.
pub(crate) mod f_status {
    pub const WATERMARK: u8 = 1 << 6;
    pub const COUNT: u8 = 0x3F;
}

pub(crate) mod f_setup {
    pub const MODE: u8 = 0xC0;
    pub const CIRCULAR: u8 = 0x40;
}

pub(crate) mod xyz_data_cfg {
    pub const RANGE: u8 = 0x03;
}

pub(crate) mod hp_filter_cutoff {
    /// An eighth of the default corner, and at most 2 Hz.
    pub const LOWEST: u8 = 0x03;
}

pub(crate) mod transient_cfg {
    pub const LATCH: u8 = 1 << 4;
    pub const ALL_AXES: u8 = 0x0E;
}

pub(crate) mod transient_ths {
    /// 8 g, which is as near to off as a measuring chip can be set.
    pub const OUT_OF_REACH: u8 = 0x7F;
}

pub(crate) mod ctrl_reg1 {
    pub const RATE_SHIFT: u8 = 3;
    pub const FAST_READ: u8 = 1 << 1;
    pub const ACTIVE: u8 = 1;
}

pub(crate) mod ctrl_reg2 {
    pub const SELF_TEST: u8 = 1 << 7;
    pub const RESET: u8 = 1 << 6;
    pub const POWER: u8 = 0x03;
}

pub(crate) mod ctrl_reg3 {
    pub const ACTIVE_HIGH: u8 = 1 << 1;
    pub const OPEN_DRAIN: u8 = 1;
}

/// The layout of INT_SOURCE, CTRL_REG4 and CTRL_REG5.
pub(crate) mod interrupt {
    pub const FIFO: u8 = 1 << 6;
    pub const TRANSIENT: u8 = 1 << 5;
    pub const DATA_READY: u8 = 1;
}
