//! Every detector, from any configuration.

use pedometry::detect::{
    ClockFault, FootImpact, FootImpactConfig, FootImpactPair, GateWindow, Midpoint, MidpointConfig,
    MotionGate, NeuralGate, PeakWindow, PeakWindowConfig, Retimer, RuleGate, WalkRun,
    WalkRunConfig, ZeroCrossing, ZeroCrossingConfig,
};
use pedometry::smooth::{FivePointTriple, Hanning, ThreePoint};
use pedometry::{ConfigError, Number, Placement, Rhythm, StepDetector};

use crate::opaque::{any, any_slice, call, hide, keep};
use crate::values::{any_gap, any_rate};

pub fn any_rhythm<N: Number>() -> Result<Rhythm<N>, ConfigError> {
    Rhythm::new(any_placement(), any_rate())
}

fn any_placement() -> Placement {
    hide(Placement::Wrist)
}

pub fn drive<N: Number>() {
    built(any_rhythm::<N>());
    if let Ok(rhythm) = any_rhythm::<N>() {
        let mut smoothed = rhythm.smoothed(FivePointTriple::new());
        call!(smoothed: detector());
        detector(&mut smoothed);
    }

    keep(MidpointConfig::published(any_rate()));
    let config = MidpointConfig::recommended(any_placement(), any_rate());
    built(Midpoint::<N>::new(hide(config)));

    keep(PeakWindowConfig::published(any_rate()));
    let config = PeakWindowConfig::recommended(any_placement(), any_rate());
    built(PeakWindow::<N>::new(hide(config)));
    built(PeakWindow::<N, _>::with_smoother(hide(config), hide(ThreePoint::new())));

    keep(WalkRunConfig::published(any_rate()));
    let config = WalkRunConfig::recommended(any_placement(), any_rate());
    built(WalkRun::<N>::new(hide(config)));
    built(WalkRun::<N, _>::with_smoother(hide(config), hide(Hanning::new())));

    keep(FootImpactConfig::published(any_rate()));
    let config = FootImpactConfig::recommended(any_rate());
    built(FootImpact::<N>::new(hide(config)));
    built(FootImpactPair::<N>::new(hide(config)));

    keep(ZeroCrossingConfig::published(any_rate()));
    let config = ZeroCrossingConfig::recommended(any_rate());
    built(ZeroCrossing::<N>::new(hide(config)));
    gated::<N, _>(config, RuleGate::new());
    gated::<N, _>(config, NeuralGate::new());
    gated::<N, _>(config, &mut RuleGate::new());
    keep(NeuralGate::with_weights(any_slice()));
    keep(hide(NeuralGate::new()).probabilities());
}

fn gated<N: Number, G: MotionGate>(config: ZeroCrossingConfig, mut gate: G) {
    call!(gate: is_walking(&GateWindow::new(hide([0; _]), hide([0; _]))), reset());
    if let Ok(mut gated) = ZeroCrossing::<N, G>::with_gate(hide(config), hide(gate)) {
        call!(gated: gate());
        detector(&mut gated);
    }
}

fn built(result: Result<impl StepDetector<Sample: Default>, ConfigError>) {
    if let Ok(mut built) = hide(result) {
        detector(&mut built);
    }
}

/// Calls all of `StepDetector`, directly and through a `Retimer`.
#[inline(never)]
pub fn detector<D: StepDetector<Sample: Default>>(detector: &mut D) {
    let mut by_reference = detector;
    call!(by_reference: update(any()), update_batch(any_slice()), gap(any_gap()), flush(), reset());
    call!(by_reference: rate(), set_rate(any_rate()), trace(), report_clock(hide(ClockFault::Stopped)));
    keep(D::update_batch(hide(by_reference), any_slice()));
    if let Ok(mut retimer) = Retimer::new(any(), any()) {
        call!(retimer: feed(hide(&mut *by_reference), any(), any()));
        call!(retimer: feed_batch(hide(&mut *by_reference), any(), any_slice()), measured_rate());
    }
}
