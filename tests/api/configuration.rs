//! Building detectors: limits, errors and `const`.

use crate::support::hz;
use pedometry::detect::*;
use pedometry::smooth::{Chain, Hanning, ThreePoint};
use pedometry::{Accel, I16F16, Scale};

/// For each field, checks that the first values are accepted and the second are refused by name.
macro_rules! limits {
    ($detector:ident, $config:ident; $($field:ident: $good:expr, $bad:expr;)+) => {
        limits!(@ $detector, $config, rate, [10, 400].map(hz), [0, 9, 401].map(hz));
        $(limits!(@ $detector, $config, $field, $good, $bad);)+
    };
    (@ $detector:ident, $config:ident, $field:ident, $good:expr, $bad:expr) => {
        let blamed = |value| {
            let mut config = $config::published(hz(50));
            config.$field = value;
            $detector::<I16F16>::new(config).err().map(|error| error.field())
        };
        for value in $good {
            assert_eq!(blamed(value), None, "{} = {value:?}", stringify!($field));
        }
        for value in $bad {
            assert_eq!(blamed(value), Some(stringify!($field)), "{value:?}");
        }
    };
}

#[test]
fn midpoint_limits() {
    limits! { Midpoint, MidpointConfig;
        tick_ms: [10, 100], [0, 9, 101];
        magnitude_smoothing_ms: [None, Some(0), Some(1000)], [Some(1001)];
        window_ms: [200, 5000], [199, 5001];
        precision_mg: [0, 2000], [2001];
        min_swing_mg: [0, 4000], [4001];
        min_interval_ms: [0, 1000], [1001];
        regular_steps: [1, 32], [0, 33];
    }
}

#[test]
fn peak_window_limits() {
    limits! { PeakWindow, PeakWindowConfig;
        tick_ms: [10, 100], [0, 9, 101];
        magnitude_smoothing_ms: [None, Some(0), Some(1000)], [Some(1001)];
        window_ticks: [3, 33], [1, 16, 35];
        threshold_order: [1, 8], [0, 9];
        sensitivity_mg: [1, 4000], [0, 4001];
        min_interval_ms: [0, 1000], [1001];
        regular_steps: [1, 32], [0, 33];
    }
}

#[test]
fn foot_impact_limits() {
    limits! { FootImpact, FootImpactConfig;
        tick_ms: [10, 100], [0, 9, 101];
        smoothing_ms: [0, 1000], [1001];
        average_ms: [100, 10000], [99, 10001];
        margin_mg: [1, 8000], [0, 8001];
        hold_off_ms: [200, 2000], [2001];
        brisk_hold_off_ms: [0, 400], [401];
        brisk_jerk_g_per_s: [1, 1000], [0, 1001];
        regular_impacts: [1, 32], [0, 33];
    }
    limits! { FootImpactPair, FootImpactConfig; margin_mg: [1], [0]; }
}

#[test]
fn walk_run_limits() {
    limits! { WalkRun, WalkRunConfig;
        tick_ms: [10, 100], [0, 9, 101];
        gravity_ms: [100, 10000], [99, 10001];
        walk_threshold_mg: [1, 399], [0, 4001];
        run_threshold_mg: [81, 8000], [80, 8001];
        hysteresis_mg: [0, 4000], [4001];
        min_interval_ms: [0, 1000], [1001];
        max_run_interval_ms: [200, 2000], [199, 2001];
    }
}

#[test]
fn zero_crossing_limits() {
    limits! { ZeroCrossing, ZeroCrossingConfig;
        smoothing_ms: [0, 1000], [1001];
        hysteresis_dps: [0, 500], [501];
        min_stride_ms: [0, 2000], [2001];
        regular_strides: [1, 8], [0, 9];
    }
}

#[test]
fn scale_limits() {
    let blamed = |(counts, units)| Scale::new(counts, units).err().map(|error| error.field());
    assert_eq!([(2, 1), (2, 0), (2, 2)].map(blamed), [None, Some("units"), Some("counts")]);
}

#[test]
fn an_error_says_what_the_field_must_be() {
    let error = Midpoint::<f32>::new(MidpointConfig::published(hz(5))).unwrap_err();
    assert_eq!(error.to_string(), "`rate` must be from 10 to 400 Hz");
}

// Every detector can be built at compile time, also behind smoothers.
const _: () = {
    let (body, rate) = (Placement::Body, hz(50));
    assert!(Rhythm::<I16F16>::new(body, rate).is_ok());
    assert!(PeakWindow::<I16F16>::new(PeakWindowConfig::recommended(body, rate)).is_ok());
    assert!(WalkRun::<I16F16>::new(WalkRunConfig::recommended(body, rate)).is_ok());
    assert!(FootImpactPair::<f32>::new(FootImpactConfig::recommended(rate)).is_ok());
    assert!(ZeroCrossing::<f32>::new(ZeroCrossingConfig::recommended(rate)).is_ok());
    let Ok(inner) = Midpoint::<f32>::new(MidpointConfig::recommended(body, rate)) else { panic!() };
    Smoothed::new(Chain::new(ThreePoint::<Accel<f32>>::new(), Hanning::<Accel<f32>>::new()), inner);
};
