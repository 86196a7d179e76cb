use super::on_z;
use crate::support::{event_times_ms, hz, total};
use pedometry::Accel;
use pedometry::detect::{FootImpact, FootImpactConfig, FootImpactPair};

const PUBLISHED: FootImpactConfig = FootImpactConfig::published(hz(100));

/// A second of standing, then spikes one sample wide.
fn spikes(count: usize, height_g: f32, spacing_ms: usize) -> Vec<Accel<f32>> {
    let mut period = vec![1.0; spacing_ms / 10];
    period[0] += height_g;
    on_z(&[vec![1.0; 100], period.repeat(count)].concat())
}

/// A second of standing, then strides of 1 s: a push-off, and a heel strike from 350 to 500 ms later.
fn strides(count: usize) -> Vec<Accel<f32>> {
    let stride = [&[2.0; 15][..], &[0.5; 20], &[3.0; 15], &[1.0; 50]].concat();
    on_z(&[vec![1.0; 100], stride.repeat(count)].concat())
}

fn steps(samples: &[Accel<f32>]) -> u32 {
    steps_with(PUBLISHED, samples)
}

fn steps_with(config: FootImpactConfig, samples: &[Accel<f32>]) -> u32 {
    total(&mut FootImpact::new(config).unwrap(), samples)
}

#[test]
fn an_impact_above_the_margin_is_one_step() {
    assert_eq!(steps(&spikes(3, 0.18, 1000)), 0);
    assert_eq!(steps(&spikes(3, 0.22, 1000)), 3);
}

#[test]
fn the_running_average_absorbs_a_slow_rise() {
    let ramp: Vec<_> = (0..1000u16).map(|t| 1.0 + f32::from(t) * 0.001).collect();
    assert_eq!(steps(&on_z(&ramp)), 0);
}

#[test]
fn a_heel_strike_that_begins_in_the_hold_off_counts_when_that_ends() {
    let mut detector = FootImpact::new(PUBLISHED).unwrap();
    assert_eq!(event_times_ms(&mut detector, &strides(2)), [1000, 1400, 2000, 2400]);
    assert_eq!(steps(&strides(10)), 20);
}

#[test]
fn a_hold_off_that_spans_both_spikes_still_gives_two_steps_a_stride() {
    for hold_off_ms in [400, 490, 510, 650, 900] {
        let mut config = PUBLISHED;
        config.hold_off_ms = hold_off_ms;
        assert_eq!(steps_with(config, &strides(10)), 20, "{hold_off_ms} ms");
    }
}

#[test]
fn counting_strides_a_lasting_rise_is_one_impact() {
    let mut config = PUBLISHED;
    config.impact_is_one_step = false;
    assert_eq!(steps_with(config, &on_z(&[[1.0; 300], [4.0; 300]].concat())), 2);
}

#[test]
fn the_hold_off_is_400_ms() {
    assert_eq!(steps(&spikes(10, 1.0, 400)), 10);
    assert_eq!(steps(&spikes(10, 1.0, 390)), 5);
}

#[test]
fn high_jerk_shortens_the_hold_off_to_200_ms() {
    // The first ten spikes raise the average jerk.
    let last_ten = |spacing| steps(&spikes(20, 8.0, spacing)) - steps(&spikes(10, 8.0, spacing));
    assert_eq!(last_ten(200), 10);
    assert_eq!(last_ten(190), 5);
}

#[test]
fn with_two_sensors_each_foot_gives_half_the_count_and_has_its_own_hold_off() {
    let left = strides(5);
    for lag in [0, 30, 50] {
        let feet: Vec<_> =
            (0..left.len()).map(|t| [left[t], left[t.saturating_sub(lag)]]).collect();
        assert_eq!(total(&mut FootImpactPair::new(PUBLISHED).unwrap(), &feet), 10);
    }
    let hopping: Vec<_> = left.iter().map(|&foot| [left[0], foot]).collect();
    assert_eq!(total(&mut FootImpactPair::new(PUBLISHED).unwrap(), &hopping), 5);
}

#[test]
fn half_a_step_does_not_outlive_a_flush() {
    let one_spike: Vec<_> =
        spikes(1, 1.0, 600).iter().map(|&foot| [foot, on_z(&[1.0])[0]]).collect();
    let mut pair = FootImpactPair::new(PUBLISHED).unwrap();
    assert_eq!([(); 2].map(|()| total(&mut pair, &one_spike)), [0, 0]);
    assert_eq!(total(&mut pair, &one_spike.repeat(2)), 1);
}
