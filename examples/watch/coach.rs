//! What the watch tells its wearer without being asked.

use crate::board::{Board, Notice};
use crate::{Diary, goal_steps};
use pedometry::history::Walk;

const SHORTEST_WORKOUT_S: u32 = 10 * 60;
const REMIND_AFTER_S: u32 = 60 * 60;
/// While no step comes, this is often enough. A chip with no FIFO wakes the loop for every sample.
const CHECK_S: u32 = 16;

#[derive(Default)]
pub struct Coach {
    /// The time in turns of `CHECK_S`, and the count, at the last check.
    checked_at: (u32, u32),
    walk: Option<Walk>,
}

impl Coach {
    /// Gives the board any notice that is due. Returns whether the goal has just been reached.
    pub fn advise(&mut self, diary: &mut Diary, now_s: u32, board: &mut impl Board) -> bool {
        let now = (now_s / CHECK_S, diary.counted().steps());
        if core::mem::replace(&mut self.checked_at, now) == now {
            return false;
        }
        if diary.take_day_turn() {
            board.notify(Notice::NewDay);
        }
        let before = core::mem::replace(&mut self.walk, diary.last_walk());
        if let (Some(before), Some(walk)) = (&before, &self.walk) {
            // The next walk may have begun already.
            let has_ended = !walk.is_under_way() || walk.tally().steps() < before.tally().steps();
            if has_ended && before.is_under_way() && before.duration_s() >= SHORTEST_WORKOUT_S {
                board.notify(Notice::Workout(*before));
            }
            if before.idle_s() < REMIND_AFTER_S && walk.idle_s() >= REMIND_AFTER_S {
                board.notify(Notice::TimeToMove);
            }
        }
        diary.take_goal(goal_steps(diary))
    }
}
