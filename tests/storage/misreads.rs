//! Flash that gives wrong bytes and no error: half-written bits, and a chip that is not listening.

use crate::format::{record, version_1};
use crate::support::{Small, boot, open, saved_up_to, steps_in, walked};
use pedometry::storage::Error;
use pedometry_sim::flash::BadRead;
use pedometry_sim::random::bits;

/// For `weaken`: the bit reads right, or wrong, every time.
const RIGHT: u32 = 0;
const WRONG: u32 = u32::MAX;

fn bytes_in(flash: &mut Small) -> Option<Vec<u8>> {
    open(flash).load_bytes(&mut [0; 240]).unwrap().map(<[u8]>::to_vec)
}

fn load_and_save(flash: &mut Small, bytes: &[u8]) {
    let mut storage = open(flash);
    storage.load_bytes(&mut [0; 240]).unwrap();
    storage.save_bytes(bytes).unwrap();
}

/// How many reads `work` makes.
fn reads_of<T>(flash: &Small, work: impl FnOnce(&mut Small) -> T) -> usize {
    let mut flash = flash.clone();
    flash.spoil_reads(0..0, BadRead::Fails);
    work(&mut flash);
    flash.reads()
}

#[test]
fn a_half_written_bit_leaves_that_save_or_the_one_before_however_it_reads() {
    for saves in 1..=3 {
        let (whole, start) = (saved_up_to::<Small>(saves), 128 * (saves as usize - 1));
        for (at, pattern) in (start..start + 112).flat_map(|at| (0..256).map(move |n| (at, n))) {
            let mut flash = whole.clone();
            flash.weaken(at, pattern * 0x0101_0101);
            let steps = steps_in(flash);
            assert!(steps == saves || steps == saves - 1, "byte {at}, pattern {pattern:#b}");
        }
    }
}

#[test]
fn a_save_that_was_whole_once_gets_three_more_reads_and_is_then_passed_over() {
    for (wrong_reads, steps) in [(0b11, 2), (0b111, 1), (WRONG, 1)] {
        let mut flash = saved_up_to::<Small>(2);
        // In the snapshot's checksum. The first two reads are the search's.
        flash.weaken(128 + 16 + 93, wrong_reads << 2);
        assert_eq!(steps_in(flash), steps);
    }
}

#[test]
fn a_load_gives_up_on_flash_where_save_after_save_will_not_stay_whole() {
    let (whole, mut refusals) = (saved_up_to::<Small>(6), 0);
    for seed in 0..1000 {
        let mut flash = whole.clone();
        // Three reads in four are wrong.
        let pattern = bits(2 * seed) | bits(2 * seed + 1);
        (0..6).for_each(|save| flash.weaken(128 * save + 16 + 93, pattern));
        let (mut storage, mut pedometer) = (open(flash), walked(50));
        if let Err(error) = storage.load(&mut pedometer) {
            assert_eq!((error, pedometer.steps()), (Error::Verify, 50));
            refusals += 1;
        }
    }
    assert!(refusals > 0);
}

#[test]
fn a_half_written_bit_in_a_bare_snapshot_leaves_the_other() {
    let (older, newer) = (walked(3).snapshot(), walked(9).snapshot());
    for pattern in 0..256 {
        let mut flash = Small::new();
        flash.plant(0, &older);
        flash.plant(256, &newer);
        flash.weaken(256 + 1, pattern * 0x0101_0101);
        assert!([3, 9].contains(&steps_in(flash)), "pattern {pattern:#b}");
    }
}

#[test]
fn a_half_written_save_that_reads_right_later_does_not_displace_a_newer_one() {
    // Each save may go in the first one's page, or in the next.
    let lens = [0, 16, 100, 200];
    for (weak_len, new_len) in lens.into_iter().flat_map(|a| lens.map(|b| (a, b))) {
        let mut whole = Small::new();
        load_and_save(&mut whole, &[1; 100]);
        load_and_save(&mut whole, &vec![2; weak_len]);
        let start = if weak_len <= 112 { 128 } else { 256 };
        // A cut leaves a whole record but for one bit only in the last cell that it writes.
        for at in start + (15 + weak_len) / 32 * 32..start + 16 + weak_len {
            let mut flash = whole.clone();
            flash.weaken(at, WRONG);
            load_and_save(&mut flash, &vec![3; new_len]);
            flash.weaken(at, RIGHT);
            assert_eq!(bytes_in(&mut flash), Some(vec![3; new_len]), "byte {at} of {weak_len}");
        }
    }
}

