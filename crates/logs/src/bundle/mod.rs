//! Zips and JSON documents, which may hold a table for each of many sensors.

mod frames;
mod joined;
pub mod json;
pub mod zip;

use crate::format::Rule;
use crate::names::{self, Kind, compact};
use crate::problem::{Problem, Result, as_argument, quoted};
use crate::recording::{Readings, Request};
use crate::table::Table;
use crate::units::Sensor;
use std::rc::Rc;

/// What phone apps call the sensors, best first. Sensor Logger's `Accelerometer` has no gravity.
const BEST_NAMES: [&str; 5] = [
    "totalacceleration",
    "accelerometeruncalibrated",
    "accelerometerwithgravity",
    "accelerometer",
    "gyroscope",
];

/// One table of a bundle: a file of a zip, or a list of a document.
#[derive(Clone)]
pub struct Sheet {
    /// Its path within the bundle, with `/` between the parts.
    name: String,
    open: Rc<dyn Fn() -> Result<Table>>,
}

impl Sheet {
    fn new(name: String, open: impl Fn() -> Result<Table> + 'static) -> Self {
        Self { name, open: Rc::new(open) }
    }

    /// Its folder, and the rest of its name without an extension.
    fn parts(&self) -> (&str, &str) {
        let (folder, file) = self.name.rsplit_once('/').unwrap_or(("", &self.name));
        (folder, file.rsplit_once('.').map_or(file, |(stem, _)| stem))
    }

    fn kind(&self) -> Kind {
        let kind_of =
            if self.name.contains('.') { names::kind_of_file } else { names::kind_of_tag };
        match kind_of(self.parts().1) {
            Kind::Unknown => kind_of(self.parts().0),
            kind => kind,
        }
    }

    /// Lower is better.
    fn rank(&self) -> usize {
        let stem = compact(self.parts().1);
        let other = BEST_NAMES.len() + usize::from(self.kind() == Kind::Linear);
        BEST_NAMES.iter().position(|&name| name == stem).unwrap_or(other)
    }

    pub fn table(&self) -> Result<Table> {
        (self.open)().map(|table| table.into_sheet(&self.name, self.kind()))
    }

    fn readings(&self, request: Request) -> Result<Readings> {
        let place = (!self.name.is_empty()).then(|| format!("this is in {}", quoted(&self.name)));
        let readings = self.table().and_then(|table| Readings::new(table, request));
        match (readings, place) {
            (Ok(readings), Some(place)) => Ok(readings.within(place)),
            (Err(problem), Some(place)) => Err(problem.and(place)),
            (readings, None) => readings,
        }
    }
}

/// Reads the best of the sheets that hold the sensor.
pub fn readings(sheets: &[Sheet], request: Request) -> Result<Readings> {
    let mut first_problem = None;
    let likely = likely(sheets, request);
    for equals in likely.chunk_by(|a, b| a.rank() == b.rank()) {
        let mut read = equals.iter().filter_map(|sheet| {
            let readings = sheet.readings(request);
            Some((
                sheet,
                readings.map_err(|problem| _ = first_problem.get_or_insert(problem)).ok()?,
            ))
        });
        let Some((sheet, mut readings)) = read.next() else { continue };
        if let Some((other, _)) = read.next() {
            let [first, second] = [sheet, other].map(|sheet| as_argument(&sheet.name));
            let choice = format!("choose with --rows {first} or --rows {second}");
            return Err(Problem::at(1, format!("there is more than one recording: {choice}")));
        }
        if sheets.len() > 1 && !sheet.name.is_empty() {
            readings
                .note(format!("of several tables, {} is read (see --rows)", quoted(&sheet.name)));
        }
        return Ok(readings);
    }
    Err(first_problem.unwrap_or_else(|| Problem::at(1, "there is no table of samples in it")))
}

/// The sheets that `--rows` names, or else those that are named for the sensor, best first.
fn likely(sheets: &[Sheet], request: Request) -> Vec<Sheet> {
    let joined = joined::all(sheets);
    let tag = match request.format.rows.as_ref().map(|pick| &pick.0) {
        Some(Rule::Tag(tag)) => compact(tag),
        _ => String::new(),
    };
    let is_named = |sheet: &Sheet| match request.sensor {
        Sensor::Accel => matches!(sheet.kind(), Kind::Accel | Kind::Linear),
        Sensor::Gyro => sheet.kind() == Kind::Gyro,
    };
    let is_tag = |name: &str| !tag.is_empty() && compact(name) == tag;
    let is_picked = |sheet: &Sheet| !tag.is_empty() && compact(&sheet.name).contains(&tag);
    let tests: [&dyn Fn(&Sheet) -> bool; 6] = [
        &|sheet| is_tag(&sheet.name) || is_tag(sheet.parts().1),
        &|sheet| is_picked(sheet) && is_named(sheet),
        &is_picked,
        &is_named,
        &|sheet| sheet.kind() == Kind::Unknown,
        &|_| true,
    ];
    let passing = |test: &dyn Fn(&Sheet) -> bool| -> Vec<Sheet> {
        sheets.iter().chain(&joined).filter(|sheet| test(sheet)).cloned().collect()
    };
    let mut likely =
        tests.into_iter().map(passing).find(|some| !some.is_empty()).unwrap_or_default();
    likely.sort_by_key(Sheet::rank);
    likely
}
