//! How polynomials are stored.

use alloc::sync::Arc;
use alloc::vec::Vec;

use zeroize::Zeroize;

use crate::Ring;
use crate::lines::{LINE, Line, Lines};

/// A polynomial modulo one prime. Each limb is an allocation of its own, and all are of one size,
/// so wasm's memory, which never shrinks, does not fragment. Clones share it until one is changed.
#[derive(Clone, PartialEq)]
pub(crate) struct Limb {
    pub(crate) prime: usize,
    lines: Arc<Lines>,
}

impl Limb {
    pub(crate) fn new(prime: usize, lines: Lines) -> Self {
        Self { prime, lines: Arc::new(lines) }
    }

    pub(crate) fn zero(prime: usize, degree: usize) -> Self {
        Self::new(prime, Lines::zero(degree / LINE))
    }

    pub(crate) fn lines(&self) -> &[Line] {
        &self.lines
    }

    pub(crate) fn lines_mut(&mut self) -> &mut [Line] {
        Arc::<Lines>::make_mut(&mut self.lines)
    }

    pub(crate) fn values(&self) -> &[u32] {
        bytemuck::cast_slice(self.lines())
    }

    pub(crate) fn values_mut(&mut self) -> &mut [u32] {
        bytemuck::cast_slice_mut(self.lines_mut())
    }
}

/// A polynomial modulo the product of some of the ring's primes.
#[derive(Clone, PartialEq)]
pub struct Poly {
    /// In ascending order of their prime's index.
    limbs: Vec<Limb>,
}

impl Poly {
    pub(crate) fn new(limbs: Vec<Limb>) -> Self {
        debug_assert!(limbs.is_sorted_by_key(|limb| limb.prime));
        Self { limbs }
    }

    /// The indices of its primes.
    pub fn basis(&self) -> Vec<usize> {
        self.limbs.iter().map(|limb| limb.prime).collect()
    }

    /// The stored residues, limb by limb.
    pub fn residues(&self) -> impl Iterator<Item = &[u32]> {
        self.limbs.iter().map(Limb::values)
    }

    /// The limb of a prime in the basis.
    pub(crate) fn limb(&self, prime: usize) -> &Limb {
        let limb = &self.limbs[self.limbs.partition_point(|limb| limb.prime < prime)];
        debug_assert_eq!(limb.prime, prime);
        limb
    }

    pub(crate) fn limbs(&self) -> &[Limb] {
        &self.limbs
    }

    pub(crate) fn limbs_mut(&mut self) -> &mut [Limb] {
        &mut self.limbs
    }

    /// The same polynomial modulo fewer primes.
    pub(crate) fn part(&self, basis: &[usize]) -> Self {
        Self::new(basis.iter().map(|&prime| self.limb(prime).clone()).collect())
    }

    /// With the limbs of `other` as well, whose primes are different.
    pub(crate) fn joined(mut self, other: Self) -> Self {
        for limb in other.limbs {
            self.limbs.insert(self.limbs.partition_point(|own| own.prime < limb.prime), limb);
        }
        self
    }

    /// Takes away the limbs from the prime `first` on.
    pub fn split_off(&mut self, first: usize) -> Self {
        let kept = self.limbs.partition_point(|limb| limb.prime < first);
        Self::new(self.limbs.split_off(kept))
    }
}

impl Zeroize for Poly {
    fn zeroize(&mut self) {
        self.limbs.iter_mut().for_each(|limb| limb.lines_mut().zeroize());
    }
}

impl Ring {
    /// Zero, modulo the primes of `basis`.
    pub fn zero(&self, basis: &[usize]) -> Poly {
        Poly::new(basis.iter().map(|&prime| Limb::zero(prime, self.degree)).collect())
    }

    /// The inverse of [`Poly::residues`]; `None` if they run out or one is not below its prime.
    pub fn read(&self, basis: &[usize], residues: &mut impl Iterator<Item = u32>) -> Option<Poly> {
        let mut poly = self.zero(basis);
        for limb in poly.limbs_mut() {
            let q = self.modulus(limb.prime).value();
            for value in limb.values_mut() {
                *value = residues.next().filter(|&residue| residue < q)?;
            }
        }
        Some(poly)
    }
}
