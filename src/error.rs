//! The error for a configuration that cannot work.

use core::fmt;

/// An invalid setting. It names the setting, and says which values are allowed.
///
/// ```
/// use pedometry::{I16F16, Placement, Rhythm, SampleRate};
///
/// let error = Rhythm::<I16F16>::new(Placement::Wrist, SampleRate::from_hz(5)).unwrap_err();
/// assert_eq!(error.to_string(), "`rate` must be from 10 to 400 Hz");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ConfigError(&'static Rule);

/// Kept behind one pointer, so that a `Result` of it fits a register.
#[derive(Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Rule {
    pub(crate) field: &'static str,
    pub(crate) requirement: &'static str,
}

impl ConfigError {
    /// For a detector of your own to return from [`set_rate`](crate::StepDetector::set_rate).
    pub const UNSUPPORTED_RATE: Self =
        Self(&Rule { field: "rate", requirement: "one that the detector supports" });

    pub(crate) const fn breaking(rule: &'static Rule) -> Self {
        Self(rule)
    }

    /// The field or argument at fault, as it is spelled in the API.
    pub const fn field(&self) -> &'static str {
        self.0.field
    }

    /// What the field must be, such as `"from 10 to 400 Hz"`.
    pub const fn requirement(&self) -> &'static str {
        self.0.requirement
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` must be {}", self.field(), self.requirement())
    }
}

impl core::error::Error for ConfigError {}

/// Returns a [`ConfigError`] unless a condition holds, or a field is within a range.
macro_rules! require {
    ($config:ident.$field:ident in $low:literal..=$high:literal) => {
        $crate::error::require!(
            matches!($config.$field, $low..=$high),
            stringify!($field),
            concat!("from ", stringify!($low), " to ", stringify!($high))
        )
    };
    ($holds:expr, $field:expr, $requirement:expr) => {
        if !$holds {
            return Err($crate::ConfigError::breaking(&$crate::error::Rule {
                field: $field,
                requirement: $requirement,
            }));
        }
    };
}

/// The `?` operator, for `const fn`.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

pub(crate) use {attempt, require};
