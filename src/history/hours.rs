//! The hours of the latest day that has lost intervals, so that its chart stays whole.

use super::calendar::{Calendar, Minute};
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
            (self.day_start, self.standing) = (day_start, Standing::Final);
            self.figures.fill([0; 3]);
        }
        self.standing = self.standing.max(record.standing);
        let hour = record.minute.wrapping_sub(day_start) as usize / 60;
        let Some(figures) = self.figures.get_mut(hour) else { return };
        for (figure, more) in figures.iter_mut().zip(record.tally.figures()) {
            *figure = more.saturating_add((*figure).into()).min(u16::MAX.into()) as u16;
        }
    }

    /// Adds each hour of `other`, with at least this `standing`. Its day may turn at another hour.
    #[inline(never)]
    pub(super) fn merge(&mut self, other: &Self, standing: Standing, calendar: Calendar) {
        let standing = standing.max(other.standing);
        other.records().for_each(|hour| self.add(&Record { standing, ..hour }, calendar));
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
        let hours = self.figures.iter().enumerate().filter(|(_, [steps, ..])| *steps > 0);
        hours.map(|(hour, &[steps, distance_m, active_s])| Record {
            minute: self.day_start.wrapping_add((hour as Minute).wrapping_mul(60)),
            tally: Tally::new(steps.into(), distance_m.into(), active_s.into()),
            standing: self.standing,
            ..Record::EMPTY
        })
    }
}
