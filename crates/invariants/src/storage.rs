//! Saving to flash that starts with anything in it, loses power and wears out.

use crate::input::Input;
use pedometry::storage::Error;
use pedometry::storage::blocking::Storage;
use pedometry_sim::flash::{Cut, SimFlash, Wear};

const PAGES: usize = 5;
const PAGE: usize = 128;
const LEN: usize = PAGES * PAGE;

type Flash = SimFlash<PAGES, PAGE>;

/// A save that succeeds is the one that loads. After one that fails, that one or the last loads.
/// Returns how many succeeded.
pub fn storage(bytes: &[u8]) -> u32 {
    let mut input = Input(bytes);
    let mut flash = Flash::new();
    for _ in 0..input.byte() % 8 {
        let len = input.pick(&[0, 8, 96, 600, u32::MAX]).to_le_bytes();
        let header = [*b"STP\x01", input.u32().to_le_bytes(), len].concat();
        let litter = input.pick(&[&header[..], b"PD\x01", &[0; 12], &len]);
        flash.plant(usize::from(input.byte()) % (LEN / 16) * 16, litter);
    }
    let mut last = None;
    let mut saved = 0;
    while !input.is_empty() {
        let (fill, len) = (input.byte(), input.byte());
        let payload = vec![fill; len.into()];
        let mut wear = None;
        match input.byte() % 8 {
            0..4 => {
                let cut = input.pick(&[Cut::HalfByte, Cut::Unseen, Cut::Scattered]);
                flash.cut_power_after(usize::from(input.u16()) % 512, cut);
            }
            4 => {
                wear = Some(input.pick(&[
                    Wear::Refuses,
                    Wear::Ignores,
                    Wear::StuckBits,
                    Wear::FalseAlarms,
                ]))
            }
            _ => {}
        }
        flash.set_wear(usize::from(input.byte()) % PAGES, wear);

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
