//! Power cuts, at every byte of every write and erase.

use crate::support::{Small, boot, open, saved_up_to, steps_in, walk, walked};
use embedded_storage::nor_flash::NorFlash;
use pedometry::storage::Error;
use pedometry_sim::flash::{BadRead, Cut, Fault, SimFlash};

const CUTS: [Cut; 3] = [Cut::HalfByte, Cut::Unseen, Cut::Scattered];

/// What each cut of `save` leaves of `flash`, with the power back on.
pub fn every_cut<const PAGES: usize, const PAGE: usize, const WRITE: usize, const READ: usize>(
    flash: &SimFlash<PAGES, PAGE, WRITE, READ>,
    save: impl Fn(&mut SimFlash<PAGES, PAGE, WRITE, READ>) -> Result<(), Error<Fault>> + Copy,
) -> impl Iterator<Item = SimFlash<PAGES, PAGE, WRITE, READ>> {
    CUTS.into_iter().flat_map(move |cut| {
        (0..).map_while(move |bytes| {
            let mut flash = flash.clone();
            flash.cut_power_after(bytes, cut);
            let result = save(&mut flash);
            let was_cut = flash.power_on();
            assert_eq!(result.err(), was_cut.then_some(Error::Flash(Fault::PowerOff)));
            was_cut.then_some(flash)
        })
    })
}

/// Starts, takes a step and saves.
pub fn add_a_step<F: NorFlash>(flash: &mut F) -> Result<(), Error<F::Error>> {
    let (mut storage, mut pedometer) = boot(flash);
    walk(&mut pedometer, 1);
    storage.save(&pedometer)
}

/// Checks that flash holds `before` steps or one more, and can go on from there.
pub fn assert_recovers(mut flash: impl NorFlash, before: u32) {
    let (mut storage, mut pedometer) = boot(&mut flash);
    let loaded = pedometer.steps();
    assert!([before, before + 1].contains(&loaded), "{loaded} steps, after a save of {before}");
    walk(&mut pedometer, 2);
    storage.save(&pedometer).unwrap();
    assert_eq!(steps_in(flash), loaded + 2);
}

/// Cuts each save, from the first on new flash, and returns how many cuts there were.
fn cut_saves<const PAGES: usize, const PAGE: usize, const WRITE: usize, const READ: usize>(
    saves: u32,
) -> usize {
    let mut flash = SimFlash::<PAGES, PAGE, WRITE, READ>::new();
    let mut cuts = 0;
    for before in 0..saves {
        cuts += every_cut(&flash, add_a_step).map(|cut| assert_recovers(cut, before)).count();
        add_a_step(&mut flash).unwrap();
    }
    assert!(flash.erases().iter().all(|&erases| erases >= 2), "every page must be reused");
    cuts
}

#[test]
fn any_cut_leaves_that_save_or_the_one_before_at_any_write_size() {
    let every_byte = CUTS.len() * (8 * 128 + 4 * 256);
    assert_eq!(cut_saves::<2, 256, 1, 1>(8), every_byte);
    assert_eq!(cut_saves::<2, 256, 4, 4>(8), every_byte);
    assert_eq!(cut_saves::<2, 256, 8, 1>(8), every_byte);
    assert_eq!(cut_saves::<2, 256, 32, 32>(8), every_byte);
}

#[test]
fn so_it_does_when_a_save_spans_pages_and_the_end_of_the_region() {
    assert_eq!(cut_saves::<5, 64, 2, 2>(6), CUTS.len() * 6 * (128 + 2 * 64));
    assert_eq!(cut_saves::<4, 96, 16, 1>(5), CUTS.len() * 5 * (128 + 2 * 96));
}

#[test]
fn so_it_does_on_flash_that_erases_to_zeros() {
    let mut flash = SimFlash::<2, 256>::erasing_to_zeros();
    for before in 0..8 {
        every_cut(&flash, add_a_step).for_each(|cut| assert_recovers(cut, before));
        add_a_step(&mut flash).unwrap();
    }
}

#[test]
fn so_it_does_with_ecc_if_the_driver_gives_zeros_for_a_torn_word() {
    for saves in 0..6 {
        let mut flash = saved_up_to::<SimFlash<2, 256, 16>>(saves);
        flash.set_ecc(BadRead::Gives(0));
        every_cut(&flash, add_a_step).for_each(|cut| assert_recovers(cut, saves));
    }
}

#[test]
fn so_it_does_in_the_erase_of_a_full_page_of_4_kib() {
    let flash = saved_up_to::<SimFlash<2>>(64);
    let cuts = every_cut(&flash, add_a_step).map(|cut| assert!(steps_in(cut) >= 64)).count();
    assert_eq!(cuts, CUTS.len() * (4096 + 128));
}

#[test]
fn a_second_cut_in_the_save_after_a_cut_loses_nothing_more() {
    for saves in [0, 3, 4] {
        let flash = saved_up_to::<SimFlash<2, 256>>(saves);
        for mut once in every_cut(&flash, add_a_step).step_by(67) {
            let before = steps_in(&mut once);
            every_cut(&once, add_a_step).for_each(|twice| assert_recovers(twice, before));
        }
    }
}

#[test]
fn a_dying_battery_that_cuts_nearly_every_save_never_takes_a_step_back() {
    let (mut flash, mut before) = (saved_up_to::<SimFlash<2, 256>>(1), 1);
    for turn in 0..5000 {
        flash.cut_power_after(turn * 37 % 401, CUTS[turn % 3]);
        let is_saved = add_a_step(&mut flash).is_ok();
        flash.power_on();
        let steps = steps_in(&mut flash);
        assert!(steps == before + 1 || (steps == before && !is_saved), "turn {turn}");
        before = steps;
    }
    assert!(before > 300, "only {before} saves got through");
}

#[test]
fn a_first_save_that_is_cut_is_all_or_nothing() {
    let bytes = [&walked(9).snapshot()[..], &[0x5a; 60]].concat();
    let save = |flash: &mut Small| open(flash).save_bytes(&bytes);
    for cut in every_cut(&Small::new(), save) {
        assert!(open(cut).load_bytes(&mut [0; 200]).unwrap().is_none_or(|loaded| loaded == bytes));
    }
}

#[test]
fn a_torn_word_that_the_driver_cannot_read_fails_every_load() {
    let mut flash = saved_up_to::<Small>(3);
    flash.set_ecc(BadRead::Fails);
    for cut in every_cut(&flash, add_a_step) {
        assert_eq!(open(cut).load(&mut walked(0)), Err(Error::Flash(Fault::Unreadable)));
    }
}
