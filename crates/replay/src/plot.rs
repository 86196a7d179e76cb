//! Draws a detector's signal, threshold and steps as SVG, with true steps and gaps.

use crate::count::Count;
use crate::options::name_of;
use crate::timeline::{Marks, Slice, Span, Timeline};
use pedometry_logs::{Sensor, printable};
use plotters::coord::{Shift, types::RangedCoordf64};
use plotters::prelude::*;
use std::error::Error;
use std::path::Path;

const SIGNAL: RGBColor = RGBColor(0, 114, 178);
const THRESHOLD: RGBColor = RGBColor(230, 159, 0);
const STEP: RGBColor = RGBColor(0, 128, 90);
const TRUE_STEP: RGBColor = RGBColor(170, 60, 140);
const GAP: RGBColor = RGBColor(215, 215, 215);
const FONT: (&str, u32) = ("sans-serif", 16);
const WIDTH: u32 = 1400;
/// The heights of the title, the key, the signal and the steps a minute.
const HEIGHTS: [u32; 4] = [44, 24, 412, 240];
/// Lines break at a gap longer than detectors bridge, in seconds.
const LONGEST_BRIDGE: f64 = 0.3;
/// From this many seconds, single steps are hard to see.
const LONG: f64 = 300.0;

type Drawn<T = ()> = Result<T, Box<dyn Error>>;
type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
type Lines = Vec<Vec<(f64, f64)>>;

pub fn draw(path: &Path, name: &str, count: &Count, timeline: &Timeline) -> Drawn {
    let shown = Span { high: timeline.wanted.high.min(count.seconds), ..timeline.wanted };
    if shown.low >= shown.high {
        return Err(format!("--from is past the recording's end, at {:.1} s", count.seconds).into());
    }
    let plot = Plot { timeline, shown };
    let is_long = plot.length() >= LONG;
    let [title_height, key_height, signal_height, cadence_height] = HEIGHTS;
    let height =
        title_height + key_height + signal_height + if is_long { cadence_height } else { 0 };
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
        area.fill(&WHITE)?;
        let area = area.margin(16, 0, 0, 0).titled(&plot.title(name, count), ("sans-serif", 22))?;
        let (key, charts) = area.split_vertically(key_height);
        let (signal, cadence) = charts.split_vertically(signal_height);
        plot.draw_key(&key)?;
        plot.draw_signal(&signal, count.setup.detector.traits().sensor)?;
        if is_long {
            plot.draw_cadence(&cadence)?;
        }
        area.present()?;
    }
    Ok(std::fs::write(path, svg)?)
}

struct Plot<'a> {
    timeline: &'a Timeline,
    /// In seconds.
    shown: Span,
}

