//! The host's side of a measurement: the simulated walk, and the result that a core must match.

use crate::catalogue::{self, Visitor};
use pedometry::{Placement, SampleRate};
use pedometry_sim::walk::Walk;
use probes::Probe;
use std::error::Error;
use std::io::{self, Read};
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// About a minute of walking.
const STEPS: u32 = 112;

pub fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let Err(error) = run(&args) else { return ExitCode::SUCCESS };
    eprintln!("{error}");
    ExitCode::FAILURE
}

fn run(args: &[String]) -> Result<()> {
    let [command, name, millihertz] = args else {
        return Err(
            "usage: probe simulate wrist|leg|still MILLIHERTZ, or probe sum PROBE MILLIHERTZ"
                .into(),
        );
    };
    let rate = SampleRate::from_millihertz(millihertz.parse()?);
    let walk = |placement| Walk { rest_ms: 0, ..Walk::new(placement, rate, STEPS) };
    match (command.as_str(), name.as_str()) {
        ("simulate", "wrist") => print(walk(Placement::Wrist)),
        ("simulate", "leg") => print(walk(Placement::Leg)),
        ("simulate", "still") => {
            print(Walk { steps: 0, rest_ms: 30_000, ..walk(Placement::Wrist) })
        }
        ("sum", _) => {
            println!("{}", catalogue::visit(name, Sum(rate)).ok_or("no such probe")??)
        }
        _ => return Err(format!("cannot {command} {name}").into()),
    }
    Ok(())
}

fn print(walk: Walk) {
    println!("ax_mg,ay_mg,az_mg,gx_dps,gy_dps,gz_dps");
    for reading in walk.readings() {
        let [ax, ay, az] = reading.accel_mg;
        let [gx, gy, gz] = reading.gyro_tenths.map(|tenths| f64::from(tenths) / 10.0);
        println!("{ax},{ay},{az},{gx},{gy},{gz}");
    }
}

/// Adds up a probe's results for the `i16` axes on standard input.
struct Sum(SampleRate);

impl Visitor for Sum {
    type Output = Result<u32>;

    fn visit<P: Probe>(self) -> Result<u32> {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes)?;
        let mut probe = P::at(self.0)?;
        let axes = |row: &[u8]| [0, 2, 4].map(|at| i16::from_ne_bytes([row[at], row[at + 1]]));
        Ok(bytes.chunks_exact(6).map(|row| probe.step(axes(row))).fold(0, u32::wrapping_add))
    }
}
