//! What one read of a chip gives.

use crate::detect::Retimer;
use crate::{Accel, Gap, Number, StepDetector};

/// An unbroken run of samples, and any loss just before it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "these samples have left the chip"]
pub struct Batch<'a, N> {
    gap: Option<Gap>,
    samples: &'a [Accel<N>],
}

impl<'a, N: Number> Batch<'a, N> {
    /// A batch, for a driver of your own.
    pub const fn new(gap: Option<Gap>, samples: &'a [Accel<N>]) -> Self {
        Self { gap, samples }
    }

    /// What was lost between the last batch and this one, if anything was.
    pub const fn gap(&self) -> Option<Gap> {
        self.gap
    }

    /// The samples, oldest first.
    pub const fn samples(&self) -> &'a [Accel<N>] {
        self.samples
    }

    /// Whether there is neither a sample nor a gap: the chip has been drained.
    pub const fn is_empty(&self) -> bool {
        self.samples.is_empty() && self.gap.is_none()
    }

    /// Gives a detector or pedometer the gap and the samples, and returns the steps confirmed.
    pub fn feed<D: StepDetector<Sample = Accel<N>> + ?Sized>(&self, detector: &mut D) -> u32 {
        self.feed_gap(detector).saturating_add(detector.update_batch(self.samples))
    }

    /// Like [`feed`](Self::feed), but through a [`Retimer`], for a batch that was drained at
    /// `read_time`. Elapsed time then follows your clock instead of the sensor's, even across
    /// sleeps and overruns.
    pub fn feed_at<D: StepDetector<Sample = Accel<N>> + ?Sized>(
        &self,
        detector: &mut D,
        retimer: &mut Retimer,
        read_time: u32,
    ) -> u32 {
        if let Some(gap) = self.gap {
            retimer.allow_for(gap, detector.rate());
        }
        let held = self.feed_gap(detector);
        held.saturating_add(retimer.feed_batch(detector, read_time, self.samples))
    }

    // Apart, its locals are not on the stack while a detector takes samples.
    #[inline(never)]
    fn feed_gap<D: StepDetector + ?Sized>(&self, detector: &mut D) -> u32 {
        self.gap.and_then(|gap| detector.gap(gap)).map_or(0, |steps| steps.count())
    }
}
