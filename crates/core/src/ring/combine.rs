//! Many linear combinations of the same limbs: the bulk of a basis conversion.
//!
//! Winograd's inner product halves the multiplications. In
//! `a x + b y = (x + b)(y + a) - x y - a b`, the product `x y` serves every combination,
//! and `a b` every line.

use alloc::{vec, vec::Vec};

use super::Ring;
use super::accumulate::LAZY_TERMS;
use super::modulus::Modulus;
use super::poly::{LINE, Limb, Line};
use super::simd::{Kernel, Lanes};

/// Pairs of terms that are summed before a reduction.
const PAIRS: usize = LAZY_TERMS / 2;

/// One combination, and its lines so far.
struct Target {
    modulus: Modulus,
    /// In Montgomery form.
    factors: Vec<[u32; 2]>,
    /// The sum of `a b` over each run of [`PAIRS`].
    constants: Vec<u64>,
    lines: Vec<Line>,
}

impl Ring {
    /// For each of `primes`, the sum of `factors(prime)[i] * sources[i]`. The sources are read
    /// only once, and may hold any values below 2^30.
    pub(super) fn combine(
        &self,
        sources: &[&[Line]],
        primes: &[usize],
        factors: impl Fn(usize) -> Vec<u32>,
    ) -> Vec<Limb> {
        self.meter.count_conversion_products(sources.len() * primes.len());
        let target = |&prime: &usize| {
            let modulus = self.modulus(prime);
            let pair =
                |pair: &[u32]| [0, 1].map(|i| pair.get(i).map_or(0, |&c| modulus.montgomery(c)));
            let factors: Vec<_> = factors(prime).chunks(2).map(pair).collect();
            let product = |&[a, b]: &[u32; 2]| u64::from(a) * u64::from(b);
            let constants =
                factors.chunks(PAIRS).map(|run| run.iter().map(product).sum()).collect();
            Target { modulus, factors, constants, lines: Vec::with_capacity(sources[0].len()) }
        };
        let mut targets: Vec<_> = primes.iter().map(target).collect();
        self.backend.run(Combine { sources, targets: &mut targets });
        primes.iter().zip(targets).map(|(&prime, target)| Limb::new(prime, target.lines)).collect()
    }
}

struct Combine<'a> {
    sources: &'a [&'a [Line]],
    targets: &'a mut [Target],
}

impl Kernel for Combine<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { sources, targets } = self;
        let vectors = LINE / L::WIDTH;
        let mut moduli = Vec::new();
        for target in targets.iter() {
            moduli.push(target.modulus.lanes::<L>());
        }
        let mut pairs = vec![[Line::default(); 2]; sources.len().div_ceil(2)];
        let mut shared = vec![[L::splat_wide(0); LINE]; pairs.len().div_ceil(PAIRS)];
        for index in 0..sources[0].len() {
            for (line, source) in pairs.as_flattened_mut().iter_mut().zip(sources) {
                *line = source[index];
            }
            for (sums, run) in shared.iter_mut().zip(pairs.chunks(PAIRS)) {
                for (i, sum) in sums[..vectors].iter_mut().enumerate() {
                    *sum = L::splat_wide(0);
                    for [x, y] in run {
                        *sum = L::add_wide(*sum, x.vector::<L>(i).mul_wide(y.vector(i)));
                    }
                }
            }
            for (target, q) in targets.iter_mut().zip(&moduli) {
                let mut total = Line::default();
                let runs = pairs.chunks(PAIRS).zip(target.factors.chunks(PAIRS));
                for ((run, factors), (shared, constant)) in
                    runs.zip(shared.iter().zip(&target.constants))
                {
                    // The partial sums wrap around, but the whole fits in 64 bits.
                    let mut sums = [L::splat_wide(constant.wrapping_neg()); LINE];
                    let sums = &mut sums[..vectors];
                    for ([x, y], &[a, b]) in run.iter().zip(factors) {
                        let (a, b) = (L::splat(a), L::splat(b));
                        for (i, sum) in sums.iter_mut().enumerate() {
                            let product = x.vector::<L>(i).add(b).mul_wide(y.vector::<L>(i).add(a));
                            *sum = L::add_wide(*sum, product);
                        }
                    }
                    for (i, total) in total.0.chunks_exact_mut(L::WIDTH).enumerate() {
                        q.add_reduced(L::load(total), L::sub_wide(sums[i], shared[i])).store(total);
                    }
                }
                target.lines.push(total);
            }
        }
    }
}
