//! What C has said of a pedometer's samples, and the Rust API takes as arguments.
#![forbid(unsafe_code)]

use crate::stream::Stream;
use core::mem::take;
use pedometry::detect::Retimer;
use pedometry::{Gap, SampleRate, Scale};

/// The rate at which a gap's samples are milliseconds.
const MILLISECONDS: SampleRate = SampleRate::from_hz(1000);

#[derive(Clone, Copy)]
pub(crate) struct Input {
    pub(crate) scale: Scale,
    /// The gaps since the last stamp. The calls that report them take no clock, so it hears of them
    /// later, when the rate may be another.
    gaps_ms: u32,
    has_slept: bool,
    /// During a pause, what passes a sample. It is a pointer so that other firmware does not link it.
    pub(crate) pause: Option<fn(Stream<'_>)>,
}

impl Input {
    pub(crate) const fn new(scale: Scale) -> Self {
        Self { scale, gaps_ms: 0, has_slept: false, pause: None }
    }

    pub(crate) fn note(&mut self, gap: Gap, rate: SampleRate) {
        let us = u64::from(gap.lost_samples().unwrap_or(0)) * u64::from(rate.period_us());
        // One more would be a gap of unknown length.
        self.gaps_ms = (u64::from(self.gaps_ms) + us / 1000).min(u64::from(u32::MAX - 1)) as u32;
        self.has_slept |= gap.is_sleep();
    }

    /// Keeps the next stamp from showing the gaps that have been reported already.
    pub(crate) fn tell(&mut self, retimer: &mut Retimer) {
        let (gaps_ms, has_slept) = (take(&mut self.gaps_ms), take(&mut self.has_slept));
        let gap = if has_slept { Gap::asleep(gaps_ms) } else { Gap::samples(gaps_ms) };
        retimer.allow_for(gap, MILLISECONDS);
    }
}
