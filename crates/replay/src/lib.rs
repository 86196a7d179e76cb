//! Counts the steps in recordings, plots them and scores detectors. See `docs/replay.md`.
//!
//! A file goes through `input` (bytes to lines), `table` (lines to rows), `recording` (rows to
//! samples), `timing` (their rate and gaps) and `count` (samples to steps), and comes out through `report`, `plot` or `score`.

mod count;
mod detectors;
mod feed;
mod input;
mod manifest;
mod names;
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
mod timing;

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

/// Runs the tool with `bytes` as its one file, for the fuzz target. Returns whether it succeeded.
///
/// # Panics
/// If `arguments` are not the tool's.
#[doc(hidden)]
pub fn replay_bytes(
    arguments: &[&str],
    bytes: Vec<u8>,
    out: &mut Vec<u8>,
    err: &mut Vec<u8>,
) -> bool {
    let options = options::Options::try_parse_from(["replay"].iter().chain(arguments)).unwrap();
    let input = input::Input::stored(std::io::Cursor::new(bytes));
    run::run_on(input, &options, out, err).unwrap_or(false)
}
