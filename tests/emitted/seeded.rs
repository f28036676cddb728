//! The grammar of each seed. The build script writes it out, and the test gives it to the naive scanner.

use fastrand::Rng;

use crate::random::{self, Features};
use crate::spec::Spec;

pub const SEEDS: u64 = 64;

pub fn grammar(seed: u64) -> Spec {
    let random = &mut Rng::with_seed(seed);
    let features = Features::random(random);
    random::grammar(random, features)
}
