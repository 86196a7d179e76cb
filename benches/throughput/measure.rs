//! The measurement that every benchmark shares.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, SamplingMode, Throughput};

/// Criterion's group, and the rows of the manual's table so far: a part's name, and its cells.
pub type Group<'a> = (BenchmarkGroup<'a, WallTime>, &'a mut Vec<(String, String)>);

/// Stream lengths in samples: whole FIFO drains, and short enough to be seldom pre-empted.
const LENGTHS: [usize; 2] = [500, LONGEST];
pub const LONGEST: usize = 5000;

/// Times `feed`, which gives a new state that many samples, and fails if it allocates.
pub fn measure<S, R>(
    (group, rows): &mut Group,
    name: &str,
    new: impl Fn() -> S,
    feed: impl Fn(&mut S, usize) -> R,
) {
    group.sampling_mode(SamplingMode::Flat);
    let [short, long] = LENGTHS.map(|length| {
        let mut fastest = Duration::MAX;
        let mut run = || {
            let (mut state, mut time) = (new(), Duration::ZERO);
            let allocations = allocation_counter::measure(|| {
                let start = Instant::now();
                black_box(feed(black_box(&mut state), black_box(length)));
                time = start.elapsed();
            });
            assert_eq!(allocations.count_total, 0, "{name} must not allocate");
            fastest = fastest.min(time);
            time
        };
        group.throughput(Throughput::Elements(length as u64));
        group.bench_function(BenchmarkId::new(name, length), |bencher| {
            bencher.iter_custom(|runs| (0..runs).map(|_| run()).sum());
        });
        fastest.as_secs_f64()
    });
    if !rows.iter().any(|(part, _)| part == name) {
        rows.push((name.to_owned(), format!("| `{name}` | {} |", size_of::<S>())));
    }
    for (_, cells) in rows.iter_mut().filter(|(part, _)| part == name) {
        *cells += &format!(" {:.0} | {:.1} |", LONGEST as f64 / long / 1e6, long / short);
    }
}