impl Plot<'_> {
    fn length(&self) -> f64 {
        self.shown.high - self.shown.low
    }

    /// The name of the time axis's unit, and its length in seconds.
    fn unit(&self) -> (&'static str, f64) {
        match self.length() {
            ..600.0 => ("seconds", 1.0),
            ..10_800.0 => ("minutes", 60.0),
            _ => ("hours", 3600.0),
        }
    }

    fn title(&self, name: &str, count: &Count) -> String {
        let sum = |pick: fn(&Slice) -> Marks| -> u64 {
            self.timeline.slices.iter().map(|slice| pick(slice).count).sum()
        };
        // The end of a long path says the most.
        let name = match name.char_indices().nth_back(70) {
            Some((at, _)) => format!("...{}", &name[at..]),
            None => name.to_owned(),
        };
        let mut title = format!(
            "{}: {} steps by {}",
            printable(&name),
            count.steps(),
            name_of(count.setup.detector)
        );
        if self.length() < count.seconds {
            let Span { low, high } = self.shown;
            let steps = sum(|slice| slice.steps);
            title += &format!("; from {low:.1} to {high:.1} s, {steps} steps");
        }
        if self.timeline.has_truth {
            title += &format!(" for {} true", sum(|slice| slice.true_steps));
        }
        title
    }

    fn draw_key(&self, area: &Area) -> Drawn {
        let entries = [
            ("signal", SIGNAL, true),
            ("threshold", THRESHOLD, true),
            ("counted step", STEP, true),
            ("true step", TRUE_STEP, self.timeline.has_truth),
            ("gap", GAP, !self.timeline.gaps.is_empty()),
        ];
        let entries = entries.into_iter().filter(|&(.., is_drawn)| is_drawn);
        for ((label, colour, _), x) in entries.zip((84..).step_by(140)) {
            area.draw(&Rectangle::new([(x, 9), (x + 20, 17)], colour.filled()))?;
            area.draw(&Text::new(label, (x + 26, 8), FONT))?;
        }
        Ok(())
    }

    /// The axes, and the gaps behind all else.
    fn chart<'a, 'b>(&self, area: &'a Area<'b>, values: Span, label: &str) -> Drawn<Chart<'a, 'b>> {
        let (unit_name, unit) = self.unit();
        let mut chart = ChartBuilder::on(area)
            .margin(8)
            .margin_left(16)
            .margin_right(24)
            .x_label_area_size(44)
            .y_label_area_size(64)
            .build_cartesian_2d(
                self.shown.low / unit..self.shown.high / unit,
                values.low..values.high,
            )?;
        chart.draw_series(self.timeline.gaps.iter().map(|gap| {
            let end = gap.high.max(gap.low + self.length() / 1000.0);
            Rectangle::new([(gap.low / unit, values.low), (end / unit, values.high)], GAP.filled())
        }))?;
        // Adding zero turns -0 into 0.
        let plain = |value: &f64| ((value * 1e4).round() / 1e4 + 0.0).to_string();
        let mut mesh = chart.configure_mesh();
        mesh.x_label_formatter(&plain).y_label_formatter(&plain);
        mesh.disable_mesh().label_style(FONT).x_desc(unit_name).y_desc(label).draw()?;
        Ok(chart)
    }

    fn draw_lines(&self, chart: &mut Chart, colour: RGBColor, lines: Lines) -> Drawn {
        let unit = self.unit().1;
        chart.draw_series(lines.into_iter().map(|line| {
            let points = line.into_iter().map(|(time, value)| (time / unit, value));
            PathElement::new(points.collect::<Vec<_>>(), colour)
        }))?;
        Ok(())
    }

    fn draw_signal(&self, area: &Area, sensor: Sensor) -> Drawn {
        let slices = &self.timeline.slices;
        let values = slices.iter().flat_map(|slice| [slice.signal, slice.threshold]);
        let Span { low, high } =
            values.fold(None, Span::join).unwrap_or(Span { low: 0.0, high: 1.0 });
        let height = (high - low).max(0.01);
        let above = |share: f64| low + height * (1.0 + share);
        let marks = |pick: fn(&Slice) -> Marks, from: f64| {
            let times = slices.iter().filter_map(|slice| pick(slice).time);
            times.map(|time| vec![(time, above(from)), (time, above(from + 0.06))]).collect()
        };
        let label = if sensor == Sensor::Accel { "g" } else { "degrees a second" };
        let mut chart =
            self.chart(area, Span { low: low - height * 0.05, high: above(0.18) }, label)?;
        self.draw_lines(&mut chart, THRESHOLD, lines(slices, |slice| slice.threshold))?;
        self.draw_lines(&mut chart, SIGNAL, lines(slices, |slice| slice.signal))?;
        self.draw_lines(&mut chart, STEP, marks(|slice| slice.steps, 0.02))?;
        self.draw_lines(&mut chart, TRUE_STEP, marks(|slice| slice.true_steps, 0.1))
    }

    fn draw_cadence(&self, area: &Area) -> Drawn {
        let counted = self.cadence(|slice| slice.steps);
        let truth = self.timeline.has_truth.then(|| self.cadence(|slice| slice.true_steps));
        let most = counted.iter().chain(truth.iter().flatten()).map(|&(_, value)| value);
        let high = 1.1 * most.fold(100.0, f64::max);
        let mut chart = self.chart(area, Span { low: 0.0, high }, "steps a minute")?;
        self.draw_lines(&mut chart, TRUE_STEP, truth.into_iter().collect())?;
        self.draw_lines(&mut chart, STEP, vec![counted])
    }

    /// Steps a minute as a staircase, over about a minute each, or more in a very long recording.
    fn cadence(&self, pick: fn(&Slice) -> Marks) -> Vec<(f64, f64)> {
        let (slices, each) = (&self.timeline.slices, self.timeline.slice_seconds);
        let wanted = (self.length() / 30.0).min(60.0).max(self.length() / 600.0);
        let per_bin = (wanted / each).round().max(1.0) as usize;
        let seconds = per_bin as f64 * each;
        let bins = slices.chunks(per_bin).zip(0..).flat_map(|(bin, index)| {
            let start = self.shown.low + f64::from(index) * seconds;
            let end = (start + seconds).min(self.shown.high);
            let steps: u64 = bin.iter().map(|slice| pick(slice).count).sum();
            // A sliver at the end must not turn one step into a sprint.
            let cadence = 60.0 * steps as f64 / (end - start).max(seconds / 4.0);
            [(start, cadence), (end, cadence)]
        });
        bins.collect()
    }
}

/// Lines through each slice's extremes, so that no peak is lost.
fn lines(slices: &[Slice], pick: fn(&Slice) -> Option<Span>) -> Lines {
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
