//! How local time is cut into intervals and days.

use crate::ConfigError;
use crate::error::require;
use core::num::{NonZeroU8, NonZeroU32};
use core::ops::Range;

/// Local time, in minutes since 1970.
pub(super) type Minute = i32;

pub(super) const MINUTES_A_DAY: i32 = 24 * 60;
const A_DAY: NonZeroU32 = NonZeroU32::new(MINUTES_A_DAY as u32).unwrap();
/// In quarters of an hour. UTC offsets in use run from −12 to 14 hours.
pub(super) const MOST_ZONE: i8 = 18 * 4;
/// Crossing the date line can put the clock back by two dates.
const MOST_DAYS_AHEAD: i32 = 2;

/// How long a [`History`](super::History)'s intervals are, and when its day turns.
///
/// ```
/// use pedometry::history::Calendar;
///
/// let night_owl = Calendar::new(15, 4)?;
/// assert_eq!(Calendar::new(7, 0).unwrap_err().field(), "interval_minutes");
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Calendar {
    interval_minutes: NonZeroU8,
    day_start_hour: u8,
}

impl Calendar {
    /// Intervals of an hour, and days that turn at midnight.
    pub const HOURLY: Self =
        Self { interval_minutes: NonZeroU8::new(60).unwrap(), day_start_hour: 0 };

    /// Intervals of `interval_minutes`, and days that turn at `day_start_hour`, local time.
    ///
    /// # Errors
    /// `interval_minutes` must divide 60, and `day_start_hour` be from 0 to 23.
    pub const fn new(interval_minutes: u8, day_start_hour: u8) -> Result<Self, ConfigError> {
        require!(
            matches!(60u8.checked_rem(interval_minutes), Some(0)),
            "interval_minutes",
            "a divisor of 60"
        );
        require!(day_start_hour < 24, "day_start_hour", "from 0 to 23");
        let interval_minutes = NonZeroU8::MIN.saturating_add(interval_minutes.saturating_sub(1));
        Ok(Self { interval_minutes, day_start_hour })
    }

    /// The length of an interval.
    pub const fn interval_minutes(&self) -> u8 {
        self.interval_minutes.get()
    }

    /// The local hour at which the day turns.
    pub const fn day_start_hour(&self) -> u8 {
        self.day_start_hour
    }

    #[inline(never)]
    pub(super) fn interval_start(self, minute: Minute) -> Minute {
        minute.wrapping_sub(minutes_past(minute, self.interval_minutes.into()))
    }

    #[inline(never)]
    pub(super) fn day_start(self, minute: Minute) -> Minute {
        let turn = i32::from(self.day_start_hour) * 60;
        minute.wrapping_sub(minutes_past(minute.wrapping_sub(turn), A_DAY))
    }

    /// The minute furthest from both ends of its day.
    pub(super) fn midday(self, minute: Minute) -> Minute {
        self.day_start(minute).wrapping_add(MINUTES_A_DAY / 2)
    }
}

/// Added to a minute, it spares a signed division, which takes a Cortex-M0 more flash and stack.
const WHOLE_DAYS: i32 = i32::MAX / MINUTES_A_DAY * MINUTES_A_DAY;

/// How far `minute` is into its `period`, which divides a day.
fn minutes_past(minute: Minute, period: NonZeroU32) -> i32 {
    (minute.wrapping_add(WHOLE_DAYS) as u32 % period) as i32
}

/// The days from 1970 to `minute`.
pub(super) fn date_of(minute: Minute) -> i32 {
    (minute.wrapping_add(WHOLE_DAYS) as u32 / A_DAY) as i32 - WHOLE_DAYS / MINUTES_A_DAY
}

/// The minutes of the last `count` days, of which the latest begins at `today`.
///
/// When the clock goes back across the day's turn, the later day's steps count as today's until
/// that day comes again, so the wearer sees none vanish.
#[inline(never)]
pub(super) fn last_days(today: Minute, count: usize) -> Range<Minute> {
    let end = today.wrapping_add((1 + MOST_DAYS_AHEAD) * MINUTES_A_DAY);
    days_before(today, count.saturating_sub(1))..end
}

/// The minutes of the day that is `days_ago` before the one that begins at `today`.
#[inline(never)]
pub(super) fn minutes_of_day(today: Minute, days_ago: usize) -> Range<Minute> {
    let start = days_before(today, days_ago);
    if days_ago == 0 { last_days(today, 1) } else { start..start.wrapping_add(MINUTES_A_DAY) }
}

pub(super) fn days_before(minute: Minute, days: usize) -> Minute {
    minute.wrapping_sub(MINUTES_A_DAY.wrapping_mul(days as i32))
}

/// Whether `minute` is in the day that begins at `start`. It spares a division for each record.
pub(super) fn is_in_day(minute: Minute, start: Minute) -> bool {
    (0..MINUTES_A_DAY).contains(&minute.wrapping_sub(start))
}
