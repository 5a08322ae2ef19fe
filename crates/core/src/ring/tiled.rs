//! Rotating and multiplying one tile at a time, so that what lies between stays in the cache.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::poly::{Line, Poly};
use super::{Automorphism, Ring, Term};

/// Lines in a tile: 16 KiB.
const TILE: usize = 256;

/// Pairs of a tensor product whose tiles are held at once.
const BATCH: usize = 4;

/// A polynomial that is computed only where it is read.
pub(crate) enum Lazy<'a> {
    Ready(&'a Poly),
    Sum(Vec<Term<'a>>),
    /// The automorphism applied to the sum.
    Mapped(Vec<Term<'a>>, &'a Automorphism),
}

impl Ring {
    /// The whole of `lazy`, modulo the primes of `basis`.
    pub(crate) fn evaluate(&self, basis: &[usize], lazy: &Lazy) -> Poly {
        self.build(basis, |limb| {
            let (prime, lines, mut scratch) = (limb.prime, limb.lines_mut(), self.new_tile());
            for tile in self.tiles() {
                self.write_tile(lazy, prime, tile.clone(), &mut lines[tile], &mut scratch);
            }
        })
    }

    /// Adds `(a0 b0, a0 b1 + a1 b0, a1 b1)` to `tensor`, for each pair `(a, b)`.
    pub(crate) fn add_tensor(&self, tensor: &mut [Poly; 3], pairs: &[(&[Poly; 2], [Lazy; 2])]) {
        const FACTORS: [&[(usize, usize)]; 3] = [&[(0, 0)], &[(0, 1), (1, 0)], &[(1, 1)]];
        let [d0, d1, d2] = tensor.each_mut().map(Poly::limbs_mut);
        let mut limbs: Vec<_> =
            d0.iter_mut().zip(d1).zip(d2).map(|((a, b), c)| [a, b, c]).collect();
        self.for_each(&mut limbs, |limbs| {
            let (prime, mut scratch) = (limbs[0].prime, self.new_tile());
            let mut right = vec![[self.new_tile(), self.new_tile()]; pairs.len().min(BATCH)];
            for (batch, tile) in pairs.chunks(BATCH).flat_map(|b| self.tiles().map(move |t| (b, t)))
            {
                for ((_, b), tiles) in batch.iter().zip(&mut right) {
                    for (lazy, out) in b.iter().zip(tiles) {
                        self.write_tile(lazy, prime, tile.clone(), out, &mut scratch);
                    }
                }
                for (d, factors) in limbs.iter_mut().zip(FACTORS) {
                    let mut products = Vec::new();
                    for ((a, _), b) in batch.iter().zip(&right) {
                        let left = |i: usize| &a[i].limb(prime).lines()[tile.clone()];
                        products.extend(factors.iter().map(|&(i, j)| (left(i), &b[j][..])));
                    }
                    self.run_sum(prime, &mut d.lines_mut()[tile.clone()], &products, &[]);
                }
            }
        });
    }

    fn write_tile(
        &self,
        lazy: &Lazy,
        prime: usize,
        tile: Range<usize>,
        out: &mut [Line],
        scratch: &mut [Line],
    ) {
        match lazy {
            Lazy::Ready(poly) => out.copy_from_slice(&poly.limb(prime).lines()[tile]),
            Lazy::Sum(terms) => {
                out.fill(Line::default());
                self.add_terms_within(prime, tile, out, terms);
            }
            Lazy::Mapped(terms, map) => {
                scratch.fill(Line::default());
                self.add_terms_within(prime, map.source(tile.clone()), scratch, terms);
                map.gather(scratch, tile, out);
            }
        }
    }

    fn tiles(&self) -> impl Iterator<Item = Range<usize>> {
        let length = TILE.min(self.all_lines().len());
        self.all_lines().step_by(length).map(move |first| first..first + length)
    }

    fn new_tile(&self) -> Vec<Line> {
        vec![Line::default(); TILE.min(self.all_lines().len())]
    }
}
