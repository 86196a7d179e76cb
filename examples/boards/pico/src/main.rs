//! A step counter on a Raspberry Pi Pico and an ADXL345. README.md has the wiring.
//!
//! The processor wakes for each 16 samples while the wearer moves, and not at all while they are still.
#![no_std]
#![no_main]

use core::convert::Infallible;
use core::ops::Range;
use defmt::{error, info, unwrap, warn};
use embassy_executor::Spawner;
use embassy_rp::flash::{Blocking, Flash};
use embassy_rp::gpio::{Input, Pull};
use embassy_rp::i2c::{self, I2c};
use embassy_rp::peripherals::{FLASH, I2C0};
use embassy_time::{Delay, Duration, Instant, Timer, with_timeout};
use pedometry::hal::adxl345::Address;
use pedometry::hal::asynch::{Accelerometer, Adxl345, Sleep};
use pedometry::hal::{Error, I2cInterface, Stillness};
use pedometry::storage::blocking::Storage;
use pedometry::{Gap, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
use {defmt_rtt as _, panic_probe as _};

/// Or `Body`, for a pocket or a belt.
const PLACEMENT: Placement = Placement::Wrist;
/// What `start_step_counting` sets on this chip.
const RATE: SampleRate = SampleRate::from_hz(25);
const FLASH_LEN: u32 = 2048 * 1024;
/// Four pages, which memory.x keeps the program out of.
const SAVES: Range<u32> = FLASH_LEN - 16 * 1024..FLASH_LEN;
/// How much of a walk a power cut can lose.
const SAVE_EVERY: Duration = Duration::from_secs(60);

embassy_rp::bind_interrupts!(struct Irqs {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

struct Counter {
    sensor: Adxl345<I2cInterface<I2c<'static, I2C0, i2c::Async>>>,
    samples_ready: Input<'static>,
    motion: Input<'static>,
    pedometer: Pedometer<Rhythm<I16F16>>,
    storage: Storage<Flash<'static, FLASH, Blocking, { FLASH_LEN as usize }>>,
    saved_steps: u32,
    saved_at: Instant,
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());

    let mut pedometer = Pedometer::new(unwrap!(Rhythm::new(PLACEMENT, RATE)));
    let mut storage = unwrap!(Storage::new(Flash::new_blocking(p.FLASH), SAVES));
    if let Err(error) = storage.load(&mut pedometer) {
        error!("cannot load the count: {}", error);
    }
    info!("starting from {} steps", pedometer.steps());

    let (sda, scl) = (p.PIN_4, p.PIN_5);
    let bus = I2c::new_async(p.I2C0, scl, sda, Irqs, i2c::Config::default());
    let mut counter = Counter {
        sensor: Adxl345::i2c(bus, Address::Low),
        // Both are active high. The pull-downs keep a loose wire quiet.
        samples_ready: Input::new(p.PIN_6, Pull::Down),
        motion: Input::new(p.PIN_7, Pull::Down),
        saved_steps: pedometer.steps(),
        saved_at: Instant::now(),
        pedometer,
        storage,
    };
    loop {
        let Err(error) = counter.run().await;
        error!("the ADXL345 failed, and will be started again: {}", error);
        counter.pedometer.gap(Gap::UNKNOWN);
        counter.save();
        Timer::after_secs(1).await;
    }
}

impl Counter {
    /// Starts the sensor, and counts until it fails.
    async fn run(&mut self) -> Result<Infallible, Error<i2c::Error>> {
        self.sensor.start_step_counting(&mut Delay).await?;
        self.pedometer.set_sensor_range(self.sensor.range_g())?;
        let mut stillness = Stillness::new(RATE);
        loop {
            if stillness.is_safe_to_sleep() {
                self.save();
                self.sleep_until_motion().await?;
            } else {
                self.wait_for_samples().await;
            }
            if self.sensor.drain_into(&mut self.pedometer, &mut stillness).await? > 0 {
                let distance_m = self.pedometer.current().distance_mm() / 1000;
                info!("{} steps, {} m", self.pedometer.steps(), distance_m);
            }
            // Just after a drain, the FIFO has room for the time that an erase takes.
            if self.saved_at.elapsed() > SAVE_EVERY {
                self.save();
            }
        }
    }

    async fn wait_for_samples(&mut self) {
        // The FIFO is full after 1.28 s.
        if with_timeout(Duration::from_secs(1), self.samples_ready.wait_for_high()).await.is_err() {
            warn!("no interrupt: is INT1 wired to GP6?");
        }
    }

    async fn sleep_until_motion(&mut self) -> Result<(), Error<i2c::Error>> {
        let now_ms = || Instant::now().as_millis() as u32;
        self.sensor.sleep(now_ms(), &mut Delay).await?;
        info!("asleep until INT2 goes high");
        self.motion.wait_for_high().await;
        info!("awake");
        self.sensor.wake(now_ms()).await
    }

    /// Saves a count that has changed. If the flash fails, counting goes on.
    fn save(&mut self) {
        if self.pedometer.steps() == self.saved_steps {
            return;
        }
        (self.saved_steps, self.saved_at) = (self.pedometer.steps(), Instant::now());
        match self.storage.save(&self.pedometer) {
            Ok(()) => info!("saved"),
            Err(error) => error!("cannot save the count: {}", error),
        }
    }
}
