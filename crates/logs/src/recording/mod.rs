//! One sensor's samples from a table, streamed in physical units.

mod columns;
mod guess;
mod preamble;
mod preview;
mod rows;
mod samples;
mod scale;
mod skipped;
mod time_column;
mod timestamp;

pub use columns::is_absent;

use crate::format::{Format, checked_hz};
use crate::input::Next;
use crate::problem::{Problem, Result};
use crate::reading::{RATES_HZ, Reading};
use crate::signal;
use crate::table::Table;
use crate::timing::{self, Timing};
use crate::units::Sensor;
use samples::Samples;

/// The [`Reading`]s of a log. Stop at the first problem.
pub struct Readings {
    samples: Samples,
    timing: Timing,
    header_line: u64,
    invalid: u64,
    has_ended: bool,
    notes: Vec<String>,
}

impl Readings {
    pub(crate) fn new(
        table: Table,
        sensor: Sensor,
        stated_hz: Option<f64>,
        format: &Format,
    ) -> Result<Self> {
        stated_hz.map(checked_hz).transpose().map_err(Problem::new)?;
        let (header_line, mut notes) = (table.header_line, Vec::new());
        let samples = Samples::new(table, sensor, stated_hz, format, &mut notes)?;
        let unit = samples.clock.as_ref().map(|clock| clock.unit);
        match (unit, stated_hz, samples.preamble_hz) {
            (None, Some(hz), Some(above)) if (above / hz - 1.0).abs() > 0.01 => {
                notes.push(format!("the file says {above} Hz, but {hz} Hz is used as given"));
            }
            (None, None, Some(hz)) if hz < *RATES_HZ.start() => {
                return Err(timing::too_slow(header_line, hz));
            }
            (None, None, Some(hz)) => {
                notes.push(format!(
                    "the rate, {hz} Hz, is read from above the samples (see --rate)"
                ));
            }
            (None, None, None) => {
                let cause = "the sample rate is unknown: give --rate HZ, or a --time-column";
                return Err(Problem::at(header_line, cause));
            }
            _ => {}
        }
        let hz = stated_hz.or(samples.preamble_hz.filter(|_| unit.is_none()));
        let timing = Timing::new(unit, hz, sensor);
        Ok(Self { samples, timing, header_line, invalid: 0, has_ended: false, notes })
    }

    /// What was inferred from the first rows. It is given once.
    pub fn take_first_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notes)
    }

    /// What has been inferred or skipped, and not been given yet.
    pub fn into_notes(mut self) -> Vec<String> {
        let (invalid, all) = (self.invalid, self.samples.skipped.samples);
        self.notes.extend(self.samples.skipped.notes());
        self.notes.extend((invalid > 0).then(|| {
            format!(
                "{invalid} of {all} samples are invalid (empty, NaN or infinite), and count as gaps"
            )
        }));
        self.notes.extend(self.timing.notes());
        self.notes
    }

    fn next_reading(&mut self) -> Result<Option<Reading>> {
        loop {
            if let Some(reading) = self.timing.pop() {
                return Ok(Some(reading));
            }
            if self.has_ended {
                return Ok(None);
            }
            let before = self.samples.skipped.samples;
            match self.samples.next()? {
                Next::Item(sample) => {
                    let is_row = self.samples.skipped.samples > before;
                    self.invalid += u64::from(is_row && !signal::is_valid(&sample.axes));
                    self.timing.push(sample)?;
                }
                Next::Idle => self.timing.idle()?,
                Next::End if self.invalid == before => {
                    let cause = "every sample is invalid (empty, NaN or infinite)";
                    return Err(Problem::at(self.header_line, cause));
                }
                Next::End => {
                    self.timing.end()?;
                    self.has_ended = true;
                }
            }
        }
    }
}

impl Iterator for Readings {
    type Item = Result<Reading>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_reading().transpose()
    }
}
