//! False steps with a worse sensor.

use crate::limits::Limits;
use crate::recordings::{Recording, noise, suite};
use crate::sensors::{self, DRAWS};

#[rustfmt::skip]
const LIMITS: Limits<7> = Limits {
    unit: "false steps an hour",
    columns: ["still-wrist", "still-body", "still-leg", "hands", "vehicles", "exercise", "machines"],
    rows: &[
        ("as recorded",                    [   6.0,    1.0,    1.0,  137.0,   30.0,  592.0,  843.0]),
        ("uncalibrated",                   [  35.0,    1.0,    1.0,  215.0,   84.0,  657.0,  885.0]),
        ("uncalibrated, at the extremes",  [  62.0,    1.0,    1.0,  412.0,  237.0,  784.0, 1306.0]),
        ("15 mg of noise",                 [  12.0,    1.0,    1.0,  133.0,   31.0,  564.0,  842.0]),
        ("every nth row, down to 12.5 Hz", [   3.0,    1.0,    1.0,  202.0,   66.0,  540.0, 1020.0]),
    ],
};

/// The rate in each suite, over all that `change` makes of each file.
fn rates<I: IntoIterator<Item = Recording>>(mut change: impl FnMut(&Recording) -> I) -> [f64; 7] {
    LIMITS.columns.map(|name| {
        let add =
            |(steps, seconds), file: Recording| (steps + file.count(), seconds + file.seconds());
        let (steps, seconds) = suite(name).flat_map(&mut change).fold((0.0, 0.0), add);
        3600.0 * steps / seconds
    })
}

fn as_recorded(file: &Recording) -> Recording {
    file.with_samples(file.accel_mg.clone())
}

#[test]
#[ignore = "needs the corpus"]
fn with_a_worse_sensor() {
    let random = &mut noise(5);
    let typical = rates(|file| [(); DRAWS].map(|()| sensors::uncalibrated(file, random)));
    let worst = rates(|file| [(); DRAWS].map(|()| sensors::worst_uncalibrated(file, random)));
    // Recordings that are too slow to thin stay in, so that every row is over the same hours.
    let thinned = |file: &_| [sensors::unfiltered(file, 12.5).unwrap_or_else(|| as_recorded(file))];
    LIMITS.assert(&[
        ("as recorded", rates(|file| [as_recorded(file)])),
        ("uncalibrated", typical),
        ("uncalibrated, at the extremes", worst),
        ("15 mg of noise", rates(|file| [sensors::noisy(file, random)])),
        ("every nth row, down to 12.5 Hz", rates(thinned)),
    ]);
}
