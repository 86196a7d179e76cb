//! What the wearer does, and when. Times are in milliseconds from the start of the day.

use crate::walk::Walk;
use core::ops::Range;
use pedometry::{Placement, SampleRate};

/// The local hour at which the day starts, and at which it ends 24 hours later.
pub const START_HOUR: u32 = 6;
/// The start, in seconds since 1970 UTC: 15 January 2026, in Paris.
pub const START_UTC_S: u32 = 1_768_453_200;
/// How far local time is ahead of UTC.
pub const UTC_OFFSET_MINUTES: i16 = 60;

const MINUTE: u32 = 60_000;
pub(super) const END: u32 = 24 * 60 * MINUTE;
/// The battery comes loose without warning, a minute after a walk.
pub(super) const POWER_CUT: Range<u32> = at(15, 43)..at(15, 50);
/// The screen stays on through the walk to lunch, and is slow.
pub(super) const LATE_LOOP: Range<u32> = at(12, 25)..at(12, 35);
/// The wearer presses the button to see the count.
const GLANCES: [u32; 6] =
    [at(8, 30), LATE_LOOP.start, at(15, 55), at(23, 30), at(0, 30), at(5, 59)];
const BEDTIME: Range<u32> = at(0, 40)..END;
const FIDGET_MS: u32 = 2000;

/// In order.
const WALKS: [(u32, Walk); 13] = [
    (at(7, 5), walk(40, 620)),
    (at(7, 32), walk(85, 580)),
    (at(7, 52), walk(1900, 520)),
    (at(10, 22), walk(120, 560)),
    (at(12, 25), walk(1050, 540)),
    (at(13, 12), walk(980, 570)),
    (at(15, 40), walk(210, 550)),
    (at(17, 47), walk(1850, 530)),
    (at(19, 11), walk(2400, 360)),
    (at(20, 16), walk(60, 640)),
    (at(21, 42), walk(30, 700)),
    (at(23, 56), walk(700, 600)),
    (at(3, 17), walk(24, 750)),
];

/// The true count of the steps that land within some minutes of the day, counted from its start.
pub fn true_steps(minutes: Range<u32>) -> u32 {
    let landings = WALKS
        .iter()
        .flat_map(|(start, walk)| (0..walk.steps).map(move |step| start + walk.step_time_ms(step)));
    landings.filter(|ms| minutes.contains(&(ms / MINUTE))).count() as u32
}

/// What an accelerometer on the wrist reads, in mg.
pub(super) fn motion(now: u32) -> [i16; 3] {
    if let Some((start, walk)) = walk_from(now).filter(|(start, _)| *start <= now) {
        return walk.reading(now - start).accel_mg;
    }
    // The hand turns over, and back.
    let since = now % fidget_period(now);
    let turn = (since.min(FIDGET_MS.saturating_sub(since)) / 5) as i16;
    let [x, y, z] = walk(0, 1000).reading(now).accel_mg;
    [x, y + 2 * turn, z - turn / 2]
}

/// When the wrist next moves, or the wearer looks at it: `now`, if it is moving.
pub(super) fn next_stir(now: u32) -> u32 {
    let period = fidget_period(now);
    let fidget = if now % period < FIDGET_MS { now } else { now.next_multiple_of(period) };
    let walk = walk_from(now).map_or(END, |&(start, _)| start.max(now));
    fidget.min(walk).min(next_glance(now))
}

/// The first press of the button after `now`.
pub(super) fn next_glance(now: u32) -> u32 {
    GLANCES.into_iter().find(|&glance| glance > now).unwrap_or(END)
}

/// The walk that is under way, or else the next.
fn walk_from(now: u32) -> Option<&'static (u32, Walk)> {
    WALKS.iter().find(|(start, walk)| now < start + walk.steps * walk.step_ms)
}

fn fidget_period(now: u32) -> u32 {
    if BEDTIME.contains(&now) { 40 * MINUTE } else { 5 * MINUTE }
}

const fn at(local_hour: u32, minute: u32) -> u32 {
    ((local_hour + 24 - START_HOUR) % 24 * 60 + minute) * MINUTE
}

/// Its samples are milliseconds, so that a chip can take them at any rate.
const fn walk(steps: u32, step_ms: u32) -> Walk {
    Walk {
        placement: Placement::Wrist,
        rate: SampleRate::from_hz(1000),
        steps,
        step_ms,
        rest_ms: 0,
    }
}
