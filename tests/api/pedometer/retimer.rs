//! Timestamped samples.

use super::{REST, scripted};
use crate::support::{assert_near, hz};
use crate::walk::Walk;
use pedometry::detect::Retimer;
use pedometry::{Pedometer, Placement, Rhythm};

#[test]
fn jitter_drift_and_wrapping_cost_no_step() {
    // The clock's rate and width, and the true rate of a sensor that claims 50 Hz.
    for (clock_hz, bits, true_hz) in
        [(1000, 16, 50), (32_768, 24, 43), (1_000_000, 32, 61), (1024, 10, 50)]
    {
        let walk = Walk::new(Placement::Wrist, hz(true_hz), 200);
        let mut pedometer = Pedometer::new(Rhythm::<f32>::new(walk.placement, hz(50)).unwrap());
        let mut retimer = Retimer::new(clock_hz, bits).unwrap();
        for (index, sample) in (0u64..).zip(walk.accel()) {
            let us = index * 1_000_000 / u64::from(true_hz) + index * 7919 % 30_000;
            let ticks = (us * u64::from(clock_hz) / 1_000_000).wrapping_sub(5000);
            retimer.feed(&mut pedometer, (ticks % (1 << bits)) as u32, sample);
        }
        assert_near(pedometer.steps(), 200, 1, clock_hz);
        assert_near(pedometer.current().elapsed_ms() as u32, 112_000, 200, clock_hz);
        assert!(pedometer.health().is_good());
    }
}

#[test]
fn a_silence_is_a_gap_of_its_length_and_a_jump_back_is_one_of_none() {
    for (second, elapsed_ms) in [(61_000, 60_010), (400, 20)] {
        let (mut pedometer, mut retimer) = (scripted(), Retimer::new(1000, 32).unwrap());
        retimer.feed(&mut pedometer, 1000, REST);
        retimer.feed(&mut pedometer, second, REST);
        assert!(pedometer.health().gap);
        assert_eq!(pedometer.current().elapsed_ms(), elapsed_ms);
    }
}

#[test]
fn an_impossible_clock_names_the_field() {
    let refused = [(0, 32), (1000, 0), (1000, 33), (1_000_000, 16)];
    let fields = refused.map(|(rate, bits)| Retimer::new(rate, bits).unwrap_err().field());
    assert_eq!(fields, ["clock_hz", "clock_bits", "clock_bits", "clock_bits"]);
}
