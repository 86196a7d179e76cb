//! The hours of the latest day that has lost intervals, so that its chart stays whole.

use super::calendar::{Calendar, MINUTES_A_DAY, Minute};
use super::record::{Record, Standing};
use super::tally::Tally;

/// A copy: the same steps are in the day's record.
#[derive(Clone, Debug)]
pub(super) struct Hours {
    pub(super) day_start: Minute,
    /// That of the steps that are most apt to move.
    pub(super) standing: Standing,
    /// Steps, metres and seconds, from the day's start.
    pub(super) figures: [[u16; 3]; 24],
}

impl Hours {
    pub(super) const EMPTY: Self =
        Self { day_start: 0, standing: Standing::Final, figures: [[0; 3]; 24] };

    pub(super) fn add(&mut self, record: &Record, calendar: Calendar) {
        let day_start = calendar.day_start(record.minute);
        if day_start != self.day_start {
            *self = Self { day_start, ..Self::EMPTY };
        }
        self.standing = self.standing.max(record.standing);
        let hour = record.minute.wrapping_sub(day_start) as usize / 60;
        let figures = self.figures.get_mut(hour).into_iter().flatten();
        for (figure, more) in figures.zip(record.tally.figures()) {
            *figure = figure.saturating_add(more.try_into().unwrap_or(u16::MAX));
        }
    }

    /// Keeps the first `steps`.
    pub(super) fn lower(&mut self, mut steps: u32) {
        for figures in &mut self.figures {
            let [count, metres, seconds] = figures.map(u32::from);
            let mut hour = Record { tally: Tally::new(count, metres, seconds), ..Record::EMPTY };
            hour.split(&mut steps);
            *figures = hour.tally.figures().map(|figure| figure as u16);
        }
    }

    /// One for each hour that has steps.
    pub(super) fn records(&self) -> impl Iterator<Item = Record> {
        let minutes = (0..MINUTES_A_DAY).step_by(60);
        let hours = self.figures.iter().zip(minutes).filter(|([steps, ..], _)| *steps > 0);
        hours.map(|(&[steps, distance_m, active_s], minute)| Record {
            minute: self.day_start.wrapping_add(minute),
            tally: Tally::new(steps.into(), distance_m.into(), active_s.into()),
            standing: self.standing,
            ..Record::EMPTY
        })
    }
}
