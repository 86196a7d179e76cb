//! Host throughput and memory of each part of the crate, on a stream and one ten times as long.

mod detectors;
mod fifos;
mod measure;
mod replaying_bus;
mod smoothers;

use std::time::Duration;

use criterion::Criterion;
use pedometry::I16F16;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(200))
        .sample_size(200)
        .nresamples(2000)
        .configure_from_args();
    smoothers::bench::<I16F16>(&mut criterion.benchmark_group("smoother/fixed"));
    smoothers::bench::<f32>(&mut criterion.benchmark_group("smoother/f32"));
    detectors::bench::<I16F16>(&mut criterion.benchmark_group("detector/fixed"));
    detectors::bench::<f32>(&mut criterion.benchmark_group("detector/f32"));
    fifos::bench::<I16F16>(&mut criterion.benchmark_group("fifo/fixed"));
    fifos::bench::<f32>(&mut criterion.benchmark_group("fifo/f32"));
    criterion.final_summary();
}
