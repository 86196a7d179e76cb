//! One sensor's samples from a table, streamed in physical units.

mod backwards;
mod columns;
mod guess;
mod interleaving;
mod movement;
mod origin;
mod overhang;
mod preamble;
mod preview;
mod rows;
mod samples;
mod scale;
mod skipped;
mod time_column;
mod timestamp;

pub use columns::is_absent;
pub use samples::Request;

use crate::input::Next;
use crate::problem::{Problem, Result};
use crate::reading::{RATES_HZ, Reading};
use crate::table::Table;
use crate::timing::{self, Timing};
use backwards::Backwards;
use columns::likeness;
use samples::Samples;

/// The [`Reading`]s of a log. Stop at the first problem.
pub struct Readings {
    table: Table,
    samples: Samples,
    backwards: Option<Backwards>,
    timing: Timing,
    has_ended: bool,
    notes: Vec<String>,
    /// What a problem must add, to say which of several tables it is in.
    place: Option<String>,
}

impl Readings {
    pub(crate) fn new(table: Table, request: Request) -> Result<Self> {
        let Request { sensor, stated_hz, .. } = request;
        let (table, samples, mut notes) = first_section(table, request)?;
        let unit = samples.clock.as_ref().map(|clock| clock.unit);
        match (unit, stated_hz, samples.preamble_hz) {
            (None, Some(hz), Some(above)) if (above / hz - 1.0).abs() > 0.01 => {
                notes.push(format!("the file says {above} Hz, but {hz} Hz is used as given"));
            }
            (None, None, Some(hz)) if hz < *RATES_HZ.start() => {
                return Err(timing::too_slow(table.header_line, hz));
            }
            (None, None, Some(hz)) => {
                notes.push(format!(
                    "the rate, {hz} Hz, is read from above the samples (see --rate)"
                ));
            }
            (None, None, None) => {
                let cause = "the sample rate is unknown: give --rate HZ, or a --time-column";
                return Err(Problem::at(table.header_line, cause));
            }
            _ => {}
        }
        let hz = stated_hz.or(samples.preamble_hz.filter(|_| unit.is_none()));
        let timing = Timing::new(unit, hz, sensor, samples.origin);
        let backwards = samples.is_newest_first().then(Backwards::default);
        Ok(Self { table, samples, backwards, timing, has_ended: false, notes, place: None })
    }

    pub(crate) fn within(self, place: String) -> Self {
        Self { place: Some(place), ..self }
    }

    pub(crate) fn note(&mut self, note: String) {
        self.notes.insert(0, note);
    }

    /// Whether the log has a column of true steps.
    pub fn has_true_steps(&self) -> bool {
        self.samples.has_true_steps()
    }

    /// What was inferred from the first rows. It is given once.
    pub fn take_first_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notes)
    }

    /// What has been inferred or skipped, and not been given yet.
    pub fn into_notes(mut self) -> Vec<String> {
        self.notes.extend(self.table.note());
        self.notes.extend(self.samples.skipped.notes());
        self.notes.extend(self.timing.notes());
        self.notes
    }

    fn next_reading(&mut self) -> Result<Option<Reading>> {
        loop {
            if let Some(reading) = self.timing.pop() {
                return Ok(Some(reading));
            }
            if self.timing.advance()? {
                continue;
            }
            if self.has_ended {
                return Ok(None);
            }
            let mut next = || self.samples.next(&mut self.table);
            let next = match &mut self.backwards {
                Some(backwards) => backwards.next(next),
                None => next(),
            };
            self.has_ended = matches!(next, Ok(Next::End));
            self.timing.push(next?);
        }
    }
}

impl Iterator for Readings {
    type Item = Result<Reading>;

    fn next(&mut self) -> Option<Self::Item> {
        let reading = self.next_reading().map_err(|problem| match &self.place {
            Some(place) => problem.and(place),
            None => problem,
        });
        reading.transpose()
    }
}

/// The first section that holds the sensor. Failing that, the problem with the likeliest.
fn first_section(mut table: Table, request: Request) -> Result<(Table, Samples, Vec<String>)> {
    let attempt = |table: &mut Table| {
        let mut notes = Vec::new();
        let samples = Samples::new(table, request, &mut notes);
        // By now, the rows that an option does not pick have gone.
        samples
            .map(|samples| (samples, notes))
            .map_err(|problem| (likeness(table, request.sensor), problem))
    };
    let mut outcome = attempt(&mut table);
    loop {
        let (best, problem) = match outcome {
            Ok((samples, notes)) => return Ok((table.settled(), samples, notes)),
            Err(failure) => failure,
        };
        let Some(next) = table.next_section() else { return Err(problem) };
        table = next;
        // A section that is named for the sensor and needs an option does not give way to a guess.
        outcome = if best.is_named && !likeness(&table, request.sensor).is_named {
            Err((best, problem))
        } else {
            attempt(&mut table)
                .map_err(|later| if later.0 > best { later } else { (best, problem) })
        };
    }
}
