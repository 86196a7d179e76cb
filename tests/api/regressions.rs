//! Faults that fuzzing has found.

use pedometry::hal::blocking::Mma845x;
use pedometry::hal::mma845x::{Address, MotionWake, Register};
use pedometry::hal::{Error, InterruptPin};
use pedometry_invariants::bus::{Chip, Conduct, Wire};
use std::cell::RefCell;

#[test]
fn a_refused_wake_writes_nothing_to_an_mma845x_that_a_fault_left_paused() {
    let registers = [(Register::WhoAmI as u8, 0x1a), (Register::CtrlReg1 as u8, 1)];
    let chip = RefCell::new(Chip::new((1, 0xff), &registers));
    let mut sensor = Mma845x::i2c(Wire(&chip), Address::Low);
    sensor.set_offsets_mg([0; 3]).unwrap();

    // The bus fails once the chip has been paused.
    chip.borrow_mut().begin_call(Conduct::default());
    chip.borrow_mut().conduct.failing = 2..u32::MAX;
    assert!(matches!(sensor.set_offsets_mg([0; 3]), Err(Error::Bus(_))));
    let is_active = || chip.borrow().registers[Register::CtrlReg1 as usize] & 1 == 1;
    assert!(!is_active());

    chip.borrow_mut().begin_call(Conduct::default());
    let wake = |duration_ms| Some(MotionWake::new(126, duration_ms, InterruptPin::Int1));
    assert!(matches!(sensor.wake_on_motion(wake(60_000)), Err(Error::Config(_))));
    assert_eq!(chip.borrow().usage.writes, 0);

    sensor.wake_on_motion(wake(40)).unwrap();
    assert!(is_active());
}
