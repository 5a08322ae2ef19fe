//! The negacyclic number-theoretic transform.
//!
//! Position `j` of a transformed limb holds the value at `psi^(2 * reverse(j) + 1)`, where `psi`
//! is a primitive `2N`-th root of unity. The butterflies form a binary tree: node 1 splits the
//! whole limb, and nodes `2i` and `2i + 1` split the halves of node `i`. The top of that tree is
//! the transform of a subring, so one table serves every length up to `N`.

use alloc::{vec, vec::Vec};

use crate::modulus::{Factor, LaneModulus, Modulus};
use crate::simd::{Backend, Kernel, Lanes, MAX_WIDTH};

/// The twiddle factor of every node, for one prime.
pub(crate) struct NttTable {
    modulus: Modulus,
    twiddles: Vec<u32>,
    quotients: Vec<u32>,
}

/// The lowest `log2(length)` bits of `index`, in reverse order.
pub fn bit_reverse(index: usize, length: usize) -> usize {
    index.reverse_bits().unbounded_shr(usize::BITS - length.ilog2())
}

impl NttTable {
    pub(crate) fn new(modulus: Modulus, degree: usize) -> Self {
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

    pub(crate) fn modulus(&self) -> Modulus {
        self.modulus
    }

    /// Coefficients below `4q` to values below `q`.
    pub(crate) fn forward(&self, backend: Backend, values: &mut [u32]) {
        run_fitting(backend, values.len(), Forward(self, values));
    }

    /// Values to coefficients times `factor`, all below `q`.
    pub(crate) fn inverse(&self, backend: Backend, values: &mut [u32], factor: u32) {
        let factor = self.modulus.mul(factor, self.modulus.inverse(values.len() as u32));
        run_fitting(backend, values.len(), Inverse(self, values, factor));
    }

    /// Splits each block of `length` in four. Two layers in one pass halve the loads and stores.
    #[inline(always)]
    fn split_layers<L: Lanes>(&self, q: LaneModulus<L>, values: &mut [u32], length: usize) {
        let nodes = self.families(values.len() / length);
        for (block, (node, children)) in values.chunks_exact_mut(length).zip(nodes) {
            let (w, left, right) = (&repeated(node), &part(children, 0, 2), &part(children, 1, 2));
            for vectors in quarters::<L>(block) {
                let (a, c) = split(q, L::load(vectors[0]), L::load(vectors[2]), w);
                let (b, d) = split(q, L::load(vectors[1]), L::load(vectors[3]), w);
                store_quarters(split(q, a, b, left), split(q, c, d, right), vectors);
            }
        }
    }

    /// Merges four blocks into each of `length`. It shares no loop with `split_layers`, because a
    /// butterfly passed as a function is not inlined, and each vector instruction becomes a call.
    #[inline(always)]
    fn merge_layers<L: Lanes>(&self, q: LaneModulus<L>, values: &mut [u32], length: usize) {
        let nodes = self.families(values.len() / length);
        for (block, (node, children)) in values.rchunks_exact_mut(length).zip(nodes) {
            let (w, left, right) = (&repeated(node), &part(children, 1, 2), &part(children, 0, 2));
            for vectors in quarters::<L>(block) {
                let (a, b) = merge(q, L::load(vectors[0]), L::load(vectors[1]), left);
                let (c, d) = merge(q, L::load(vectors[2]), L::load(vectors[3]), right);
                let ((a, c), (b, d)) = (merge(q, a, c, w), merge(q, b, d, w));
                store_quarters((a, b), (c, d), vectors);
            }
        }
    }

    /// Splits each block of `length` in two.
    #[inline(always)]
    fn split_layer<L: Lanes>(&self, q: LaneModulus<L>, values: &mut [u32], length: usize) {
        let nodes = self.layer(values.len() / length, 1);
        for (block, node) in values.chunks_exact_mut(length).zip(nodes) {
            let w = &repeated(node);
            for (a, b) in halves::<L>(block) {
                let (x, y) = split(q, L::load(a), L::load(b), w);
                x.store(a);
                y.store(b);
            }
        }
    }

    /// Merges two blocks into each of `length`.
    #[inline(always)]
    fn merge_layer<L: Lanes>(&self, q: LaneModulus<L>, values: &mut [u32], length: usize) {
        let nodes = self.layer(values.len() / length, 1);
        for (block, node) in values.rchunks_exact_mut(length).zip(nodes) {
            let w = &repeated(node);
            for (a, b) in halves::<L>(block) {
                let (x, y) = merge(q, L::load(a), L::load(b), w);
                x.store(a);
                y.store(b);
            }
        }
    }

    /// Each node of the layer that has `nodes` of them, with its two children.
    #[inline(always)]
    fn families(&self, nodes: usize) -> impl Iterator<Item = (Twiddles<'_>, Twiddles<'_>)> {
        self.layer(nodes, 1).zip(self.layer(nodes, 2))
    }

    /// For each node of the layer that has `nodes` of them, its `count` descendants in one layer.
    /// The kernels zip these and index nothing, which keeps bounds checks out of the last layers.
    #[inline(always)]
    fn layer(&self, nodes: usize, count: usize) -> impl Iterator<Item = Twiddles<'_>> {
        let range = nodes * count..2 * nodes * count;
        let quotients = self.quotients[range.clone()].chunks_exact(count);
        self.twiddles[range].chunks_exact(count).zip(quotients)
    }

