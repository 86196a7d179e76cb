//! Saving and loading on flash that works.

use crate::support::{Small, boot, open, saved_up_to, steps_in, walk, walked};
use pedometry::pedometer::{SnapshotError, Wearer};
use pedometry::storage::Error;
use pedometry::storage::blocking::Storage;
use pedometry_sim::flash::SimFlash;

#[test]
fn flash_that_holds_no_save_loads_nothing_and_takes_one() {
    let noise = (0..768_u32).map(|at| (at.pow(3) >> 5) as u8).collect();
    for contents in [vec![0xff; 768], vec![0; 768], b"STP\x01".repeat(192), noise] {
        let mut flash = Small::new();
        flash.plant(0, &contents);
        let (mut storage, mut pedometer) = (open(&mut flash), walked(5));
        assert_eq!(storage.load(&mut pedometer), Ok(false));
        storage.save(&pedometer).unwrap();
        assert_eq!(steps_in(flash), 5);
    }
}

#[test]
fn both_sessions_and_the_wearer_come_back() {
    let (mut storage, mut saved) = (open(Small::new()), walked(30));
    saved.set_wearer(Wearer::new(151, 49).unwrap());
    saved.roll_over();
    walk(&mut saved, 7);
    storage.save(&saved).unwrap();
    let mut loaded = walked(0);
    assert_eq!(open(storage.release()).load(&mut loaded), Ok(true));
    assert_eq!(loaded.snapshot(), saved.snapshot());
}

#[test]
fn pages_wear_evenly_and_a_reboot_costs_no_erase() {
    let unbroken = saved_up_to::<SimFlash<4, 1024>>(320);
    assert_eq!(unbroken.erases(), [10; 4]);

    for mut flash in [SimFlash::<4, 1024>::new(), SimFlash::erasing_to_zeros()] {
        for steps in 0..320 {
            let (mut storage, mut pedometer) = boot(&mut flash);
            assert_eq!(pedometer.steps(), steps);
            walk(&mut pedometer, 1);
            storage.save(&pedometer).unwrap();
        }
        assert_eq!((flash.erases(), flash.second_writes()), ([10; 4], 0));
    }
}

#[test]
fn flash_that_erases_to_zeros_takes_saves_longer_than_its_pages() {
    let mut flash = SimFlash::<7, 128>::erasing_to_zeros();
    for fill in [0, 0xff, 1, 2, 3, 4, 5] {
        let (mut storage, mut buffer) = (open(&mut flash), [0; 300]);
        storage.load_bytes(&mut buffer).unwrap();
        storage.save_bytes(&[fill; 300]).unwrap();
        assert_eq!(open(&mut flash).load_bytes(&mut buffer), Ok(Some(&[fill; 300][..])));
    }
    assert_eq!(flash.erases(), [3; 7]);
}

#[test]
fn zeros_are_not_written_over_on_flash_that_erases_to_ones() {
    let mut flash = saved_up_to::<Small>(1);
    flash.plant(128, &[0; 32]);
    boot(&mut flash).0.save(&walked(2)).unwrap();
    assert_eq!((flash.second_writes(), steps_in(flash)), (0, 2));
}

#[test]
fn the_newest_save_wins_though_it_has_fewer_steps() {
    let (mut storage, _) = boot(saved_up_to::<Small>(9));
    storage.save(&walked(2)).unwrap();
    assert_eq!(steps_in(storage.release()), 2);
}

#[test]
fn a_region_may_grow_at_either_end() {
    for steps in 1..10 {
        let mut flash = SimFlash::<5, 256>::new();
        flash.plant(256, saved_up_to::<Small>(steps).bytes());
        assert_eq!(steps_in(flash), steps);
    }
}

#[test]
fn nothing_outside_the_region_is_read_or_changed() {
    let mut flash = SimFlash::<4, 256>::new();
    let neighbour = saved_up_to::<Small>(2);
    for at in [0, 768] {
        flash.plant(at, &neighbour.bytes()[..256]);
    }
    let mut storage = Storage::new(&mut flash, 256..768).unwrap();
    assert_eq!(storage.load(&mut walked(0)), Ok(false));
    for steps in 0..10 {
        storage.save(&walked(steps)).unwrap();
    }
    assert_eq!([&flash.bytes()[..256], &flash.bytes()[768..]], [&neighbour.bytes()[..256]; 2]);
}

#[test]
fn a_save_that_was_not_loaded_is_replaced_only_on_purpose() {
    let mut flash = saved_up_to::<Small>(5);
    assert_eq!(open(&mut flash).save(&walked(0)), Err(Error::NotLoaded));
    assert_eq!(steps_in(&mut flash), 5);
    open(&mut flash).overwrite(&walked(1)).unwrap();
    assert_eq!(steps_in(flash), 1);
}

#[test]
fn a_save_that_cannot_be_restored_is_kept() {
    let mut storage = open(Small::new());
    storage.save_bytes(&[7; 96]).unwrap();
    let mut pedometer = walked(3);
    assert_eq!(storage.load(&mut pedometer), Err(Error::Snapshot(SnapshotError::Corrupt)));
    assert_eq!((pedometer.steps(), storage.save(&pedometer)), (3, Err(Error::NotLoaded)));
}

#[test]
fn bytes_of_any_length_come_back_from_anywhere_in_the_ring() {
    let mut flash = SimFlash::<6, 64>::new();
    let mut last = None;
    for len in (0..=176).chain((0..176).rev()) {
        let mut storage = open(&mut flash);
        assert_eq!(storage.load_bytes(&mut [0; 176]), Ok(last.as_deref()));
        let bytes: Vec<u8> = (0..len).map(|at| at ^ len).collect();
        storage.save_bytes(last.insert(bytes)).unwrap();
    }
    assert_eq!(flash.second_writes(), 0);
}

#[test]
fn too_little_room_is_an_error_that_loses_nothing() {
    let (mut storage, _) = boot(saved_up_to::<Small>(3));
    assert_eq!(storage.save_bytes(&[0; 241]), Err(Error::RegionTooSmall));
    assert_eq!(storage.load_bytes(&mut [0; 95]), Err(Error::BufferTooSmall { needed: 96 }));
    assert_eq!(steps_in(storage.release()), 3);
}

#[test]
#[expect(clippy::reversed_empty_ranges)]
fn a_bad_region_or_flash_is_named() {
    for region in [0..0, 0..256, 512..0, 32..544, 0..600, 512..1024, 0..u32::MAX] {
        assert_eq!(Storage::new(Small::new(), region).unwrap_err().field(), "region");
    }
    let fields = [
        Storage::new(SimFlash::<2, 256, 4, 64>::new(), 0..512).unwrap_err().field(),
        Storage::new(SimFlash::<2, 256, 64>::new(), 0..512).unwrap_err().field(),
        Storage::new(SimFlash::<2, 48>::new(), 0..96).unwrap_err().field(),
    ];
    assert_eq!(fields, ["READ_SIZE", "WRITE_SIZE", "ERASE_SIZE"]);
}
