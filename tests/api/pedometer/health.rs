//! Each fault raises its own flag, and no other.

use super::{REST, rest, scripted};
use crate::support::{hz, samples_of};
use crate::walk::Walk;
use pedometry::pedometer::Health;
use pedometry::{Accel, Gap, Pedometer, Placement, Rhythm, StepDetector};

fn flags(health: Health) -> [bool; 4] {
    [health.stuck, health.clipping, health.invalid, health.gap]
}

#[test]
fn a_walk_is_healthy() {
    let mut pedometer = Pedometer::new(Rhythm::<f32>::new(Placement::Wrist, hz(25)).unwrap());
    pedometer.set_sensor_range(2).unwrap();
    pedometer.update_batch(&samples_of(Walk {
        rest_ms: 30_000,
        ..Walk::new(Placement::Wrist, hz(25), 50)
    }));
    assert!(pedometer.health().is_good());
}

#[test]
fn flags_rise_alone_and_stay_until_cleared() {
    let mut pedometer = scripted();
    rest(&mut pedometer, 9900);
    assert!(pedometer.health().is_good());
    rest(&mut pedometer, 200);
    pedometer.update(Accel { z: 1.99, ..REST });
    assert_eq!(flags(pedometer.health()), [true, false, false, false]);

    pedometer.clear_health();
    pedometer.set_sensor_range(2).unwrap();
    pedometer.update(Accel { y: -1.98, ..REST });
    assert_eq!(flags(pedometer.health()), [false, true, false, false]);

    pedometer.clear_health();
    pedometer.update(Accel { y: f32::NAN, ..REST });
    assert_eq!(flags(pedometer.health()), [false, false, true, false]);

    pedometer.clear_health();
    pedometer.gap(Gap::samples(1));
    assert_eq!(flags(pedometer.health()), [false, false, false, true]);
    assert_eq!(pedometer.set_sensor_range(0).unwrap_err().field(), "range");
}

#[test]
fn noise_in_the_last_bit_is_not_a_stuck_sensor() {
    let mut pedometer = scripted();
    pedometer.update_batch(&[REST, Accel { y: 0.0002, ..REST }].repeat(1000));
    assert!(pedometer.health().is_good());
}
