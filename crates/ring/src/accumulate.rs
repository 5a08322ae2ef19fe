//! Sums of products: the one pointwise kernel behind every ring operation.

use alloc::vec::Vec;
use core::ops::Range;

use crate::lines::{LINE, Line};
use crate::modulus::{LaneModulus, Modulus};
use crate::poly::{Limb, Poly};
use crate::simd::{Kernel, Lanes};
use crate::{Automorphism, Ring, Seed};

/// Products of two residues that fit in 64 bits before they must be reduced.
pub(crate) const LAZY_TERMS: usize = 16;

/// Products whose sum is below `2^32 q`, which takes less to reduce.
const FEW_TERMS: usize = 4;

/// Whether a sum is added to what a limb holds, or takes its place.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Add,
    Replace,
}

/// An integer of any size, as its residue modulo each of the ring's primes.
pub struct Scalar(Vec<u32>);

impl Scalar {
    /// The integer that is congruent to this one within `basis`, and to zero elsewhere.
    pub fn restricted(&self, basis: &[usize]) -> Self {
        let keep = |(prime, &residue)| if basis.contains(&prime) { residue } else { 0 };
        Self(self.0.iter().enumerate().map(keep).collect())
    }
}

/// One summand.
#[derive(Clone, Copy)]
pub enum Term<'a> {
    /// A product in the ring.
    Product(&'a Poly, &'a Poly),
    /// A product with the polynomial of a seed, which is grown one limb at a time.
    Seeded(&'a Poly, &'a Seed),
    /// The polynomial needs no limb where the scalar's residue is zero.
    Multiple(&'a Poly, &'a Scalar),
}

/// A sum that is yet to be computed, and an automorphism to apply to it.
pub struct Lazy<'a> {
    /// The summands.
    pub terms: Vec<Term<'a>>,
    /// Applied last.
    pub map: Option<&'a Automorphism>,
}

impl Ring {
    /// `value` must be a whole number.
    pub fn integer(&self, value: f64) -> Scalar {
        Scalar(self.tables.iter().map(|table| table.modulus().reduce_float(value)).collect())
    }

    /// The product of the primes of `basis`.
    pub fn product(&self, basis: &[usize]) -> Scalar {
        Scalar((0..self.tables.len()).map(|prime| self.product_modulo(basis, prime)).collect())
    }

    /// The inverse of that product, modulo the other primes.
    pub fn inverse_product(&self, basis: &[usize]) -> Scalar {
        Scalar((0..self.tables.len()).map(|prime| self.inverse_modulo(basis, prime)).collect())
    }

    pub(crate) fn inverse_modulo(&self, basis: &[usize], prime: usize) -> u32 {
        self.modulus(prime).inverse(self.product_modulo(basis, prime))
    }

    pub(crate) fn product_modulo(&self, basis: &[usize], prime: usize) -> u32 {
        let modulus = self.modulus(prime);
        basis.iter().fold(1, |product, &factor| modulus.mul(product, self.modulus(factor).value()))
    }

    /// The sum of `terms`, modulo the primes of `basis`.
    pub fn sum(&self, basis: &[usize], terms: &[Term]) -> Poly {
        self.build(basis, |limb| {
            self.sum_within(limb.prime, self.all_lines(), Mode::Replace, limb.lines_mut(), terms);
        })
    }

    /// Adds the sum of `terms` to `poly`, modulo the primes of `basis` alone.
    pub fn accumulate(&self, poly: &mut Poly, basis: &[usize], terms: &[Term]) {
        self.update(poly, |limb| {
            if basis.contains(&limb.prime) {
                self.add_terms(limb, terms);
            }
        });
    }

    /// Multiplies `poly` by `factor`.
    pub fn multiply(&self, poly: &mut Poly, factor: &Scalar) {
        self.update(poly, |limb| self.scale(limb, factor.0[limb.prime], 0));
    }

    pub(crate) fn add_terms(&self, limb: &mut Limb, terms: &[Term]) {
        self.sum_within(limb.prime, self.all_lines(), Mode::Add, limb.lines_mut(), terms);
    }

