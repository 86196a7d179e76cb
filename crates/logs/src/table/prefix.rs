//! What a serial monitor or a logging library puts before and after each line.

use std::ops::Range;

/// No prefix is longer, which keeps the search short on any line.
const LONGEST: usize = 48;

/// Where the time is in a line's prefix, if anywhere, and where the line itself starts.
pub fn split(line: &str) -> (Range<usize>, usize) {
    let (mut time, mut start) = (0..0, 0);
    // A monitor's prefix may stand before the firmware's own.
    for _ in 0..3 {
        let Some((found, end)) = one_prefix(&line[start..]) else { break };
        if !found.is_empty() {
            time = start + found.start..start + found.end;
        }
        start = line.len() - line[start + end..].trim_start().len();
    }
    (time, start)
}

/// The line without a line end that was made visible, or a checksum as in `*4F`.
pub fn without_suffix(line: &str) -> &str {
    if line.ends_with(|c: char| c.is_ascii_digit()) && !line.starts_with('$') {
        return line;
    }
    let ends = ["'", "\\n", "\\r", "␊", "␍", "<LF>", "<CR>"];
    let line = ends.iter().fold(line, |line, end| line.strip_suffix(end).unwrap_or(line));
    let checked = line.rsplit_once('*').filter(|(_, sum)| line.starts_with('$') && sum.len() == 2);
    checked.map_or(line, |(line, _)| line)
}

fn one_prefix(line: &str) -> Option<(Range<usize>, usize)> {
    let head = &line[..line.floor_char_boundary(LONGEST)];
    let after_tag = |from: usize| from + line[from..].find(": ").map_or(0, |colon| colon + 2);
    match head.as_bytes() {
        // `[2025-03-14 12:01:02.040]`, `[  12.040]` or `[INFO]`, but not a list of values.
        [b'[', ..] => {
            let end = head.find(']')?;
            let inside = head[1..end].trim();
            let is_one_value = inside.contains(':') || !inside.contains([',', ' ', ';']);
            let is_prefix = is_one_value && line[end + 1..].starts_with([' ', '[']);
            let is_time = inside.ends_with(|c: char| c.is_ascii_digit() || c == 'M');
            let is_level = ["info", "debug", "i", "d"].contains(&inside.to_lowercase().as_str());
            (is_prefix && (is_time || is_level))
                .then_some((1..if is_time { end } else { 1 }, end + 1))
        }
        // ESP-IDF's `I (1234) tag: `.
        [b'I' | b'W' | b'E' | b'D' | b'V', b' ', b'(', b'0'..=b'9', ..] => {
            let end = head.find(')')?;
            Some((3..end, end + 1))
        }
        // Bytes as Python prints them.
        [b'b', b'\'', ..] => Some((0..0, 2)),
        // Zephyr's and Nordic's `<inf> module: `.
        [b'<', b'a'..=b'z', ..] => Some((0..0, after_tag(head.find("> ")?))),
        // `1234: `, `12:01:02.040 -> `, `12:01:02.040 > ` or RTT's `00> `.
        [b'0'..=b'9', ..] => {
            let number = head.split_once(": ").map(|(number, _)| number);
            if let Some(number) = number.filter(|number| number.parse::<f64>().is_ok()) {
                return Some((0..number.len(), number.len() + 1));
            }
            let end = head.find('>')?;
            let time = head[..end].trim_end_matches(['-', ' ']);
            let is_time = time.contains(':');
            let is_plain = !time.contains([',', ';', '\t']) && (is_time || time.len() <= 2);
            is_plain.then_some((0..if is_time { time.len() } else { 0 }, end + 1))
        }
        _ => None,
    }
}
