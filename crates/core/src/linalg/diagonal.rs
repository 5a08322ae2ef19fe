//! Matrices as lists of diagonals, and their products.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use nalgebra::DMatrix;

use super::{Layout, Result, SlotArithmetic};

/// A square matrix whose size is a power of two, as its wrapping diagonals `S_i[j] = S[j, j + i]`.
///
/// A banded matrix leaves out the diagonals that its shape makes zero. Which ones those are is
/// public, so none is ever left out because of its values.
#[derive(Clone)]
pub(crate) struct DiagonalMatrix<V> {
    size: usize,
    diagonals: Vec<(isize, V)>,
}

fn entry(matrix: &DMatrix<f64>, row: usize, column: Option<usize>) -> f64 {
    column.and_then(|column| matrix.get((row, column))).copied().unwrap_or(0.0)
}

impl DiagonalMatrix<Vec<f64>> {
    /// All diagonals of `matrix`, padded with zeros to `size` rows and columns.
    pub(crate) fn dense(matrix: &DMatrix<f64>, size: usize) -> Self {
        let diagonal = |i| (0..size).map(|j| entry(matrix, j, Some((j + i) % size))).collect();
        Self { size, diagonals: (0..size).map(|i| (i as isize, diagonal(i))).collect() }
    }

    /// `kron(I, block)`, for a block that is zero outside `band`.
    pub(crate) fn block_diagonal(
        block: &DMatrix<f64>,
        band: RangeInclusive<isize>,
        layout: Layout,
    ) -> Self {
        let diagonal = |i| {
            let rows = 0..layout.stride;
            let values: Vec<_> = rows.map(|j| entry(block, j, j.checked_add_signed(i))).collect();
            (i, layout.spread(&values, 0..layout.blocks))
        };
        Self { size: layout.slots(), diagonals: band.map(diagonal).collect() }
    }
}

impl<V: Clone> DiagonalMatrix<V> {
    pub(crate) fn diagonals(&self) -> impl Iterator<Item = &V> {
        self.diagonals.iter().map(|(_, diagonal)| diagonal)
    }

    /// Applies `change` to each diagonal, to encrypt or to scale it.
    pub(crate) fn map<W>(
        &self,
        mut change: impl FnMut(&V) -> Result<W>,
    ) -> Result<DiagonalMatrix<W>> {
        let diagonals = self.diagonals.iter().map(|(i, diagonal)| Ok((*i, change(diagonal)?)));
        Ok(DiagonalMatrix { size: self.size, diagonals: diagonals.collect::<Result<_>>()? })
    }

    /// `S v = sum_i S_i * rot_i(v)`.
    pub(crate) fn times_vector<A>(&self, slots: &A, vector: &V) -> Result<V>
    where
        A: SlotArithmetic<Vector = V>,
    {
        Self::sum_of_products(slots, &[(self, &slots.hoist(vector))])
    }

    /// `S v + T w + ...`, with one relinearisation.
    pub(crate) fn sum_of_products<A>(slots: &A, products: &[(&Self, &A::Hoisted)]) -> Result<V>
    where
        A: SlotArithmetic<Vector = V>,
    {
        let terms = products.iter().flat_map(|&(matrix, vector)| {
            matrix.diagonals.iter().map(move |(i, diagonal)| (diagonal, vector, *i))
        });
        slots.rotated_dot(&terms.collect::<Vec<_>>())
    }

    /// `S v` for a readable `v`, which can be rotated in the clear.
    pub(crate) fn times_plain<A>(&self, slots: &A, values: &[f64]) -> Result<V>
    where
        A: SlotArithmetic<Vector = V>,
    {
        let value = |index| values.get(self.wrap(index) as usize).copied().unwrap_or(0.0);
        let rotate = |&(i, _): &(isize, V)| (i..).take(self.size).map(value).collect();
        let rotated: Vec<Vec<f64>> = self.diagonals.iter().map(rotate).collect();
        slots
            .plain_dot(&self.diagonals().zip(rotated.iter().map(Vec::as_slice)).collect::<Vec<_>>())
    }

