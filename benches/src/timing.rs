//! Alternating runs.

use std::hint::black_box;
use std::time::{Duration, Instant};

const LEAST_ROUNDS: usize = 11;
const LEAST_TIME: Duration = Duration::from_millis(400);

pub struct Comparison {
    /// How many times faster than the peer we are: the median over the rounds.
    pub ratio: f64,
    /// Our median time.
    pub seconds: f64,
}

pub fn compare(mut ours: impl FnMut() -> usize, mut peer: impl FnMut() -> usize) -> Comparison {
    let (mut ratios, mut times, started) = (Vec::new(), Vec::new(), Instant::now());
    while ratios.len() < LEAST_ROUNDS || started.elapsed() < LEAST_TIME {
        let (own, other) = (seconds(&mut ours), seconds(&mut peer));
        ratios.push(other / own);
        times.push(own);
    }
    Comparison { ratio: median(ratios), seconds: median(times) }
}

/// As [`compare`], for two runs that must give one checksum.
pub fn compare_equal(
    mut ours: impl FnMut() -> usize,
    mut peer: impl FnMut() -> usize,
) -> Comparison {
    assert_eq!(ours(), peer(), "the checksums differ");
    compare(ours, peer)
}

fn seconds(run: &mut impl FnMut() -> usize) -> f64 {
    let started = Instant::now();
    black_box(run());
    started.elapsed().as_secs_f64()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
