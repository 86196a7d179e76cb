//! Writes scripts for the C to play, and a walk for its programs to count.

mod corpus;
mod random;
mod script;

use anyhow::{Context, Result, bail};
use pedometry::SampleRate;
use pedometry_sim::walk::Walk;
use script::Script;
use std::io::{BufWriter, Write, stdout};
use std::path::Path;

const USAGE: &str = "usage: port-script random FIRST_SEED LAST_SEED | corpus FOLDER \
    | walk PLACEMENT | csv PLACEMENT";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let out = &mut BufWriter::with_capacity(1 << 16, stdout().lock());
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["random", first, last] => {
            (first.parse()?..=last.parse()?).try_for_each(|seed| random::stream(out, seed))?;
        }
        ["corpus", folder] => corpus::recordings(out, Path::new(folder))?,
        ["walk", placement] => {
            let walk = walk(placement)?;
            let mut script = Script::start(out, walk.placement, walk.rate)?;
            walk.readings().try_for_each(|reading| script.update(reading.accel_mg))?;
            script.flush()?;
        }
        ["csv", placement] => {
            writeln!(out, "ax_mg,ay_mg,az_mg")?;
            for [x, y, z] in walk(placement)?.readings().map(|reading| reading.accel_mg) {
                writeln!(out, "{x},{y},{z}")?;
            }
        }
        _ => bail!(USAGE),
    }
    Ok(out.flush()?)
}

/// Short enough for an Uno's flash.
fn walk(placement: &str) -> Result<Walk> {
    let placement = pedometry_score::placement(placement).context(USAGE)?;
    Ok(Walk::new(placement, SampleRate::from_hz(25), 60))
}
