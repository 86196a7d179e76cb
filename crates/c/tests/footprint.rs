//! `footprint.c`'s `count_steps`, as Rust firmware would have it.
#![no_std]

mod runtime;

use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};

// SAFETY: `footprint.c` defines it, to write no more than these 16 samples.
unsafe extern "C" {
    safe fn read_fifo(xyz: &mut [[i16; 3]; 16]) -> usize;
}

#[unsafe(no_mangle)]
extern "C" fn count_steps(rate_millihertz: u32) -> u32 {
    let rate = SampleRate::from_millihertz(rate_millihertz);
    let Ok(detector) = Rhythm::<I16F16>::new(Placement::Wrist, rate) else { return 0 };
    let mut pedometer = Pedometer::new(detector);
    let mut xyz = [[0; 3]; 16];
    while let count @ 1..=16 = read_fifo(&mut xyz) {
        let read = xyz[..count].iter().map(|&mg| Accel::from_mg(mg));
        if cfg!(probe = "sample") {
            read.for_each(|sample| _ = pedometer.update(sample));
        } else {
            let mut samples = [Accel::default(); 16];
            samples.iter_mut().zip(read).for_each(|(place, sample)| *place = sample);
            pedometer.update_batch(&samples[..count]);
        }
    }
    pedometer.flush();
    pedometer.steps()
}
