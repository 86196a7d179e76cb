//! The LSM303AGR, as a source of samples. For another chip, this is the file to change.

use embassy_nrf::twim::{self, Twim};
use embassy_time::{Delay, Timer};
use lsm303agr::interface::I2cInterface;
use lsm303agr::mode::MagOneShot;
use lsm303agr::{AccelMode, AccelOutputDataRate, AccelScale, Lsm303agr};
use pedometry::{Accel, I16F16, SampleRate, Scale};

// What `start` sets.
pub const RATE: SampleRate = SampleRate::from_hz(25);
pub const RANGE_G: u16 = 8;
/// 3.9 mg a count, as in ST's own driver. The crate's `xyz_mg` takes it as 4.
const SCALE: Scale = match Scale::new(10_000, 39) {
    Ok(scale) => scale,
    Err(_) => panic!("the scale is out of range"),
};
/// High resolution takes seven samples to settle.
const SETTLE_MS: u64 = 7 * 40;

/// Several times a sample, so that none is missed and its time is known well enough.
const POLL_MS: u64 = 8;
const MOST_POLLS: u64 = 1000 / POLL_MS;

#[derive(defmt::Format)]
pub enum Error {
    Bus(twim::Error),
    BadSetting,
    NotAnLsm303agr,
    NoSamples,
}

impl From<lsm303agr::Error<twim::Error>> for Error {
    fn from(error: lsm303agr::Error<twim::Error>) -> Self {
        match error {
            lsm303agr::Error::Comm(error) => Self::Bus(error),
            lsm303agr::Error::InvalidInputData => Self::BadSetting,
        }
    }
}

pub struct Sensor<'a> {
    chip: Lsm303agr<I2cInterface<Twim<'a>>, MagOneShot>,
    is_running: bool,
}

impl<'a> Sensor<'a> {
    pub fn new(bus: Twim<'a>) -> Self {
        Self { chip: Lsm303agr::new_with_i2c(bus), is_running: false }
    }

    /// Waits for a sample. It starts the chip the first time, and after an error.
    pub async fn next_sample(&mut self) -> Result<Accel<I16F16>, Error> {
        if !self.is_running {
            self.start().await?;
        }
        let sample = self.poll().await;
        self.is_running = sample.is_ok();
        sample
    }

    async fn start(&mut self) -> Result<(), Error> {
        if !self.chip.accelerometer_id().await?.is_correct() {
            return Err(Error::NotAnLsm303agr);
        }
        self.chip.init().await?;
        self.chip.set_accel_scale(AccelScale::G8).await?;
        let (mode, rate) = (AccelMode::HighResolution, AccelOutputDataRate::Hz25);
        self.chip.set_accel_mode_and_odr(&mut Delay, mode, rate).await?;
        // The crate's async form does not wait. Reading then drops the last unsettled sample.
        Timer::after_millis(SETTLE_MS).await;
        self.chip.acceleration().await?;
        Ok(())
    }

    /// The crate can neither read the FIFO's level nor set the interrupt's polarity, so this asks.
    async fn poll(&mut self) -> Result<Accel<I16F16>, Error> {
        for _ in 0..MOST_POLLS {
            Timer::after_millis(POLL_MS).await;
            if self.chip.accel_status().await?.xyz_new_data() {
                let (x, y, z) = self.chip.acceleration().await?.xyz_unscaled();
                return Ok(Accel::from_counts([x, y, z], SCALE));
            }
        }
        Err(Error::NoSamples)
    }
}
