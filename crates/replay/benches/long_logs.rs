//! The tool's processor time and peak memory on an hour and on ten hours at 100 Hz. It fails if they
//! are over their limits, and needs Linux, whose `/proc` gives both.

use pedometry::{Placement, SampleRate};
use pedometry_sim::walk::Walk;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/reference/logs.md");
const START: &str = "<!-- table long-logs -->
| Log | Hours | Processor time | Peak memory |
|---|--:|--:|--:|
";
const MOST_SECONDS: f64 = 5.0;
const MOST_MB: f64 = 10.0;
const ROWS_AN_HOUR: u64 = 360_000;
/// The unit of the times in `/proc`.
const TICKS_A_SECOND: f64 = 100.0;

fn main() -> io::Result<()> {
    let (mut table, mut is_within_limits) = (String::new(), true);
    let logs = [("oldest row first", false), ("newest row first", true)];
    for (name, is_newest_first) in logs {
        for hours in [1, 10] {
            let (seconds, mb) = measure(hours * ROWS_AN_HOUR, is_newest_first)?;
            table += &format!("| {name} | {hours} | {seconds:.1} s | {mb:.1} MB |\n");
            is_within_limits &= seconds < MOST_SECONDS && mb < MOST_MB;
        }
    }
    print!("{START}{table}");
    if std::env::var_os("RECORD").is_some() {
        let page = fs::read_to_string(PAGE)?;
        let (before, rest) = page.split_once(START).expect("the page should have the table");
        fs::write(PAGE, [before, START, &table, rest.trim_start_matches(|c| c != '<')].concat())?;
    }
    assert!(is_within_limits, "the limits are {MOST_SECONDS} s and {MOST_MB} MB");
    Ok(())
}

/// Pipes a walk of so many rows through the tool. Returns its seconds and megabytes.
fn measure(rows: u64, is_newest_first: bool) -> io::Result<(f64, f64)> {
    let walk = Walk::new(Placement::Wrist, SampleRate::from_hz(100), 500);
    let walk: Vec<_> = walk.readings().map(|reading| reading.accel_mg).collect();
    let mut command = Command::new(env!("CARGO_BIN_EXE_pedometry-replay"));
    let mut tool = command
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let mut log = BufWriter::new(tool.stdin.take().expect("it is piped"));
    writeln!(log, "time_ms,ax_mg,ay_mg,az_mg")?;
    for row in (0..rows).map(|row| if is_newest_first { rows - 1 - row } else { row }) {
        let [x, y, z] = walk[row as usize % walk.len()];
        writeln!(log, "{},{x},{y},{z}", 10 * row)?;
    }
    log.flush()?;

    // A process that has ended keeps its times until it is waited for, but not its memory.
    let read = |file: &str| fs::read_to_string(format!("/proc/{}/{file}", tool.id()));
    let peak_kb = || -> io::Result<Option<f64>> {
        let status = read("status")?;
        Ok(status
            .split_once("VmHWM:")
            .and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok()))
    };
    let mut kb = peak_kb()?.expect("the tool should still be reading");
    drop(log);
    while let Some(latest) = peak_kb()? {
        kb = latest;
        std::thread::sleep(Duration::from_millis(2));
    }
    let stat = read("stat")?;
    let times = stat.rsplit(')').next().unwrap_or_default().split_whitespace().skip(11).take(2);
    let ticks: f64 = times.map(|ticks| ticks.parse::<f64>().expect("a time is a number")).sum();

    let result = String::from_utf8_lossy(&tool.wait_with_output()?.stdout).into_owned();
    assert!(result.contains(&format!(" in {}.0 s", rows / 100)), "{result}");
    Ok((ticks / TICKS_A_SECOND, kb * 1024.0 / 1e6))
}
