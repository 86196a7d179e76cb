//! Tests on small generated files.

mod command_line;
mod evaluating;
mod scoring;

use crate::options::Options;
use clap::Parser;
use pedometry::{Placement, SampleRate};
use pedometry_sim::walk::Walk;
use serde_json::Value;
use tempfile::TempDir;

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }
}

struct Output {
    succeeded: bool,
    out: String,
    err: String,
}

impl Output {
    fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

fn options(arguments: &[&str]) -> Result<Options, clap::Error> {
    Options::try_parse_from(["replay"].iter().chain(arguments))
}

fn replay(arguments: &[&str]) -> Output {
    let (mut out, mut err) = (Vec::new(), Vec::new());
    let succeeded = crate::run::run(&options(arguments).unwrap(), &mut out, &mut err).unwrap();
    Output { succeeded, out: String::from_utf8(out).unwrap(), err: String::from_utf8(err).unwrap() }
}

/// Forty steps at 50 Hz, with no gyroscope or time column.
fn walk_csv() -> String {
    let readings = Walk::new(Placement::Wrist, SampleRate::from_hz(50), 40).readings();
    let rows = readings.map(|reading| reading.accel_mg).map(|[x, y, z]| format!("{x},{y},{z}\n"));
    rows.fold("ax_mg,ay_mg,az_mg\n".to_owned(), |text, row| text + &row)
}
