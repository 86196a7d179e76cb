//! Each rule of each published algorithm, on a signal built to show it.

mod foot_impact;
mod midpoint;
mod peak_window;
mod walk_run;
mod zero_crossing;

use pedometry::Accel;

/// Samples with the given values, in g, on Z alone.
fn on_z(values: &[f32]) -> Vec<Accel<f32>> {
    values.iter().map(|&z| Accel::new(0.0, 0.0, z)).collect()
}
