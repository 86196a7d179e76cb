//! Draws the README's figures as bars.

use crate::headline::{COUNTERS, Line};
use crate::rows::Row;
use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// In the order of `COUNTERS`. They are told apart by colour-blind readers too.
const COLOURS: [RGBColor; COUNTERS.len()] = [
    RGBColor(0, 90, 170),
    RGBColor(235, 180, 90),
    RGBColor(140, 200, 175),
    RGBColor(190, 190, 190),
];

// In pixels.
const SIZE: (u32, u32) = (980, 344);
const LABEL_WIDTH: i32 = 225;
const LONGEST_BAR: f64 = 190.0;
const BAR_HEIGHT: i32 = 12;
const GROUP_HEIGHT: i32 = 60;
const TITLE_HEIGHT: i32 = 42;
const KEY_TOP: i32 = 250;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

pub fn svg(lines: &[Line]) -> Result<String> {
    let (errors, false_steps): (Vec<_>, Vec<_>) =
        lines.iter().partition(|line| matches!(line.row, Row::Error(_)));
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        area.fill(&WHITE)?;
        let (left, right) = area.split_horizontally(SIZE.0 / 2);
        draw_panel(&left, "Error in the count", &errors)?;
        draw_panel(&right, "False steps an hour", &false_steps)?;
        draw_key(&right)?;
        area.present()?;
    }
    Ok(svg)
}

/// Every bar in a panel has the same scale, which starts at zero.
fn draw_panel(area: &Area, title: &str, lines: &[&Line]) -> Result<()> {
    let values = lines.iter().flat_map(|line| &line.cells).filter_map(|cell| cell.value);
    let scale = LONGEST_BAR / values.fold(1.0, f64::max);
    area.draw_text(title, &font(20, HPos::Left), (LABEL_WIDTH, TITLE_HEIGHT / 2))?;
    for (line, top) in lines.iter().zip((TITLE_HEIGHT..).step_by(GROUP_HEIGHT as usize)) {
        let middle = top + BAR_HEIGHT * COUNTERS.len() as i32 / 2;
        area.draw_text(line.label, &font(16, HPos::Right), (LABEL_WIDTH - 8, middle))?;
        for ((cell, colour), index) in line.cells.iter().zip(COLOURS).zip(0..) {
            let length = cell.value.map_or(0, |value| (value * scale).ceil() as i32);
            draw_bar(area, top + index * BAR_HEIGHT, length, colour, &cell.text, 14)?;
        }
    }
    Ok(())
}

fn draw_key(area: &Area) -> Result<()> {
    for ((name, colour), top) in COUNTERS.iter().zip(COLOURS).zip((KEY_TOP..).step_by(20)) {
        draw_bar(area, top, 24, colour, name, 16)?;
    }
    Ok(())
}

fn draw_bar(
    area: &Area,
    top: i32,
    length: i32,
    fill: RGBColor,
    text: &str,
    size: u32,
) -> Result<()> {
    let end = LABEL_WIDTH + length;
    area.draw(&Rectangle::new([(LABEL_WIDTH, top), (end, top + BAR_HEIGHT - 1)], fill.filled()))?;
    Ok(area.draw_text(text, &font(size, HPos::Left), (end + 5, top + BAR_HEIGHT / 2))?)
}

fn font(size: u32, anchor: HPos) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", size)).pos(Pos::new(anchor, VPos::Center))
}
