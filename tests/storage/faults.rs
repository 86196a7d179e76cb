//! Flash that wears out, or cannot be read.

use crate::support::{Small, boot, open, saved_up_to, steps_in, walk, walked};
use pedometry::storage::Error;
use pedometry_sim::flash::{BadRead, Fault, Wear};

const WEAR: [(Wear, Error<Fault>); 4] = [
    (Wear::Refuses, Error::Flash(Fault::Worn)),
    (Wear::Ignores, Error::Verify),
    (Wear::StuckBits, Error::Verify),
    (Wear::FalseAlarms, Error::Flash(Fault::Worn)),
];

#[test]
fn a_worn_page_is_passed_over() {
    for (page, (wear, _)) in (0..3).flat_map(|page| WEAR.map(|wear| (page, wear))) {
        let mut flash = saved_up_to::<Small>(5);
        flash.set_wear(page, Some(wear));
        for steps in 6..20 {
            boot(&mut flash).0.save(&walked(steps)).unwrap();
            assert_eq!(steps_in(&mut flash), steps, "{wear:?} on page {page}");
        }
    }
}

#[test]
fn worn_flash_says_so_keeps_the_last_save_and_counting_goes_on() {
    for (wear, error) in WEAR {
        let mut flash = saved_up_to::<Small>(5);
        (0..3).for_each(|page| flash.set_wear(page, Some(wear)));
        let (mut storage, mut pedometer) = boot(&mut flash);
        for _ in 0..3 {
            walk(&mut pedometer, 10);
            assert_eq!(storage.save(&pedometer), Err(error));
        }
        assert_eq!((pedometer.steps(), steps_in(&mut flash)), (35, 5), "{wear:?}");
    }
}

#[test]
fn the_last_good_page_is_not_erased_to_make_room() {
    let mut flash = saved_up_to::<Small>(2);
    (1..3).for_each(|page| flash.set_wear(page, Some(Wear::Refuses)));
    assert_eq!(boot(&mut flash).0.save(&walked(3)), Err(Error::Flash(Fault::Worn)));
    assert_eq!((flash.erases()[0], steps_in(flash)), (1, 2));
}

#[test]
fn any_failed_read_fails_the_load_and_a_second_try_succeeds() {
    let mut flash = saved_up_to::<Small>(5);
    flash.spoil_reads(0..0, BadRead::Fails);
    steps_in(&mut flash);
    for read in 0..flash.reads() {
        flash.spoil_reads(read..read + 1, BadRead::Fails);
        let (mut storage, mut pedometer) = (open(&mut flash), walked(1));
        assert_eq!(storage.load(&mut pedometer), Err(Error::Flash(Fault::Unreadable)));
        assert_eq!((pedometer.steps(), storage.save(&pedometer)), (1, Err(Error::NotLoaded)));
        assert_eq!((storage.load(&mut pedometer), pedometer.steps()), (Ok(true), 5));
    }
}

#[test]
fn errors_say_what_is_wrong() {
    assert_eq!(Error::Flash(Fault::Worn).to_string(), "flash fault: Worn");
    let error = Error::<Fault>::BufferTooSmall { needed: 280 };
    assert_eq!(error.to_string(), "the save needs 280 bytes of buffer");
}
