//! Matrix powers by repeated squaring, which keeps the depth logarithmic in the exponent.

use alloc::{vec, vec::Vec};

use super::{DiagonalMatrix, Result, SlotArithmetic};

/// `A, A^2, A^4, ...`, each computed when it is first needed.
pub(crate) struct Powers<'a, A: SlotArithmetic> {
    slots: &'a A,
    squares: Vec<DiagonalMatrix<A::Vector>>,
}

impl<'a, A: SlotArithmetic> Powers<'a, A> {
    pub(crate) fn new(slots: &'a A, matrix: DiagonalMatrix<A::Vector>) -> Self {
        Self { slots, squares: vec![matrix] }
    }

    /// `A^exponent`, for an exponent that is a power of two.
    pub(crate) fn get(&mut self, exponent: usize) -> Result<&DiagonalMatrix<A::Vector>> {
        let index = exponent.ilog2() as usize;
        while self.squares.len() <= index {
            let last = &self.squares[self.squares.len() - 1];
            self.squares.push(last.times(self.slots, last)?);
        }
        Ok(&self.squares[index])
    }

    /// `A^exponent v`, for any exponent.
    pub(crate) fn apply(&mut self, exponent: usize, mut vector: A::Vector) -> Result<A::Vector> {
        let slots = self.slots;
        for bit in (0..usize::BITS).map(|bit| 1 << bit).filter(|bit| exponent & bit != 0) {
            vector = self.get(bit)?.times_vector(slots, &vector)?;
        }
        Ok(vector)
    }
}
