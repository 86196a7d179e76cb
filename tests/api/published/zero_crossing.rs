use crate::support::{event_times_ms, hz, total};
use pedometry::Gyro;
use pedometry::detect::{GateWindow, MotionGate, RuleGate, ZeroCrossing, ZeroCrossingConfig};

const PUBLISHED: ZeroCrossingConfig = ZeroCrossingConfig::published(hz(10));
/// One second: stance, a quick forward swing, and stance again. The fastest rotation is negative.
const STRIDE: [i16; 10] = [90, 100, 90, 60, -150, -300, -150, 60, 100, 90];

fn about(axis: usize, rates: &[i16]) -> Vec<Gyro<f32>> {
    let sample = |&rate: &i16| {
        let [x, y, z] = [0, 1, 2].map(|other| if other == axis { rate.into() } else { 0.0 });
        Gyro::new(x, y, z)
    };
    rates.iter().map(sample).collect()
}

fn steps(config: ZeroCrossingConfig, samples: &[Gyro<f32>]) -> u32 {
    total(&mut ZeroCrossing::new(config).unwrap(), samples)
}

#[test]
fn an_upward_crossing_is_two_steps_on_any_axis_and_either_leg() {
    for axis in 0..3 {
        for sign in [1, -1] {
            let rates = STRIDE.map(|rate| rate * sign).repeat(5);
            assert_eq!(steps(PUBLISHED, &about(axis, &rates)), 10, "axis {axis}, sign {sign}");
        }
    }
}

#[test]
fn a_crossing_counts_once_wherever_the_window_ends() {
    for skipped in 0..10 {
        let rates = &STRIDE.repeat(6)[skipped..];
        let crossings = rates.windows(2).filter(|pair| pair[0] < 0 && pair[1] > 0).count() as u32;
        assert_eq!(steps(PUBLISHED, &about(2, rates)), 2 * crossings, "{skipped} skipped");
    }
}

#[test]
fn idling_and_shaking_count_nothing() {
    assert_eq!(steps(PUBLISHED, &about(2, &STRIDE.map(|rate| rate / 10).repeat(5))), 0);
    assert_eq!(steps(PUBLISHED, &about(2, &[300, -300].repeat(25))), 0);
}

#[test]
fn the_rule_gate_takes_any_window() {
    let passes = |swing| RuleGate::new().is_walking(&GateWindow::new(swing, [0; 10]));
    let violent = std::array::from_fn(|t| [i16::MIN, i16::MAX][t % 2]);
    assert_eq!([STRIDE, [0; 10], violent].map(passes), [true, false, false]);
}

#[test]
fn another_gate_sees_each_window_and_decides_it() {
    struct EveryOther(Vec<GateWindow>);

    impl MotionGate for EveryOther {
        fn is_walking(&mut self, window: &GateWindow) -> bool {
            self.0.push(*window);
            self.0.len() % 2 == 1
        }
    }

    let mut detector = ZeroCrossing::with_gate(PUBLISHED, EveryOther(Vec::new())).unwrap();
    assert_eq!(total(&mut detector, &about(1, &STRIDE.map(|rate| -rate).repeat(5))), 6);
    assert_eq!(detector.gate().0, [GateWindow::new(STRIDE, [0; 10]); 5]);
}

#[test]
fn either_guard_ignores_a_wobble_in_stance() {
    let mut wobbly = STRIDE;
    wobbly[8] = -10;
    let samples = about(2, &wobbly.repeat(5));
    let (mut wide, mut slow) = (PUBLISHED, PUBLISHED);
    (wide.hysteresis_dps, slow.min_stride_ms) = (20, 500);
    assert_eq!([PUBLISHED, wide, slow].map(|config| steps(config, &samples)), [20, 10, 10]);
}

#[test]
fn steps_are_dated_at_the_crossing() {
    let mut detector = ZeroCrossing::new(PUBLISHED).unwrap();
    assert_eq!(event_times_ms(&mut detector, &about(2, &STRIDE.repeat(2))), [700, 1700]);
}

#[test]
fn one_missing_stride_is_a_pivot_and_two_are_a_pause() {
    let mut config = PUBLISHED;
    config.count_pivots = true;
    let with_missing = |strides: usize| {
        about(2, &[STRIDE.repeat(4), [40; 10].repeat(strides), STRIDE.repeat(4)].concat())
    };
    assert_eq!(steps(PUBLISHED, &with_missing(1)), 16);
    assert_eq!(steps(config, &with_missing(1)), 18);
    assert_eq!(steps(config, &with_missing(2)), 16);
}

#[test]
fn a_long_rest_after_a_slow_walk_is_no_pivot() {
    let mut config = PUBLISHED;
    config.count_pivots = true;
    let slow: Vec<_> = STRIDE.iter().flat_map(|&rate| [rate; 2]).collect();
    assert_eq!(steps(config, &about(2, &[slow.repeat(4), vec![0; 600], slow].concat())), 10);
}

#[test]
fn the_first_stride_of_a_stream_is_never_too_soon() {
    let config = ZeroCrossingConfig::recommended(hz(10));
    assert_eq!(steps(config, &about(2, &STRIDE.repeat(5)[4..])), 10);
}

#[test]
fn a_walk_keeps_its_count_when_the_faster_side_of_its_swing_changes() {
    let config = ZeroCrossingConfig::recommended(hz(10));
    let stride = |back: i16, forth: i16| [0, -back, -back, -back, 0, forth, forth, forth, 0, 0];
    let uneven = [stride(200, 150), stride(150, 250), stride(250, 150), stride(150, 200)];
    assert_eq!(steps(config, &about(2, &uneven.as_flattened().repeat(5))), 40);
}

#[test]
fn a_gate_held_open_passes_a_stride_that_ends_in_a_quiet_second() {
    let slow = [[0, 0, 0, 0, 0, 0, -100, -200, -200, -100], [40, 40, 0, 0, 0, 0, 0, 0, 0, 0]];
    let samples = about(2, &slow.as_flattened().repeat(5));
    let mut config = ZeroCrossingConfig::recommended(hz(10));
    config.smoothing_ms = 0;
    assert_eq!(steps(config, &samples), 10);
    config.hold_gate_open = false;
    assert_eq!(steps(config, &samples), 0);
}
