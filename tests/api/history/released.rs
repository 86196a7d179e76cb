//! Snapshots that release 3967866 wrote, each beside that release's own `report` of it.

use super::*;
use pedometry::history::Tally;

type Small = Kept<12, 7>;

fn report(history: &Small) -> String {
    let mut lines = vec![format!("{:?}", Tally::from(history.pedometer().current()))];
    let sums = [history.lifetime(), history.aged_out(), history.counted(), history.trip()];
    lines.extend(sums.iter().chain([&history.unsynced()]).map(|sum| format!("{sum:?}")));
    lines.push(format!("{:?}", steps_by_hour(history)));
    lines.extend(history.days().map(|day| format!("{day:?}")));
    let intervals = history.intervals().chain(history.unsynced_intervals());
    lines.extend(intervals.map(|interval| format!("{interval:?}")));
    lines.join("\n") + "\n"
}

fn opened(bytes: &[u8]) -> Small {
    let mut history = unset(15, 4);
    history.restore(bytes).unwrap();
    history
}

#[test]
fn each_opens_whole_and_is_whole_when_saved_again() {
    let snapshots: [(&[u8], &str); 2] = [
        (include_bytes!("released/fortnight.bin"), include_str!("released/fortnight.txt")),
        (include_bytes!("released/undated.bin"), include_str!("released/undated.txt")),
    ];
    for (bytes, expected) in snapshots {
        let first = opened(bytes);
        for mut history in [rebooted(&first), first] {
            history.set_time(NEW_YEAR + 13 * DAY + 23 * HOUR, -5 * 60).unwrap();
            assert_eq!(report(&history), expected);
        }
    }
}

/// Each has a walk of 100 steps, which that release would have left far from its day.
#[test]
fn steps_that_it_had_dated_by_a_wrong_clock_come_back() {
    let snapshots: [&[u8]; 3] = [
        include_bytes!("released/in_2099.bin"),
        include_bytes!("released/restarted_twice.bin"),
        include_bytes!("released/left_ahead.bin"),
    ];
    for bytes in snapshots {
        let mut history = opened(bytes);
        history.set_time(NEW_YEAR + 12 * HOUR, 0).unwrap();
        assert_eq!(history.today().steps(), 100);
        assert!(intervals(&history).iter().all(|&(start, _)| start <= 12 * HOUR));
    }
}
