//! Dividing a line that has no one delimiter.

use std::ops::Range;

/// The pieces between spaces, delimiters, quotes and any byte that `also_divides` picks by its index.
pub fn words(
    line: &str,
    also_divides: impl Fn(usize) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    let bytes = line.as_bytes();
    let has_decimal_commas = has_decimal_commas(line);
    // Beside any other divider, slashes are a date's or a unit's.
    let has_only_slashes = bytes.iter().all(|byte| b"0123456789.-/".contains(byte));
    let divides = move |at: usize| match bytes[at] {
        b',' => !(has_decimal_commas && is_between_digits(bytes, at)),
        b' ' | b'\t' | b';' | b'|' | b'"' => true,
        b'/' => has_only_slashes,
        byte => byte.is_ascii() && also_divides(at),
    };
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = (at..bytes.len()).find(|&at| !divides(at))?;
        at = (start..bytes.len()).find(|&at| divides(at)).unwrap_or(bytes.len());
        Some(start..at)
    })
}

/// True of `1,25 0,31 -9,81`, and not of `1,25,31` or `1.2,3 4.5,6`.
fn has_decimal_commas(line: &str) -> bool {
    let mut numbers = 0;
    for word in line.split([' ', '\t', ';', '|']) {
        let word = word.trim_end_matches(',');
        match word.matches(',').count() {
            0 => {}
            1 if !word.contains('.') => numbers += 1,
            _ => return false,
        }
    }
    numbers >= 2
}

fn is_between_digits(bytes: &[u8], at: usize) -> bool {
    at > 0 && bytes[at - 1].is_ascii_digit() && bytes.get(at + 1).is_some_and(u8::is_ascii_digit)
}