    /// For each `group` of nodes in a layer, their subtrees down to `width` descendants each, which
    /// then repeat.
    #[inline(always)]
    fn subtrees(
        &self,
        nodes: usize,
        group: usize,
        width: usize,
    ) -> impl Iterator<Item = [Twiddles<'_>; 5]> {
        let layer = |count: usize| self.layer(nodes / group, group * count.min(width));
        let upper = layer(1).zip(layer(2));
        let lower = layer(4).zip(layer(8)).zip(layer(MAX_WIDTH));
        upper.zip(lower).map(|((a, b), ((c, d), e))| [a, b, c, d, e])
    }
}

/// The twiddles of neighbouring nodes, and their quotients.
type Twiddles<'a> = (&'a [u32], &'a [u32]);

#[inline(always)]
fn repeated<L: Lanes>((values, quotients): Twiddles) -> Factor<L> {
    Factor { value: L::load_repeated(values), quotient: L::load_repeated(quotients) }
}

/// The factors of one of the `count` equal parts of `twiddles`.
#[inline(always)]
fn part<L: Lanes>((values, quotients): Twiddles, index: usize, count: usize) -> Factor<L> {
    let range = index * (values.len() / count)..(index + 1) * (values.len() / count);
    repeated((&values[range.clone()], &quotients[range]))
}

/// A leaf is two vectors, whose layers each wait for the last. So several leaves take turns.
const LEAVES: usize = 2;

/// The portable backend takes one, so that it can transform as few as two values.
#[inline(always)]
fn leaves<L: Lanes>() -> usize {
    if L::WIDTH == 1 { 1 } else { LEAVES }
}

#[inline(always)]
fn load_leaves<'a, L: Lanes>(leaves: impl Iterator<Item = &'a [u32]>) -> [(L, L); LEAVES] {
    let mut pairs = [(L::splat(0), L::splat(0)); LEAVES];
    for (pair, values) in pairs.iter_mut().zip(leaves) {
        *pair = (L::load(values), L::load(&values[L::WIDTH..]));
    }
    pairs
}

/// A loop over the layers that a leaf has. The compiler finds it too long to unroll by itself.
macro_rules! for_each_layer {
    ($depth:ident in [$($value:literal),*] $body:block) => {$(
        let $depth = $value;
        if 1 << $depth <= L::WIDTH $body
    )*};
}

fn run_fitting(backend: Backend, length: usize, kernel: impl Kernel) {
    if length < 2 * MAX_WIDTH * LEAVES { kernel.run::<u32>() } else { backend.run(kernel) }
}

/// `(x + w y, x - w y)`, keeping both below `4q` (Harvey, <https://arxiv.org/abs/1205.2926>).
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