    /// Computes those `lines` of the sum, which has terms, into `total`, which is just as long.
    pub(crate) fn sum_within<'a>(
        &self,
        prime: usize,
        lines: Range<usize>,
        mut mode: Mode,
        total: &mut [Line],
        terms: &[Term<'a>],
    ) {
        let part = |poly: &'a Poly| &poly.limb(prime).lines()[lines.clone()];
        for terms in terms.chunks(LAZY_TERMS) {
            let (mut products, mut multiples, mut grown) = (Vec::new(), Vec::new(), Vec::new());
            for term in terms {
                match *term {
                    Term::Product(a, b) => products.push((part(a), part(b))),
                    Term::Seeded(a, seed) => {
                        grown.push((part(a), self.grow(seed, prime, lines.clone())))
                    }
                    Term::Multiple(_, scalar) if scalar.0[prime] == 0 => {}
                    Term::Multiple(a, scalar) => multiples.push((part(a), scalar.0[prime])),
                }
            }
            products.extend(grown.iter().map(|(a, b)| (*a, &**b)));
            self.run_sum(prime, mode, total, &products, &multiples);
            mode = Mode::Add;
        }
    }

    /// Takes up to [`LAZY_TERMS`] terms.
    pub(crate) fn run_sum(
        &self,
        prime: usize,
        mut mode: Mode,
        total: &mut [Line],
        products: &[(&[Line], &[Line])],
        multiples: &[(&[Line], u32)],
    ) {
        let count = products.len() + multiples.len();
        let one_by_one = products.is_empty() && count <= 2;
        if mode == Mode::Replace && (one_by_one || count > FEW_TERMS) {
            total.fill(Line::default());
            mode = Mode::Add;
        }
        if one_by_one {
            for &(lines, factor) in multiples {
                self.add_multiple(prime, total, lines, factor);
            }
        } else {
            self.backend.run(Sum {
                modulus: self.modulus(prime),
                mode,
                total,
                products,
                multiples,
            });
        }
    }
}

/// `products + multiples`, with one Montgomery reduction for all the terms. Only up to
/// [`FEW_TERMS`] can replace the total.
struct Sum<'a> {
    modulus: Modulus,
    mode: Mode,
    total: &'a mut [Line],
    products: &'a [(&'a [Line], &'a [Line])],
    multiples: &'a [(&'a [Line], u32)],
}

impl Kernel for Sum<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { modulus, mode, total, products, multiples } = self;
        let (q, mut factors) = (modulus.lanes::<L>(), Vec::new());
        for &(a, c) in multiples {
            factors.push((a, L::splat(modulus.montgomery(c))));
        }
        // The commonest sums get loops of their own, in which the terms are unrolled.
        match (products, &factors[..]) {
            (&[a], []) => sum_lines(q, mode, total, &[a], &[]),
            (&[a, b], []) => sum_lines(q, mode, total, &[a, b], &[]),
            (&[a, b], &[c]) => sum_lines(q, mode, total, &[a, b], &[c]),
            _ => sum_lines(q, mode, total, products, &factors),
        }
    }
}

#[inline(always)]
fn sum_lines<L: Lanes>(
    q: LaneModulus<L>,
    mode: Mode,
    total: &mut [Line],
    products: &[(&[Line], &[Line])],
    multiples: &[(&[Line], L)],
) {
    for (index, total) in total.iter_mut().enumerate() {
        let mut sums = [L::splat_wide(0); LINE];
        let sums = &mut sums[..LINE / L::WIDTH];
        for (a, b) in products {
            let (a, b) = (&a[index], &b[index]);
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = L::add_wide(*sum, a.vector::<L>(i).mul_wide(b.vector(i)));
            }
        }
        for (a, factor) in multiples {
            let (a, factor) = (&a[index], factor.fetch());
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = L::add_wide(*sum, a.vector::<L>(i).mul_wide(factor));
            }
        }
        let totals = sums.iter().zip(total.0.chunks_exact_mut(L::WIDTH));
        if mode == Mode::Replace {
            for (sum, total) in totals {
                q.reduced(*sum).store(total);
            }
        } else {
            for (sum, total) in totals {
                q.add_reduced(L::load(total), *sum).store(total);
            }
        }
    }
}
