//! Counts the steps in recordings, plots them and scores detectors. See `docs/replay.md`.
//!
//! A file goes through `table` (text to rows), `recording` (rows to samples) and `count` (samples
//! to steps), and comes out through `report`, `plot` or `score`.

mod count;
mod detectors;
mod feed;
mod manifest;
mod options;
mod plot;
mod problem;
mod recording;
mod report;
mod run;
mod score;
mod simulated;
mod table;
#[cfg(test)]
mod tests;

use clap::Parser;
use std::io::{ErrorKind, stderr, stdout};
use std::process::ExitCode;

/// Runs the tool on the process's arguments and standard streams.
pub fn main() -> ExitCode {
    match run::run(&options::Options::parse(), &mut stdout(), &mut stderr()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        // The reader has seen enough, as with `replay ... | head`.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("replay: cannot write the results: {error}");
            ExitCode::FAILURE
        }
    }
}
