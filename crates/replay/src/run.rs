//! Works through the files on the command line.

use crate::count::{Count, Counter, Extras, Setup};
use crate::detectors::Detector;
use crate::manifest::{self, Entry};
use crate::options::Options;
use crate::score::Scores;
use crate::timeline::Timeline;
use crate::{plot, report, simulated};
use clap::ValueEnum;
use indicatif::ProgressBar;
use pedometry::Placement;
use pedometry_logs::{Arrival, Log, Problem, Reading, Result, Sensor};
use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::time::{Duration, Instant};

/// How often a stream that never pauses has its total reported.
const REPORT_EVERY: Duration = Duration::from_secs(1);

/// Returns whether every file was replayed. Results go to `out`, and all else to `err`.
pub fn run(options: &Options, out: &mut dyn Write, err: &mut dyn Write) -> io::Result<bool> {
    let mut run = Run {
        options,
        out,
        err,
        progress: ProgressBar::hidden(),
        told: HashSet::new(),
        kept: None,
        succeeded: true,
    };
    if let Some(rule) = one_recording(options).filter(|_| options.files.len() > 1) {
        run.fail(Path::new("replay"), &Problem::new(format!("{rule}: give one FILE")))?;
    } else if options.files.is_empty() {
        let path = Path::new(simulated::NAME);
        run.attempt(path, |run| run.single(path, None))?;
    } else {
        for path in &options.files {
            run.attempt(path, |run| run.file(path))?;
        }
    }
    Ok(run.succeeded)
}

/// Why there can be only one recording, if an option makes it so.
fn one_recording(options: &Options) -> Option<&'static str> {
    let plot = options.plot.as_ref().map(|_| "--plot draws one recording");
    plot.or(options.per.map(|_| "--per lists one recording"))
}

/// A serial port or a named pipe is live, as standard input is.
fn open(path: &Path) -> Result<Log> {
    let file = File::open(path).map_err(Problem::new)?;
    let is_stored = file.metadata().is_ok_and(|metadata| metadata.is_file() || metadata.is_dir());
    Log::new(file, if is_stored { Arrival::Stored } else { Arrival::Live })
}

/// A problem ends the work on one file, and a failure to write ends it all.
enum Stop {
    File(Problem),
    Output(io::Error),
}

impl From<Problem> for Stop {
    fn from(problem: Problem) -> Self {
        Self::File(problem)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// A longer recording is read again for each detector, so that memory stays flat.
const MOST_KEPT: usize = 200_000;

type Outcome<T = ()> = std::result::Result<T, Stop>;

/// What is to be counted, and how.
struct Job<'a> {
    path: &'a Path,
    setup: Setup,
    height_m: Option<f64>,
    extras: Extras<'a>,
    is_live: bool,
}

struct Run<'a> {
    options: &'a Options,
    out: &'a mut dyn Write,
    err: &'a mut dyn Write,
    progress: ProgressBar,
    /// Every detector meets the same faults in a file, and each is told once.
    told: HashSet<String>,
    /// What the last detector read of a manifest's entry. Reading costs far more than counting.
    kept: Option<(Sensor, Vec<Reading>)>,
    succeeded: bool,
}

