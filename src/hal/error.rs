//! What can go wrong in talking to a chip.

use crate::ConfigError;
use core::fmt;

/// A driver's failure. The driver stays usable after any of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// A transfer failed.
    Bus(E),
    /// Some other chip answered, or none did.
    WrongChip {
        /// The first identity byte that was not the expected one.
        id: u8,
    },
    /// The chip did not get ready in the time that its data sheet allows.
    Timeout,
    /// The chip cannot take a setting. Nothing was written.
    Config(ConfigError),
    /// The chip no longer holds the settings that it was given, as after a dip in its supply. Start
    /// it again.
    LostSettings,
}

impl<E> From<ConfigError> for Error<E> {
    fn from(error: ConfigError) -> Self {
        Self::Config(error)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "bus fault: {error:?}"),
            Self::WrongChip { id } => write!(f, "wrong chip: its identity reads {id:#04x}"),
            Self::Timeout => f.write_str("the chip did not get ready in time"),
            Self::Config(error) => error.fmt(f),
            Self::LostSettings => f.write_str("the chip has lost its settings"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
