//! Works through the files on the command line.

use crate::count::{Count, Setup};
use crate::detectors::Detector;
use crate::manifest::{self, Entry};
use crate::options::Options;
use crate::plot::{self, Timeline};
use crate::problem::{Problem, Result};
use crate::recording::{self, Recording};
use crate::score::Scores;
use crate::table::Table;
use crate::{report, simulated};
use clap::ValueEnum;
use indicatif::ProgressBar;
use pedometry::Placement;
use std::io::{self, Write};
use std::path::Path;

/// Returns whether every file was replayed. Results go to `out`, and all else to `err`.
pub fn run(options: &Options, out: &mut dyn Write, err: &mut dyn Write) -> io::Result<bool> {
    let mut run = Run {
        options,
        out,
        err,
        progress: ProgressBar::hidden(),
        last_message: String::new(),
        succeeded: true,
    };
    if options.plot.is_some() && options.files.len() > 1 {
        run.fail(Path::new("replay"), &Problem::new("--plot draws one recording: give one FILE"))?;
    } else if options.files.is_empty() {
        run.single(Path::new(simulated::NAME), None)?;
    } else {
        for path in &options.files {
            match open(path) {
                Ok(table) if manifest::is_header(&table.header.cells) => {
                    run.manifest(path, table)?
                }
                Ok(table) => run.single(path, Some(table))?,
                Err(problem) => run.fail(path, &problem)?,
            }
        }
    }
    Ok(run.succeeded)
}

pub fn open(path: &Path) -> Result<Table> {
    Table::open(path, |cells| recording::names_a_sensor(cells) || manifest::is_header(cells))
}

/// A count, with notes on how its file was read.
type Outcome = (Count, Vec<String>);

struct Run<'a> {
    options: &'a Options,
    out: &'a mut dyn Write,
    err: &'a mut dyn Write,
    progress: ProgressBar,
    last_message: String,
    succeeded: bool,
}

impl Run<'_> {
    /// Replays one recording or, with no table, the simulated walk.
    fn single(&mut self, path: &Path, table: Option<Table>) -> io::Result<()> {
        let options = self.options;
        let mut timeline = Timeline::new();
        let (count, notes) =
            match count_single(table, options, options.plot.is_some().then_some(&mut timeline)) {
                Ok(outcome) => outcome,
                Err(problem) => return self.fail(path, &problem),
            };
        self.note(path, &notes)?;
        let name = path.to_string_lossy();
        if options.json {
            writeln!(self.out, "{}", report::json(&name, &count, None))?;
        } else {
            writeln!(self.out, "{}", report::readable(&name, &count, options))?;
        }
        if let Some(svg) = &options.plot
            && let Err(error) = plot::draw(svg, &name, &count, &timeline)
        {
            self.fail(svg, &Problem::new(error))?;
        }
        Ok(())
    }

    fn manifest(&mut self, path: &Path, table: Table) -> io::Result<()> {
        if self.options.plot.is_some() {
            return self.fail(path, &Problem::new("--plot draws one recording, not a manifest"));
        }
        let entries = match manifest::entries(table, self.options.format.decimal) {
            Ok(entries) => entries,
            Err(problem) => return self.fail(path, &problem),
        };
        let mut scores = Scores::default();
        self.progress = ProgressBar::new(entries.len() as u64);
        for entry in entries {
            match entry {
                Ok(entry) => {
                    self.score(&path.with_file_name("").join(&entry.file), &entry, &mut scores)?
                }
                Err(problem) => self.fail(path, &problem)?,
            }
            self.progress.inc(1);
        }
        self.progress.finish_and_clear();
        if self.options.json { Ok(()) } else { write!(self.out, "{scores}") }
    }

    fn score(&mut self, path: &Path, entry: &Entry, scores: &mut Scores) -> io::Result<()> {
        let chosen = self.options.detector;
        for &detector in Detector::value_variants() {
            if chosen.is_some_and(|chosen| chosen != detector) {
                continue;
            }
            match count_entry(path, entry, detector, self.options) {
                Ok(Some((count, notes))) => {
                    self.note(path, &notes)?;
                    scores.of(&entry.suite, detector).add(entry, &count);
                    if self.options.json {
                        let line = report::json(&entry.file, &count, Some(entry));
                        self.progress.suspend(|| writeln!(self.out, "{line}"))?;
                    }
                }
                Ok(None) => scores.of(&entry.suite, detector).skip(),
                Err(problem) => self.fail(path, &problem)?,
            }
        }
        Ok(())
    }

    fn note(&mut self, path: &Path, notes: &[String]) -> io::Result<()> {
        if notes.is_empty() { Ok(()) } else { self.tell(path, &Problem::new(notes.join("; "))) }
    }

    fn fail(&mut self, path: &Path, problem: &Problem) -> io::Result<()> {
        self.succeeded = false;
        self.tell(path, problem)
    }

    /// Leaves out repeats, since every detector meets the same faults in a file.
    fn tell(&mut self, path: &Path, problem: &Problem) -> io::Result<()> {
        let message = problem.describe(path);
        if message != self.last_message {
            self.progress.suspend(|| writeln!(self.err, "{message}"))?;
            self.last_message = message;
        }
        Ok(())
    }
}

fn count_single(
    table: Option<Table>,
    options: &Options,
    timeline: Option<&mut Timeline>,
) -> Result<Outcome> {
    let setup =
        Setup::new(options.detector.unwrap_or_default(), options.placement, options.published)?;
    let Some(table) = table else {
        let rate = options.rate.unwrap_or(simulated::DEFAULT_RATE);
        let count =
            Count::of(simulated::readings(setup, rate), rate, setup, options, None, timeline)?;
        return Ok((count, Vec::new()));
    };
    let recording =
        Recording::new(table, setup.detector.traits().sensor, options.rate, &options.format)?;
    count_recording(recording, setup, options, None, timeline)
}

/// `None` if the recording does not suit the detector.
fn count_entry(
    path: &Path,
    entry: &Entry,
    detector: Detector,
    options: &Options,
) -> Result<Option<Outcome>> {
    // A comparison must not take a file of unknown placement for wrist and leg at once.
    let assumed = options.detector.is_none().then_some(Placement::Wrist);
    let placement = entry.placement.or(options.placement).or(assumed);
    let Ok(setup) = Setup::new(detector, placement, options.published) else {
        return Ok(None);
    };
    let (table, sensor) = (open(path)?, detector.traits().sensor);
    if sensor.is_absent_from(&table, &options.format) {
        return Ok(None);
    }
    let recording = Recording::new(table, sensor, entry.rate.or(options.rate), &options.format)?;
    count_recording(recording, setup, options, entry.height_m, None).map(Some)
}

fn count_recording(
    recording: Recording,
    setup: Setup,
    options: &Options,
    height_m: Option<f64>,
    timeline: Option<&mut Timeline>,
) -> Result<Outcome> {
    let (rate, inferred_unit) = (recording.rate, recording.inferred_unit());
    let count = Count::of(recording, rate, setup, options, height_m, timeline)?;
    if count.invalid_rows == count.rows {
        return Err(Problem::new("every sample is invalid (empty, NaN or infinite)"));
    }
    Ok((count, report::notes(&count, inferred_unit)))
}
