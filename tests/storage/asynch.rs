//! The async flavour. It shares its source with the blocking one, which has the other tests.

use crate::support::{Small, saved_up_to, steps_in, walk, walked};
use embassy_futures::{block_on, poll_once};
use pedometry::storage::asynch::Storage;
use std::pin::pin;

#[test]
fn it_writes_the_same_bytes_and_reads_them() {
    let (mut storage, mut pedometer) = (Storage::new(Small::new(), 0..768).unwrap(), walked(0));
    assert_eq!(block_on(storage.load(&mut pedometer)), Ok(false));
    for _ in 0..9 {
        walk(&mut pedometer, 1);
        block_on(storage.save(&pedometer)).unwrap();
    }
    let mut loaded = walked(0);
    assert_eq!((block_on(storage.load(&mut loaded)), loaded.steps()), (Ok(true), 9));
    assert!(storage.release().bytes() == saved_up_to::<Small>(9).bytes());
}

#[test]
fn a_save_dropped_at_any_await_leaves_it_or_the_one_before_and_the_next_works() {
    for (saves, goes_on) in (0..8).flat_map(|saves| [(saves, false), (saves, true)]) {
        for polls in 0.. {
            let mut storage = Storage::new(saved_up_to::<Small>(saves), 0..768).unwrap();
            block_on(storage.load(&mut walked(0))).unwrap();
            let is_done = {
                let pedometer = walked(50);
                let mut save = pin!(storage.save(&pedometer));
                (0..polls).any(|_| poll_once(&mut save).is_ready())
            };
            if goes_on {
                block_on(storage.save(&walked(60))).unwrap();
            }
            let allowed = if goes_on { [60; 2] } else { [saves, 50] };
            assert!(allowed.contains(&steps_in(storage.release())), "{polls} polls of {saves}");
            if is_done {
                assert!(polls > 12, "each cell is checked, written and read back");
                break;
            }
        }
    }
}