impl Run<'_> {
    fn attempt(&mut self, path: &Path, work: impl FnOnce(&mut Self) -> Outcome) -> io::Result<()> {
        match work(self) {
            Ok(()) => Ok(()),
            Err(Stop::File(problem)) => self.fail(path, &problem),
            Err(Stop::Output(error)) => Err(error),
        }
    }

    fn file(&mut self, path: &Path) -> Outcome {
        let log = if path == "-" { Log::new(io::stdin(), Arrival::Live) } else { open(path) }?;
        if log.is_manifest() { self.manifest(path, log) } else { self.single(path, Some(log)) }
    }

    /// Replays one recording or, with no log, the simulated walk.
    fn single(&mut self, path: &Path, log: Option<Log>) -> Outcome {
        let options = self.options;
        let setup =
            Setup::new(options.detector.unwrap_or_default(), options.placement, options.published)?;
        let mut timeline = Timeline::new(options.from, options.to)?;
        let extras = Extras {
            timeline: options.plot.is_some().then_some(&mut timeline),
            per: options.per,
            has_truth: false,
            doubts_wrist: log.is_some(),
        };
        let job = Job {
            path,
            setup,
            height_m: None,
            extras,
            is_live: log.as_ref().is_some_and(Log::is_live),
        };
        let count = match log {
            Some(log) => self.count_log(log, options.rate, job, drop)?,
            None => self.count(simulated::readings(setup, options.rate), job)?,
        };
        let name = path.to_string_lossy();
        if options.json {
            writeln!(self.out, "{}", report::json(&name, &count, None))?;
        } else if options.per.is_some() {
            // Standard output is left to the CSV.
            self.say(&report::readable(&name, &count, options))?;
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

    fn manifest(&mut self, path: &Path, log: Log) -> Outcome {
        if let Some(rule) = one_recording(self.options) {
            return Err(Problem::new(format!("{rule}, not a manifest")).into());
        }
        let entries = manifest::entries(log, self.options.format.decimal)?;
        let chosen = self.options.detector;
        let mut scores = Scores::default();
        self.progress = ProgressBar::new(entries.len() as u64);
        for entry in entries {
            match entry {
                Ok(entry) => {
                    let path = path.with_file_name("").join(&entry.file);
                    self.kept = None;
                    for &detector in Detector::value_variants() {
                        if chosen.is_none_or(|chosen| chosen == detector) {
                            self.attempt(&path, |run| {
                                run.score(&path, &entry, detector, &mut scores)
                            })?;
                        }
                    }
                }
                Err(problem) => self.fail(path, &problem)?,
            }
            self.progress.inc(1);
        }
        self.progress.finish_and_clear();
        if !self.options.json {
            write!(self.out, "{scores}")?;
        }
        Ok(())
    }

    fn score(
        &mut self,
        path: &Path,
        entry: &Entry,
        detector: Detector,
        scores: &mut Scores,
    ) -> Outcome {
        let Some(count) = self.count_entry(path, entry, detector)? else {
            scores.of(&entry.suite, detector).skip();
            return Ok(());
        };
        scores.of(&entry.suite, detector).add(entry, &count);
        if self.options.json {
            let line = report::json(&entry.file, &count, Some(entry));
            self.progress.suspend(|| writeln!(self.out, "{line}"))?;
        }
        Ok(())
    }

    /// `None` if the recording does not suit the detector.
    fn count_entry(
        &mut self,
        path: &Path,
        entry: &Entry,
        detector: Detector,
    ) -> Outcome<Option<Count>> {
        let options = self.options;
        // A comparison must not take a file of unknown placement for wrist and leg at once.
        let assumed = options.detector.is_none().then_some(Placement::Wrist);
        let placement = entry.placement.or(options.placement).or(assumed);
        let Ok(setup) = Setup::new(detector, placement, options.published) else {
            return Ok(None);
        };
        let job = Job {
            path,
            setup,
            height_m: entry.height_m,
            extras: Extras::default(),
            is_live: false,
        };
        let sensor = detector.traits().sensor;
        // Its notes have been told, and they are the same for any detector.
        if let Some((_, readings)) = self.kept.take().filter(|(kept, _)| *kept == sensor) {
            let count = self.count(readings.iter().copied().map(Ok), job)?;
            self.kept = Some((sensor, readings));
            return Ok(Some(count));
        }
        let log = open(path)?;
        if log.lacks(sensor, &self.options.format) {
            return Ok(None);
        }
        let mut readings = Vec::new();
        let count = self.count_log(log, entry.rate_hz.or(options.rate), job, |reading| {
            readings.extend((readings.len() < MOST_KEPT).then_some(reading));
        })?;
        self.kept = (readings.len() < MOST_KEPT).then_some((sensor, readings));
        Ok(Some(count))
    }

    fn count_log(
        &mut self,
        log: Log,
        hz: Option<f64>,
        mut job: Job,
        mut on_reading: impl FnMut(Reading),
    ) -> Outcome<Count> {
        let (path, sensor) = (job.path, job.setup.detector.traits().sensor);
        let mut recording = log.readings(sensor, hz, &self.options.format)?;
        job.extras.has_truth = recording.has_true_steps();
        if job.is_live {
            self.note(path, recording.take_first_notes())?;
        }
        let readings = recording.by_ref().inspect(|read| read.iter().for_each(|r| on_reading(*r)));
        let count = self.count(readings, job)?;
        self.note(path, recording.into_notes())?;
        self.note(
            path,
            report::health(&count)
                .into_iter()
                .chain(report::gaps(&count))
                .chain(report::leg(&count)),
        )?;
        Ok(count)
    }

    fn count(
        &mut self,
        mut readings: impl Iterator<Item = Result<Reading>>,
        job: Job,
    ) -> Outcome<Count> {
        let rate = loop {
            match readings.next().transpose()? {
                Some(Reading::Rate(rate)) => break rate,
                Some(_) => {}
                None => return Err(Problem::new("there are no samples").into()),
            }
        };
        let mut counter = Counter::new(rate, job.setup, self.options, job.height_m, job.extras)?;
        let (mut reported, mut reported_at) = (None, Instant::now());
        for reading in readings {
            let reading = reading?;
            let has_stepped = counter.take(reading)?;
            self.list(&mut counter)?;
            if job.is_live
                && (reading == Reading::Idle || has_stepped && reported_at.elapsed() > REPORT_EVERY)
            {
                let count = counter.so_far();
                self.note(job.path, report::health(&count))?;
                if self.options.per.is_none()
                    && reported.replace(count.steps()) != Some(count.steps())
                {
                    writeln!(self.out, "{}", report::progress(&count, self.options.json))?;
                    self.out.flush()?;
                    reported_at = Instant::now();
                }
            }
        }
        let count = counter.finish();
        self.list(&mut counter)?;
        Ok(count)
    }

    fn list(&mut self, counter: &mut Counter) -> io::Result<()> {
        counter.take_lines().iter().try_for_each(|line| writeln!(self.out, "{line}"))
    }

    fn note(&mut self, path: &Path, notes: impl IntoIterator<Item = String>) -> io::Result<()> {
        notes.into_iter().try_for_each(|note| self.tell(path, &Problem::new(note)))
    }

    fn fail(&mut self, path: &Path, problem: &Problem) -> io::Result<()> {
        self.succeeded = false;
        self.tell(path, problem)
    }

    fn tell(&mut self, path: &Path, problem: &Problem) -> io::Result<()> {
        let message = problem.describe(path);
        if self.told.insert(message.clone()) { self.say(&message) } else { Ok(()) }
    }

    fn say(&mut self, message: &str) -> io::Result<()> {
        // With no one to hear the messages, the results and the exit code still stand.
        match self.progress.suspend(|| writeln!(self.err, "{message}")) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => result,
        }
    }
}
