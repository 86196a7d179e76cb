//! The pedometer, mostly on a scripted detector so that every expected figure is exact.

mod distance;
mod figures;
mod glitches;
mod health;
mod old_calibration;
mod retimer;
mod sessions;
mod snapshot;
mod wrappers;

use crate::support::hz;
use pedometry::{Accel, ConfigError, Gait, Gap, Pedometer, SampleRate, StepDetector, Steps};

/// Reports a step for each sample whose X is 1 (no gait), 2 (a walk) or 3 (a run).
#[derive(Clone, Debug)]
pub struct Scripted(SampleRate);

impl StepDetector for Scripted {
    type Sample = Accel<f32>;

    fn update(&mut self, sample: Accel<f32>) -> Option<Steps> {
        let gait = [None, None, Some(Gait::Walk), Some(Gait::Run)].get(sample.x as usize)?;
        Steps::new((sample.x >= 1.0).into(), 0, 0, *gait)
    }

    fn flush(&mut self) -> Option<Steps> {
        None
    }

    fn gap(&mut self, _: Gap) -> Option<Steps> {
        None
    }

    fn rate(&self) -> SampleRate {
        self.0
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.0 = rate;
        Ok(())
    }
}

pub const REST: Accel<f32> = Accel::new(0.0, 0.0, 1.0);

/// At 100 Hz.
pub fn scripted() -> Pedometer<Scripted> {
    Pedometer::new(Scripted(hz(100)))
}

pub fn rest(pedometer: &mut Pedometer<Scripted>, ms: u32) {
    pedometer.update_batch(&vec![REST; ms as usize / 10]);
}

pub fn take_steps(
    pedometer: &mut Pedometer<Scripted>,
    count: u32,
    step_ms: u32,
    gait: Option<Gait>,
) {
    let x = gait.map_or(1.0, |gait| if gait == Gait::Run { 3.0 } else { 2.0 });
    for _ in 0..count {
        rest(pedometer, step_ms - 10);
        pedometer.update(Accel { x, ..REST });
    }
}
