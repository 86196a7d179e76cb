//! The way in.

use crate::bundle::zip::Zip;
use crate::bundle::{self, Sheet, json};
use crate::format::{Format, checked_hz};
use crate::input::{Arrival, Bytes, Contents, Input};
use crate::manifest::{self, Record};
use crate::names;
use crate::number::DecimalMark;
use crate::problem::{Problem, Result};
use crate::recording::{self, Readings, Request};
use crate::table::Table;
use crate::units::Sensor;
use std::io::Read;

/// A document with fewer rows than this, as text, does not have a line for each sample.
const FEWEST_LINES: usize = 20;

/// A file or a stream that has been opened.
pub struct Log(Form);

enum Form {
    Text(Table),
    Bundle(Vec<Sheet>),
    /// A JSON document that has a line for each sample. As text it may be cut short, or of any length.
    Either(Result<Vec<Sheet>>, Table),
}

impl Log {
    /// Reads enough of `bytes` to find the header and the rows.
    pub fn new(bytes: impl Read + Send + 'static, arrival: Arrival) -> Result<Self> {
        let zip = match Contents::of(Box::new(bytes))? {
            Contents::Text(text) => return Self::of_text(text, arrival),
            Contents::Zip(bytes) => Zip::new(bytes)?,
        };
        match zip.only_text() {
            Some(text) => Self::of_text(text?, Arrival::Stored),
            None => Ok(Self(Form::Bundle(zip.sheets()))),
        }
    }

    fn of_text(text: Bytes, arrival: Arrival) -> Result<Self> {
        let (document, text) = json::sheets(text, arrival)?;
        Ok(Self(match document {
            None => Form::Text(Table::new(Input::new(text, arrival))?),
            Some(Ok(sheets)) if sheets.len() > 1 => Form::Bundle(sheets),
            Some(sheets) => match Table::new(Input::new(text, Arrival::Stored)) {
                Ok(table) if table.preview.len() >= FEWEST_LINES => Form::Either(sheets, table),
                _ => Form::Bundle(sheets?),
            },
        }))
    }

    /// The readings of one sensor. `stated_hz` is its rate, if that is known from elsewhere.
    pub fn readings(
        self,
        sensor: Sensor,
        stated_hz: Option<f64>,
        format: &Format,
    ) -> Result<Readings> {
        stated_hz.map(checked_hz).transpose().map_err(Problem::new)?;
        let request = Request { sensor, stated_hz, format };
        match self.0 {
            Form::Text(table) => Readings::new(table, request),
            Form::Bundle(sheets) => bundle::readings(&sheets, request),
            Form::Either(sheets, table) => sheets
                .and_then(|sheets| bundle::readings(&sheets, request))
                .or_else(|problem| Readings::new(table, request).map_err(|_| problem)),
        }
    }

    /// Whether the header or the names of the files show that this sensor was not recorded.
    pub fn lacks(&self, sensor: Sensor, format: &Format) -> bool {
        let lacks = |table: &Table| recording::is_absent(table, sensor, format);
        match &self.0 {
            Form::Text(table) | Form::Either(_, table) => lacks(table),
            Form::Bundle(sheets) => sheets
                .iter()
                .all(|sheet| sheet.table().as_ref().map_or(sensor == Sensor::Gyro, lacks)),
        }
    }

    /// Whether it is a live stream.
    pub fn is_live(&self) -> bool {
        matches!(&self.0, Form::Text(table) if table.is_live())
    }

    /// Whether it is a list of logs, with `file` and `steps` columns, and so has no readings.
    pub fn is_manifest(&self) -> bool {
        matches!(&self.0, Form::Text(table) if names::is_manifest(&table.names))
    }

    /// Every row of a manifest, good or bad. The columns of `numbers` may show the decimal mark.
    pub fn records(
        self,
        numbers: &[&str],
        decimal: Option<DecimalMark>,
    ) -> Result<Vec<Result<Record>>> {
        let Form::Text(table) = self.0 else { return Err(Problem::new("this is no manifest")) };
        manifest::records(table, numbers, decimal)
    }
}
