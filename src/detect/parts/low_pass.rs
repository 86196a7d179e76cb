//! Exponential averages, set by their time constant.

/// A running average of values within ±2¹⁵.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Average {
    /// With `GAIN_BITS` more bits than the values, so that it settles on a constant.
    level: i32,
    gain: i32,
}

const GAIN_BITS: u32 = 12;

impl Average {
    /// An average that lags by `time_ms`. With zero, it follows its input exactly.
    pub(crate) const fn new(time_ms: u16, tick_ms: u16) -> Self {
        let tick = tick_ms as u32;
        let gain = match (tick << GAIN_BITS).checked_div(tick + time_ms as u32) {
            Some(gain) => gain as i32,
            None => 0,
        };
        Self { level: 0, gain }
    }

    pub(crate) fn update(&mut self, value: i32) -> i32 {
        self.level += (value - self.value()) * self.gain;
        self.value()
    }

    pub(crate) fn value(&self) -> i32 {
        self.level >> GAIN_BITS
    }

    pub(crate) fn set(&mut self, value: i32) {
        self.level = value << GAIN_BITS;
    }
}

/// Two running averages in series, which together lag by their `time_ms`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LowPass([Average; 2]);

impl LowPass {
    pub(crate) const fn new(time_ms: u16, tick_ms: u16) -> Self {
        Self([Average::new(time_ms / 2, tick_ms); 2])
    }

    pub(crate) fn update(&mut self, value: i32) -> i32 {
        let between = self.0[0].update(value);
        self.0[1].update(between)
    }

    pub(crate) fn value(&self) -> i32 {
        self.0[1].value()
    }

    pub(crate) fn set(&mut self, value: i32) {
        self.0[0].set(value);
        self.0[1].set(value);
    }
}
