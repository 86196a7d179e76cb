//! A detector that counts what it is told to.

use pedometry::{Accel, ConfigError, Gap, SampleRate, StepDetector, Steps};

/// Takes a sample a second, whose X is a number of steps and Y their age, and holds them for one.
#[derive(Debug, Default)]
pub struct Puppet(Option<Steps>);

impl StepDetector for Puppet {
    type Sample = Accel<f32>;

    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        let steps = Steps::new(sample.x as u8, sample.y as u16, sample.y as u16 % 2000, None);
        std::mem::replace(&mut self.0, steps)
    }

    fn flush(&mut self) -> Option<Steps> {
        self.0.take()
    }

    fn gap(&mut self, _: Gap) -> Option<Steps> {
        self.0.take()
    }

    fn rate(&self) -> SampleRate {
        SampleRate::from_hz(1)
    }

    fn set_rate(&mut self, _: SampleRate) -> Result<(), ConfigError> {
        Err(ConfigError::UNSUPPORTED_RATE)
    }
}
