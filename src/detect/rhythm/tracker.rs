//! From ticks to steps: which beats are judged, and what becomes of the rest.

use super::beats::{Beat, Beats};
use super::features;
use super::front::{Front, Motion};
use super::ledger::Ledger;
use super::network::{Model, Network};
use super::units::ONE;
use super::waveform::Waveform;
use crate::detect::parts::{Algorithm, Loss};
use crate::detect::{Steps, Trace};

/// A bout's first beats have too little before them to be described. Each is held as a step.
pub const UNJUDGED_BEATS: usize = 2;

/// Follows a bout: an unbroken run of beats.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Tracker {
    front: Front,
    ledger: Ledger,
    beats: Beats,
    waveform: Waveform,
    network: Network,
    model: &'static Model,
}

impl Tracker {
    pub(super) const fn new(model: &'static Model) -> Self {
        Self {
            front: Front::Unstarted,
            ledger: Ledger::new(),
            beats: Beats::EMPTY,
            waveform: Waveform::EMPTY,
            network: Network::EMPTY,
            model,
        }
    }

    #[inline(never)]
    fn beat(&mut self) -> Option<Steps> {
        let Front::Moving(bout) = &mut self.front else { return None };
        let beat = bout.take_beat();
        self.beats.push(&beat);
        let is_as_expected = || !self.ledger.is_counting() || self.beats.keep_pace(&self.waveform);
        let (steps, settled) = if !self.beats.are_more_than(UNJUDGED_BEATS) {
            (ONE, None)
        } else if self.ledger.may_coast() && is_as_expected() {
            self.ledger.coast();
            (ONE, None)
        } else {
            self.consider(&beat)
        };
        self.ledger.enter(steps, beat.interval.ms(), beat.peak.age.ms()).or(settled)
    }

    /// The steps that `beat` stands for and, if it shows that a walk is over, that walk's last.
    fn consider(&mut self, beat: &Beat) -> (i32, Option<Steps>) {
        let quick = self.model.inputs(features::quick(&beat.peak, &self.beats, &self.waveform));
        let is_counting = self.ledger.is_counting();
        let glance = self.network.screen(self.model, &quick, is_counting);
        if glance.look <= 0 && !is_counting {
            let settled = self.ledger.settle((beat.interval + beat.peak.age).ms());
            return (self.ledger.dismiss(&glance), settled);
        }
        let deep = features::deep(&self.beats, self.waveform.unroll());
        if features::is_level(&deep) {
            return (0, None);
        }
        let verdict = self.network.judge(self.model, &quick, deep);
        (self.ledger.weigh(&verdict, glance.leniency, self.model.stickiness), None)
    }
}

impl Algorithm for Tracker {
    const FILL_MS: u32 = 200;

    fn tick(&mut self, axes: [i32; 3]) -> Option<Steps> {
        match self.front.tick(axes, &mut self.waveform) {
            Motion::Continues => None,
            Motion::Peaked => self.beat(),
            Motion::Ended => self.finish(),
        }
    }

    #[inline(never)]
    fn finish(&mut self) -> Option<Steps> {
        let last = match &self.front {
            Front::Moving(bout) => {
                self.ledger.close(bout.elapsed().ms(), bout.picker.is_cresting())
            }
            _ => None,
        };
        (self.front, self.ledger) = (Front::Unstarted, Ledger::new());
        (self.beats, self.network) = (Beats::EMPTY, Network::EMPTY);
        last
    }

    fn bridge(&mut self, loss: Loss) {
        if let Front::Moving(bout) = &self.front {
            self.ledger.bridge(loss, bout.elapsed().ms());
        }
    }

    fn is_resting(&self) -> bool {
        matches!(self.front, Front::Resting(_))
    }

    fn trace(&self) -> Trace {
        let Front::Moving(bout) = &self.front else { return Trace::default() };
        Trace::in_g(bout.picker.signal(), bout.picker.threshold())
    }
}
