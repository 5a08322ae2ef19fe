//! From integer coefficients to limbs and back.
//!
//! A list of `n < N` coefficients stands for a polynomial in `X^(N/n)`: an element of a subring.

use alloc::vec::Vec;

use crate::poly::{Limb, Poly};
use crate::{Ring, Small, Term};

impl Ring {
    /// `coefficients + noise + terms`. The coefficients are whole numbers, and there are a
    /// power of two of them, from 2 on. With noise there may be none.
    pub fn compose(
        &self,
        basis: &[usize],
        coefficients: &[f64],
        noise: Option<&Small>,
        terms: &[Term],
    ) -> Poly {
        self.build(basis, |limb| {
            let modulus = self.modulus(limb.prime);
            let gap = self.degree / coefficients.len().max(1);
            let residues =
                coefficients.iter().map(|&c| modulus.montgomery(modulus.reduce_float(c)));
            if let Some(noise) = noise {
                self.load_small(noise, limb);
                for (value, residue) in limb.values_mut().iter_mut().step_by(gap).zip(residues) {
                    *value = modulus.add(*value, residue);
                }
                self.forward(limb);
            } else {
                // The subring's short transform gives each value of a run of equal ones.
                let mut values: Vec<_> = residues.collect();
                self.tables[limb.prime].forward(self.backend, &mut values);
                for (run, value) in limb.values_mut().chunks_exact_mut(gap).zip(values) {
                    run.fill(value);
                }
            }
            self.add_terms(limb, terms);
        })
    }

    /// Every `N / count`-th coefficient of `poly`, centred.
    pub fn coefficients(&self, poly: &Poly, count: usize) -> Vec<f64> {
        let basis = poly.basis();
        let mut digits: Vec<_> =
            poly.limbs().iter().map(|limb| self.project(limb, count)).collect();
        // Garner's algorithm turns residues into mixed-radix digits. With centred digits, those
        // above a small value are zero, so the sum below loses nothing to cancellation.
        for (done, &radix) in basis.iter().enumerate() {
            let radix = self.modulus(radix);
            let (lower, higher) = digits.split_at_mut(done + 1);
            for (residues, &prime) in higher.iter_mut().zip(&basis[done + 1..]) {
                let modulus = self.modulus(prime);
                let inverse = i64::from(modulus.inverse(radix.value()));
                for (residue, &digit) in residues.iter_mut().zip(&lower[done]) {
                    let difference = i64::from(*residue) - radix.centered(digit);
                    *residue = modulus.reduce_signed(difference * inverse);
                }
            }
        }
        let value = |index: usize| {
            basis.iter().zip(&digits).rev().fold(0.0, |high, (&prime, digits)| {
                let radix = self.modulus(prime);
                high * f64::from(radix.value()) + radix.centered(digits[index]) as f64
            })
        };
        (0..count).map(value).collect()
    }

    /// Averaging neighbouring values projects onto the subring, which needs only a short transform.
    fn project(&self, limb: &Limb, count: usize) -> Vec<u32> {
        let (modulus, gap) = (self.modulus(limb.prime), self.degree / count);
        let sum = |run: &[u32]| modulus.reduce(run.iter().map(|&x| u64::from(x)).sum());
        let mut values: Vec<_> = limb.values().chunks_exact(gap).map(sum).collect();
        let factor = modulus.mul(modulus.montgomery_inverse(), modulus.inverse(gap as u32));
        self.tables[limb.prime].inverse(self.backend, &mut values, factor);
        values
    }
}
