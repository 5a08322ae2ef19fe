//! The maps `X -> X^g`, which only reorder a limb in the NTT domain.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Ring;
use crate::lines::{LINE, Line};
use crate::ntt::bit_reverse;
use crate::poly::Poly;
use crate::simd::{Kernel, Lanes};

/// Its powers modulo `2N` put the slots in order, so `X -> X^5` rotates them by one.
pub const SLOT_GENERATOR: usize = 5;

/// Where each position of a limb is read from. In the transform's bit-reversed order, an aligned
/// block of any power-of-two size comes from one other such block.
pub struct Automorphism {
    /// For each line, the position that its first residue is read from.
    sources: Vec<u32>,
    /// The order within a line, which depends only on the place that it starts from.
    orders: [Line; LINE],
}

impl Ring {
    /// The automorphism that moves slot `i + step` to slot `i`.
    pub fn rotation(&self, step: isize) -> Automorphism {
        let (degree, mask) = (self.degree, 2 * self.degree - 1);
        let step = step.rem_euclid(degree as isize / 2);
        let g = (0..step).fold(1, |g, _| (g * SLOT_GENERATOR) & mask);
        let source = |position, length| {
            let exponent = (2 * bit_reverse(position, length) + 1).wrapping_mul(g);
            bit_reverse(exponent / 2, length)
        };
        let order = |start| {
            let start = bit_reverse(start, LINE);
            let exponent = |place| bit_reverse(place, LINE) * g + start;
            Line(core::array::from_fn(|place| bit_reverse(exponent(place), LINE) as u32))
        };
        Automorphism {
            sources: (0..degree).step_by(LINE).map(|first| source(first, degree) as u32).collect(),
            orders: core::array::from_fn(order),
        }
    }

    /// `map` applied to `poly`, leaving no copy of it behind.
    pub fn mapped(&self, basis: &[usize], poly: &Poly, map: &Automorphism) -> Poly {
        self.build(basis, |limb| {
            self.gather(map, poly.limb(limb.prime).lines(), self.all_lines(), limb.lines_mut());
        })
    }

    /// Fills `to` with an aligned block of the mapped lines, given its [`Automorphism::source`].
    pub(crate) fn gather(
        &self,
        map: &Automorphism,
        from: &[Line],
        block: Range<usize>,
        to: &mut [Line],
    ) {
        self.backend.run(Gather { sources: &map.sources[block], orders: &map.orders, from, to });
    }
}

impl Automorphism {
    /// The lines that an aligned block of lines is read from.
    pub(crate) fn source(&self, block: Range<usize>) -> Range<usize> {
        let first = self.sources[block.start] as usize / LINE / block.len() * block.len();
        first..first + block.len()
    }
}

struct Gather<'a> {
    sources: &'a [u32],
    orders: &'a [Line; LINE],
    from: &'a [Line],
    to: &'a mut [Line],
}

impl Kernel for Gather<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        // For each order, and each vector of a line: the vector to read, and how to permute it.
        let mut moves = [[(0, L::splat(0)); LINE]; LINE];
        for (moves, order) in moves.iter_mut().zip(self.orders) {
            for (entry, places) in moves.iter_mut().zip(order.0.chunks_exact(L::WIDTH)) {
                *entry = (places[0] as usize / L::WIDTH, L::load(places).order());
            }
        }
        for (to, &source) in self.to.iter_mut().zip(self.sources) {
            let line = &self.from[(source as usize / LINE) & (self.from.len() - 1)];
            let moves = &moves[source as usize % LINE];
            for (values, &(index, order)) in to.0.chunks_exact_mut(L::WIDTH).zip(moves) {
                line.vector::<L>(index % (LINE / L::WIDTH)).permute(order).store(values);
            }
        }
    }
}
