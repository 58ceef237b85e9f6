//! What one core can do at most, for the kernels' rates to stand beside.

use std::hint::black_box;

use criterion::{Criterion, Throughput};

/// Registers that are worked on at once: enough to hide the latency of both operations.
const CHAINS: usize = 14;
const STEPS: usize = 1000;

/// A multiplication and an addition on each number in each step, not fused, as in the kernels.
#[inline(always)]
fn chains<const NUMBERS: usize>() {
    let (mut numbers, [factor, term]) = black_box(([1.0f32; NUMBERS], [0.5f32, 1.0]));
    for _ in 0..STEPS {
        for number in &mut numbers {
            *number = *number * factor + term;
        }
    }
    black_box(numbers);
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn chains_of_eight() {
    chains::<{ 8 * CHAINS }>();
}

pub fn arithmetic(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("peak, operations");
    let operations = |lanes: usize| Throughput::Elements((2 * lanes * CHAINS * STEPS) as u64);
    group.throughput(operations(4));
    group.bench_function("baseline", |timer| timer.iter(chains::<{ 4 * CHAINS }>));
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        group.throughput(operations(8));
        // SAFETY: the processor has AVX2.
        group.bench_function("avx2", |timer| timer.iter(|| unsafe { chains_of_eight() }));
    }
}

pub fn bandwidth(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("peak, bytes read and written");
    for (name, bytes) in [("second cache", 128 << 10), ("memory", 128 << 20)] {
        let (source, mut copy) = (vec![1u8; bytes], vec![2u8; bytes]);
        group.throughput(Throughput::Elements(2 * bytes as u64));
        group.bench_function(name, |timer| {
            timer.iter(|| black_box(&mut copy).copy_from_slice(black_box(&source)))
        });
    }
}
