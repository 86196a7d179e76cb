use crate::support::{event_times_ms, hz, responses};
use pedometry::detect::{WalkRun, WalkRunConfig};
use pedometry::smooth::Unsmoothed;
use pedometry::{Accel, Gait};

const PUBLISHED: WalkRunConfig = WalkRunConfig::published(hz(25));
const Z: [f32; 3] = [0.0, 0.0, 1.0];

/// One letter for each step booked. In `pattern`, each character lasts 480 ms: `w` peaks just
/// above the walking threshold, `h` just below the running one, `r` above that, `-` just below
/// the walking threshold, and a space is still.
fn booked(config: WalkRunConfig, pattern: &str, gravity: [f32; 3], motion: [f32; 3]) -> String {
    let mut samples = Vec::new();
    for kind in format!(" {pattern}").chars() {
        let peak = match kind {
            '-' => 0.07,
            'w' => 0.1,
            'h' => 0.38,
            'r' => 0.45,
            _ => 0.0,
        };
        for g in [peak, -peak].into_iter().chain([0.0; 10]) {
            let [x, y, z] = [0, 1, 2].map(|axis| gravity[axis] + g * motion[axis]);
            samples.push(Accel::new(x, y, z));
        }
    }
    let mut detector = WalkRun::with_smoother(config, Unsmoothed::new()).unwrap();
    let letters = responses(&mut detector, &samples).into_iter().flatten().map(|steps| {
        let letter = if steps.gait().unwrap() == Gait::Run { "r" } else { "w" };
        letter.repeat(steps.count() as usize)
    });
    letters.collect()
}

fn gaits(pattern: &str) -> String {
    booked(PUBLISHED, pattern, Z, Z)
}

#[test]
fn two_thresholds_part_rest_walking_and_running() {
    assert_eq!(["---", "www", "hhh", "rrr"].map(gaits), ["", "www", "www", "rrr"]);
}

#[test]
fn two_steps_of_a_kind_switch_the_mode_and_are_booked_to_it() {
    assert_eq!(gaits("wwwrrrwww"), "wwwrrrwww");
}

#[test]
fn one_odd_step_takes_the_gait_of_the_mode() {
    assert_eq!(["wwrww", "rrwrr", "wwr"].map(gaits), ["wwwww", "rrrrr", "www"]);
}

#[test]
fn silence_returns_to_rest() {
    assert_eq!(gaits("rr  w"), "rrr");
    assert_eq!(gaits("rr     w"), "rrw");
}

#[test]
fn steps_from_rest_that_find_no_match_still_count() {
    assert_eq!(["w", "r", "wrr"].map(gaits), ["w", "r", "wrr"]);
}

#[test]
fn only_motion_along_gravity_counts_at_any_angle() {
    for up in [[1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.6, 0.0, -0.8], [-0.48, 0.6, 0.64]] {
        assert_eq!(booked(PUBLISHED, "wwwrrr", up, up), "wwwrrr", "{up:?}");
    }
    assert_eq!(booked(PUBLISHED, "rrr", Z, [1.0, 0.0, 0.0]), "");
}

#[test]
fn hard_steps_at_a_slow_pace_are_walking_when_pace_is_checked() {
    let mut paced = PUBLISHED;
    paced.max_run_interval_ms = 400;
    assert_eq!(booked(paced, "wwrrr", Z, Z), "wwwww");
}

#[test]
fn a_step_is_dated_at_its_peak() {
    let bump = [1.1, 1.2, 1.3, 1.2, 1.1];
    let samples = super::on_z(&[&[1.0; 23][..], &bump, &[1.0; 20]].concat());
    assert_eq!(event_times_ms(&mut WalkRun::new(PUBLISHED).unwrap(), &samples), [1000]);
}
