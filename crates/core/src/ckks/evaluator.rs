//! The operations that need no key: sums, plaintext products, rescaling and alignment.

use alloc::vec::Vec;
use core::fmt;

use covertlab_ring::{Poly, Ring, Term};

use super::ciphertext::Shape;
use super::switching_key::{RotationKey, SwitchingKey};
use super::{Ciphertext, Context, Error, Result, limbs_at};

/// Computes on ciphertexts, with public material only.
///
/// Operands of different level or scale are first brought to the lower level and its scale.
pub struct Evaluator {
    pub(super) context: Context,
    /// Both lists are in ascending order of level, so the first key that serves is the cheapest.
    pub(super) relinearizations: Vec<SwitchingKey>,
    pub(super) rotations: Vec<RotationKey>,
}

impl Evaluator {
    /// An evaluator without keys, which cannot rotate, nor multiply two ciphertexts. For one that
    /// can, see [`SecretKey::evaluator`](super::SecretKey::evaluator).
    pub fn new(context: &Context) -> Self {
        Self { context: context.clone(), relinearizations: Vec::new(), rotations: Vec::new() }
    }

    pub(super) fn ring(&self) -> &Ring {
        self.context.ring()
    }

    /// `a + b`.
    pub fn add(&self, a: &Ciphertext, b: &Ciphertext) -> Result<Ciphertext> {
        let [a, b] = self.align(a, b)?;
        Ok(self.combine(&[(&a, 1.0), (&b, 1.0)], a.shape.widened(b.slots())))
    }

    /// `a - b`.
    pub fn sub(&self, a: &Ciphertext, b: &Ciphertext) -> Result<Ciphertext> {
        let [a, b] = self.align(a, b)?;
        Ok(self.combine(&[(&a, 1.0), (&b, -1.0)], a.shape.widened(b.slots())))
    }

    /// `-a`.
    pub fn negate(&self, a: &Ciphertext) -> Result<Ciphertext> {
        self.scale(a, -1.0)
    }

    /// `a + values`.
    pub fn add_plain(&self, a: &Ciphertext, values: &[f64]) -> Result<Ciphertext> {
        self.context.check(a)?;
        let (ring, [c0, c1]) = (self.ring(), &a.parts);
        let plaintext = self.context.encode(values, a.shape.scale(self.context.parameters()))?;
        let (basis, one) = (self.basis(a.level()), ring.integer(1.0));
        let c0 = ring.compose(&basis, &plaintext, None, &[Term::Multiple(c0, &one)]);
        let c1 = ring.sum(&basis, &[Term::Multiple(c1, &one)]);
        Ok(Ciphertext::new([c0, c1], a.shape.widened(plaintext.len() / 2)))
    }

    /// `a * values`, slot by slot, to be [rescaled](Self::rescale).
    pub fn multiply_plain(&self, a: &Ciphertext, values: &[f64]) -> Result<Ciphertext> {
        let a = self.factor(a)?;
        let plaintext = self.context.encode(values, self.context.parameters().scale(a.level()))?;
        let shape = Shape { is_product: true, ..a.shape.widened(plaintext.len() / 2) };
        let basis = self.basis(a.level());
        let plaintext = self.ring().compose(&basis, &plaintext, None, &[]);
        let product = |part| self.ring().sum(&basis, &[Term::Product(part, &plaintext)]);
        Ok(Ciphertext::new(a.parts.each_ref().map(product), shape))
    }

    /// The sum of `vector * values`, rescaled, and at no higher a level than `highest`.
    pub(crate) fn plain_dot_at(
        &self,
        terms: &[(&Ciphertext, &[f64])],
        highest: usize,
    ) -> Result<Ciphertext> {
        let (ring, parameters) = (self.ring(), self.context.parameters());
        let vectors =
            terms.iter().map(|(vector, _)| self.factor(vector)).collect::<Result<Vec<_>>>()?;
        let lowest = vectors.iter().map(|vector| vector.shape).min_by_key(|shape| shape.level);
        let mut shape = lowest.ok_or(Error::EmptySum)?;
        shape.level = (shape.level - 1).min(highest) + 1;
        let basis = self.basis(shape.level);
        let mut sum = [(); 2].map(|()| ring.zero(&basis));
        for (vector, (_, values)) in vectors.iter().zip(terms) {
            // A vector's upper primes are left out, and the plaintext makes up for its scale.
            let scale = parameters.scale(shape.level);
            let plaintext =
                self.context.encode(values, scale * (scale / parameters.scale(vector.level())))?;
            shape = shape.widened(vector.slots()).widened(plaintext.len() / 2);
            let plaintext = ring.compose(&basis, &plaintext, None, &[]);
            for (sum, part) in sum.iter_mut().zip(&vector.parts) {
                ring.accumulate(sum, &basis, &[Term::Product(part, &plaintext)]);
            }
        }
        Ok(self.divide(sum, shape))
    }

