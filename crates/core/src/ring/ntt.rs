//! The negacyclic number-theoretic transform.
//!
//! Position `j` of a transformed limb holds the value at `psi^(2 * reverse(j) + 1)`, where `psi`
//! is a primitive `2N`-th root of unity. The butterflies form a binary tree: node 1 splits the
//! whole limb, and nodes `2i` and `2i + 1` split the halves of node `i`. The top of that tree is
//! the transform of a subring, so one table serves every length up to `N`.

use alloc::{vec, vec::Vec};

use super::modulus::{Factor, LaneModulus, Modulus};
use super::simd::{Backend, Kernel, Lanes, MAX_WIDTH};

/// The twiddle factor of every node, for one prime.
pub(super) struct NttTable {
    modulus: Modulus,
    twiddles: Vec<u32>,
    quotients: Vec<u32>,
}

/// The lowest `log2(length)` bits of `index`, in reverse order.
pub(crate) fn bit_reverse(index: usize, length: usize) -> usize {
    index.reverse_bits().unbounded_shr(usize::BITS - length.ilog2())
}

/// The node at the other end of the same layer, whose twiddle is minus the inverse of this one's.
/// That spares the inverse transform a table of its own.
#[inline(always)]
fn mirror(node: usize) -> usize {
    (3 << node.ilog2()) - 1 - node
}

impl NttTable {
    pub(super) fn new(modulus: Modulus, degree: usize) -> Self {
        let (q, order) = (modulus.value(), degree as u32);
        let mut psi = 1;
        for candidate in 2.. {
            psi = modulus.pow(candidate, (q - 1) / (2 * order));
            if modulus.pow(psi, order) == q - 1 {
                break;
            }
        }
        let mut twiddles = vec![1];
        while twiddles.len() < degree {
            let layer = twiddles.len();
            let root = modulus.pow(psi, order / (2 * layer as u32));
            twiddles.extend_from_within(..);
            twiddles[layer..].iter_mut().for_each(|w| *w = modulus.mul(*w, root));
        }
        let quotients = twiddles.iter().map(|&w| modulus.quotient(w)).collect();
        Self { modulus, twiddles, quotients }
    }

    pub(super) fn modulus(&self) -> Modulus {
        self.modulus
    }

    /// Coefficients below `4q` to values below `q`.
    pub(super) fn forward(&self, backend: Backend, values: &mut [u32]) {
        fitting(backend, values).run(Forward(self, values));
    }

    /// Values to coefficients times `factor`, all below `q`.
    pub(super) fn inverse(&self, backend: Backend, values: &mut [u32], factor: u32) {
        let factor = self.modulus.mul(factor, self.modulus.inverse(values.len() as u32));
        fitting(backend, values).run(Inverse(self, values, factor));
    }

    /// The twiddles of `count` neighbouring nodes, repeated across the lanes.
    #[inline(always)]
    fn twiddles<L: Lanes>(&self, node: usize, count: usize) -> Factor<L> {
        Factor {
            value: L::load_repeated(&self.twiddles[node..][..count]),
            quotient: L::load_repeated(&self.quotients[node..][..count]),
        }
    }

    /// The twiddles of a node and of its two children.
    #[inline(always)]
    fn family<L: Lanes>(&self, node: usize) -> [Factor<L>; 3] {
        [self.twiddles(node, 1), self.twiddles(2 * node, 1), self.twiddles(2 * node + 1, 1)]
    }
}

fn fitting(backend: Backend, values: &[u32]) -> Backend {
    if values.len() < 2 * MAX_WIDTH { Backend::Portable } else { backend }
}

/// `(x + w y, x - w y)`, keeping both below `4q` (Harvey).
#[inline(always)]
fn split<L: Lanes>(q: LaneModulus<L>, x: L, y: L, w: &Factor<L>) -> (L, L) {
    let (x, product) = (q.below_twice(x), q.mul_lazy(y, w));
    (x.add(product), x.add(q.twice).sub(product))
}

/// `(x + y, w (y - x))`, keeping both below `2q`: twice the inverse of the mirror node's `split`.
#[inline(always)]
fn merge<L: Lanes>(q: LaneModulus<L>, x: L, y: L, w: &Factor<L>) -> (L, L) {
    (q.below_twice(x.add(y)), q.mul_lazy(y.add(q.twice).sub(x), w))
}

/// The vectors at equal offsets in the two halves of `block`.
#[inline(always)]
fn halves<L: Lanes>(block: &mut [u32]) -> impl Iterator<Item = (&mut [u32], &mut [u32])> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH))
}

