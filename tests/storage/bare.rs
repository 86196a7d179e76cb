//! Taking over flash in which earlier firmware kept snapshots by itself.

use crate::cuts::{add_a_step, assert_recovers, every_cut};
use crate::format::{assert_holds_version_1, version_1};
use crate::support::{Small, open, steps_in, walk, walked};
use pedometry::storage::Error;

fn holding(snapshots: &[(usize, [u8; 96])]) -> Small {
    let mut flash = Small::new();
    for (at, snapshot) in snapshots {
        flash.plant(*at, snapshot);
    }
    flash
}

#[test]
fn version_1_opens_whole_from_any_offset() {
    for at in 0..=768 - 96 {
        assert_holds_version_1(&mut holding(&[(at, version_1())]));
    }
}

#[test]
fn it_is_not_lost_to_a_save_without_a_load() {
    assert_eq!(open(holding(&[(0, version_1())])).save(&walked(0)), Err(Error::NotLoaded));
}

#[test]
fn it_outlasts_any_cut_of_the_first_save() {
    for at in [0, 4, 200, 512 + 160] {
        let flash = holding(&[(at, version_1())]);
        let cuts = every_cut(&flash, add_a_step).map(|cut| assert_recovers(cut, 2)).count();
        assert_eq!(cuts, 3 * (256 + 128));
    }
}

#[test]
fn the_first_save_takes_the_first_page_that_it_does_not_reach() {
    for (at, erases) in [(0, [0, 1, 0]), (256 - 96, [0, 1, 0]), (256 - 95, [0, 0, 1])] {
        let mut flash = holding(&[(at, version_1())]);
        add_a_step(&mut flash).unwrap();
        assert_eq!(flash.erases(), erases, "from {at}");
    }
}

#[test]
fn a_record_comes_before_it_even_with_fewer_steps() {
    let mut storage = open(holding(&[(0, version_1())]));
    storage.overwrite(&walked(1)).unwrap();
    assert_eq!(steps_in(storage.release()), 1);
}

#[test]
fn of_two_slots_the_later_opens_even_across_midnight() {
    let mut pedometer = walked(0);
    // Steps before and after a roll-over, if there is one.
    for (before, after) in
        [(50, None), (9, None), (0, Some(0)), (70, None), (5, Some(3)), (1, None)]
    {
        let earlier = pedometer.snapshot();
        walk(&mut pedometer, before);
        if let Some(after) = after {
            pedometer.roll_over();
            walk(&mut pedometer, after);
        }
        for [a, b] in [[4, 260], [260, 4]] {
            let flash = holding(&[(a, earlier), (b, pedometer.snapshot())]);
            assert_eq!(steps_in(flash), pedometer.steps());
        }
    }
}

#[test]
fn a_torn_slot_is_passed_over() {
    let mut torn = walked(900).snapshot();
    torn[60..].fill(0xff);
    assert_holds_version_1(&mut holding(&[(0, torn), (256, version_1())]));
}
