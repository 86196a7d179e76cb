//! Host throughput and memory of each part of the crate, on a stream and one ten times as long.

mod detectors;
mod fifos;
mod measure;
mod smoothers;

use std::time::Duration;

use criterion::Criterion;
use pedometry::I16F16;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/evidence/benchmarks.md");
const START: &str = "<!-- table throughput -->
| Part | State, bytes | `I16F16` speed | `I16F16` growth | `f32` speed | `f32` growth |
|---|--:|--:|--:|--:|--:|
";

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(200))
        .sample_size(200)
        .nresamples(2000)
        .configure_from_args();
    let rows = &mut Vec::new();
    smoothers::bench::<I16F16>(&mut (criterion.benchmark_group("smoother/fixed"), rows));
    smoothers::bench::<f32>(&mut (criterion.benchmark_group("smoother/f32"), rows));
    detectors::bench::<I16F16>(&mut (criterion.benchmark_group("detector/fixed"), rows));
    detectors::bench::<f32>(&mut (criterion.benchmark_group("detector/f32"), rows));
    fifos::bench::<I16F16>(&mut (criterion.benchmark_group("fifo/fixed"), rows));
    fifos::bench::<f32>(&mut (criterion.benchmark_group("fifo/f32"), rows));
    criterion.final_summary();

    if std::env::var_os("RECORD").is_some() {
        let page = std::fs::read_to_string(PAGE).unwrap();
        let (before, rest) = page.split_once(START).expect("the page should have the table");
        let table: String = rows.iter().map(|(_, cells)| format!("{cells}\n")).collect();
        let after = rest.trim_start_matches(|c| c != '<');
        std::fs::write(PAGE, [before, START, &table, after].concat()).unwrap();
    }
}
