//! What one stage of the pipeline can tell the next, beyond samples and gaps.

use crate::Gap;

/// Not part of the API: it may change in any release, and users' detectors decline every one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The next sample is a bad read. If this is declined, the sample is fed as it is.
    Glitch,
    /// Samples were lost some way back, so only their time is left to book. If this is declined,
    /// it is reported as a gap.
    EarlierGap(Gap),
    /// Timestamps show a rate far from the stated one.
    WrongRate,
    /// Timestamps have stopped.
    StoppedClock,
}