#[inline(always)]
fn store_quarters<L: Lanes>(low: (L, L), high: (L, L), [a, b, c, d]: [&mut [u32]; 4]) {
    low.0.store(a);
    low.1.store(b);
    high.0.store(c);
    high.1.store(d);
}

struct Forward<'a>(&'a NttTable, &'a mut [u32]);

impl Kernel for Forward<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (table, leaf) = (self.0, 2 * L::WIDTH);
        let q = table.modulus.lanes::<L>();
        let mut length = self.1.len();
        if (length / leaf).ilog2() % 2 == 1 {
            table.split_layer(q, self.1, length);
            length /= 2;
        }
        while length > 4 * leaf {
            table.split_layers(q, self.1, length);
            length /= 4;
        }
        // With a constant length, the shortest loop is unrolled.
        if length == 4 * leaf {
            table.split_layers(q, self.1, 4 * leaf);
        }
        // The last layers stay within two registers; a zip pairs up the next layer's operands.
        let group = leaves::<L>();
        let subtrees = table.subtrees(self.1.len() / leaf, group, L::WIDTH);
        for (block, subtree) in self.1.chunks_exact_mut(group * leaf).zip(subtrees) {
            let mut pairs = load_leaves::<L>(block.chunks_exact(leaf));
            for_each_layer!(depth in [0, 1, 2, 3, 4] {
                for (i, pair) in pairs[..group].iter_mut().enumerate() {
                    let (x, y) = split(q, pair.0, pair.1, &part(subtree[depth], i, group));
                    *pair = L::zip(x, y);
                }
            });
            for ((x, y), values) in pairs.into_iter().zip(block.chunks_exact_mut(leaf)) {
                q.below_once(q.below_twice(x)).store(values);
                q.below_once(q.below_twice(y)).store(&mut values[L::WIDTH..]);
            }
        }
    }
}

/// A node's mirror image, at the other end of its layer, has minus the inverse of its twiddle.
/// So the inverse goes through the blocks backwards, and needs no table of its own.
struct Inverse<'a>(&'a NttTable, &'a mut [u32], u32);

impl Kernel for Inverse<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (table, leaf, total) = (self.0, 2 * L::WIDTH, self.1.len());
        let q = table.modulus.lanes::<L>();
        let group = leaves::<L>();
        let subtrees = table.subtrees(total / leaf, group, L::WIDTH);
        for (block, subtree) in self.1.rchunks_exact_mut(group * leaf).zip(subtrees) {
            let mut pairs = load_leaves::<L>(block.rchunks_exact(leaf));
            for_each_layer!(depth in [4, 3, 2, 1, 0] {
                for (i, pair) in pairs[..group].iter_mut().enumerate() {
                    let w = part::<L>(subtree[depth], i, group);
                    let w = &Factor { value: w.value.reverse(), quotient: w.quotient.reverse() };
                    let (x, y) = L::unzip(pair.0, pair.1);
                    *pair = merge(q, x, y, w);
                }
            });
            for ((x, y), values) in pairs.into_iter().zip(block.rchunks_exact_mut(leaf)) {
                x.store(values);
                y.store(&mut values[L::WIDTH..]);
            }
        }
        let mut merged = leaf;
        if 4 * leaf < total {
            table.merge_layers(q, self.1, 4 * leaf);
            merged *= 4;
        }
        while 4 * merged < total {
            merged *= 4;
            table.merge_layers(q, self.1, merged);
        }
        if 2 * merged < total {
            table.merge_layer(q, self.1, 2 * merged);
        }
        // The root's layer applies the factor too, unless the limb is a single leaf.
        let modulus = table.modulus;
        let factor = &modulus.factor(self.2);
        let w = &modulus.factor(modulus.mul(self.2, table.twiddles[1]));
        for (a, b) in halves::<L>(self.1) {
            let (x, y) = (L::load(a), L::load(b));
            let (x, y) = if leaf < total {
                (x.add(y), merge(q, x, y, w).1)
            } else {
                (x, q.mul_lazy(y, factor))
            };
            q.below_once(q.mul_lazy(x, factor)).store(a);
            q.below_once(y).store(b);
        }
    }
}
