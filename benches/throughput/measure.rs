//! The measurement that every benchmark shares.

use std::hint::black_box;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, SamplingMode, Throughput};

pub type Group<'a> = BenchmarkGroup<'a, WallTime>;

/// Stream lengths in samples: whole FIFO drains, and short enough to be seldom pre-empted.
const LENGTHS: [usize; 2] = [500, LONGEST];
pub const LONGEST: usize = 5000;

/// Times `feed`, which gives a new state that many samples, and fails if either allocates.
pub fn measure<S, R>(
    group: &mut Group,
    name: &str,
    new: impl Fn() -> S,
    feed: impl Fn(&mut S, usize) -> R,
) {
    group.sampling_mode(SamplingMode::Flat);
    for length in LENGTHS {
        let run = || black_box(feed(black_box(&mut new()), black_box(length)));
        let mut allocations = None;
        group.throughput(Throughput::Elements(length as u64));
        group.bench_function(BenchmarkId::new(name, length), |bencher| {
            allocations
                .get_or_insert_with(|| allocation_counter::measure(|| drop(run())).count_total);
            bencher.iter(run);
        });
        // There is no count for a benchmark that the command line filtered out.
        if let Some(allocations) = allocations {
            let bytes = size_of::<S>();
            println!("{name}/{length}: {bytes} B of state, {allocations} allocations\n");
            assert_eq!(allocations, 0, "{name} must not allocate");
        }
    }
}
