//! Each detector with its recommended settings, and the pedometer, on a simulated walk.

use pedometry::detect::{
    FootImpact, FootImpactConfig, FootImpactPair, Midpoint, MidpointConfig, PeakWindow,
    PeakWindowConfig, WalkRun, WalkRunConfig, ZeroCrossing, ZeroCrossingConfig,
};
use pedometry::{ConfigError, Number, Pedometer, Placement, Rhythm, SampleRate, StepDetector};

use crate::measure::{Group, LONGEST, measure};
use pedometry_sim::walk::Walk;

const RATE: SampleRate = SampleRate::from_hz(50);

pub fn bench<N: Number>(group: &mut Group) {
    let steady = |placement| Walk { rest_ms: 0, ..Walk::new(placement, RATE, LONGEST as u32) };
    let walk = |placement| steady(placement).readings().take(LONGEST);
    let body: Vec<_> = walk(Placement::Body).map(|reading| reading.accel::<N>()).collect();
    let foot: Vec<_> = walk(Placement::Leg).map(|reading| reading.accel::<N>()).collect();
    let shin: Vec<_> = walk(Placement::Leg).map(|reading| reading.gyro::<N>()).collect();
    // The other foot is one step, of 27 samples, out of phase.
    let other_foot = foot.iter().cycle().skip(27);
    let feet: Vec<_> = foot.iter().zip(other_foot).map(|(&left, &right)| [left, right]).collect();

    let rhythm = Rhythm::new(Placement::Body, RATE);
    detector(group, "Rhythm", rhythm.clone(), &body);
    detector(group, "Pedometer", rhythm.map(Pedometer::new), &body);
    let config = MidpointConfig::recommended(Placement::Body, RATE);
    detector(group, "Midpoint", Midpoint::new(config), &body);
    let config = PeakWindowConfig::recommended(Placement::Body, RATE);
    detector(group, "PeakWindow", PeakWindow::new(config), &body);
    let config = WalkRunConfig::recommended(Placement::Body, RATE);
    detector(group, "WalkRun", WalkRun::new(config), &body);
    let config = FootImpactConfig::recommended(RATE);
    detector(group, "FootImpact", FootImpact::new(config), &foot);
    detector(group, "FootImpactPair", FootImpactPair::new(config), &feet);
    let config = ZeroCrossingConfig::recommended(RATE);
    detector(group, "ZeroCrossing", ZeroCrossing::new(config), &shin);
    #[cfg(feature = "gyro-net")]
    {
        let gate = pedometry::detect::NeuralGate::new();
        detector(group, "NeuralGate", ZeroCrossing::with_gate(config, gate), &shin);
    }
}

fn detector<D: StepDetector + Clone>(
    group: &mut Group,
    name: &str,
    fresh: Result<D, ConfigError>,
    samples: &[D::Sample],
) {
    let fresh = fresh.expect("recommended settings are valid");
    let feed = |detector: &mut D, length| {
        let steps = detector.update_batch(&samples[..length]);
        assert!(steps > 0, "{name} must be timed while it counts");
        steps
    };
    measure(group, name, || fresh.clone(), feed);
}
