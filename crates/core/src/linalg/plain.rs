//! Slots without encryption.

use alloc::{vec, vec::Vec};

use nalgebra::DMatrix;

use super::{Result, SlotArithmetic};

/// Arithmetic on readable `f64` slots.
pub(crate) struct Plain;

/// Pads with zeros to a power of two, as the encoder does.
pub(super) fn padded(values: &[f64]) -> Vec<f64> {
    let mut slots = values.to_vec();
    slots.resize(values.len().next_power_of_two(), 0.0);
    slots
}

/// `matrix * vector`, with zeros after it up to `length`.
pub(crate) fn padded_product(matrix: &DMatrix<f64>, vector: &[f64], length: usize) -> Vec<f64> {
    let mut product = vec![0.0; length];
    for (column, value) in matrix.as_slice().chunks(matrix.nrows()).zip(vector) {
        product.iter_mut().zip(column).for_each(|(sum, entry)| *sum += entry * value);
    }
    product
}

/// The entry at any index of a vector that repeats.
#[inline(always)]
fn at(vector: &[f64], index: usize) -> f64 {
    vector[index & (vector.len() - 1)]
}

impl SlotArithmetic for Plain {
    type Vector = Vec<f64>;
    type Hoisted = Vec<f64>;

    fn add(&self, a: &Vec<f64>, b: &Vec<f64>) -> Result<Vec<f64>> {
        Ok((0..a.len().max(b.len())).map(|i| at(a, i) + at(b, i)).collect())
    }

    fn add_plain(&self, a: &Vec<f64>, values: &[f64]) -> Result<Vec<f64>> {
        self.add(a, &padded(values))
    }

    fn scale(&self, a: &Vec<f64>, factor: f64) -> Result<Vec<f64>> {
        Ok(a.iter().map(|value| factor * value).collect())
    }

    fn hoist(&self, a: &Vec<f64>) -> Vec<f64> {
        a.clone()
    }

    fn rotate(&self, a: &Vec<f64>, step: isize) -> Result<Vec<f64>> {
        Ok((0..a.len()).map(|i| at(a, i.wrapping_add_signed(step))).collect())
    }

    fn plain_dot(&self, terms: &[(&Vec<f64>, &[f64])]) -> Result<Vec<f64>> {
        let values: Vec<_> = terms.iter().map(|(_, values)| padded(values)).collect();
        let terms: Vec<_> = terms.iter().zip(&values).map(|((a, _), b)| (*a, b, 0)).collect();
        self.rotated_dot(&terms)
    }

    fn rotated_dot(&self, terms: &[(&Vec<f64>, &Vec<f64>, isize)]) -> Result<Vec<f64>> {
        let slots = terms.iter().map(|(a, b, _)| a.len().max(b.len())).fold(1, usize::max);
        let mut sum = vec![0.0; slots];
        for &(weight, vector, step) in terms {
            for (i, sum) in sum.iter_mut().enumerate() {
                *sum += at(weight, i) * at(vector, i.wrapping_add_signed(step));
            }
        }
        Ok(sum)
    }
}
