//! Symmetric matrices, of which only the upper diagonals `0..=n/2` are computed.

use alloc::{vec, vec::Vec};

use super::diagonal::wrap;
use super::{DiagonalMatrix, Result, SlotArithmetic};

/// A dense symmetric matrix, ready to be squared.
pub(crate) struct Symmetric<A: SlotArithmetic> {
    pub(crate) matrix: DiagonalMatrix<A::Vector>,
    /// One for each diagonal, in order. Only the upper ones are ever rotated.
    hoisted: Vec<A::Hoisted>,
}

impl<A: SlotArithmetic> Symmetric<A> {
    /// Mirrors the upper diagonals of `matrix`, by `S_(-k) = rot_(-k)(S_k)`.
    pub(crate) fn from_upper(slots: &A, mut matrix: DiagonalMatrix<A::Vector>) -> Result<Self> {
        let size = matrix.rows as isize;
        matrix.diagonals.retain(|&(k, _)| k <= size / 2);
        let mut hoisted: Vec<_> = matrix.diagonals().map(|upper| slots.hoist(upper)).collect();
        for k in size / 2 + 1..size {
            let lower = slots.rotate(&hoisted[(size - k) as usize], k)?;
            hoisted.push(slots.hoist(&lower));
            matrix.diagonals.push((k, lower));
        }
        Ok(Self { matrix, hoisted })
    }

    /// The upper diagonals of `(S S)_k = sum_i S_i * rot_k(S_(i-k))`. That last factor is also
    /// `rot_i(S_(k-i))`, so each term can take whichever form is cheaper.
    pub(crate) fn upper_square(&self, slots: &A) -> Result<DiagonalMatrix<A::Vector>> {
        let size = self.matrix.rows;
        let is_upper = |offset| wrap(offset, size) <= size as isize / 2;
        // The diagonal to rotate, and the step, for term `i` of diagonal `k`.
        let factor = |k, i| {
            let as_written = k == 0 || (i != 0 && is_upper(i - k));
            let (offset, step) = if as_written { (i - k, k) } else { (k - i, i) };
            (wrap(offset, size) as usize, step)
        };
        let terms = || {
            let diagonals = &self.matrix.diagonals;
            let of = move |k| diagonals.iter().map(move |(i, left)| (k, left, factor(k, *i)));
            (0..=size as isize / 2).flat_map(of)
        };
        // A rotation that two terms need is made once.
        let place = |offset, step: isize| offset * size + step as usize;
        let mut uses = vec![0; size * size];
        let mut shared = Vec::from_iter(uses.iter().map(|_| None));
        for (.., (offset, step)) in terms().filter(|(.., (_, step))| *step != 0) {
            uses[place(offset, step)] += 1;
            if uses[place(offset, step)] == 2 {
                let rotated = slots.rotate(&self.hoisted[offset], step)?;
                shared[place(offset, step)] = Some(slots.hoist(&rotated));
            }
        }
        let terms = terms().map(|(k, left, (offset, step))| match &shared[place(offset, step)] {
            Some(rotated) => (k, (left, rotated, 0)),
            None => (k, (left, &self.hoisted[offset], step)),
        });
        self.matrix.collect(slots, size, terms)
    }
}

impl<V: Clone> DiagonalMatrix<V> {
    /// The upper diagonals of the sum of `S T'` over one or more pairs, with
    /// `(S T')_k = sum_i S_i * rot_k(T_(i-k))`.
    pub(crate) fn upper_products<A>(slots: &A, pairs: &[(&Self, &Self)]) -> Result<Self>
    where
        A: SlotArithmetic<Vector = V>,
    {
        let hoisted: Vec<_> = pairs.iter().map(|(_, t)| t.hoist(slots)).collect();
        let mut terms = Vec::new();
        for ((s, _), t) in pairs.iter().zip(&hoisted) {
            for (i, left) in &s.diagonals {
                for (j, right) in t {
                    let offsets = (wrap(i - j, s.columns)..=s.rows as isize / 2).step_by(s.columns);
                    terms.extend(offsets.map(|k| (k, (left, right, k))));
                }
            }
        }
        let first = pairs[0].0;
        first.collect(slots, first.rows, terms.into_iter())
    }
}
