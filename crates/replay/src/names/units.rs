//! The units that a file may be in, and their spellings.

use crate::recording::Sensor;
use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum AccelUnit {
    G,
    Mg,
    #[value(name = "m/s2", aliases = ["m/s²", "m/s^2", "ms2", "mps2"])]
    MetresPerSecondSquared,
}

impl AccelUnit {
    pub const fn in_g(self) -> f64 {
        match self {
            Self::G => 1.0,
            Self::Mg => 1e-3,
            Self::MetresPerSecondSquared => 1.0 / 9.80665,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum GyroUnit {
    #[value(alias = "deg/s")]
    Dps,
    Mdps,
    #[value(name = "rad/s", alias = "rad")]
    RadiansPerSecond,
}

impl GyroUnit {
    pub const fn in_dps(self) -> f64 {
        match self {
            Self::Dps => 1.0,
            Self::Mdps => 1e-3,
            Self::RadiansPerSecond => 1f64.to_degrees(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum TimeUnit {
    S,
    Ms,
    Us,
    Ns,
}

impl TimeUnit {
    pub const fn in_seconds(self) -> f64 {
        match self {
            Self::S => 1.0,
            Self::Ms => 1e-3,
            Self::Us => 1e-6,
            Self::Ns => 1e-9,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Motion(Sensor),
    Time,
}

impl Quantity {
    /// The size in g, degrees a second or seconds of a unit, spelled without punctuation.
    pub fn size_of(self, unit: &str) -> Option<f64> {
        use {Quantity::*, Sensor::*};
        Some(match (self, unit) {
            (Motion(Accel), "g" | "gs") => AccelUnit::G.in_g(),
            (Motion(Accel), "mg" | "millig") => AccelUnit::Mg.in_g(),
            (Motion(Accel), "ms2" | "mps2" | "mss" | "msec2" | "мс2") => {
                AccelUnit::MetresPerSecondSquared.in_g()
            }
            (Motion(Gyro), "dps" | "degs" | "degsec" | "degreess" | "degpers") => {
                GyroUnit::Dps.in_dps()
            }
            (Motion(Gyro), "mdps") => GyroUnit::Mdps.in_dps(),
            (Motion(Gyro), "rad" | "rads" | "radps" | "radsec" | "radianss" | "radpers") => {
                GyroUnit::RadiansPerSecond.in_dps()
            }
            (Time, "s" | "sec" | "secs" | "seconds" | "с" | "秒") => TimeUnit::S.in_seconds(),
            (Time, "ms" | "msec" | "millis" | "millisec" | "milliseconds" | "мс") => {
                TimeUnit::Ms.in_seconds()
            }
            (Time, "us" | "usec" | "micros" | "microseconds") => TimeUnit::Us.in_seconds(),
            (Time, "ns" | "nsec" | "nanos" | "nanoseconds") => TimeUnit::Ns.in_seconds(),
            (Time, "min" | "minutes") => 60.0,
            _ => return None,
        })
    }

    /// Raw counts are a unit too, but of a size that only the user knows.
    pub fn is_unit(self, unit: &str) -> bool {
        let raw = matches!(unit, "raw" | "lsb" | "count" | "counts");
        self.size_of(unit).is_some() || (raw && self != Self::Time)
    }
}
