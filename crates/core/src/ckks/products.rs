//! Products of ciphertexts. A whole sum of them shares one relinearisation and one rescaling.

use alloc::vec::Vec;

use covertlab_ring::{Lazy, Operand, Poly, Term};

use super::ciphertext::Shape;
use super::evaluator::settled_level;
use super::switching_key::{RotationKey, SwitchingKey};
use super::{Ciphertext, Error, Evaluator, Hoisted, Result, limbs_at};

/// `weight * rotate(vector, step)`.
type RotatedTerm<'a> = (&'a Ciphertext, &'a Hoisted, isize);

/// `(d0, d1, d2)` with `d0 + d1 s + d2 s^2` the product's plaintext.
type Tensor = [Poly; 3];

impl Evaluator {
    /// `a * b`, slot by slot and relinearised, to be [rescaled](Self::rescale).
    pub fn multiply(&self, a: &Ciphertext, b: &Ciphertext) -> Result<Ciphertext> {
        let terms = [(a, &Hoisted::new(b), 0)];
        let shape = self.product_shape(&terms)?;
        self.relinearize(self.tensor(&terms, shape.level)?, shape.level, shape)
    }

    /// The sum of `weight * rotate(vector, step)` over the terms, relinearised and rescaled.
    pub(crate) fn rotated_dot(&self, terms: &[RotatedTerm]) -> Result<Ciphertext> {
        let shape = self.product_shape(terms)?;
        let level = shape.level;
        let can_stay_raised = |key: &&SwitchingKey| {
            terms.iter().all(|&(weight, Hoisted { ciphertext: vector, .. }, step)| {
                let has_same_p = |rotation: &RotationKey| rotation.key.special == key.special;
                (weight.level(), weight.special_limbs()) == (level, key.special)
                    && (vector.level(), vector.shape.is_product) == (level, false)
                    && (step == 0 || self.rotation_key(step, level).is_ok_and(has_same_p))
            })
        };
        match self.relinearization_key(level - 1).ok().filter(can_stay_raised) {
            Some(key) => Ok(self.divide(self.raised_dot(terms, level, key)?, shape)),
            None if self.relinearization_key(level).is_ok() => {
                self.relinearize(self.tensor(terms, level)?, level, shape.rescaled())
            }
            // A key for the level below serves too, at the price of more noise.
            None => {
                let rescale = |part| self.ring().divide(part, limbs_at(level - 1));
                self.relinearize(
                    self.tensor(terms, level)?.map(rescale),
                    level - 1,
                    shape.rescaled(),
                )
            }
        }
    }

    fn product_shape(&self, terms: &[RotatedTerm]) -> Result<Shape> {
        let factors = || terms.iter().flat_map(|(weight, vector, _)| [*weight, &vector.ciphertext]);
        factors().try_for_each(|factor| self.context.check(factor))?;
        let level = factors().map(settled_level).min().ok_or(Error::EmptySum)?;
        let slots = factors().map(Ciphertext::slots).fold(1, usize::max);
        let shape =
            Shape { fingerprint: self.context.fingerprint(), level, slots, is_product: true };
        if level == 0 { Err(Error::NoLevelLeft) } else { Ok(shape) }
    }

    /// The sum modulo `Q`, with each rotation finished before it is multiplied.
    fn tensor(&self, terms: &[RotatedTerm], level: usize) -> Result<Tensor> {
        let mut tensor = self.zero_tensor(level, 0);
        // A rotation takes memory, so it is added at once. The other terms share their reductions.
        for batch in terms.chunk_by(|&(.., a), &(.., b)| a == 0 && b == 0) {
            let factors = batch.iter().map(|&(weight, vector, step)| {
                let rotated = self.rotate_hoisted(vector, step)?;
                Ok([self.lower(weight, level)?.parts, self.lower(&rotated, level)?.parts])
            });
            let factors = factors.collect::<Result<Vec<_>>>()?;
            let pairs = factors.iter().map(|[a, b]| (a, b.each_ref().map(Operand::Ready)));
            self.ring().add_tensor(&mut tensor, &pairs.collect::<Vec<_>>());
        }
        Ok(tensor)
    }

    /// Switches `d2` from `s^2` to `s`. One division removes `P`, and rescales if `result` is lower.
    fn relinearize(&self, [d0, d1, d2]: Tensor, level: usize, result: Shape) -> Result<Ciphertext> {
        let key = self.relinearization_key(level)?;
        let digits = self.decompose(&d2, level, key);
        drop(d2);
        let [body, mask] = key.terms(&digits);
        let parts = [(d0, body), (d1, mask)].map(|(d, terms)| {
            let terms = [&terms[..], &[Term::Multiple(&d, &digits.p)]].concat();
            let lazy = Lazy { terms, map: None };
            self.ring().divide_lazy(&lazy, &digits.basis, limbs_at(result.level))
        });
        Ok(Ciphertext::new(parts, result))
    }

    /// The relinearised sum for weights that were encrypted modulo `QP`. No rotation is divided
    /// by `P`, and `d2` is rescaled before it is switched, which leaves fewer primes to switch.
    /// The first is the double hoisting of <https://eprint.iacr.org/2020/1203>.
    fn raised_dot(
        &self,
        terms: &[RotatedTerm],
        level: usize,
        key: &SwitchingKey,
    ) -> Result<[Poly; 2]> {
        let ring = self.ring();
        let p = ring.product(&self.context.parameters().special_basis(key.special));
        // A vector makes its digits once, however many terms ask for them.
        let rotations = terms.iter().map(|&(_, vector, step)| match step {
            0 => Ok(None),
            _ => Ok(Some((self.rotation_key(step, level)?, self.digits(vector, key)))),
        });
        let rotations = rotations.collect::<Result<Vec<_>>>()?;
        let pairs = terms.iter().zip(&rotations).map(|((weight, vector, _), rotation)| {
            let raise = |part| Lazy { terms: Vec::from([Term::Multiple(part, &p)]), map: None };
            let raised = match rotation {
                Some((rotation, digits)) => rotation.rotate_raised(&vector.ciphertext, digits),
                None => vector.ciphertext.parts.each_ref().map(raise),
            };
            (&weight.parts, raised.map(Operand::Lazy))
        });
        let mut tensor = self.zero_tensor(level, key.special);
        ring.add_tensor(&mut tensor, &pairs.collect::<Vec<_>>());

        let [d0, d1, d2] = tensor;
        let digits = self.decompose(&ring.divide(d2, limbs_at(level - 1)), level - 1, key);
        // The switched d2 is already rescaled, so it is multiplied back up to join d0 and d1.
        let top = ring.product(&Vec::from_iter(limbs_at(level - 1)..limbs_at(level)));
        let digits = digits.times(ring, &top);
        let [body, mask] = key.terms(&digits);
        Ok([(d0, body), (d1, mask)].map(|(mut d, terms)| {
            ring.accumulate(&mut d, &digits.basis, &terms);
            d
        }))
    }

    fn zero_tensor(&self, level: usize, special: usize) -> Tensor {
        let basis = self.context.parameters().basis(level, special);
        core::array::from_fn(|_| self.ring().zero(&basis))
    }
}
