//! A live stream is counted as it comes.

use pedometry::{Placement, SampleRate};
use pedometry_sim::walk::Walk;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

fn replay() -> Child {
    let mut tool = Command::new(env!("CARGO_BIN_EXE_pedometry-replay"));
    tool.arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// Eighty steps at 25 Hz, with stamps that move every `tick_ms`.
fn log(tick_ms: u32) -> String {
    let rows = Walk::new(Placement::Wrist, SampleRate::from_hz(25), 80).readings().zip(0..);
    rows.fold("ms,ax_mg,ay_mg,az_mg\n".to_owned(), |text, (reading, row)| {
        let [x, y, z] = reading.accel_mg;
        text + &format!("{},{x},{y},{z}\n", row * 40 / tick_ms * tick_ms)
    })
}

fn steps_in(line: &str) -> u32 {
    line.split(" steps").next().unwrap().rsplit(' ').next().unwrap().parse().unwrap()
}

#[test]
fn steps_are_reported_before_the_stream_ends() {
    for log in [log(1), log(1000)] {
        let (mut tool, mut at_once) = (replay(), replay());
        let (mut sensor, reports) = (tool.stdin.take().unwrap(), tool.stdout.take().unwrap());
        let mut reports = BufReader::new(reports).lines().map(Result::unwrap);
        let (first, second) = log.split_at(log.len() / 2);
        sensor.write_all(first.as_bytes()).unwrap();
        assert!(reports.any(|line| steps_in(&line) >= 30));
        sensor.write_all(second.as_bytes()).unwrap();
        drop(sensor);
        let result = reports.by_ref().find(|line| line.starts_with("-:")).unwrap();
        assert!(tool.wait().unwrap().success());

        at_once.stdin.take().unwrap().write_all(log.as_bytes()).unwrap();
        let whole = String::from_utf8(at_once.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!(steps_in(&result), steps_in(whole.split_once("-:").unwrap().1));
    }
}

#[test]
fn a_closed_pipe_ends_a_stream_that_would_go_on() {
    let mut tool = replay();
    let mut sensor = tool.stdin.take().unwrap();
    drop(tool.stdout.take());
    sensor.write_all(log(1).as_bytes()).unwrap();
    let output = tool.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