    /// `(S T)_k = sum_i S_i * rot_i(T_(k-i))`.
    pub(crate) fn times<A>(&self, slots: &A, other: &Self) -> Result<Self>
    where
        A: SlotArithmetic<Vector = V>,
    {
        let hoisted = other.hoist(slots);
        let terms = self.diagonals.iter().flat_map(|(i, left)| {
            hoisted.iter().map(move |(j, right)| (self.wrap(i + j), (left, right, *i)))
        });
        self.collect(slots, terms)
    }

    /// `(S T')_k = sum_i S_i * rot_k(T_(i-k))`, for a product that is known to be symmetric.
    /// Only the upper diagonals are multiplied out; the others are their mirror images.
    pub(crate) fn symmetric_product<A>(&self, slots: &A, other: &Self) -> Result<Self>
    where
        A: SlotArithmetic<Vector = V>,
    {
        let (hoisted, middle) = (other.hoist(slots), self.size as isize / 2);
        let terms = self.diagonals.iter().flat_map(|(i, left)| {
            hoisted
                .iter()
                .map(move |(j, right)| (self.wrap(i - j), (left, right, self.wrap(i - j))))
        });
        let mut product = self.collect(slots, terms.filter(|(k, _)| *k <= middle))?;
        let mut above = product.clone();
        above.diagonals.retain(|(k, _)| (1..middle).contains(k));
        product.diagonals.extend(above.transpose(slots)?.diagonals);
        Ok(product)
    }

    /// `(S')_(-i) = rot_(-i)(S_i)`: rotations only.
    pub(crate) fn transpose<A>(&self, slots: &A) -> Result<Self>
    where
        A: SlotArithmetic<Vector = V>,
    {
        let diagonals = self.diagonals.iter().map(|(i, diagonal)| {
            let k = self.wrap(-i);
            Ok((
                k,
                if k == 0 { diagonal.clone() } else { slots.rotate(&slots.hoist(diagonal), k)? },
            ))
        });
        Ok(Self { size: self.size, diagonals: diagonals.collect::<Result<_>>()? })
    }

    /// `S + T`.
    pub(crate) fn plus<A>(&self, slots: &A, other: &Self) -> Result<Self>
    where
        A: SlotArithmetic<Vector = V>,
    {
        let mut sum = self.clone();
        for (k, addend) in &other.diagonals {
            match sum.diagonals.iter_mut().find(|(i, _)| i == k) {
                Some((_, diagonal)) => *diagonal = slots.add(diagonal, addend)?,
                None => sum.diagonals.push((*k, addend.clone())),
            }
        }
        Ok(sum)
    }

    /// `S + diag(values)`; a single value stands for that multiple of the identity.
    pub(crate) fn plus_diagonal<A>(&self, slots: &A, values: &[f64]) -> Result<Self>
    where
        A: SlotArithmetic<Vector = V>,
    {
        let mut sum = self.clone();
        for (_, main) in sum.diagonals.iter_mut().filter(|(i, _)| *i == 0) {
            *main = slots.add_plain(main, values)?;
        }
        Ok(sum)
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }

    fn wrap(&self, offset: isize) -> isize {
        offset.rem_euclid(self.size as isize)
    }

    fn hoist<A: SlotArithmetic<Vector = V>>(&self, slots: &A) -> Vec<(isize, A::Hoisted)> {
        self.diagonals.iter().map(|(i, diagonal)| (*i, slots.hoist(diagonal))).collect()
    }

    /// The matrix whose diagonal `k` is the sum of the terms that are marked `k`.
    fn collect<'a, A>(
        &self,
        slots: &A,
        terms: impl Iterator<Item = (isize, (&'a V, &'a A::Hoisted, isize))>,
    ) -> Result<Self>
    where
        A: SlotArithmetic<Vector = V, Hoisted: 'a>,
        V: 'a,
    {
        let mut sums = BTreeMap::<_, Vec<_>>::new();
        for (k, term) in terms {
            sums.entry(k).or_default().push(term);
        }
        let diagonals = sums.iter().map(|(&k, terms)| Ok((k, slots.rotated_dot(terms)?)));
        Ok(Self { size: self.size, diagonals: diagonals.collect::<Result<_>>()? })
    }
}
