//! Each fault raises its own flag, and no other.

use super::{REST, rest, scripted};
use crate::support::{hz, samples_of};
use crate::walk::Walk;
use pedometry::detect::{FootImpactConfig, FootImpactPair, ZeroCrossing, ZeroCrossingConfig};
use pedometry::pedometer::Health;
use pedometry::{Accel, Gap, Pedometer, Placement, Rhythm, StepDetector};

fn flags(health: Health) -> [bool; 4] {
    assert!(!(health.implausible || health.wrong_rate || health.stopped_clock), "{health:?}");
    [health.stuck, health.clipping, health.invalid, health.gap]
}

fn health_of(walk: Walk, change: impl Fn([f32; 3]) -> [f32; 3]) -> Health {
    let mut pedometer = Pedometer::new(Rhythm::<f32>::new(walk.placement, walk.rate).unwrap());
    for Accel { x, y, z } in walk.accel() {
        let [x, y, z] = change([x, y, z]);
        pedometer.update(Accel::new(x, y, z));
    }
    pedometer.health()
}

fn standing(rate: u16) -> Walk {
    Walk { rest_ms: 7000, ..Walk::new(Placement::Wrist, hz(rate), 0) }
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

#[test]
fn a_fault_that_begins_later_is_flagged_too() {
    let later = |seconds: usize, fault: fn(Accel<f32>) -> Accel<f32>| {
        let mut pedometer = Pedometer::new(Rhythm::new(Placement::Wrist, hz(25)).unwrap());
        let samples = samples_of(Walk { rest_ms: 30_000, ..standing(25) });
        pedometer.update_batch(&samples[..1012]);
        samples[..25 * seconds].iter().for_each(|&sample| _ = pedometer.update(fault(sample)));
        pedometer.health()
    };
    assert!(later(9, |_| REST).is_good() && later(11, |_| REST).stuck);
    assert!(later(13, |Accel { x, y, z }| Accel::new(2.0 * x, 2.0 * y, 2.0 * z)).implausible);
}

#[test]
fn creeping_up_to_the_range_is_clipping() {
    let mut pedometer = scripted();
    pedometer.set_sensor_range(2).unwrap();
    for step in 0..40_000 {
        let z = 1.0 + step as f32 / 40_000.0;
        pedometer.update(Accel { z, ..REST });
        assert_eq!(pedometer.health().clipping, z * 1024.0 >= 2008.0, "{z}");
    }
}

#[test]
fn a_wrong_scale_or_no_gravity_is_implausible() {
    let walking = Walk { rest_ms: 0, ..Walk::new(Placement::Wrist, hz(25), 60) };
    for walk in [standing(10), standing(25), standing(400), walking] {
        for scale in [0.0, 0.001, 0.25, 0.5, 2.0, 4.0, 9.81] {
            let health = health_of(walk, |axes| axes.map(|g| g * scale));
            assert!(health.implausible, "times {scale}: {walk:?}");
        }
        assert!(health_of(walk, |[x, y, z]| [x - 0.6, y, z - 0.8]).implausible, "{walk:?}");
    }
}

#[test]
fn an_uncalibrated_sensor_is_healthy_at_rest_on_a_walk_and_on_a_hard_run() {
    let walks =
        [Placement::Wrist, Placement::Body, Placement::Leg].map(|at| Walk::new(at, hz(25), 600));
    for walk in walks.into_iter().chain(walks.map(Walk::running)).chain([standing(25)]) {
        for (gain, offset) in [(1.0, 0.0), (0.9, -0.15), (1.1, 0.15)] {
            let health = health_of(walk, |axes| axes.map(|g| g * gain + offset));
            assert!(health.is_good(), "times {gain}: {health:?} on {walk:?}");
        }
    }
}

#[test]
fn a_gyroscope_needs_no_gravity() {
    let walk = Walk { rest_ms: 30_000, ..Walk::new(Placement::Leg, hz(50), 60) };
    let detector = ZeroCrossing::<f32>::new(ZeroCrossingConfig::recommended(walk.rate)).unwrap();
    let mut pedometer = Pedometer::new(detector);
    pedometer.update_batch(&samples_of(walk));
    assert!(pedometer.health().is_good());
}

#[test]
fn either_sensor_of_a_pair_is_checked_alone() {
    let walk = Walk::new(Placement::Leg, hz(100), 60);
    for side in 0..2 {
        let health = |other: fn(Accel<f32>) -> Accel<f32>| {
            let detector = FootImpactPair::new(FootImpactConfig::recommended(walk.rate)).unwrap();
            let mut pedometer = Pedometer::new(detector);
            for sample in walk.accel() {
                let mut pair = [sample; 2];
                pair[side] = other(sample);
                pedometer.update(pair);
            }
            pedometer.health()
        };
        assert!(health(|sample| sample).is_good());
        assert_eq!(flags(health(|_| REST)), [true, false, false, false]);
        let faint = health(|Accel { x, y, z }| Accel::new(x / 8.0, y / 8.0, z / 8.0));
        assert!(faint.implausible && !faint.stuck);
    }
}
