//! Logs that give each axis a line of its own, as in `X = 1`, `Y = 2` and `Z = 3`.

use super::{labels, prefix};
use crate::input::Line;

/// Joins the lines of each sample, and any heading above them, into one labelled line.
#[derive(Default)]
pub struct Stack {
    held: String,
    axes: usize,
}

impl Stack {
    /// A line that is held back comes out blank. A sample that is cut short is dropped.
    pub fn push(&mut self, Line { number, text }: Line) -> Line {
        let body = &text[prefix::split(&text).1..];
        let label = labels::shape(&text).to_lowercase().replace("axis", "");
        let is_axis =
            |axis: usize| label.matches('#').count() == 1 && label.contains(['x', 'y', 'z'][axis]);
        if !self.held.is_empty() && is_axis(self.axes) {
            self.held += &format!(" {body}");
            self.axes = (self.axes + 1) % 3;
            let text = if self.axes == 0 { std::mem::take(&mut self.held) } else { String::new() };
            Line { number, text }
        } else if is_axis(0) || body.trim_end().ends_with(':') {
            (self.axes, self.held) = (usize::from(is_axis(0)), text);
            Line { number, text: String::new() }
        } else {
            self.held.clear();
            Line { number, text }
        }
    }
}
