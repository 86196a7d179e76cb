//! The options that settle what a file leaves open.

use super::Sensor;
use super::rows::Pick;
use crate::names::units::{AccelUnit, GyroUnit, TimeUnit};
use crate::table::number::DecimalMark;
use clap::Args;

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Reading files (needed only where a file is ambiguous)")]
pub struct Format {
    /// The accelerometer's columns, by name or by number from 1
    #[arg(long, value_name = "X,Y,Z", value_parser = three_columns)]
    pub accel_columns: Option<[String; 3]>,
    /// The unit of acceleration
    #[arg(long, value_name = "UNIT")]
    pub accel_unit: Option<AccelUnit>,
    /// Acceleration is in raw counts, this many to 1 g
    #[arg(long, value_name = "COUNTS", value_parser = positive, conflicts_with = "accel_unit")]
    pub accel_scale: Option<f64>,
    /// The gyroscope's columns, by name or by number from 1
    #[arg(long, value_name = "X,Y,Z", value_parser = three_columns)]
    pub gyro_columns: Option<[String; 3]>,
    /// The unit of rotation
    #[arg(long, value_name = "UNIT")]
    pub gyro_unit: Option<GyroUnit>,
    /// Rotation is in raw counts, this many to 1 degree a second
    #[arg(long, value_name = "COUNTS", value_parser = positive, conflicts_with = "gyro_unit")]
    pub gyro_scale: Option<f64>,
    /// The time column, by name or by number from 1; `none` ignores it
    #[arg(long, value_name = "COLUMN")]
    pub time_column: Option<String>,
    /// The unit of the time column
    #[arg(long, value_name = "UNIT")]
    pub time_unit: Option<TimeUnit>,
    /// Where sensors take turns, the rows to read: by TAG, by COLUMN=VALUE, or 1/2 for the first of
    /// every two
    #[arg(long, value_name = "WHICH")]
    pub rows: Option<Pick>,
    /// The decimal mark
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<DecimalMark>,
}

impl Format {
    pub fn columns(&self, sensor: Sensor) -> Option<&[String; 3]> {
        if sensor == Sensor::Accel { &self.accel_columns } else { &self.gyro_columns }.as_ref()
    }
}

fn three_columns(text: &str) -> Result<[String; 3], &'static str> {
    let names: Vec<_> = text.split(',').map(|name| name.trim().to_owned()).collect();
    names.try_into().map_err(|_| "give three columns, such as 2,3,4")
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let value = text.parse().ok().filter(|value: &f64| value.is_normal() && *value > 0.0);
    value.ok_or("must be a number above zero")
}
