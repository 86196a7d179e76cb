//! What the user may say of a log, where the log itself leaves it open.

use crate::number::DecimalMark;
use crate::reading::RATES_HZ;
use crate::units::Sensor;
use std::convert::Infallible;
use std::str::FromStr;

/// How to read a log. What is left as `None` is worked out. Columns go by name, or by number from 1.
#[derive(Clone, Debug, Default)]
pub struct Format {
    /// The accelerometer's X, Y and Z columns.
    pub accel_columns: Option<[String; 3]>,
    /// The size in g of the accelerometer's unit, such as 0.001 for mg.
    pub accel_unit_g: Option<f64>,
    /// The gyroscope's X, Y and Z columns.
    pub gyro_columns: Option<[String; 3]>,
    /// The size in degrees a second of the gyroscope's unit.
    pub gyro_unit_dps: Option<f64>,
    /// The time column, or `none` to ignore it.
    pub time_column: Option<String>,
    /// The length in seconds of the time column's unit.
    pub time_unit_s: Option<f64>,
    /// The rows to read, where sensors take turns.
    pub rows: Option<Pick>,
    /// The decimal mark.
    pub decimal: Option<DecimalMark>,
}

impl Format {
    pub(crate) fn columns(&self, sensor: Sensor) -> Option<&[String; 3]> {
        if sensor == Sensor::Accel { &self.accel_columns } else { &self.gyro_columns }.as_ref()
    }
}

/// The rows to read, parsed from `TAG`, from `COLUMN=VALUE`, or from `1/2` for the first of two.
#[derive(Clone, Debug)]
pub struct Pick(pub(crate) Rule);

#[derive(Clone, Debug)]
pub enum Rule {
    Tag(String),
    Cell { column: String, value: String },
    Turn { turn: u64, of: u64 },
}

impl FromStr for Pick {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        let turn = text.split_once('/').and_then(|(a, b)| a.parse().ok().zip(b.parse().ok()));
        Ok(Self(match (turn.filter(|(turn, of)| (1..=*of).contains(turn)), text.split_once('=')) {
            (Some((turn, of)), _) => Rule::Turn { turn, of },
            (_, Some((column, value))) => Rule::Cell { column: column.into(), value: value.into() },
            _ => Rule::Tag(text.into()),
        }))
    }
}

/// No accelerometer is faster.
pub const FASTEST_HZ: f64 = 100_000.0;

/// Refuses a stated rate that no log could be read at.
pub fn checked_hz(hz: f64) -> Result<f64, String> {
    let slowest = *RATES_HZ.start();
    match hz {
        _ if (slowest..=FASTEST_HZ).contains(&hz) => Ok(hz),
        _ if hz < slowest => Err(format!("{hz} Hz is too slow: steps need {slowest} Hz at least")),
        _ => Err(format!("the rate must be from {slowest} to {FASTEST_HZ} Hz")),
    }
}
