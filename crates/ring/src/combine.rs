//! Many linear combinations of the same limbs: the bulk of a basis conversion.
//!
//! Winograd's inner product (<https://doi.org/10.1109/TC.1968.227420>) halves the multiplications.
//! In `a x + b y = (x + b)(y + a) - x y - a b`, the product `x y` serves every combination,
//! and `a b` every line.

use alloc::{vec, vec::Vec};

use crate::Ring;
use crate::lines::{LINE, Line, Lines};
use crate::modulus::Modulus;
use crate::poly::Limb;
use crate::simd::{Kernel, Lanes};

/// Pairs that are summed before a reduction. Factors are centred, so that twice as many fit.
const PAIRS: usize = 16;

/// Lines that are read from each source at a time. Fewer would outrun the prefetcher.
const TILE: usize = 64;

/// Added to every source, to keep it positive when a centred factor is added.
const BIAS: u32 = 1 << 29;

/// Fractional bits of the sum that is rounded; 8 more bits hold its whole part.
const FRACTION_BITS: u32 = 56;

/// One combination, and its lines so far.
struct Target {
    modulus: Modulus,
    runs: Vec<Run>,
    lines: Lines,
}

/// Up to [`PAIRS`] pairs of factors.
struct Run {
    factors: Vec<[i32; 2]>,
    /// Takes away `a b` and the bias, and adds a multiple of the prime that makes the sum positive.
    constant: u64,
}

impl Run {
    fn new(modulus: Modulus, factors: &[u32]) -> Self {
        let centred = |factor: &u32| modulus.centered(modulus.montgomery(*factor));
        let pair = |pair: &[u32]| [0, 1].map(|i| pair.get(i).map_or(0, centred));
        let pairs: Vec<_> = factors.chunks(2).map(pair).collect();
        let negative: u64 = pairs.as_flattened().iter().map(|&c| c.min(0).unsigned_abs()).sum();
        let offset = (negative << 30).next_multiple_of(modulus.value().into());
        let surplus = pairs.iter().map(|[a, b]| a * b + i64::from(BIAS) * (a + b));
        Self {
            constant: surplus.fold(offset, |sum, surplus| sum.wrapping_add_signed(-surplus)),
            factors: pairs.iter().map(|pair| pair.map(|factor| factor as i32)).collect(),
        }
    }
}

impl Ring {
    /// For each of `primes`, a combination of the limbs `y_i` of `sources` and of one more,
    /// `round(sum_i y_i / s_i)`, where `s_i` are their primes. `factors(prime)` gives the factors.
    /// The sources are read only once, and may hold any values below 2^30.
    pub(crate) fn combine(
        &self,
        sources: &[Limb],
        primes: &[usize],
        factors: impl Fn(usize) -> Vec<u32>,
    ) -> Vec<Limb> {
        self.meter.count_conversion_products((sources.len() + 1) * primes.len());
        let reciprocal = |prime| (1 << FRACTION_BITS) / u64::from(self.modulus(prime).value());
        let sources: &[_] =
            &Vec::from_iter(sources.iter().map(|y| (y.lines(), reciprocal(y.prime) as u32)));
        let target = |&prime: &usize| {
            let modulus = self.modulus(prime);
            let runs = factors(prime).chunks(2 * PAIRS).map(|run| Run::new(modulus, run)).collect();
            Target { modulus, runs, lines: Lines::with_capacity(self.all_lines().len()) }
        };
        let mut targets: Vec<_> = primes.iter().map(target).collect();
        self.backend.run(Combine { sources, targets: &mut targets });
        primes.iter().zip(targets).map(|(&prime, target)| Limb::new(prime, target.lines)).collect()
    }
}

struct Combine<'a> {
    /// Each with the reciprocal of its prime, in fixed point.
    sources: &'a [(&'a [Line], u32)],
    targets: &'a mut [Target],
}