/// The vectors at equal offsets in the four quarters of `block`.
#[inline(always)]
fn quarters<L: Lanes>(block: &mut [u32]) -> impl Iterator<Item = [&mut [u32]; 4]> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    halves::<L>(low).zip(halves::<L>(high)).map(|((a, b), (c, d))| [a, b, c, d])
}

struct Forward<'a>(&'a NttTable, &'a mut [u32]);

impl Kernel for Forward<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(table, values) = self;
        let q = table.modulus.lanes::<L>();
        let leaves = values.len() / (2 * L::WIDTH);
        let mut layer = 1;
        if leaves.ilog2() % 2 == 1 {
            let w = &table.twiddles(1, 1);
            for (a, b) in halves::<L>(values) {
                let (x, y) = split(q, L::load(a), L::load(b), w);
                x.store(a);
                y.store(b);
            }
            layer = 2;
        }
        // Two layers a pass halve the loads and stores.
        while layer < leaves {
            for (node, block) in (layer..).zip(values.chunks_exact_mut(values.len() / layer)) {
                let [w, w_low, w_high] = &table.family(node);
                for [a, b, c, d] in quarters::<L>(block) {
                    let (x0, x2) = split(q, L::load(a), L::load(c), w);
                    let (x1, x3) = split(q, L::load(b), L::load(d), w);
                    let ((x0, x1), (x2, x3)) = (split(q, x0, x1, w_low), split(q, x2, x3, w_high));
                    x0.store(a);
                    x1.store(b);
                    x2.store(c);
                    x3.store(d);
                }
            }
            layer *= 4;
        }
        // The last layers stay within two registers; a zip pairs up the next layer's operands.
        for (node, block) in (leaves..).zip(values.chunks_exact_mut(2 * L::WIDTH)) {
            let (a, b) = block.split_at_mut(L::WIDTH);
            let (mut x, mut y) = (L::load(a), L::load(b));
            for depth in 0..L::WIDTH.ilog2() + 1 {
                (x, y) = split(q, x, y, &table.twiddles(node << depth, 1 << depth));
                (x, y) = L::zip(x, y);
            }
            q.below_once(q.below_twice(x)).store(a);
            q.below_once(q.below_twice(y)).store(b);
        }
    }
}

struct Inverse<'a>(&'a NttTable, &'a mut [u32], u32);

impl Kernel for Inverse<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(table, values, factor) = self;
        let q = table.modulus.lanes::<L>();
        let quotient = L::splat(table.modulus.quotient(factor));
        let factor = Factor { value: L::splat(factor), quotient };
        let leaves = values.len() / (2 * L::WIDTH);
        for (node, block) in (leaves..).zip(values.chunks_exact_mut(2 * L::WIDTH)) {
            let (a, b) = block.split_at_mut(L::WIDTH);
            let (mut x, mut y) = (L::load(a), L::load(b));
            for depth in (0..L::WIDTH.ilog2() + 1).rev() {
                let w = table.twiddles::<L>(mirror(node) << depth, 1 << depth);
                let w = &Factor { value: w.value.reverse(), quotient: w.quotient.reverse() };
                (x, y) = L::unzip(x, y);
                (x, y) = merge(q, x, y, w);
            }
            x.store(a);
            y.store(b);
        }
        let mut layer = leaves;
        while layer >= 4 {
            layer /= 4;
            for (node, block) in (layer..).zip(values.chunks_exact_mut(values.len() / layer)) {
                let [w, w_high, w_low] = &table.family(mirror(node));
                for [a, b, c, d] in quarters::<L>(block) {
                    let (x0, x1) = merge(q, L::load(a), L::load(b), w_low);
                    let (x2, x3) = merge(q, L::load(c), L::load(d), w_high);
                    let ((x0, x2), (x1, x3)) = (merge(q, x0, x2, w), merge(q, x1, x3, w));
                    x0.store(a);
                    x1.store(b);
                    x2.store(c);
                    x3.store(d);
                }
            }
        }
        let root = &table.twiddles(1, 1);
        for (a, b) in halves::<L>(values) {
            let (mut x, mut y) = (L::load(a), L::load(b));
            if layer == 2 {
                (x, y) = merge(q, x, y, root);
            }
            q.below_once(q.mul_lazy(x, &factor)).store(a);
            q.below_once(q.mul_lazy(y, &factor)).store(b);
        }
    }
}
