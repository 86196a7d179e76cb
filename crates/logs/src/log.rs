//! The way in.

use crate::format::Format;
use crate::input::{Arrival, Input};
use crate::manifest::{self, Record};
use crate::names;
use crate::number::DecimalMark;
use crate::problem::Result;
use crate::recording::{self, Readings};
use crate::table::Table;
use crate::units::Sensor;
use std::io::Read;

/// A file or a stream whose layout is known.
pub struct Log(Table);

impl Log {
    /// Reads enough of `bytes` to find the header and the rows.
    pub fn new(bytes: impl Read + Send + 'static, arrival: Arrival) -> Result<Self> {
        Table::new(Input::new(bytes, arrival)?).map(Self)
    }

    /// The readings of one sensor. `stated_hz` is its rate, if that is known from elsewhere.
    pub fn readings(
        self,
        sensor: Sensor,
        stated_hz: Option<f64>,
        format: &Format,
    ) -> Result<Readings> {
        Readings::new(self.0, sensor, stated_hz, format)
    }

    /// Whether the header shows that this sensor was not recorded.
    pub fn lacks(&self, sensor: Sensor, format: &Format) -> bool {
        recording::is_absent(&self.0.names, sensor, format)
    }

    /// Whether it is a live stream.
    pub fn is_live(&self) -> bool {
        self.0.is_live()
    }

    /// Whether it is a list of logs, with `file` and `steps` columns, and so has no readings.
    pub fn is_manifest(&self) -> bool {
        names::is_manifest(&self.0.names)
    }

    /// Every row of a manifest, good or bad. The columns of `numbers` may show the decimal mark.
    pub fn records(
        self,
        numbers: &[&str],
        decimal: Option<DecimalMark>,
    ) -> Result<Vec<Result<Record>>> {
        manifest::records(self.0, numbers, decimal)
    }
}