    /// `factor * a`. A whole number costs no level; any other costs one.
    pub fn scale(&self, a: &Ciphertext, factor: f64) -> Result<Ciphertext> {
        self.context.check(a)?;
        if !factor.is_finite() {
            let limit = self.context.parameters().max_value();
            return Err(Error::Overflow { value: factor, limit });
        }
        if libm::rint(factor) == factor {
            return Ok(self.combine(&[(a, factor)], a.shape));
        }
        let a = self.factor(a)?;
        Ok(self.descend(&a, factor, a.level() - 1))
    }

    /// Takes a product down one level, and back to that level's scale.
    pub fn rescale(&self, product: &Ciphertext) -> Result<Ciphertext> {
        self.context.check(product)?;
        if !product.shape.is_product {
            return Err(Error::NothingToRescale);
        }
        Ok(self.divide(product.parts.clone(), product.shape))
    }

    /// The same values at a lower `level`, and at its scale.
    pub fn lower(&self, a: &Ciphertext, level: usize) -> Result<Ciphertext> {
        let a = self.settled(a)?;
        if level > a.level() {
            return Err(Error::Level { wanted: level, available: a.level() });
        }
        Ok(if level == a.level() { a } else { self.descend(&a, 1.0, level) })
    }

    /// Drops all levels but one above the target. The constant for the last rescaling then makes
    /// up for the difference in scale.
    fn descend(&self, a: &Ciphertext, factor: f64, level: usize) -> Ciphertext {
        let parameters = self.context.parameters();
        let ratio = parameters.scale(level) / parameters.scale(a.level());
        let constant = libm::rint(factor * ratio * parameters.divisor(level + 1));
        let parts = self.combine_parts(&[(a, constant)], level + 1);
        self.divide(parts, Shape { level: level + 1, ..a.shape })
    }

    /// Divides by the primes of the top level, and by those of `P` if the parts are raised.
    pub(super) fn divide(&self, parts: [Poly; 2], shape: Shape) -> Ciphertext {
        let shape = shape.rescaled();
        Ciphertext::new(parts.map(|part| self.ring().divide(part, limbs_at(shape.level))), shape)
    }

    fn align(&self, a: &Ciphertext, b: &Ciphertext) -> Result<[Ciphertext; 2]> {
        self.context.check(a)?;
        self.context.check(b)?;
        if (a.level(), a.shape.is_product) == (b.level(), b.shape.is_product) {
            return Ok([a.clone(), b.clone()]);
        }
        let level = settled_level(a).min(settled_level(b));
        Ok([self.lower(a, level)?, self.lower(b, level)?])
    }

    /// `a`, rescaled if it awaits that.
    fn settled(&self, a: &Ciphertext) -> Result<Ciphertext> {
        self.context.check(a)?;
        if a.shape.is_product { self.rescale(a) } else { Ok(a.clone()) }
    }

    /// `a`, ready to be multiplied.
    fn factor(&self, a: &Ciphertext) -> Result<Ciphertext> {
        if settled_level(a) == 0 { Err(Error::NoLevelLeft) } else { self.settled(a) }
    }

    fn combine(&self, terms: &[(&Ciphertext, f64)], shape: Shape) -> Ciphertext {
        Ciphertext::new(self.combine_parts(terms, shape.level), shape)
    }

    /// A linear combination with whole-number factors.
    fn combine_parts(&self, terms: &[(&Ciphertext, f64)], level: usize) -> [Poly; 2] {
        let factors: Vec<_> =
            terms.iter().map(|&(_, factor)| self.ring().integer(factor)).collect();
        [0, 1].map(|part| {
            let parts = terms.iter().map(|(ciphertext, _)| &ciphertext.parts[part]);
            let terms: Vec<_> = parts.zip(&factors).map(|(a, c)| Term::Multiple(a, c)).collect();
            self.ring().sum(&self.basis(level), &terms)
        })
    }

    fn basis(&self, level: usize) -> Vec<usize> {
        self.context.parameters().basis(level, 0)
    }
}

/// The level of `a` once it awaits no rescaling.
pub(super) fn settled_level(a: &Ciphertext) -> usize {
    a.level() - usize::from(a.shape.is_product)
}

impl fmt::Debug for Evaluator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Evaluator").finish_non_exhaustive()
    }
}
