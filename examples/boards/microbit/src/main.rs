//! A step counter on a BBC micro:bit v2, with its own accelerometer and LEDs.
//!
//! pedometry has no driver for that chip. `sensor.rs` is all that it takes to use another's.
#![no_std]
#![no_main]

mod display;
mod sensor;

use core::ops::Range;
use defmt::{error, info, unwrap};
use embassy_executor::Spawner;
use embassy_nrf::config::{Config, HfclkSource, LfclkSource};
use embassy_nrf::gpio::{Input, Pull};
use embassy_nrf::nvmc::{FLASH_SIZE, Nvmc};
use embassy_nrf::peripherals::TWISPI0;
use embassy_nrf::twim::{self, Twim};
use embassy_time::{Duration, Instant, Timer};
use pedometry::detect::Retimer;
use pedometry::pedometer::Activity;
use pedometry::storage::blocking::Storage;
use pedometry::{I16F16, Pedometer, Placement, Rhythm};
use sensor::Sensor;
use {defmt_rtt as _, panic_probe as _};

/// Or `Body`, for a pocket or a belt.
const PLACEMENT: Placement = Placement::Wrist;
/// Four pages, which memory.x keeps the program out of.
const SAVES: Range<u32> = FLASH_SIZE as u32 - 16 * 1024..FLASH_SIZE as u32;
/// How much of a walk a power cut can lose.
const SAVE_EVERY: Duration = Duration::from_secs(60);
/// So that a walk with many stops does not wear the flash.
const SAVE_EVERY_AT_REST: Duration = Duration::from_secs(10);

embassy_nrf::bind_interrupts!(struct Irqs {
    TWISPI0 => twim::InterruptHandler<TWISPI0>;
});

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    // The board has no slow crystal, and the RC oscillator is about 2 % off. So time comes from the
    // fast crystal, for a higher current.
    let mut config = Config::default();
    config.hfclk_source = HfclkSource::ExternalXtal;
    config.lfclk_source = LfclkSource::Synthesized;
    let p = embassy_nrf::init(config);

    let mut pedometer = Pedometer::new(unwrap!(Rhythm::<I16F16>::new(PLACEMENT, sensor::RATE)));
    unwrap!(pedometer.set_sensor_range(sensor::RANGE_G));
    let mut storage = unwrap!(Storage::new(Nvmc::new(p.NVMC), SAVES));
    if let Err(error) = storage.load(&mut pedometer) {
        error!("cannot load the count: {}", error);
    }
    info!("starting from {} steps", pedometer.steps());
    display::show(pedometer.steps());

    let rows = [p.P0_21.into(), p.P0_22.into(), p.P0_15.into(), p.P0_24.into(), p.P0_19.into()];
    let columns = [p.P0_28.into(), p.P0_11.into(), p.P0_31.into(), p.P1_05.into(), p.P0_30.into()];
    spawner.spawn(unwrap!(display::scroll(rows, columns)));
    // The board pulls it up.
    let button_b = Input::new(p.P0_23, Pull::None);

    // DMA cannot read flash, so the bus copies constant bytes here.
    let mut constant_bytes = [0; 8];
    let (sda, scl) = (p.P0_16, p.P0_08);
    let bus = Twim::new(p.TWISPI0, Irqs, sda, scl, twim::Config::default(), &mut constant_bytes);
    let mut sensor = Sensor::new(bus);

    // With each sample's time, it makes up for the chip's inexact rate, and for samples that are
    // missed while a page of flash is erased.
    let mut retimer = unwrap!(Retimer::new(1000, 32));
    let (mut saved_steps, mut saved_at) = (pedometer.steps(), Instant::now());
    loop {
        match sensor.next_sample().await {
            Ok(sample) => {
                let now_ms = Instant::now().as_millis() as u32;
                if retimer.feed(&mut pedometer, now_ms, sample).is_some() {
                    let distance_m = pedometer.current().distance_mm() / 1000;
                    info!("{} steps, {} m", pedometer.steps(), distance_m);
                }
            }
            Err(error) => {
                error!("the accelerometer failed, and will be started again: {}", error);
                Timer::after_secs(1).await;
            }
        }
        if button_b.is_low() && pedometer.steps() > 0 {
            pedometer.roll_over();
        }
        display::show(pedometer.steps());

        let is_at_rest = pedometer.activity() == Activity::Idle;
        let save_every = if is_at_rest { SAVE_EVERY_AT_REST } else { SAVE_EVERY };
        if saved_at.elapsed() > save_every && pedometer.steps() != saved_steps {
            (saved_steps, saved_at) = (pedometer.steps(), Instant::now());
            match storage.save(&pedometer) {
                Ok(()) => info!("saved {} steps", saved_steps),
                Err(error) => error!("cannot save the count, but counting goes on: {}", error),
            }
        }
    }
}
