//! Checks the detectors on real recordings, and writes the manual's tables and the README's picture.
//! See `docs/evidence/accuracy.md`.

mod baseline;
mod corpus;
mod counts;
mod detectors;
mod headline;
mod measured;
mod picture;
mod promises;
mod rows;
mod signal;
mod sleep;
mod suites;
mod table;
mod trials;

use anyhow::{Context, Result, bail, ensure};
use baseline::Baseline;
use corpus::{Entry, Recording};
use counts::{Counters, Weights};
use measured::Measured;
use rows::Row;
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const USAGE: &str = "usage: tools/accuracy/run MODE [CORPUS]

  --check            fail on a broken promise, a changed count, or a stale table or picture
  --record           write the baseline, the tables and the picture, and fail on a broken promise
  --counts FILE.csv  score the counts in a file, and print the figures as CSV;
                     manifests may stand in place of CORPUS

CORPUS is the folder that holds manifest.csv: by default ../shared/corpus, from the project's root.

A file of counts has these columns, of which only the first two are required:

  file               the recording, as its manifest names it
  count              the count of the recording as it is
  count_1 .. count_3 the counts with 1, 2 and 3 samples left off the start
  uncalibrated       the count with each axis multiplied by 1 ± 0.1, and then moved by ±150 mg.
                     In the CRC-32 of `file`, bits 0 to 2 choose plus for the gains of x, y and z,
                     and bits 3 to 5 choose plus for their offsets
  unfiltered         the count with every nth sample kept, starting with the first, where n is
                     rate_hz / 25 rounded down, and at least 1

An empty `uncalibrated` or `unfiltered` cell is taken to equal `count`.";

const BASELINE: &str = "tools/accuracy/baseline.txt";
const LEFT_OUT: &str = "tools/training/left_out.csv";

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("{error:#}");
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    let folder = |rest: &[&str]| match rest {
        [] => Ok(in_project("../shared/corpus")),
        [folder] => Ok(PathBuf::from(folder)),
        _ => bail!(USAGE),
    };
    match arguments[..] {
        ["--check", ref rest @ ..] => check(&folder(rest)?),
        ["--record", ref rest @ ..] => record(&folder(rest)?),
        ["--counts", file, ref rest @ ..] if rest.iter().any(|path| Path::new(path).is_file()) => {
            score(Path::new(file), rest.iter().map(PathBuf::from))
        }
        ["--counts", file, ref rest @ ..] => {
            let folder = folder(rest)?;
            score(Path::new(file), ["manifest.csv", "days.csv"].map(|name| folder.join(name)))
        }
        _ => bail!(USAGE),
    }
}

fn check(folder: &Path) -> Result<()> {
    let baseline = Baseline::parse(&read(BASELINE)?);
    let (known, unknown): (Vec<_>, Vec<_>) =
        corpus::entries(folder)?.into_iter().partition(|entry| baseline.knows(entry.file()));
    report("not in the baseline, so not scored", unknown.iter().map(Entry::file));
    let known: Vec<_> = known.into_iter().filter(|e| folder.join(e.file()).exists()).collect();
    let present: HashSet<_> = known.iter().map(Entry::file).collect();
    let missing = baseline.files().filter(|file| !present.contains(file));
    let missing = report("missing from the corpus, so the tables are not compared", missing);

    let corpus = corpus::load(folder, known)?;
    let measured = measure(&corpus, folder)?;
    let broken = report_promises(&measured);
    let changes = baseline.changes(&Baseline::new(&measured.counters.recommended));
    let changed = report(&format!("counted differently, by {}", baseline::columns()), changes);
    let mut stale = Vec::new();
    for (page, name, text) in measured.tables() {
        if spliced(page, name, &text)? != read(page)? && missing == 0 {
            stale.push(format!("{page}: {name}"));
        }
    }
    let (path, svg) = measured.picture()?;
    if missing == 0 && read(path).ok() != Some(svg) {
        stale.push(path.to_owned());
    }
    let stale = report("stale", stale);
    ensure!(broken == 0, "a promise is broken");
    ensure!(changed + stale == 0, "if that is meant, run `tools/accuracy/run --record`");
    Ok(())
}

fn record(folder: &Path) -> Result<()> {
    let corpus = corpus::load(folder, corpus::entries(folder)?)?;
    let is_unscored =
        |r: &&Recording| r.truth.steps.is_some() && !Row::all().any(|row| row.covers(r));
    report("in no row of the tables", corpus.iter().filter(is_unscored).map(Recording::file));
    let measured = measure(&corpus, folder)?;
    fs::write(in_project(BASELINE), Baseline::new(&measured.counters.recommended).text())?;
    for (page, name, text) in measured.tables() {
        fs::write(in_project(page), spliced(page, name, &text)?)?;
    }
    let (path, svg) = measured.picture()?;
    fs::write(in_project(path), svg)?;
    ensure!(report_promises(&measured) == 0, "a promise is broken");
    Ok(())
}

fn score(counts: &Path, manifests: impl IntoIterator<Item = PathBuf>) -> Result<()> {
    let listed = Entry::read_all(counts)?;
    let mut unknown: HashSet<_> = listed.iter().map(Entry::file).collect();
    let mut corpus = Vec::new();
    for manifest in manifests {
        let mut entries = Entry::read_all(&manifest)?;
        entries.retain(|entry| unknown.remove(entry.file()));
        corpus.extend(corpus::load(manifest.parent().unwrap_or(&manifest), entries)?);
    }
    report("not in the corpus, so not scored", unknown);
    print!("{}", suites::as_csv(&Weights::read(counts, &corpus)?));
    Ok(())
}

fn measure<'a>(corpus: &'a [Recording], folder: &Path) -> Result<Measured<'a>> {
    let counters = Counters::measure(corpus, &folder.join("peers.csv"), &in_project(LEFT_OUT))?;
    let left_out = counters.left_out.as_recorded.iter();
    let listed: HashSet<_> = left_out.map(|count| count.recording.file()).collect();
    let unlisted = corpus.iter().map(Recording::file).filter(|file| !listed.contains(file));
    report(&format!("not in {LEFT_OUT}, so not in its figures"), unlisted);
    Ok(Measured::new(corpus, counters))
}

/// Returns how many are broken.
fn report_promises(measured: &Measured) -> usize {
    let promises = promises::promises(measured);
    for promise in &promises {
        let verdict = if promise.is_kept() { "ok" } else { "BROKEN" };
        println!("{verdict:6} {:7.2} of {:<4} {}", promise.worst(), promise.limit, promise.text);
    }
    promises.iter().filter(|promise| !promise.is_kept()).count()
}

/// Lists the first few items on standard error, and returns how many there are in all.
fn report(what: &str, items: impl IntoIterator<Item: AsRef<str>>) -> usize {
    const MOST_SHOWN: usize = 20;
    let items: Vec<_> = items.into_iter().collect();
    if !items.is_empty() {
        eprintln!("{} {what}:", items.len());
        items.iter().take(MOST_SHOWN).for_each(|item| eprintln!("  {}", item.as_ref()));
    }
    if items.len() > MOST_SHOWN {
        eprintln!("  and {} more", items.len() - MOST_SHOWN);
    }
    items.len()
}

fn spliced(page: &str, name: &str, text: &str) -> Result<String> {
    table::splice(&read(page)?, name, text).with_context(|| page.to_owned())
}

fn read(file: &str) -> Result<String> {
    fs::read_to_string(in_project(file)).with_context(|| file.to_owned())
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}
