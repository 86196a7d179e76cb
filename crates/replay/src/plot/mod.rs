//! Draws a detector's signal, threshold and steps as SVG.

mod timeline;

pub use timeline::Timeline;

use crate::count::Count;
use crate::options::name_of;
use crate::problem::printable;
use crate::recording::Sensor;
use plotters::prelude::*;
use std::error::Error;
use std::path::Path;
use timeline::{Slice, Span};

const SIGNAL: RGBColor = RGBColor(0, 114, 178);
const THRESHOLD: RGBColor = RGBColor(230, 159, 0);
const STEP: RGBColor = RGBColor(0, 128, 90);
/// Lines break at a gap longer than detectors bridge, in seconds.
const LONGEST_BRIDGE: f64 = 0.3;

pub fn draw(
    path: &Path,
    name: &str,
    count: &Count,
    timeline: &Timeline,
) -> Result<(), Box<dyn Error>> {
    let slices = timeline.slices();
    let (time_label, unit_seconds) = match count.seconds() {
        ..600.0 => ("seconds", 1.0),
        ..10_800.0 => ("minutes", 60.0),
        _ => ("hours", 3600.0),
    };
    let values = slices.iter().flat_map(|slice| [slice.signal, slice.threshold]);
    let Span { low, high } = values.fold(None, Span::join).unwrap_or(Span { low: 0.0, high: 1.0 });
    let height = (high - low).max(0.01);
    let above = |share: f64| low + height * (1.0 + share);
    let detector = count.setup.detector;

    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (1400, 480)).into_drawing_area();
        area.fill(&WHITE)?;
        let title =
            format!("{}: {} steps by {}", printable(name), count.steps(), name_of(detector));
        let mut chart = ChartBuilder::on(&area)
            .caption(title, ("sans-serif", 22))
            .margin(16)
            .x_label_area_size(44)
            .y_label_area_size(64)
            .build_cartesian_2d(
                0.0..count.seconds() / unit_seconds,
                low - height * 0.05..above(0.38),
            )?;
        chart
            .configure_mesh()
            .disable_mesh()
            .label_style(("sans-serif", 16))
            .x_desc(time_label)
            .y_desc(if detector.traits().sensor == Sensor::Accel {
                "g"
            } else {
                "degrees a second"
            })
            .draw()?;

        let step_times = slices.iter().filter_map(|slice| slice.step_time);
        let layers = [
            ("signal", SIGNAL, lines(slices, |slice| slice.signal)),
            ("threshold", THRESHOLD, lines(slices, |slice| slice.threshold)),
            ("step", STEP, step_times.map(|t| vec![(t, above(0.02)), (t, above(0.08))]).collect()),
        ];
        for (label, colour, lines) in layers {
            let paths = lines.into_iter().map(|line| {
                let points = line.into_iter().map(|(time, value)| (time / unit_seconds, value));
                PathElement::new(points.collect::<Vec<_>>(), colour)
            });
            let key = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(3));
            chart.draw_series(paths)?.label(label).legend(key);
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperRight)
            .label_font(("sans-serif", 16))
            .draw()?;
        area.present()?;
    }
    Ok(std::fs::write(path, svg)?)
}

/// Lines through each slice's extremes, so that no peak is lost.
fn lines(slices: &[Slice], pick: fn(&Slice) -> Option<Span>) -> Vec<Vec<(f64, f64)>> {
    let mut lines: Vec<Vec<_>> = Vec::new();
    let mut previous_end = f64::NEG_INFINITY;
    for (times, values) in slices.iter().filter_map(|slice| slice.times.zip(pick(slice))) {
        let points = [(times.low, values.low), (times.low, values.high)];
        let points = &points[..if values.low == values.high { 1 } else { 2 }];
        match lines.last_mut() {
            Some(line) if times.low - previous_end <= LONGEST_BRIDGE => line.extend(points),
            _ => lines.push(points.to_vec()),
        }
        previous_end = times.high;
    }
    lines
}
