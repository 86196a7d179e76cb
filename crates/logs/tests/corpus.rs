//! Every real recording is read whole, as it is and with only every second or fourth row.

use pedometry_logs::{Arrival, Format, Log, RATES_HZ, Reading, Result, Sensor};
use std::io::Cursor;
use std::path::PathBuf;
use std::{env, fs};

const MANIFESTS: [&str; 3] = ["manifest.csv", "days.csv", "virtual.csv"];

fn open(text: String) -> Result<Log> {
    Log::new(Cursor::new(text), Arrival::Stored)
}

fn samples(text: String, sensor: Sensor, hz: f64) -> Result<usize> {
    let mut readings = open(text)?.readings(sensor, Some(hz), &Format::default())?;
    readings.try_fold(0, |count, reading| {
        Ok(count + usize::from(matches!(reading?, Reading::Sample(_))))
    })
}

#[test]
#[ignore = "it needs the folder of recordings that CORPUS names"]
fn no_recording_is_refused_at_any_rate() {
    let corpus = PathBuf::from(env::var_os("CORPUS").expect("CORPUS should name a folder"));
    let read = |file: &str| fs::read_to_string(corpus.join(file)).expect(file);
    let (mut logs, mut faults) = (0, Vec::new());
    for manifest in MANIFESTS {
        for record in open(read(manifest)).unwrap().records(&["rate_hz"], None).unwrap() {
            let record = record.unwrap();
            let (file, hz) =
                (record.text("file").unwrap(), record.number("rate_hz").unwrap().unwrap());
            let text = read(file);
            let (header, rows) = text.split_once('\n').unwrap();
            let gyro = header.contains("gx_dps").then_some(Sensor::Gyro);
            for every in
                [1, 2, 4].into_iter().filter(|&every| RATES_HZ.contains(&(hz / every as f64)))
            {
                let kept: Vec<_> =
                    [header].into_iter().chain(rows.lines().step_by(every)).collect();
                for sensor in [Sensor::Accel].into_iter().chain(gyro) {
                    logs += 1;
                    let found = samples(kept.join("\n"), sensor, hz / every as f64);
                    if found != Ok(kept.len() - 1) {
                        faults.push(format!("{file}, {sensor}, one row in {every}: {found:?}"));
                    }
                }
            }
        }
    }
    assert!(logs > 0 && faults.is_empty(), "of {logs} logs:\n{}", faults.join("\n"));
    println!("{logs} logs were read whole");
}
