//! Counts the steps in recordings, plots them and scores detectors. See `docs/guides/replay.md`.
//!
//! `pedometry_logs` turns a file into readings, and `count` those into steps, which come out through
//! `report`, `listing`, `plot` or `score`.

mod count;
mod detectors;
mod feed;
mod leg;
mod listing;
mod manifest;
mod options;
mod plot;
mod report;
mod run;
mod score;
mod simulated;
#[cfg(test)]
mod tests;
mod timeline;

use clap::Parser;
use std::io::{ErrorKind, Write, stderr, stdout};
use std::process::ExitCode;

/// Runs the tool on the process's arguments and standard streams.
pub fn main() -> ExitCode {
    match run::run(&options::Options::parse(), &mut stdout(), &mut stderr()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        // The reader has seen enough, as with `replay ... | head`.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            _ = writeln!(stderr(), "replay: cannot write the results: {error}");
            ExitCode::FAILURE
        }
    }
}
