//! Counting the work that sets a floor under the running time.

use core::hint::black_box;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use alloc::vec;
use rand::Rng;
use serde::Serialize;

use crate::Generator;
use crate::Ring;
use crate::accumulate::{LAZY_TERMS, Mode};
use crate::poly::Limb;

/// The costly parts of a computation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Work {
    /// Forward and inverse transforms of one whole limb.
    pub ntts: usize,
    /// Conversions of a polynomial from one set of primes to another.
    pub basis_conversions: usize,
    /// Products of a limb and a constant within those conversions.
    pub conversion_products: usize,
    /// Bytes drawn from the random generator.
    pub random_bytes: usize,
}

#[derive(Default)]
pub(crate) struct Meter {
    ntts: AtomicUsize,
    conversions: AtomicUsize,
    conversion_products: AtomicUsize,
}

impl Meter {
    pub(crate) fn count_ntt(&self) {
        self.ntts.fetch_add(1, Relaxed);
    }

    pub(crate) fn count_conversion(&self) {
        self.conversions.fetch_add(1, Relaxed);
    }

    pub(crate) fn count_conversion_products(&self, count: usize) {
        self.conversion_products.fetch_add(count, Relaxed);
    }
}

impl Ring {
    /// The work since the last call, in which `random_bytes` were drawn.
    pub fn take_work(&self, random_bytes: usize) -> Work {
        Work {
            ntts: self.meter.ntts.swap(0, Relaxed),
            basis_conversions: self.meter.conversions.swap(0, Relaxed),
            conversion_products: self.meter.conversion_products.swap(0, Relaxed),
            random_bytes,
        }
    }

    /// Does one transform and nothing else, on the first limb of `scratch`.
    pub fn repeat_ntt(&self, scratch: &mut crate::Poly) {
        self.forward(black_box(&mut scratch.limbs_mut()[0]));
    }

    /// Does `work` and nothing else, on the first two limbs of `scratch`, which stay in the cache.
    pub fn repeat_work(&self, work: Work, scratch: &mut crate::Poly, random: &mut Generator) {
        let [limb, source, ..]: &mut [Limb] = scratch.limbs_mut() else { return };
        for _ in 0..work.ntts {
            self.forward(black_box(limb));
        }
        for terms in vec![(source.lines(), 1); work.conversion_products].chunks(LAZY_TERMS) {
            self.run_sum(limb.prime, Mode::Add, limb.lines_mut(), &[], terms);
        }
        let mut buffer = [0; 1024];
        for _ in 0..work.random_bytes / buffer.len() {
            random.fill_bytes(black_box(&mut buffer));
        }
    }
}
