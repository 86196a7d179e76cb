//! Choices read from bytes. Past the end, every byte is zero.

use pedometry::SampleRate;
use std::ops::RangeInclusive;

pub struct Input<'a>(pub &'a [u8]);

impl Input<'_> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn flag(&mut self) -> bool {
        self.byte() % 2 == 1
    }

    pub fn u16(&mut self) -> u16 {
        u16::from_le_bytes([self.byte(), self.byte()])
    }

    pub fn u32(&mut self) -> u32 {
        u32::from(self.u16()) | u32::from(self.u16()) << 16
    }

    /// As likely to be small as large.
    pub fn size(&mut self) -> u32 {
        self.u32() >> (self.byte() % 32)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[usize::from(self.byte()) % choices.len()]
    }

    /// Mostly within `valid`, often at one of its ends, and now and then anything.
    pub fn setting(&mut self, valid: RangeInclusive<u16>) -> u16 {
        let (low, high) = valid.into_inner();
        match self.byte() {
            0..48 => low,
            48..52 => self.u16(),
            208.. => high,
            _ => low + self.u16() % (high - low + 1),
        }
    }

    pub fn rate(&mut self) -> SampleRate {
        SampleRate::from_millihertz(match self.byte() {
            0..176 => self.pick(&[25_000, 10_000, 12_500, 20_000, 50_000, 100_000, 400_000]),
            176..184 => self.size(),
            _ => 10_000 + self.size() % 390_001,
        })
    }

    /// An ordinary reading, an extreme, or any bit pattern of either number type.
    pub fn value(&mut self) -> f64 {
        let largest = f64::from(f32::MAX);
        match self.byte() % 8 {
            0 => self.pick(&[0.0, 16.0, -16.0, 128.0, -128.0, 2048.0, -2048.0, 32768.0, -32768.0]),
            1 => self.pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY, largest, -largest, 1e-44]),
            2 => f32::from_bits(self.u32()).into(),
            3 => f64::from(self.u32() as i32) / 65536.0,
            _ => f64::from(self.u16() as i16) / 2048.0,
        }
    }

    pub fn axes(&mut self) -> [f64; 3] {
        [self.value(), self.value(), self.value()]
    }
}
