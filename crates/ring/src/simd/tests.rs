//! The vector backends against the portable one: all that the processor has, or the browser.

use rand::SeedableRng;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::Backend;
use crate::{Generator, Lazy, Poly, Ring, Seed, Term, ntt_primes};

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

/// Goes through every kernel, with more terms than fit in one lazy sum.
fn exercise(ring: &Ring, a: &Poly, b: &Poly) -> Vec<Poly> {
    let (basis, minus_one) = (a.basis(), ring.integer(-1.0));
    let terms = [[Term::Product(a, b); 20], [Term::Multiple(a, &minus_one); 20]].concat();
    let noise = ring.error(&mut Generator::seed_from_u64(0));
    vec![
        ring.grown(&Seed::draw(&mut Generator::seed_from_u64(0)), &basis[..2]),
        ring.sum(&basis, &terms),
        ring.sum(&basis, &terms[..4]),
        ring.sum(&basis, &[Term::Multiple(b, &ring.integer(1.0)), Term::Multiple(a, &minus_one)]),
        ring.compose(&basis, &[3e20, -7.0], Some(&noise), &[]),
        ring.extend(a, &basis[1..], &basis),
        ring.divide(b.clone(), 2),
        ring.divide_lazy(&Lazy { terms, map: Some(&ring.rotation(1)) }, &basis, 3),
    ]
}

#[test]
fn kernels_match_the_portable_ones() {
    #[cfg(target_arch = "wasm32")]
    assert!(matches!(Backend::detect(), Backend::Simd128));
    #[cfg(target_arch = "aarch64")]
    assert!(matches!(Backend::detect(), Backend::Neon));
    for degree in (4..=13).map(|log_degree| 1 << log_degree) {
        let primes: Vec<_> = ntt_primes(degree).take(40).collect();
        let ring = |backend| Ring { backend, ..Ring::new(degree, &primes) };
        let portable = ring(Backend::Portable);
        let (basis, random) = (Vec::from_iter(0..primes.len()), &mut Generator::seed_from_u64(1));
        // Residues of q - 1 are where a lazy reduction would overflow.
        let largest = &mut primes.iter().flat_map(|q| vec![q - 1; degree]);
        let largest = portable.read(&basis, largest).unwrap();
        let (a, b) = (portable.uniform(&basis, random), portable.uniform(&basis, random));
        for (a, b) in [(&a, &b), (&largest, &largest)] {
            let expected = exercise(&portable, a, b);
            for backend in Backend::vectorised() {
                assert!(exercise(&ring(backend), a, b) == expected, "{backend:?} at {degree}");
            }
        }
    }
}
