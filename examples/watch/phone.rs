//! What the watch does for a phone.

use crate::Diary;
use crate::board::{Board, Request};

/// The diary must be in flash first, so that a power cut cannot take back steps that the phone has.
/// Returns whether the diary has changed.
pub fn serve(request: Request, diary: &mut Diary, board: &mut impl Board) -> bool {
    let outcome = match request {
        Request::SetGoal(steps) => diary.set_settings(&steps.to_le_bytes()),
        Request::Lower { days_ago, steps } => diary.lower_day(days_ago, steps),
        Request::Sync(phone_sum) => diary.begin_sync(phone_sum).map(|mut cursor| {
            while let Some(interval) = diary.next_interval(&mut cursor) {
                board.send(interval, cursor.sum());
            }
        }),
    };
    outcome.map_err(|fault| board.warn(fault)).is_ok() && !matches!(request, Request::Sync(_))
}
