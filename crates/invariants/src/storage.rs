//! Saving to flash that starts with anything in it, loses power and wears out.

use crate::any::{Any, any, one_of, until_end};
use arbitrary::Arbitrary;
use pedometry::storage::Error;
use pedometry::storage::blocking::Storage;
use pedometry_sim::flash::{Cut, SimFlash, Wear};

const PAGES: usize = 5;
const PAGE: usize = 128;
const LEN: usize = PAGES * PAGE;

type Flash = SimFlash<PAGES, PAGE>;

#[derive(Arbitrary, Debug)]
pub struct Scenario {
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
}

any!(Option<Wear>, |u| {
    let wear = *u.choose(&[Wear::Refuses, Wear::Ignores, Wear::StuckBits, Wear::FalseAlarms])?;
    u.ratio(1, 8)?.then_some(wear)
});

/// A save that succeeds is the one that loads. After one that fails, that one or the last loads.
/// Returns how many succeeded.
pub fn check(scenario: Scenario) -> u32 {
    let (mut flash, mut last, mut saved) = (Flash::new(), None, 0);
    for (at, Any(litter)) in scenario.litter.into_iter().flatten() {
        flash.plant(usize::from(at) * 16 % LEN, &litter);
    }
    for save in scenario.saves {
        let payload = vec![save.fill; save.len.into()];
        if let Some(bytes) = save.cut_after {
            flash.cut_power_after(usize::from(bytes) % 512, save.cut);
        }
        flash.set_wear(usize::from(save.page) % PAGES, save.wear.0);

        let (mut storage, loaded) = boot(&mut flash);
        assert_eq!(loaded, last);
        let result = storage.save_bytes(&payload);
        assert_ne!(result, Err(Error::NotLoaded));
        flash.power_on();

        let (_, loaded) = boot(&mut flash);
        assert!(loaded == Some(payload) || (result.is_err() && loaded == last), "after {result:?}");
        last = loaded;
        saved += u32::from(result.is_ok());
    }
    saved
}

fn boot(flash: &mut Flash) -> (Storage<&mut Flash>, Option<Vec<u8>>) {
    let mut storage = Storage::new(flash, 0..LEN as u32).unwrap();
    let loaded = storage.load_bytes(&mut [0; LEN]).unwrap().map(<[u8]>::to_vec);
    (storage, loaded)
}
