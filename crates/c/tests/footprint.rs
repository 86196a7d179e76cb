//! `footprint.c`'s `count_steps`, as Rust firmware would have it.
#![cfg_attr(target_os = "none", no_std)]

use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};

// SAFETY: `footprint.c` defines it, to write no more than one sample.
unsafe extern "C" {
    safe fn read_sensor(xyz: &mut [i16; 3]) -> bool;
}

#[unsafe(no_mangle)]
extern "C" fn count_steps(rate_millihertz: u32) -> u32 {
    let rate = SampleRate::from_millihertz(rate_millihertz);
    let Ok(detector) = Rhythm::<I16F16>::new(Placement::Wrist, rate) else { return 0 };
    let mut pedometer = Pedometer::new(detector);
    let mut xyz = [0; 3];
    while read_sensor(&mut xyz) {
        pedometer.update(Accel::from_mg(xyz));
    }
    pedometer.flush();
    pedometer.steps()
}

#[cfg(target_os = "none")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
