//! What the user may say of a log, where the log itself leaves it open.

use crate::number::DecimalMark;
use crate::reading::RATES_HZ;
use crate::units::{MPS2_IN_G, Sensor, TIME_UNITS};
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use std::convert::Infallible;
use std::str::FromStr;

/// Each name is followed by its aliases. The size is in g, or in degrees a second.
const ACCEL_UNITS: [(&str, f64); 3] =
    [("g", 1.0), ("mg", 1e-3), ("m/s2 m/s² m/s^2 ms2 mps2", MPS2_IN_G)];
const GYRO_UNITS: [(&str, f64); 3] =
    [("dps deg/s", 1.0), ("mdps", 1e-3), ("rad/s rad", 1_f64.to_degrees())];

/// How to read a log, as the options of `replay` give it. What is left as `None` is worked out. A unit
/// is held as its size in g, degrees a second or seconds, so mg is 0.001.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Reading files (needed only where a file is ambiguous)")]
pub struct Format {
    /// The accelerometer's columns, by name or by number from 1
    #[arg(long, value_name = "X,Y,Z", value_parser = three_columns)]
    pub accel_columns: Option<[String; 3]>,
    /// The unit of acceleration
    #[arg(long, value_name = "UNIT", value_parser = one_of(&ACCEL_UNITS))]
    pub accel_unit: Option<f64>,
    /// Acceleration is in raw counts, this many to 1 g
    #[arg(long, value_name = "COUNTS", value_parser = positive, conflicts_with = "accel_unit")]
    pub accel_scale: Option<f64>,
    /// The gyroscope's columns, by name or by number from 1
    #[arg(long, value_name = "X,Y,Z", value_parser = three_columns)]
    pub gyro_columns: Option<[String; 3]>,
    /// The unit of rotation
    #[arg(long, value_name = "UNIT", value_parser = one_of(&GYRO_UNITS))]
    pub gyro_unit: Option<f64>,
    /// Rotation is in raw counts, this many to 1 degree a second
    #[arg(long, value_name = "COUNTS", value_parser = positive, conflicts_with = "gyro_unit")]
    pub gyro_scale: Option<f64>,
    /// The time column, by name or by number from 1; `none` ignores it
    #[arg(long, value_name = "COLUMN")]
    pub time_column: Option<String>,
    /// The unit of the time column: s, ms, us, ns, or a clock's rate such as 1024Hz
    #[arg(long, value_name = "UNIT", value_parser = time_unit)]
    pub time_unit: Option<f64>,
    /// Where there are several sensors, the rows to read: by TAG, by the name of a section or of a
    /// file in a zip, by COLUMN=VALUE, or 1/2 for the first of every two
    #[arg(long, value_name = "WHICH")]
    pub rows: Option<Pick>,
    /// The decimal mark
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<DecimalMark>,
}

impl Format {
    pub(crate) fn columns(&self, sensor: Sensor) -> Option<&[String; 3]> {
        if sensor == Sensor::Accel { &self.accel_columns } else { &self.gyro_columns }.as_ref()
    }

    /// The size of the sensor's unit, in g or degrees a second.
    pub(crate) fn unit(&self, sensor: Sensor) -> Option<f64> {
        match sensor {
            Sensor::Accel => self.accel_unit.or(self.accel_scale.map(f64::recip)),
            Sensor::Gyro => self.gyro_unit.or(self.gyro_scale.map(f64::recip)),
        }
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

fn one_of(choices: &'static [(&str, f64)]) -> impl TypedValueParser<Value = f64> {
    let names = choices.iter().filter_map(|(names, _)| {
        let mut names = names.split(' ');
        Some(PossibleValue::new(names.next()?).aliases(names))
    });
    PossibleValuesParser::new(names).try_map(|given| {
        let choice = choices.iter().find(|(names, _)| names.split(' ').any(|name| name == given));
        choice.map(|&(_, value)| value).ok_or("it is not one of the choices")
    })
}

fn time_unit(text: &str) -> Result<f64, &'static str> {
    let named = TIME_UNITS.iter().find(|(name, _)| *name == text).map(|&(_, length)| length);
    let tick = || positive(text.to_lowercase().strip_suffix("hz")?.trim_end()).ok().map(f64::recip);
    named.or_else(tick).ok_or("give s, ms, us, ns, or the clock's rate, as in 1024Hz")
}

fn three_columns(text: &str) -> Result<[String; 3], &'static str> {
    let names: Vec<_> = text.split(',').map(|name| name.trim().to_owned()).collect();
    names.try_into().map_err(|_| "give three columns, such as 2,3,4")
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let value = text.parse().ok().filter(|value: &f64| value.is_normal() && *value > 0.0);
    value.ok_or("must be a number above zero")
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
