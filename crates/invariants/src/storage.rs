//! Saving to flash that starts with anything in it, loses power, wears out and misreads.

use crate::any::{Any, any, one_of, until_end};
use arbitrary::Arbitrary;
use pedometry::storage::Error;
use pedometry::storage::blocking::Storage;
use pedometry_sim::flash::{BadRead, Cut, Fault, SimFlash, Wear};

const PAGES: usize = 5;
const PAGE: usize = 128;
const LEN: usize = PAGES * PAGE;

type Flash = SimFlash<PAGES, PAGE>;

#[derive(Arbitrary, Debug)]
pub struct Scenario {
    erases_to_zeros: bool,
    /// What is in the flash to begin with, and at which multiple of 16 bytes.
    litter: [Option<(u8, Any<Vec<u8>>)>; 7],
    #[arbitrary(with = until_end)]
    saves: Vec<Save>,
}

any!(Vec<u8>, |u| {
    let len = u.choose(&[0, 8, 96, 600, u32::MAX])?.to_le_bytes();
    let header = [*b"STP\x01", u.arbitrary()?, len].concat();
    u.choose(&[&header[..], b"PD\x01", &[0; 12], &len])?.to_vec()
});

#[derive(Arbitrary, Debug)]
struct Save {
    fill: u8,
    len: u8,
    cut_after: Option<u16>,
    #[arbitrary(with = one_of(&[Cut::HalfByte, Cut::Unseen, Cut::Scattered]))]
    cut: Cut,
    page: u8,
    wear: Any<Option<Wear>>,
    /// The first of the load's reads that give erased bytes, and how many do.
    misreads: Option<(u8, u8)>,
}

any!(Option<Wear>, |u| {
    let wear = *u.choose(&[Wear::Refuses, Wear::Ignores, Wear::StuckBits, Wear::FalseAlarms])?;
    u.ratio(1, 8)?.then_some(wear)
});

/// A save that succeeds is the one that loads. After one that fails, the last one loads, or one
/// that has failed since, unless the load before it was misread.
/// Returns how many succeeded.
pub fn check(scenario: Scenario) -> u32 {
    let mut flash = if scenario.erases_to_zeros { Flash::erasing_to_zeros() } else { Flash::new() };
    let (erased, mut last, mut saved) = (flash.bytes()[0], None, 0);
    // An erase can complete one of these later, if all that it lacked is bytes that read as erased.
    let mut failed = Vec::new();
    for (at, Any(litter)) in scenario.litter.into_iter().flatten() {
        flash.plant(usize::from(at) * 16 % LEN, &litter);
    }
    for save in scenario.saves {
        let payload = vec![save.fill; save.len.into()];
        if let Some(bytes) = save.cut_after {
            flash.cut_power_after(usize::from(bytes) % 512, save.cut);
        }
        flash.set_wear(usize::from(save.page) % PAGES, save.wear.0);

        let misreads = save
            .misreads
            .map_or(0..0, |(from, len)| usize::from(from)..usize::from(from) + usize::from(len));
        let is_misread = !misreads.is_empty();
        flash.spoil_reads(misreads, BadRead::Gives(erased));

        let mut storage = open(&mut flash);
        let loaded = load(&mut storage);
        let result = storage.save_bytes(&payload);
        assert!(is_misread || (loaded == Ok(last.clone()) && result != Err(Error::NotLoaded)));
        flash.power_on();
        flash.spoil_reads(0..0, BadRead::Fails);

        let loaded = load(&mut open(&mut flash)).unwrap();
        if result.is_ok() {
            assert_eq!(loaded, Some(payload));
            failed.clear();
        } else {
            failed.push(Some(payload));
            assert!(is_misread || loaded == last || failed.contains(&loaded), "after {result:?}");
        }
        last = loaded;
        saved += u32::from(result.is_ok());
    }
    saved
}

fn open(flash: &mut Flash) -> Storage<&mut Flash> {
    Storage::new(flash, 0..LEN as u32).unwrap()
}

fn load(storage: &mut Storage<&mut Flash>) -> Result<Option<Vec<u8>>, Error<Fault>> {
    Ok(storage.load_bytes(&mut [0; LEN])?.map(<[u8]>::to_vec))
}
