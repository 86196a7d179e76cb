//! A live stream is counted as it comes.

use super::log::{Row, log, read};
use super::options;
use crate::input::Input;
use crate::run::run_on;
use std::io::{self, BufRead, BufReader, ErrorKind, Write};

fn steps_in(line: &str) -> u32 {
    line.split(" steps").next().unwrap().rsplit(' ').next().unwrap().parse().unwrap()
}

/// Sends half of a log, waits for its steps to be reported, and only then sends the rest.
fn assert_reported_early(log: String) {
    let ((input, mut sensor), (reports, mut out)) = (io::pipe().unwrap(), io::pipe().unwrap());
    let tool = std::thread::spawn(move || {
        run_on(Input::live(input), &options(&[]).unwrap(), &mut out, &mut io::sink())
    });
    let (first, second) = log.split_at(log.len() / 2);
    sensor.write_all(first.as_bytes()).unwrap();
    let mut reports = BufReader::new(reports).lines().map(Result::unwrap);
    assert!(reports.by_ref().any(|line| steps_in(&line) >= 30));
    sensor.write_all(second.as_bytes()).unwrap();
    drop(sensor);
    let result: Vec<_> = reports.skip_while(|line| !line.starts_with("-:")).collect();
    assert_eq!(steps_in(&result[0]), steps_in(&read(&log, "").out));
    assert!(tool.join().unwrap().unwrap());
}

#[test]
fn steps_are_reported_before_the_stream_ends() {
    assert_reported_early(log("ms,x,y,z", |row| format!("{},{}", row.ms(), row.in_g(","))));
    assert_reported_early(log("", |row: Row| {
        format!("{} -> {}", &row.clock()[..8], row.in_g(" "))
    }));
}

#[test]
fn a_closed_pipe_ends_a_stream_that_would_go_on() {
    let ((input, mut sensor), (reports, mut out)) = (io::pipe().unwrap(), io::pipe().unwrap());
    drop(reports);
    sensor.write_all(log("", |row| row.in_g(",")).as_bytes()).unwrap();
    let options =
        options(&["--rate", "25", "--accel-unit", "g", "--accel-columns", "1,2,3"]).unwrap();
    let mut err = Vec::new();
    let error = run_on(Input::live(input), &options, &mut out, &mut err).unwrap_err();
    assert_eq!((error.kind(), err.len()), (ErrorKind::BrokenPipe, 0));
}
