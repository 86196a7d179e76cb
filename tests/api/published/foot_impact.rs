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

fn steps(samples: &[Accel<f32>]) -> u32 {
    total(&mut FootImpact::new(PUBLISHED).unwrap(), samples)
}

#[test]
fn an_impact_above_the_margin_is_two_steps() {
    assert_eq!(steps(&spikes(3, 0.45, 1000)), 0);
    assert_eq!(steps(&spikes(3, 0.55, 1000)), 6);
}

#[test]
fn the_running_average_absorbs_a_slow_rise() {
    let ramp: Vec<_> = (0..1000u16).map(|t| 1.0 + f32::from(t) * 0.002).collect();
    assert_eq!(steps(&on_z(&ramp)), 0);
}

#[test]
fn a_lasting_rise_is_one_impact() {
    assert_eq!(steps(&on_z(&[[1.0; 300], [4.0; 300]].concat())), 2);
}

#[test]
fn the_hold_off_is_400_ms() {
    assert_eq!(steps(&spikes(10, 1.0, 400)), 20);
    assert_eq!(steps(&spikes(10, 1.0, 390)), 10);
}

#[test]
fn high_jerk_shortens_the_hold_off_to_200_ms() {
    // The first ten spikes raise the average jerk.
    let last_ten = |spacing| steps(&spikes(20, 8.0, spacing)) - steps(&spikes(10, 8.0, spacing));
    assert_eq!(last_ten(200), 20);
    assert_eq!(last_ten(190), 10);
}

#[test]
fn with_two_sensors_an_impact_is_one_step_and_each_foot_has_its_own_hold_off() {
    let left = spikes(5, 1.0, 600);
    for lag in [0, 30] {
        let feet: Vec<_> =
            (0..left.len()).map(|t| [left[t], left[t.saturating_sub(lag)]]).collect();
        assert_eq!(total(&mut FootImpactPair::new(PUBLISHED).unwrap(), &feet), 10);
    }
    let hopping: Vec<_> = left.iter().map(|&foot| [left[0], foot]).collect();
    assert_eq!(total(&mut FootImpactPair::new(PUBLISHED).unwrap(), &hopping), 5);
}

#[test]
fn steps_are_dated_at_the_impact() {
    let mut detector = FootImpact::new(PUBLISHED).unwrap();
    assert_eq!(event_times_ms(&mut detector, &spikes(2, 1.0, 700)), [1000, 1700]);
}
