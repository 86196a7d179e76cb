//! Lines that name their own values: `x: 1 y: 2 z: 3`, `accel=(1, 2, 3)` or a line of JSON.

use super::prefix;
use super::words::words;
use crate::names;
use crate::number::looks_numeric;
use std::ops::Range;

enum Token {
    Value(Range<usize>),
    Word(Range<usize>),
}

fn tokens(line: &str) -> impl Iterator<Item = Token> {
    let bytes = line.as_bytes();
    let digits = |from: usize, to: usize| {
        bytes.get(from..to).is_some_and(|part| part.iter().all(u8::is_ascii_digit))
    };
    let divides = move |at: usize| match bytes[at] {
        b':' => !(at >= 1 && digits(at - 1, at) && digits(at + 1, at + 3)),
        byte => b"=()[]{}<>'\0".contains(&byte),
    };
    let split = move |word: Range<usize>| {
        let text = &line[word.clone()];
        let is_time = text.starts_with(|c: char| c.is_ascii_digit()) && text.contains(':');
        if is_time || looks_numeric(text) {
            return [Some(Token::Value(word)), None];
        }
        // An axis may touch its number, as in `X0.98`.
        if text.starts_with(['x', 'y', 'z', 'X', 'Y', 'Z'])
            && text.len() > 2
            && looks_numeric(&text[1..])
        {
            let at = word.start + 1;
            return [Some(Token::Word(word.start..at)), Some(Token::Value(at..word.end))];
        }
        // A unit may touch its number, as in `0.98g`.
        let end = text.find(|c: char| c.is_alphabetic() || matches!(c, '°' | '%')).unwrap_or(0);
        let at = word.start + end;
        if looks_numeric(&text[..end]) {
            [Some(Token::Value(word.start..at)), Some(Token::Word(at..word.end))]
        } else {
            [text.contains(char::is_alphabetic).then_some(Token::Word(word)), None]
        }
    };
    words(line, divides).flat_map(split).flatten()
}

pub fn values(line: &str) -> impl Iterator<Item = Range<usize>> {
    tokens(line)
        .filter_map(|token| if let Token::Value(value) = token { Some(value) } else { None })
}

/// The words before each value, and lastly those after them all.
fn labels(line: &str) -> Vec<Vec<&str>> {
    let line = prefix::without_suffix(&line[prefix::split(line).1..]);
    let (mut labels, mut label) = (Vec::new(), Vec::new());
    for token in tokens(line) {
        match token {
            Token::Value(_) => labels.push(std::mem::take(&mut label)),
            Token::Word(word) => label.push(&line[word]),
        }
    }
    labels.push(label);
    labels
}

/// What lines of one kind have in common: their labels, with a `#` for each value.
pub fn shape(line: &str) -> String {
    let mut labels = labels(line);
    labels.pop();
    labels.iter().map(|label| label.join(" ") + "#").collect()
}

/// A name for each value, as a header would give it.
pub fn names(line: &str) -> Vec<String> {
    let mut labels = labels(line);
    let mut units = Vec::new();
    for label in &mut labels[1..] {
        let is_unit = label.first().is_some_and(|word| names::is_unit(word));
        units.push(is_unit.then(|| label.remove(0)));
    }
    labels.pop();
    let is_axis = |word: &&str| ["x", "y", "z"].iter().any(|axis| word.eq_ignore_ascii_case(axis));
    let is_backwards = labels
        .iter()
        .flatten()
        .copied()
        .find(is_axis)
        .is_some_and(|axis| axis.eq_ignore_ascii_case("z"));
    let first_axis = if is_backwards { "z" } else { "x" };
    let mut found = Vec::new();
    let mut sensor = String::new();
    while let Some(label) = labels.get(found.len()) {
        let unlabelled =
            labels[found.len() + 1..].iter().take(3).take_while(|l| l.is_empty()).count();
        if unlabelled > 2 {
            // A label for a long list says nothing of its first value.
            found.push(String::new());
            continue;
        }
        if !label.is_empty() && unlabelled == 2 {
            // One label for three values.
            let words: Vec<_> = label.iter().copied().filter(|word| !is_axis(word)).collect();
            found.extend(["x", "y", "z"].map(|axis| format!("{} {axis}", words.join(" "))));
            continue;
        }
        // In `Accel X: 1 Y: 2`, the first word goes for both.
        found.push(match &label[..] {
            [axis] if is_axis(axis) && !axis.eq_ignore_ascii_case(first_axis) => {
                format!("{sensor} {axis}")
            }
            _ => {
                let words: Vec<_> = label.iter().copied().filter(|word| !is_axis(word)).collect();
                sensor = words.join(" ");
                label.join(" ")
            }
        });
    }
    let with_unit = |(name, unit): (String, Option<&str>)| match unit {
        Some(unit) => format!("{} ({unit})", name.trim()),
        None => name.trim().to_owned(),
    };
    found.into_iter().zip(units).map(with_unit).collect()
}
