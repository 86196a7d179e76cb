//! False steps with a worse sensor.

use crate::limits::Limits;
use crate::recordings::{Recording, noise, suite};
use crate::sensors::{self, DRAWS};

#[rustfmt::skip]
const LIMITS: Limits<7> = Limits {
    unit: "false steps an hour",
    columns: ["still-wrist", "still-body", "still-leg", "hands", "vehicles", "exercise", "machines"],
    rows: &[
        ("as recorded",                    [   8.0,    6.0,    1.0,   96.0,    6.0,   61.0,  533.0]),
        ("uncalibrated",                   [   8.0,    4.0,    1.0,  103.0,   15.0,   79.0,  502.0]),
        ("uncalibrated, at the extremes",  [   9.0,    3.0,    1.0,  125.0,   18.0,   71.0,  515.0]),
        ("15 mg of noise",                 [   5.0,    5.0,    1.0,  102.0,    3.0,   81.0,  529.0]),
        ("every nth row, down to 12.5 Hz", [  11.0,    9.0,    1.0,  149.0,   11.0,   67.0,  461.0]),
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
