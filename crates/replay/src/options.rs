//! The command line.

use crate::detectors::Detector;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, ValueEnum};
use pedometry::Placement;
use pedometry::pedometer::Wearer;
use pedometry_logs::{Format, Problem, checked_hz};
use std::path::PathBuf;

/// Counts the steps in accelerometer logs, feeding a detector one sample at a time as firmware would.
#[derive(Debug, Parser)]
#[command(name = "replay", after_help = "docs/reference/logs.md lists the files that it reads.")]
pub struct Options {
    /// Recordings, or manifests of recordings to score; `-` is standard input. With none, a simulated walk
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The detector [default: rhythm; for a manifest, all that suit]
    #[arg(long)]
    pub detector: Option<Detector>,
    /// Where the sensor was worn [default: wrist; leg for detectors that need it]
    #[arg(long, value_parser = placement())]
    pub placement: Option<Placement>,
    /// Samples a second, 10 or more [default: from the file]
    #[arg(long, value_name = "HZ", value_parser = rate)]
    pub rate: Option<f64>,
    /// The number type of the samples
    #[arg(long, default_value = "f32")]
    pub numeric: Numeric,
    /// The wearer's height, for distance [default: 1.72]
    #[arg(long, value_name = "METRES", value_parser = height)]
    pub height: Option<f64>,
    /// The wearer's weight, for energy
    #[arg(long, value_name = "KG", default_value_t = 70, value_parser = clap::value_parser!(u16).range(10..=400))]
    pub weight: u16,
    /// Use the paper's configuration, not the recommended one
    #[arg(long)]
    pub published: bool,
    /// Print a line of JSON for each file
    #[arg(long)]
    pub json: bool,
    /// Print CSV, with a row for each step, minute, hour or day of one recording
    #[arg(long, value_name = "ROW", conflicts_with = "json")]
    pub per: Option<Per>,
    /// Draw the signal, the threshold and the steps of one recording
    #[arg(long, value_name = "OUT.svg", value_parser = svg_path)]
    pub plot: Option<PathBuf>,
    /// Where the plot starts, as seconds, M:SS or H:MM:SS into the recording
    #[arg(long, value_name = "TIME", value_parser = time, requires = "plot")]
    pub from: Option<f64>,
    /// Where the plot ends
    #[arg(long, value_name = "TIME", value_parser = time, requires = "plot")]
    pub to: Option<f64>,
    #[command(flatten)]
    pub format: Format,
}

impl Options {
    /// `height_m` overrides `--height`.
    pub fn wearer(&self, height_m: Option<f64>) -> Result<Wearer, Problem> {
        let height_cm = height_m.or(self.height).map(|metres| (metres * 100.0).round() as u16);
        Wearer::new(height_cm.unwrap_or(Wearer::DEFAULT.height_cm()), self.weight)
            .map_err(Problem::new)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Numeric {
    F32,
    Fixed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Per {
    Step,
    Minute,
    Hour,
    Day,
}

/// A choice as the command line spells it.
pub fn name_of(choice: impl ValueEnum) -> String {
    choice.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

fn placement() -> impl TypedValueParser<Value = Placement> {
    PossibleValuesParser::new(["wrist", "body", "leg"])
        .try_map(|name| pedometry_score::placement(&name).ok_or("it is no placement"))
}

fn rate(text: &str) -> Result<f64, String> {
    checked_hz(text.parse().map_err(|_| "give a number, such as 12.5")?)
}

fn height(text: &str) -> Result<f64, &'static str> {
    let metres = text.parse().ok().filter(|metres| (0.5..=2.5).contains(metres));
    metres.ok_or("give metres, from 0.5 to 2.5")
}

fn time(text: &str) -> Result<f64, &'static str> {
    let part = |part: &str| part.parse::<f64>().ok().filter(|value| (0.0..1e9).contains(value));
    let seconds = text.split(':').try_fold(0.0, |total, text| Some(60.0 * total + part(text)?));
    seconds.filter(|_| text.split(':').count() <= 3).ok_or("give seconds, M:SS or H:MM:SS")
}

/// Insisting on the extension keeps `--plot a.csv b.csv` from overwriting a recording.
fn svg_path(text: &str) -> Result<PathBuf, &'static str> {
    let is_svg = text.to_ascii_lowercase().ends_with(".svg");
    is_svg.then(|| text.into()).ok_or("the name must end in .svg")
}
