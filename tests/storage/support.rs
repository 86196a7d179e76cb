//! Pedometers with a known count, and a reboot.

use embedded_storage::nor_flash::NorFlash;
use pedometry::storage::blocking::Storage;
use pedometry::{Accel, ConfigError, Gap, Pedometer, SampleRate, StepDetector, Steps};
use pedometry_sim::flash::SimFlash;

/// Three pages, each of which takes two saves of a pedometer.
pub type Small = SimFlash<3, 256>;

/// Reports a step for every sample, at one a second.
#[derive(Clone, Debug)]
pub struct EverySample;

impl StepDetector for EverySample {
    type Sample = Accel<f32>;

    fn update(&mut self, _: Accel<f32>) -> Option<Steps> {
        Steps::new(1, 0, 0, None)
    }

    fn flush(&mut self) -> Option<Steps> {
        None
    }

    fn gap(&mut self, _: Gap) -> Option<Steps> {
        None
    }

    fn rate(&self) -> SampleRate {
        SampleRate::from_hz(1)
    }

    fn set_rate(&mut self, _: SampleRate) -> Result<(), ConfigError> {
        Err(ConfigError::UNSUPPORTED_RATE)
    }
}

pub fn walk(counter: &mut impl StepDetector<Sample = Accel<f32>>, steps: u32) {
    for _ in 0..steps {
        counter.update(Accel::new(0.0, 0.0, 1.0));
    }
}

pub fn walked(steps: u32) -> Pedometer<EverySample> {
    let mut pedometer = Pedometer::new(EverySample);
    walk(&mut pedometer, steps);
    pedometer
}

/// Storage on the whole of a flash.
pub fn open<F: NorFlash>(flash: F) -> Storage<F> {
    let end = flash.capacity() as u32;
    Storage::new(flash, 0..end).unwrap()
}

/// Storage as firmware has it once it has started, and the pedometer that it loaded.
pub fn boot<F: NorFlash>(flash: F) -> (Storage<F>, Pedometer<EverySample>) {
    let (mut storage, mut pedometer) = (open(flash), walked(0));
    storage.load(&mut pedometer).unwrap();
    (storage, pedometer)
}

pub fn steps_in(flash: impl NorFlash) -> u32 {
    boot(flash).1.steps()
}

/// Flash that has had saves of 1 step, then 2, and so on up to `steps`.
pub fn saved_up_to<F: NorFlash + Default>(steps: u32) -> F {
    let (mut storage, mut pedometer) = boot(F::default());
    for _ in 0..steps {
        walk(&mut pedometer, 1);
        storage.save(&pedometer).unwrap();
    }
    storage.release()
}
