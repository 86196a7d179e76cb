use super::on_z;
use crate::support::{event_times_ms, hz, total};
use pedometry::Accel;
use pedometry::detect::{Midpoint, MidpointConfig};

const PUBLISHED: MidpointConfig = MidpointConfig::published(hz(50));

fn steps(config: MidpointConfig, samples: &[Accel<f32>]) -> u32 {
    total(&mut Midpoint::new(config).unwrap(), samples)
}

/// One window that ranges from 0.5 to 1.5 g, and then `rest`.
fn after_a_window(rest: &[f32]) -> Vec<Accel<f32>> {
    on_z(&[&[1.5; 25], &[0.5; 25], rest].concat())
}

#[test]
fn nothing_counts_before_the_first_threshold() {
    assert_eq!(steps(PUBLISHED, &on_z(&[0.5, -0.5].repeat(25))), 0);
}

#[test]
fn only_a_fall_through_the_midpoint_is_a_step() {
    assert_eq!(steps(PUBLISHED, &after_a_window(&[1.1, 0.9])), 1);
    assert_eq!(steps(PUBLISHED, &after_a_window(&[0.9, 1.1])), 0);
    assert_eq!(steps(PUBLISHED, &after_a_window(&[1.5, 1.1])), 0);
    assert_eq!(steps(PUBLISHED, &after_a_window(&[0.9, 0.5])), 0);
}

#[test]
fn a_sample_on_the_threshold_neither_loses_nor_doubles_the_step() {
    assert_eq!(steps(PUBLISHED, &after_a_window(&[1.5, 1.0, 0.5])), 1);
}

#[test]
fn a_fall_must_exceed_the_precision() {
    assert_eq!(steps(PUBLISHED, &after_a_window(&[1.035, 0.965])), 0);
    assert_eq!(steps(PUBLISHED, &after_a_window(&[1.04, 0.96])), 1);
}

#[test]
fn the_threshold_is_renewed_every_fifty_samples() {
    let higher = [3.0, 2.0];
    assert_eq!(steps(PUBLISHED, &after_a_window(&higher.repeat(25))), 0);
    assert_eq!(steps(PUBLISHED, &after_a_window(&higher.repeat(26))), 1);
}

#[test]
fn only_the_most_active_axis_counts() {
    for active in 0..3 {
        let sample = |t: usize| {
            let mut axes = [[0.2, -0.2][t % 2]; 3];
            axes[active] = [0.5, -0.5][t / 5 % 2];
            Accel::new(axes[0], axes[1], axes[2])
        };
        assert_eq!(steps(PUBLISHED, &(0..100).map(sample).collect::<Vec<_>>()), 5);
    }
}

#[test]
fn zhaos_guards_reject_small_quick_and_lone_falls() {
    let falls = |count| after_a_window(&[1.5, 1.5, 1.5, 0.5, 0.5].repeat(count));
    let (mut small, mut quick, mut lone) = (PUBLISHED, PUBLISHED, PUBLISHED);
    (small.min_swing_mg, quick.min_interval_ms, lone.regular_steps) = (1100, 200, 4);
    assert_eq!([PUBLISHED, small, quick].map(|config| steps(config, &falls(8))), [8, 0, 4]);
    assert_eq!([3, 4, 5].map(|count| steps(lone, &falls(count))), [0, 4, 5]);
}

#[test]
fn a_step_is_dated_at_the_fall() {
    let mut detector = Midpoint::new(PUBLISHED).unwrap();
    assert_eq!(event_times_ms(&mut detector, &after_a_window(&[1.1, 0.9, 0.9])), [1020]);
}
