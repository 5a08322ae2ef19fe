//! The reachability matrix `R` and its Gramian `G = R R'`, from the encrypted `A` and `B`.

use alloc::{vec, vec::Vec};

use crate::linalg::{DiagonalMatrix, Powers, Result, SlotArithmetic, Symmetric};

/// Up to this many blocks of `R` are multiplied out one by one; longer Gramians are doubled up.
pub(super) const DIRECT_BLOCKS: usize = 4;

type Matrix<A> = DiagonalMatrix<<A as SlotArithmetic>::Vector>;

/// The members of a sequence that have been computed.
struct Known<T>(Vec<Option<T>>);

impl<T: Clone> Known<T> {
    fn get(&self, index: usize) -> Option<T> {
        self.0.get(index)?.clone()
    }

    fn insert(&mut self, index: usize, member: T) {
        self.0.resize(self.0.len().max(index + 1), None);
        self.0[index] = Some(member);
    }
}

/// Computes each block and each Gramian once.
pub(super) struct Reachability<'a, A: SlotArithmetic> {
    slots: &'a A,
    pub(super) powers: Powers<'a, A>,
    blocks: Known<Matrix<A>>,
    gramians: Known<Matrix<A>>,
}

impl<'a, A: SlotArithmetic> Reachability<'a, A> {
    pub(super) fn new(slots: &'a A, a: Matrix<A>, b: Matrix<A>) -> Self {
        let (powers, blocks) = (Powers::new(slots, a), Known(vec![Some(b)]));
        Self { slots, powers, blocks, gramians: Known(Vec::new()) }
    }

    /// `A^j B`.
    pub(super) fn block(&mut self, j: usize) -> Result<Matrix<A>> {
        if let Some(known) = self.blocks.get(j) {
            return Ok(known);
        }
        // The highest bit gives the least depth, which matters before the inversion. The lowest
        // keeps the fewest blocks in memory while the cooldown goes through them.
        let power = 1 << if j < DIRECT_BLOCKS { j.ilog2() } else { j.trailing_zeros() };
        let earlier = self.block(j - power)?;
        let block = self.powers.get(power)?.times(self.slots, &earlier)?;
        self.blocks.insert(j, block.clone());
        Ok(block)
    }

    /// `sum_j A^j B inputs[j]` at the least depth, where `None` stands for zero. Each `run` of
    /// inputs, a power of two, meets the first blocks of `R` directly.
    pub(super) fn times(
        &mut self,
        inputs: &[Option<&[f64]>],
        run: usize,
    ) -> Result<Option<A::Vector>> {
        let slots = self.slots;
        if inputs.iter().all(Option::is_none) {
            return Ok(None);
        }
        if inputs.len() <= run {
            let given = inputs.iter().enumerate().filter_map(|(j, input)| Some((j, (*input)?)));
            let products =
                given.map(|(j, input)| Ok((self.block(j)?, input))).collect::<Result<Vec<_>>>()?;
            let products: Vec<_> = products.iter().map(|(block, input)| (block, *input)).collect();
            return DiagonalMatrix::sum_of_plain_products(slots, &products).map(Some);
        }
        // A short remainder has a level to spare, so half the power, used twice, saves a squaring.
        let whole = 1 << (inputs.len() - 1).ilog2();
        let power =
            if inputs.len() - whole <= whole / 4 && whole > run { whole / 2 } else { whole };
        let (near, far) = inputs.split_at(power);
        let near = self.times(near, run)?;
        if far.len() <= run {
            // A squaring takes the most memory, so it comes before all that can wait.
            self.powers.get(power)?;
        }
        let far = self.times(far, run)?;
        slots.add_optional(near, far.map(|far| self.powers.apply(power, far)).transpose()?)
    }

    /// The upper diagonals of `G_s = sum_(j<s) A^j B (A^j B)'`. A long one is built up as
    /// `G_(p+q) = G_p + A^p G_q (A^p)'`.
    pub(super) fn gramian(&mut self, steps: usize) -> Result<Matrix<A>> {
        if let Some(known) = self.gramians.get(steps) {
            return Ok(known);
        }
        let slots = self.slots;
        let gramian = if steps <= DIRECT_BLOCKS {
            // All blocks come first, so that the powers of A can leave the memory.
            let blocks = (0..steps).map(|j| self.block(j)).collect::<Result<Vec<_>>>()?;
            let pairs: Vec<_> = blocks.iter().zip(&blocks).collect();
            // Blocks that make up a square share a relinearisation; more would raise the memory.
            let (first, others) = pairs.split_at(steps.min(blocks[0].rows / blocks[0].columns));
            let first_part = DiagonalMatrix::upper_products(slots, first)?;
            others.chunks(first.len()).try_fold(first_part, |sum, pairs| {
                sum.plus(slots, &DiagonalMatrix::upper_products(slots, pairs)?)
            })?
        } else {
            let head = 1 << (steps - 1).ilog2();
            let (earlier, tail) = (self.gramian(head)?, self.gramian(steps - head)?);
            let power = self.powers.get(head)?;
            let moved = power.times(slots, &Symmetric::from_upper(slots, tail)?.matrix)?;
            earlier.plus(slots, &DiagonalMatrix::upper_products(slots, &[(&moved, power)])?)?
        };
        self.gramians.insert(steps, gramian.clone());
        Ok(gramian)
    }
}
