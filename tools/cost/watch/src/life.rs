//! A stretch of motion, on the chip and with the policy that the arguments name.

use crate::meter::{Meter, apart};
use crate::metered::Metered;
use crate::policy::{Governed, Policy};
use crate::wrist::{Schedule, Wrist};
use cortex_m_semihosting::hprintln;
use pedometry::hal::blocking::{Adxl345, Adxl367, Mma845x};
use pedometry::hal::{adxl345, adxl367, mma845x};
use pedometry::storage::blocking::Storage;
use pedometry_sim::board::Board;
use pedometry_sim::flash::SimFlash;
use pedometry_sim::{adxl345::SimAdxl345, adxl367::SimAdxl367, mma845x::SimMma845x};
use watch_firmware::{app, empty_diary};

const PAGE: usize = 1024;
const PAGES: usize = 4;
const REGION: core::ops::Range<u32> = 0..(PAGES * PAGE) as u32;
type Flash = SimFlash<PAGES, PAGE>;

pub fn live(arguments: &str, motion: impl FnMut(u32) -> [i16; 3]) {
    let mut words = arguments.split(' ');
    let [chip, bus, mode, latency] = [(); 4].map(|()| words.next().expect("a word"));
    let [hz, lead_in_s, minutes] =
        [(); 3].map(|()| words.next().and_then(|word| word.parse().ok()).expect("a number"));
    let schedule = Schedule { hz, lead_in_s, minutes };
    let policy = Policy { may_sleep: mode == "sleep", latency_ms: latency.parse().ok() };
    let meter = &Meter::new(cortex_m::Peripherals::take().expect("the first to ask").SYST);
    let flash = &mut Flash::new();

    macro_rules! on {
        ($chip:expr, $driver:expr) => {
            apart(|| {
                let bus = &Board::new($chip, motion);
                let sensor = Governed(policy, $driver(Metered { meter, inner: bus }));
                let storage = Storage::new(Metered { meter, inner: &mut *flash }, REGION);
                let (storage, may_sleep) = (storage.expect("whole pages"), policy.may_sleep);
                let wrist = &mut Wrist { bus, meter, schedule, may_sleep, samples_asleep: 0 };
                meter.run(|| app::run(sensor, storage, wrist)).expect("the watch should start");
                wrist.samples_asleep
            })
        };
    }
    let samples_asleep = match (chip, bus) {
        ("ADXL345", "I2C") => on!(SimAdxl345::new(), |b| Adxl345::i2c(b, adxl345::Address::Low)),
        ("ADXL345", "SPI") => on!(SimAdxl345::new(), Adxl345::spi),
        ("ADXL367", "I2C") => on!(SimAdxl367::new(), |b| Adxl367::i2c(b, adxl367::Address::Low)),
        ("ADXL367", "SPI") => on!(SimAdxl367::new(), Adxl367::spi),
        ("MMA8451Q" | "MMA8452Q", "I2C") => {
            let id = if chip == "MMA8451Q" { 0x1a } else { 0x2a };
            on!(SimMma845x::new(id), |b| Mma845x::i2c(b, mma845x::Address::Low))
        }
        _ => panic!("there is no {chip} on {bus}"),
    };

    hprintln!("instructions={}", meter.instructions.get());
    hprintln!("wake_ups={}", meter.wake_ups.get());
    hprintln!("transactions={}", meter.transactions.get());
    hprintln!("bytes={}", meter.bytes.get());
    hprintln!("asleep_s={}", samples_asleep / hz);
    hprintln!("steps={}", saved_steps(flash));
}

#[inline(never)]
fn saved_steps(flash: &mut Flash) -> u32 {
    let mut diary = empty_diary();
    let mut storage = Storage::new(flash, REGION).expect("whole pages");
    storage.load(&mut diary).expect("a whole save");
    diary.lifetime().steps()
}
