//! Multiplying a limb by a constant, which takes half the work of a [sum](super::accumulate).

use super::Ring;
use super::modulus::Modulus;
use super::poly::Limb;
use super::simd::{Kernel, Lanes};

impl Ring {
    /// Replaces each value `x`, which need not be a residue, by `factor * x + addend`.
    pub(super) fn scale(&self, limb: &mut Limb, factor: u32, addend: u32) {
        let modulus = self.modulus(limb.prime);
        self.backend.run(Scale { modulus, values: limb.values_mut(), factor, addend });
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
