//! The least product: it counts into a history, sleeps, saves and syncs. Linked, but never run.
#![cfg_attr(target_os = "none", no_std, no_main)]
use core::hint::black_box;
use pedometry::hal::blocking::{Accelerometer, Adxl345, Sleep};
use pedometry::hal::{Stillness, adxl345::Address};
use pedometry::history::Tally;
use pedometry::storage::blocking::Storage;
use probes::{Bus, probe};

probe!((), 25_000, |_| Ok(()), |_: &mut (), _| run().unwrap_or(0));

fn run() -> Option<u32> {
    let (mut sensor, mut diary) = (Adxl345::i2c(Bus, Address::Low), watch_firmware::empty_diary());
    let mut storage = Storage::new(Bus, 0..4 * 4096).ok()?;
    storage.load(&mut diary).ok()?;
    sensor.start_step_counting(&mut Bus).ok()?;
    let mut stillness = Stillness::new(sensor.rate());
    while black_box(true) {
        diary.set_time(black_box(0), black_box(0)).ok()?;
        sensor.drain_into(&mut diary, &mut stillness).ok()?;
        if stillness.is_safe_to_sleep() {
            storage.save(&diary).ok()?;
            let mut cursor = diary.begin_sync(black_box(Tally::ZERO)).ok()?;
            while black_box(diary.next_interval(&mut cursor)).is_some() {}
            sensor.sleep(black_box(0), &mut Bus).ok()?;
            sensor.wake(black_box(0)).ok()?;
        }
    }
    Some(diary.today().steps())
}
