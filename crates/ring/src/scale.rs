//! Multiplying a limb by a constant, which takes half the work of a [sum](crate::accumulate).

use bytemuck::{cast_slice, cast_slice_mut};

use crate::Ring;
use crate::lines::Line;
use crate::modulus::Modulus;
use crate::poly::Limb;
use crate::simd::{Kernel, Lanes};

impl Ring {
    /// Replaces each value `x`, which need not be a residue, by `factor * x + addend`.
    pub(crate) fn scale(&self, limb: &mut Limb, factor: u32, addend: u32) {
        let modulus = self.modulus(limb.prime);
        self.backend.run(Scale { modulus, values: limb.values_mut(), factor, addend });
    }

    /// `total += factor * lines`.
    pub(crate) fn add_multiple(
        &self,
        prime: usize,
        total: &mut [Line],
        lines: &[Line],
        factor: u32,
    ) {
        let (total, values) = (cast_slice_mut(total), cast_slice(lines));
        self.backend.run(AddMultiple { modulus: self.modulus(prime), total, values, factor });
    }
}

struct Scale<'a> {
    modulus: Modulus,
    values: &'a mut [u32],
    factor: u32,
    addend: u32,
}

impl Kernel for Scale<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (q, addend) = (self.modulus.lanes::<L>(), L::splat(self.addend));
        let factor = self.modulus.factor(self.factor);
        for values in self.values.chunks_exact_mut(L::WIDTH) {
            let sum = q.mul_lazy(L::load(values), &factor).add(addend);
            q.below_once(q.below_twice(sum)).store(values);
        }
    }
}

struct AddMultiple<'a> {
    modulus: Modulus,
    total: &'a mut [u32],
    values: &'a [u32],
    factor: u32,
}

impl Kernel for AddMultiple<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (q, factor) = (self.modulus.lanes::<L>(), self.modulus.factor(self.factor));
        let vectors = self.total.chunks_exact_mut(L::WIDTH).zip(self.values.chunks_exact(L::WIDTH));
        for (total, values) in vectors {
            let sum = if self.factor == 1 {
                L::load(values).add(L::load(total))
            } else {
                q.below_twice(q.mul_lazy(L::load(values), &factor).add(L::load(total)))
            };
            q.below_once(sum).store(total);
        }
    }
}
