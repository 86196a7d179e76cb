//! The options that settle what a file leaves open.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use pedometry_logs::{DecimalMark, Format, MPS2_IN_G, Pick, TIME_UNITS};

/// Each name is followed by its aliases.
const ACCEL_UNITS: [(&str, f64); 3] =
    [("g", 1.0), ("mg", 1e-3), ("m/s2 m/s² m/s^2 ms2 mps2", MPS2_IN_G)];
const GYRO_UNITS: [(&str, f64); 3] =
    [("dps deg/s", 1.0), ("mdps", 1e-3), ("rad/s rad", 1_f64.to_degrees())];
const MARKS: [(&str, DecimalMark); 2] =
    [("point", DecimalMark::Point), ("comma", DecimalMark::Comma)];

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Reading files (needed only where a file is ambiguous)")]
pub struct FormatOptions {
    /// The accelerometer's columns, by name or by number from 1
    #[arg(long, value_name = "X,Y,Z", value_parser = three_columns)]
    accel_columns: Option<[String; 3]>,
    /// The unit of acceleration
    #[arg(long, value_name = "UNIT", value_parser = one_of(&ACCEL_UNITS))]
    accel_unit: Option<f64>,
    /// Acceleration is in raw counts, this many to 1 g
    #[arg(long, value_name = "COUNTS", value_parser = positive, conflicts_with = "accel_unit")]
    accel_scale: Option<f64>,
    /// The gyroscope's columns, by name or by number from 1
    #[arg(long, value_name = "X,Y,Z", value_parser = three_columns)]
    gyro_columns: Option<[String; 3]>,
    /// The unit of rotation
    #[arg(long, value_name = "UNIT", value_parser = one_of(&GYRO_UNITS))]
    gyro_unit: Option<f64>,
    /// Rotation is in raw counts, this many to 1 degree a second
    #[arg(long, value_name = "COUNTS", value_parser = positive, conflicts_with = "gyro_unit")]
    gyro_scale: Option<f64>,
    /// The time column, by name or by number from 1; `none` ignores it
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
    /// The unit of the time column
    #[arg(long, value_name = "UNIT", value_parser = one_of(&TIME_UNITS))]
    time_unit: Option<f64>,
    /// Where sensors take turns, the rows to read: by TAG, by COLUMN=VALUE, or 1/2 for the first of
    /// every two
    #[arg(long, value_name = "WHICH")]
    rows: Option<Pick>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", value_parser = one_of(&MARKS))]
    decimal: Option<DecimalMark>,
}

impl From<FormatOptions> for Format {
    fn from(options: FormatOptions) -> Self {
        Self {
            accel_columns: options.accel_columns,
            accel_unit_g: options.accel_unit.or(options.accel_scale.map(f64::recip)),
            gyro_columns: options.gyro_columns,
            gyro_unit_dps: options.gyro_unit.or(options.gyro_scale.map(f64::recip)),
            time_column: options.time_column,
            time_unit_s: options.time_unit,
            rows: options.rows,
            decimal: options.decimal,
        }
    }
}

pub fn one_of<T: Copy + Send + Sync>(
    choices: &'static [(&str, T)],
) -> impl TypedValueParser<Value = T> {
    let names = choices.iter().filter_map(|(names, _)| {
        let mut names = names.split(' ');
        Some(PossibleValue::new(names.next()?).aliases(names))
    });
    PossibleValuesParser::new(names).try_map(|given| {
        let choice = choices.iter().find(|(names, _)| names.split(' ').any(|name| name == given));
        choice.map(|&(_, value)| value).ok_or("it is not one of the choices")
    })
}

fn three_columns(text: &str) -> Result<[String; 3], &'static str> {
    let names: Vec<_> = text.split(',').map(|name| name.trim().to_owned()).collect();
    names.try_into().map_err(|_| "give three columns, such as 2,3,4")
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let value = text.parse().ok().filter(|value: &f64| value.is_normal() && *value > 0.0);
    value.ok_or("must be a number above zero")
}
