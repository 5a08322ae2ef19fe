//! Finding the primes for a degree.

use crate::modulus::Modulus;

/// The primes between 2^29 and 2^30 that are 1 modulo `2 * degree`, largest first.
pub fn ntt_primes(degree: usize) -> impl Iterator<Item = u32> {
    let step = 2 * degree as u32;
    ((1 << 29) / step..(1 << 30) / step).rev().map(move |k| k * step + 1).filter(|&q| is_prime(q))
}

/// Miller-Rabin; these three bases decide every odd 32-bit number above 61.
fn is_prime(n: u32) -> bool {
    let modulus = Modulus::new(n);
    let twos = (n - 1).trailing_zeros();
    [2, 7, 61].into_iter().all(|base| {
        let start = modulus.pow(base, (n - 1) >> twos);
        let squares = core::iter::successors(Some(start), |&x| Some(modulus.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}
