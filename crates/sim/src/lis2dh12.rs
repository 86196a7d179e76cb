//! As much of an LIS2DH12 as a step counter uses, on I2C, to try a driver from another crate on.
//!
//! It has 12-bit samples, the FIFO's stream mode with its watermark on INT1, and the second motion
//! detector on INT2. Its other modes, clicks and the thermometer are not modelled.

use crate::board::Chip;
use embedded_hal::i2c;

const ADDRESS: u8 = 0x18;
const AUTO_INCREMENT: u8 = 0x80;

const WHO_AM_I: usize = 0x0F;
const CTRL_REG1: usize = 0x20;
const CTRL_REG2: usize = 0x21;
const CTRL_REG3: usize = 0x22;
const CTRL_REG4: usize = 0x23;
const CTRL_REG5: usize = 0x24;
const CTRL_REG6: usize = 0x25;
const REFERENCE: usize = 0x26;
const OUT_X_L: usize = 0x28;
const OUT_Z_H: usize = 0x2D;
const FIFO_CTRL_REG: usize = 0x2E;
const FIFO_SRC_REG: usize = 0x2F;
const INT2_CFG: usize = 0x34;
const INT2_SRC: usize = 0x35;
const INT2_THS: usize = 0x36;

/// A register, and a bit in it.
type Flag = (usize, u8);
const HP_IA2: Flag = (CTRL_REG2, 0x02);
const I1_WTM: Flag = (CTRL_REG3, 0x04);
const HIGH_RESOLUTION: Flag = (CTRL_REG4, 0x08);
const FIFO_EN: Flag = (CTRL_REG5, 0x40);
const LIR_INT2: Flag = (CTRL_REG5, 0x02);
const I2_IA2: Flag = (CTRL_REG6, 0x20);
const STREAM: Flag = (FIFO_CTRL_REG, 0x80);

const FIFO_DEPTH: usize = 32;
/// For ±2, 4, 8 and 16 g.
const SAMPLE_MG: [i32; 4] = [1, 2, 4, 12];
const THRESHOLD_MG: [i32; 4] = [16, 32, 62, 186];

/// The chip, with SA0 low, to put on a [`Board`](crate::board::Board).
#[derive(Debug)]
pub struct SimLis2dh12 {
    registers: [u8; 0x40],
    /// Oldest first.
    fifo: [[i16; 3]; FIFO_DEPTH],
    unread: usize,
    last_mg: [i32; 3],
    /// What the high-pass filter takes off.
    posture_mg: [i32; 3],
    has_moved: bool,
}

impl Default for SimLis2dh12 {
    fn default() -> Self {
        Self::new()
    }
}

impl SimLis2dh12 {
    /// A chip just powered on.
    pub fn new() -> Self {
        let mut registers = [0; 0x40];
        (registers[WHO_AM_I], registers[CTRL_REG1]) = (0x33, 0x07);
        let fifo = [[0; 3]; FIFO_DEPTH];
        Self { registers, fifo, unread: 0, last_mg: [0; 3], posture_mg: [0; 3], has_moved: false }
    }

    fn has(&self, (register, bit): Flag) -> bool {
        self.registers[register] & bit != 0
    }

    fn is_streaming(&self) -> bool {
        self.has(FIFO_EN) && self.has(STREAM)
    }

    fn is_past_watermark(&self) -> bool {
        self.unread > usize::from(self.registers[FIFO_CTRL_REG] & 0x1F)
    }

    fn range(&self) -> usize {
        usize::from(self.registers[CTRL_REG4] >> 4 & 3)
    }

    fn pop(&mut self) {
        self.fifo.rotate_left(1);
        self.unread -= 1;
    }

    fn detect_motion(&mut self) {
        let threshold_mg = i32::from(self.registers[INT2_THS]) * THRESHOLD_MG[self.range()];
        self.has_moved &= self.has(LIR_INT2);
        for axis in 0..3 {
            let change_mg = self.last_mg[axis] - self.posture_mg[axis];
            // The filter's first corner is a fiftieth of the rate.
            self.posture_mg[axis] += change_mg / 8;
            let mg = if self.has(HP_IA2) { change_mg } else { self.last_mg[axis] };
            self.has_moved |= self.has((INT2_CFG, 2 << (2 * axis))) && mg.abs() > threshold_mg;
        }
    }

    fn read(&mut self, register: usize) -> u8 {
        match register {
            OUT_X_L..=OUT_Z_H => {
                assert!(self.unread > 0, "the FIFO was read while it was empty");
                let byte = self.fifo[0][(register - OUT_X_L) / 2].to_le_bytes()[register % 2];
                if register == OUT_Z_H {
                    self.pop();
                }
                byte
            }
            FIFO_SRC_REG => {
                u8::from(self.is_past_watermark()) << 7
                    | u8::from(self.unread == FIFO_DEPTH) << 6
                    | u8::from(self.unread == 0) << 5
                    | self.unread.min(FIFO_DEPTH - 1) as u8
            }
            INT2_SRC => u8::from(core::mem::take(&mut self.has_moved)) << 6,
            REFERENCE => {
                self.posture_mg = self.last_mg;
                self.registers[REFERENCE]
            }
            _ => self.registers[register],
        }
    }
}

impl Chip for SimLis2dh12 {
    fn period_ns(&self) -> Option<u64> {
        let hz = [0, 1, 10, 25, 50, 100, 200, 400][usize::from(self.registers[CTRL_REG1] >> 4)];
        1_000_000_000_u64.checked_div(hz)
    }

    fn sense(&mut self, mg: [i16; 3]) {
        assert!(self.has(HIGH_RESOLUTION), "only high resolution is modelled");
        self.last_mg = mg.map(i32::from);
        self.detect_motion();
        if !self.is_streaming() {
            return;
        }
        if self.unread == FIFO_DEPTH {
            self.pop();
        }
        let step_mg = SAMPLE_MG[self.range()];
        let counts = |mg: i32| (mg + step_mg / 2).div_euclid(step_mg).clamp(-2048, 2047) as i16;
        self.fifo[self.unread] = self.last_mg.map(|mg| counts(mg) << 4);
        self.unread += 1;
    }

    fn elapse(&mut self, _: u64) {}

    fn brown_out(&mut self) {
        *self = Self::new();
    }

    fn pins(&self) -> [bool; 2] {
        [self.has(I1_WTM) && self.is_past_watermark(), self.has(I2_IA2) && self.has_moved]
    }

    fn i2c(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        use i2c::Operation::{Read, Write};
        if address != ADDRESS {
            return Err(i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address));
        }
        match operations {
            [Write([register, value])] => self.registers[usize::from(*register)] = *value,
            [Write([first]), Read(bytes)] => {
                let step = usize::from(*first & AUTO_INCREMENT != 0);
                for (index, byte) in bytes.iter_mut().enumerate() {
                    *byte = self.read(usize::from(*first & !AUTO_INCREMENT) + step * index);
                }
            }
            _ => panic!("only a write of one register, or a read, is modelled"),
        }
        if !self.is_streaming() {
            self.unread = 0;
        }
        Ok(())
    }
}
