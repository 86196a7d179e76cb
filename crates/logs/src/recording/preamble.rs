//! What stands above the samples: a rate in words, or rows of numbers that are not samples.

use crate::format::FASTEST_HZ;
use crate::signal::{Axes, is_whole, magnitude, magnitude_at};

/// Words that show a frequency to be another's than the accelerometer's.
const OTHER_SETTINGS: [&str; 10] =
    ["filter", "cut", "band", "pass", "lpf", "baud", "cpu", "clock", "i2c", "spi"];
const OTHER_SENSORS: [&str; 3] = ["gyr", "mag", "gps"];
const RATE_WORDS: [&str; 6] = ["sampl", "odr", "rate", "freq", "fréq", "frec"];

/// The sample rate in hertz, if the lines give just one.
pub fn rate(lines: &[String]) -> Option<f64> {
    let found: Vec<_> = lines.iter().flat_map(|line| rates_in(&line.to_lowercase())).collect();
    let best = found.iter().map(|&(rank, _)| rank).max()?;
    let mut rates = found.iter().filter(|&&(rank, _)| rank == best).map(|&(_, hz)| hz);
    let first = rates.next()?;
    rates.all(|hz| hz == first).then_some(first)
}

/// Each rate, and how surely it is the one that is wanted.
fn rates_in(mut line: &str) -> Vec<(u8, f64)> {
    let mut rates = Vec::new();
    let mut label = String::new();
    while let Some(start) = line.find(|c: char| c.is_ascii_digit()) {
        let (before, rest) = line.split_at(start);
        let end =
            rest.find(|c: char| !c.is_ascii_digit() && !".,".contains(c)).unwrap_or(rest.len());
        let (number, after) = rest.split_at(end);
        line = after;
        label += before;
        // The digits of a name such as `i2c` or `lsm6dso` are part of the label.
        if before.ends_with(char::is_alphabetic) && label.len() < 200 {
            label += number;
            continue;
        }
        let label = std::mem::take(&mut label);
        // Of a list of settings, only the last one names this number.
        let label = match label.rsplit_once([',', ';']) {
            Some((_, last))
                if last.contains("sampl")
                    && !OTHER_SENSORS.iter().any(|other| label.contains(other)) =>
            {
                last
            }
            _ => &label,
        };
        let has = |words: &[&str]| words.iter().any(|word| label.contains(word));
        let Ok(value) = number.trim_end_matches(['.', ',']).replace(',', ".").parse::<f64>() else {
            continue;
        };
        let is_rate = has(&RATE_WORDS) || label.trim_matches([' ', '#', '=', ':', ',']) == "fs";
        let is_dt = label.trim_matches([' ', '#', '=', ':', ',']) == "dt";
        let is_period = is_dt || has(&["interval", "period"]) && !has(&["epoch"]);
        let unit = after.trim_start().split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
        let hz = match unit {
            "hz" | "sps" => value,
            "samples" if after.contains("per sec") || after.contains("samples/s") => value,
            "khz" => 1000.0 * value,
            "ms" if is_period || is_rate => 1000.0 / value,
            "s" | "sec" if is_period => 1.0 / value,
            "" if is_period && has(&["ms"]) => 1000.0 / value,
            "" | "samples"
                if !is_period
                    && (has(&["hz", "odr"])
                        || is_rate && (!has(&["sampl"]) || has(&["rate", "freq"]))) =>
            {
                value
            }
            _ => continue,
        };
        let is_a_setting = unit.is_empty() && !has(&["hz", "sampl", "odr", "fs", "interval"]);
        let is_anothers = has(&OTHER_SETTINGS) || has(&OTHER_SENSORS) && !has(&["acce"]);
        if !is_anothers && !is_a_setting && (0.01..=FASTEST_HZ).contains(&hz) {
            rates.push((u8::from(is_rate || is_period) + 2 * u8::from(has(&["acc"])), hz));
        }
    }
    rates
}

/// How many of the first rows are not samples, and the rate if they give it. Some devices write
/// the time of the start and then the rate, once for each axis.
pub fn metadata_rows(samples: &[Axes]) -> (usize, Option<f64>) {
    let Some(usual) = magnitude_at(0.9, [1.0; 3], samples) else { return (0, None) };
    let is_repeated = |&[x, y, z]: &Axes| x == y && y == z && x > 0.0;
    // Whole numbers among fractions, such as a rate and a range, need not be as large to stand out.
    let has_fractions = 10 * samples.iter().filter(|axes| is_whole(axes)).count() < samples.len();
    let is_wild = |axes: &Axes| {
        let is_setting = has_fractions && is_whole(axes) && !is_repeated(axes);
        magnitude(*axes) > usual * if is_setting { 5.0 } else { 1000.0 }
    };
    let rows = samples.iter().take(8).take_while(|axes| is_wild(axes) || is_repeated(axes)).count();
    if rows == 8 || !samples[..rows].iter().any(is_wild) {
        return (0, None);
    }
    let rate = samples[..rows].iter().find(|axes| !is_wild(axes));
    (rows, rate.map(|axes| axes[0]))
}
