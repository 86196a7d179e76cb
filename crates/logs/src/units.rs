//! The sensors, the units that a file may be in, and their spellings.

use std::fmt;

/// What a log's samples measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sensor {
    /// Acceleration, with gravity in it.
    Accel,
    /// The rate of turning.
    Gyro,
}

impl Sensor {
    pub(crate) fn option_prefix(self) -> &'static str {
        if self == Self::Accel { "accel" } else { "gyro" }
    }
}

impl fmt::Display for Sensor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Accel { "accelerometer" } else { "gyroscope" })
    }
}

/// 1 m/s² in g.
pub const MPS2_IN_G: f64 = 1.0 / 9.80665;
/// The units of time that an option can name, and their lengths in seconds.
pub const TIME_UNITS: [(&str, f64); 4] = [("s", 1.0), ("ms", 1e-3), ("us", 1e-6), ("ns", 1e-9)];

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
            (Motion(Accel), "g" | "gs") => 1.0,
            (Motion(Accel), "mg" | "millig") => 1e-3,
            (Motion(Accel), "ms2" | "mps2" | "mss" | "msec2" | "мс2") => MPS2_IN_G,
            (Motion(Gyro), "dps" | "degs" | "degsec" | "degreess" | "degpers") => 1.0,
            (Motion(Gyro), "mdps") => 1e-3,
            (Motion(Gyro), "rad" | "rads" | "radps" | "radsec" | "radianss" | "radpers") => {
                1_f64.to_degrees()
            }
            (Time, "s" | "sec" | "secs" | "seconds" | "с" | "秒") => 1.0,
            (Time, "ms" | "msec" | "millis" | "millisec" | "milliseconds" | "мс") => 1e-3,
            (Time, "us" | "usec" | "micros" | "microseconds") => 1e-6,
            (Time, "ns" | "nsec" | "nanos" | "nanoseconds") => 1e-9,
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