impl Kernel for Combine<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { sources, targets } = self;
        let length = sources[0].0.len();
        let (tile, width) = (TILE.min(length), (sources.len() + 1).div_ceil(2));
        // A row holds one line of every source, and stays in the nearest cache for all targets.
        let mut rows = vec![[Line([BIAS; LINE]); 2]; tile * width];
        let (mut moduli, mut shared) = (Vec::new(), Vec::new());
        for target in targets.iter() {
            moduli.push(target.modulus.lanes::<L>());
        }
        for first in (0..length).step_by(tile) {
            for (column, (source, _)) in sources.iter().enumerate() {
                for (row, line) in rows.chunks_exact_mut(width).zip(&source[first..]) {
                    let biased = row[column / 2][column % 2].0.chunks_exact_mut(L::WIDTH);
                    for (i, values) in biased.enumerate() {
                        line.vector::<L>(i).add(L::splat(BIAS)).store(values);
                    }
                }
            }
            for row in rows.chunks_exact_mut(width) {
                append_rounded_sum::<L>(row.as_flattened_mut(), sources);
                shared.clear();
                for pairs in row.chunks(PAIRS) {
                    shared.extend_from_slice(
                        &sum_of_pairs::<L>(0, pairs, &[[0; 2]; PAIRS])[..LINE / L::WIDTH],
                    );
                }
                for (Target { runs, lines, .. }, q) in targets.iter_mut().zip(&moduli) {
                    let mut line = Line::default();
                    for (index, Run { factors, constant }) in runs.iter().enumerate() {
                        let sums = sum_of_pairs::<L>(*constant, &row[index * PAIRS..], factors);
                        let shared = &shared[index * LINE / L::WIDTH..][..LINE / L::WIDTH];
                        for (i, total) in line.0.chunks_exact_mut(L::WIDTH).enumerate() {
                            q.add_reduced(L::load(total), L::sub_wide(sums[i], shared[i]))
                                .store(total);
                        }
                    }
                    lines.extend(&[line]);
                }
            }
        }
    }
}

/// Writes `round(sum_i y_i / s_i)` after the sources' lines in `row`, biased as they are.
#[inline(always)]
fn append_rounded_sum<L: Lanes>(row: &mut [Line], sources: &[(&[Line], u32)]) {
    let (bias, shift) = (L::splat(BIAS), L::splat(1 << (64 - FRACTION_BITS)));
    let mut sums = [L::splat_wide(1 << (FRACTION_BITS - 1)); LINE];
    let sums = &mut sums[..LINE / L::WIDTH];
    for (y, &(_, reciprocal)) in row.iter().zip(sources) {
        let reciprocal = L::splat(reciprocal).fetch();
        for (i, sum) in sums.iter_mut().enumerate() {
            *sum = L::add_wide(*sum, y.vector::<L>(i).sub(bias).mul_wide(reciprocal));
        }
    }
    for (sum, values) in sums.iter().zip(row[sources.len()].0.chunks_exact_mut(L::WIDTH)) {
        L::high(*sum).mul_high(shift.fetch()).add(bias).store(values);
    }
}

/// `start` plus every `(x + b)(y + a)`, modulo 2^64, for each vector of a line.
#[inline(always)]
fn sum_of_pairs<L: Lanes>(
    start: u64,
    pairs: &[[Line; 2]],
    factors: &[[i32; 2]],
) -> [L::Wide; LINE] {
    let mut sums = [L::splat_wide(start); LINE];
    for ([x, y], &[a, b]) in pairs.iter().zip(factors) {
        let (a, b) = (L::splat(a.cast_unsigned()), L::splat(b.cast_unsigned()));
        for (i, sum) in sums[..LINE / L::WIDTH].iter_mut().enumerate() {
            *sum = L::add_wide(*sum, x.vector::<L>(i).add(b).mul_wide(y.vector::<L>(i).add(a)));
        }
    }
    sums
}