#[test]
fn a_life_of_half_written_bits_never_loses_a_save_that_succeeded() {
    for seed in 0..100 {
        let (mut flash, mut good) = (Small::new(), vec![0]);
        load_and_save(&mut flash, &good);
        for turn in 1..=60 {
            let chance = |salt: u32| bits(seed << 16 | turn << 4 | salt) >> 8;
            let before = flash.clone();
            let payload = vec![turn as u8; 17 + chance(0) as usize % 200];
            load_and_save(&mut flash, &payload);
            let loaded = bytes_in(&mut flash);
            assert_eq!(loaded.as_ref(), Some(&payload), "seed {seed}, turn {turn}");
            // Every other save may have been cut in its last byte.
            let is_written = |&at: &usize| flash.bytes()[at] == !(turn as u8);
            let last = (0..768).filter(is_written).rfind(|&at| before.bytes()[at] != !(turn as u8));
            match last {
                Some(at) if turn % 2 == 0 && chance(1) % 4 > 0 => {
                    flash.weaken(at, bits(chance(2)));
                    let loaded = bytes_in(&mut flash).unwrap();
                    assert!(loaded == payload || loaded == good, "seed {seed}, turn {turn}");
                }
                _ => good = payload,
            }
        }
    }
}

#[test]
fn a_damaged_header_with_a_wild_number_does_not_move_the_sequence() {
    let mut flash = saved_up_to::<Small>(1);
    let mut damaged = record(1, 1 << 30, b"x");
    damaged[16] ^= 1;
    flash.plant(512, &damaged);
    boot(&mut flash).0.save(&walked(2)).unwrap();
    assert!(flash.bytes()[128..].starts_with(&record(1, 2, &walked(2).snapshot())));
    assert_eq!(flash.erases(), [1, 0, 0]);
}

#[test]
fn one_wrong_read_hides_no_save_from_a_load() {
    let mut bare = Small::new();
    bare.plant(300, &version_1());
    for (whole, steps) in (1..=8).map(|saves| (saved_up_to(saves), saves)).chain([(bare, 2)]) {
        for read in 0..reads_of(&whole, |flash| steps_in(flash)) {
            let mut flash = whole.clone();
            flash.spoil_reads(read..read + 1, BadRead::Gives(0xff));
            assert_eq!(steps_in(flash), steps, "read {read}");
        }
    }
}

#[test]
fn after_any_run_of_wrong_reads_a_save_that_succeeds_is_the_one_that_loads() {
    let start_and_save = |flash: &mut Small| {
        let mut storage = open(flash);
        storage.load(&mut walked(0)).and_then(|_| storage.save(&walked(99)))
    };
    let (search, mut outcomes) = (reads_of(&Small::new(), |flash| steps_in(flash)), [0; 2]);
    for (saves, byte) in [(3, 0xff), (5, 0), (6, 0xff), (9, 0xff)] {
        let whole = saved_up_to::<Small>(saves);
        for from in 0..reads_of(&whole, start_and_save) {
            for len in (1..8).chain((8..300).step_by(11)) {
                let mut flash = whole.clone();
                flash.spoil_reads(from..from + len, BadRead::Gives(byte));
                let result = start_and_save(&mut flash);
                flash.spoil_reads(0..0, BadRead::Fails);
                // A chip that cannot be read through the load and all of the save is taken for empty.
                let (steps, least) = (steps_in(flash), u32::from(len < 2 * search));
                assert!(steps == 99 || (result.is_err() && steps >= least), "{len} from {from}");
                outcomes[usize::from(result.is_ok())] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?} failed and succeeded");
}

#[test]
fn saves_that_a_load_could_not_see_do_not_displace_the_next() {
    // However far ahead they are.
    for hidden in [2, 3, 70_000, 1 << 30] {
        let mut flash = saved_up_to::<Small>(1);
        flash.plant(512, &record(1, hidden, &walked(50).snapshot()));
        flash.plant(640, &record(1, hidden + 1, &walked(51).snapshot()));
        // In each of the search's passes.
        [512, 640].into_iter().for_each(|at| flash.weaken(at, 0b1111));
        let (mut storage, pedometer) = boot(&mut flash);
        assert_eq!((pedometer.steps(), storage.save(&walked(7))), (1, Ok(())));
        assert_eq!(steps_in(flash), 7);
    }
}

#[test]
fn a_chip_that_was_not_awake_for_the_load_keeps_its_count() {
    let search = reads_of(&Small::new(), |flash| steps_in(flash));
    // It wakes after the load, or only when the save begins to write.
    for (byte, reads) in [(0, search), (0xff, search), (0, 2 * search), (0xff, 2 * search)] {
        let mut flash = saved_up_to::<Small>(5);
        flash.spoil_reads(0..reads, BadRead::Gives(byte));
        let (mut storage, pedometer) = boot(&mut flash);
        assert_eq!(pedometer.steps(), 0);
        for _ in 0..2 {
            assert_eq!(storage.save(&pedometer), Err(Error::NotLoaded));
        }
        assert_eq!(steps_in(flash), 5);
    }
}

#[test]
fn only_the_first_save_after_a_load_reads_the_whole_region() {
    let flash = saved_up_to::<Small>(1);
    let reads = [1, 2].map(|saves| {
        reads_of(&flash, |flash| {
            let (mut storage, pedometer) = boot(flash);
            (0..saves).for_each(|_| storage.save(&pedometer).unwrap());
        })
    });
    // The end of the page, and each of four cells before and after it is written.
    assert_eq!(reads[1] - reads[0], 1 + 2 * 4);
}
