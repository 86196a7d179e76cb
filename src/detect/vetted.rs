//! Samples that one stage has checked, so that the next need not.

use crate::sample::ONE_G;

/// A sample, or a slice of them, each finite, within 8 g and, if it is an acceleration, not zero.
///
/// Not part of the API: it may change in any release, and users cannot make it.
#[derive(Debug)]
pub struct Vetted<S>(pub(crate) S);

impl<S> Vetted<S> {
    /// In a detector's units. No detector takes less for a bad read.
    pub(crate) const BOUND: u32 = 8 * ONE_G as u32;
}
