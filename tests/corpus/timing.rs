//! Short walks, latency, recovery and stairs. People vary, so these hold for a share of files.

use crate::recordings::{Recording, having, noise};

/// Checks recordings that are steady gait from their first sample to their last.
fn assert_holds_for(percent: f64, name: &str, mut check: impl FnMut(&Recording) -> bool) {
    let files = having("truth", "leg-gyro");
    let share = 100.0 * files.iter().filter(|file| check(file)).count() as f64 / files.len() as f64;
    println!("{name}: {share:.1} % of {} files", files.len());
    assert!(share >= percent, "{name}");
}

#[test]
#[ignore = "needs the corpus"]
fn ten_steps_between_rests_are_counted_within_one() {
    assert_holds_for(90.0, "ten steps within one", |file| {
        let len = (10.0 * file.accel_mg.len() as f64 / file.true_steps()).round() as usize;
        let steps = &file.accel_mg[file.accel_mg.len() / 2..][..len];
        let mean = [0, 1, 2].map(|axis| steps.iter().map(|mg| mg[axis]).sum::<f64>() / len as f64);
        let length = mean.iter().map(|axis| axis * axis).sum::<f64>().sqrt();
        let rest = vec![mean.map(|axis| axis * 1000.0 / length); 3 * file.hz as usize];
        (file.with_samples([&rest, steps, &rest].concat()).count() - 10.0).abs() <= 1.0
    });
}

#[test]
#[ignore = "needs the corpus"]
fn the_first_credit_comes_within_5_s() {
    assert_holds_for(90.0, "first credit within 5 s", |file| {
        file.events().first().is_some_and(|&(second, _)| second <= 5.0)
    });
}

#[test]
#[ignore = "needs the corpus"]
fn steady_steps_are_reported_within_2_s() {
    let events =
        having("truth", "leg-gyro").into_iter().flat_map(|file| file.events().into_iter().skip(1));
    let ages: Vec<_> = events.flat_map(|(_, steps)| steps.ages_ms()).collect();
    let share = 100.0 * ages.iter().filter(|&&age| age <= 2000).count() as f64 / ages.len() as f64;
    println!("reported within 2 s: {share:.2} % of {} steps", ages.len());
    assert!(share >= 99.0);
}

#[test]
#[ignore = "needs the corpus"]
fn a_stuck_or_garbage_sensor_costs_3_s_of_steps_at_most() {
    let mut random = noise(2);
    for (name, size) in [("stuck", 0.0), ("garbage", 2000.0), ("wild garbage", 16_000.0)] {
        assert_holds_for(97.0, &format!("recovers from {name}"), |file| {
            let fault = (0..10 * file.hz as usize).map(|_| [0; 3].map(|_| size * random()));
            let spoiled = file.with_samples(fault.chain(file.accel_mg.iter().copied()).collect());
            (spoiled.count() - file.count()).abs() <= 3.0 * file.true_steps() / file.seconds()
        });
    }
}

/// The stairs have no true count. The thigh's swing shows about 60 to 90 steps a minute.
#[test]
#[ignore = "needs the corpus"]
fn stairs_count() {
    let pace = |file: &&Recording| 60.0 * file.count() / file.seconds();
    let paces: Vec<_> = having("activity", "stairs").iter().map(pace).collect();
    println!("stairs: {paces:.0?} steps a minute");
    assert!(paces.iter().all(|pace| (50.0..=110.0).contains(pace)));
}
