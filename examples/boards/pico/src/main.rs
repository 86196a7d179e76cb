//! A step counter on a Raspberry Pi Pico and an ADXL345. README.md has the wiring.
//!
//! The processor wakes for each 16 samples while the wearer moves, and every 5 s while they are still.
#![no_std]
#![no_main]

use core::convert::Infallible;
use core::ops::Range;
use defmt::{error, info, unwrap, warn};
use embassy_executor::Spawner;
use embassy_rp::Peri;
use embassy_rp::flash::{Blocking, Flash};
use embassy_rp::gpio::{Input, Level, OutputOpenDrain, Pin, Pull};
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
/// How often the sensor is asked, during a sleep, whether it has reset.
const CHECK_EVERY: Duration = Duration::from_secs(5);

type Sensor<'a> = Adxl345<I2cInterface<I2c<'a, I2C0, i2c::Async>>>;
type Fault = Error<i2c::Error>;

embassy_rp::bind_interrupts!(struct Irqs {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

struct Counter {
    samples_ready: Input<'static>,
    motion: Input<'static>,
    pedometer: Pedometer<Rhythm<I16F16>>,
    storage: Storage<Flash<'static, FLASH, Blocking, { FLASH_LEN as usize }>>,
    saved_steps: u32,
    saved_at: Instant,
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut p = embassy_rp::init(Default::default());

    let mut pedometer = Pedometer::new(unwrap!(Rhythm::new(PLACEMENT, RATE)));
    let mut storage = unwrap!(Storage::new(Flash::new_blocking(p.FLASH), SAVES));
    let zero_button = Input::new(p.PIN_15, Pull::Up);
    // For the pull-up to raise the pin.
    Timer::after_millis(1).await;
    if zero_button.is_low() {
        if let Err(error) = storage.overwrite(&pedometer) {
            error!("cannot zero the count: {}", error);
        }
    } else if let Err(error) = storage.load(&mut pedometer) {
        error!("cannot load the count: {}", error);
    }
    info!("starting from {} steps", pedometer.steps());

    let mut counter = Counter {
        // Both are active high. The pull-downs keep a loose wire quiet.
        samples_ready: Input::new(p.PIN_6, Pull::Down),
        motion: Input::new(p.PIN_7, Pull::Down),
        saved_steps: pedometer.steps(),
        saved_at: Instant::now(),
        pedometer,
        storage,
    };
    loop {
        // A new `I2c` resets the peripheral, which a transfer that timed out leaves busy.
        let (mut sda, mut scl) = (p.PIN_4.reborrow(), p.PIN_5.reborrow());
        free_bus(sda.reborrow(), scl.reborrow()).await;
        let bus = I2c::new_async(p.I2C0.reborrow(), scl, sda, Irqs, i2c::Config::default());
        let Err(error) = counter.run(&mut Adxl345::i2c(bus, Address::Low)).await;
        error!("the ADXL345 failed, and will be started again: {}", error);
        counter.pedometer.gap(Gap::UNKNOWN);
        counter.save();
        Timer::after_secs(1).await;
    }
}

/// A chip that was cut off in the middle of a byte holds SDA low, until SCL has clocked out the rest.
async fn free_bus(sda: Peri<'_, impl Pin>, scl: Peri<'_, impl Pin>) {
    let sda = Input::new(sda, Pull::Up);
    let mut scl = OutputOpenDrain::new(scl, Level::High);
    scl.set_pullup(true);
    for _ in 0..9 {
        Timer::after_micros(50).await;
        if sda.is_high() {
            return;
        }
        scl.set_low();
        Timer::after_micros(50).await;
        scl.set_high();
    }
}

/// embassy-rp's I2C waits for ever on a bus that is held low.
async fn in_time<T>(call: impl Future<Output = Result<T, Fault>>) -> Result<T, Fault> {
    with_timeout(Duration::from_secs(2), call).await.unwrap_or(Err(Error::Timeout))
}

impl Counter {
    /// Starts the sensor, and counts until it fails.
    async fn run(&mut self, sensor: &mut Sensor<'_>) -> Result<Infallible, Fault> {
        in_time(sensor.start_step_counting(&mut Delay)).await?;
        self.pedometer.set_sensor_range(sensor.range_g())?;
        let mut stillness = Stillness::new(RATE);
        loop {
            if stillness.is_safe_to_sleep() {
                self.save();
                self.sleep_until_motion(sensor).await?;
            } else {
                self.wait_for_samples().await;
            }
            if in_time(sensor.drain_into(&mut self.pedometer, &mut stillness)).await? > 0 {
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

    async fn sleep_until_motion(&mut self, sensor: &mut Sensor<'_>) -> Result<(), Fault> {
        let now_ms = || Instant::now().as_millis() as u32;
        in_time(sensor.sleep(now_ms(), &mut Delay)).await?;
        info!("asleep until INT2 goes high");
        while with_timeout(CHECK_EVERY, self.motion.wait_for_high()).await.is_err() {
            in_time(sensor.check_settings()).await?;
        }
        info!("awake");
        in_time(sensor.wake(now_ms())).await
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
