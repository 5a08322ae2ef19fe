//! Multiplying ciphertexts' parts one tile at a time, so that what lies between stays in the cache.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::accumulate::Mode;
use crate::lines::{LINE, Line};
use crate::modulus::Modulus;
use crate::poly::Poly;
use crate::simd::{Kernel, Lanes};
use crate::{Lazy, Ring};

/// Pairs whose tiles are held at once.
const BATCH: usize = 4;

const NOTHING: Line = Line([0; LINE]);

/// The right-hand factor of a product.
pub enum Operand<'a> {
    /// Stored whole.
    Ready(&'a Poly),
    /// Computed as it is read.
    Lazy(Lazy<'a>),
}

impl Ring {
    /// Adds `(a0 b0, a0 b1 + a1 b0, a1 b1)` to `tensor`, for each pair `(a, b)`.
    pub fn add_tensor(&self, tensor: &mut [Poly; 3], pairs: &[(&[Poly; 2], [Operand; 2])]) {
        let [d0, d1, d2] = tensor.each_mut().map(Poly::limbs_mut);
        let mut limbs: Vec<_> =
            d0.iter_mut().zip(d1).zip(d2).map(|((d0, d1), d2)| [d0, d1, d2]).collect();
        self.for_each(&mut limbs, |limbs| {
            let (prime, mut scratch) = (limbs[0].prime, Vec::new());
            let mut buffers = vec![[Vec::new(), Vec::new()]; BATCH];
            for batch in pairs.chunks(BATCH) {
                for tile in self.tiles() {
                    let mut factors = Vec::new();
                    for ((a, [b0, b1]), [out0, out1]) in batch.iter().zip(&mut buffers) {
                        let [a0, a1] = a.each_ref().map(|a| &a.limb(prime).lines()[tile.clone()]);
                        let [b0, b1] = [(b0, out0), (b1, out1)]
                            .map(|(b, out)| self.read_tile(b, prime, &tile, out, &mut scratch));
                        factors.push([a0, a1, b0, b1]);
                    }
                    let totals = limbs.each_mut().map(|d| &mut d.lines_mut()[tile.clone()]);
                    self.backend.run(Tensor {
                        modulus: self.modulus(prime),
                        totals,
                        factors: &factors,
                    });
                }
            }
        });
    }

    /// A tile of `operand`. If it is lazy, it is computed into `out`.
    fn read_tile<'a>(
        &self,
        operand: &'a Operand,
        prime: usize,
        tile: &Range<usize>,
        out: &'a mut Vec<Line>,
        scratch: &mut Vec<Line>,
    ) -> &'a [Line] {
        let Lazy { terms, map } = match operand {
            Operand::Ready(poly) => return &poly.limb(prime).lines()[tile.clone()],
            Operand::Lazy(lazy) => lazy,
        };
        out.resize(tile.len(), Line::default());
        if let Some(map) = map {
            scratch.resize(tile.len(), Line::default());
            self.sum_within(prime, map.source(tile.clone()), Mode::Replace, scratch, terms);
            self.gather(map, scratch, tile.clone(), out);
        } else {
            self.sum_within(prime, tile.clone(), Mode::Replace, out, terms);
        }
        out
    }
}

/// Takes three products for each pair, as `a0 b1 + a1 b0 = (a0 + a1)(b0 + b1) - a0 b0 - a1 b1`.
struct Tensor<'a> {
    modulus: Modulus,
    totals: [&'a mut [Line]; 3],
    factors: &'a [[&'a [Line]; 4]],
}

impl Kernel for Tensor<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (q, [d0, d1, d2]) = (self.modulus.lanes::<L>(), self.totals);
        for (index, ((d0, d1), d2)) in d0.iter_mut().zip(d1).zip(d2).enumerate() {
            let mut lines = [[&NOTHING; 4]; BATCH];
            for (lines, [a0, a1, b0, b1]) in lines.iter_mut().zip(self.factors) {
                *lines = [&a0[index], &a1[index], &b0[index], &b1[index]];
            }
            for i in 0..LINE / L::WIDTH {
                let [mut low, mut both, mut high] = [L::splat_wide(0); 3];
                for [a0, a1, b0, b1] in lines.iter().take(self.factors.len()) {
                    let (a0, b0) = (a0.vector::<L>(i), b0.vector::<L>(i));
                    let (a1, b1) = (a1.vector::<L>(i), b1.vector::<L>(i));
                    low = L::add_wide(low, a0.mul_wide(b0));
                    high = L::add_wide(high, a1.mul_wide(b1));
                    both = L::add_wide(both, a0.add(a1).mul_wide(b0.add(b1)));
                }
                let middle = L::sub_wide(both, L::add_wide(low, high));
                for (line, sum) in [(&mut *d0, low), (d1, middle), (d2, high)] {
                    let total = &mut line.0[i * L::WIDTH..];
                    q.add_reduced(L::load(total), sum).store(total);
                }
            }
        }
    }
}
