//! The ring against schoolbook definitions on whole integers.

use covertlab_testing::{assert_distribution, seeded};
use proptest::prelude::*;
use rand::{Rng, SeedableRng};

use crate::*;

fn ring(degree: usize, primes: usize) -> (Ring, Vec<usize>) {
    (Ring::new(degree, &Vec::from_iter(ntt_primes(degree).take(primes))), Vec::from_iter(0..primes))
}

fn product(ring: &Ring, basis: &[usize]) -> i128 {
    basis.iter().map(|&prime| i128::from(ring.modulus(prime).value())).product()
}

/// Exact for integers that `f64` cannot hold.
fn from_integers(ring: &Ring, basis: &[usize], coefficients: &[i128]) -> Poly {
    ring.build(basis, |limb| {
        let modulus = ring.modulus(limb.prime);
        for (value, c) in limb.values_mut().iter_mut().zip(coefficients) {
            *value = modulus.montgomery(c.rem_euclid(modulus.value().into()) as u32);
        }
        ring.forward(limb);
    })
}

fn centered(value: i128, modulus: i128) -> i128 {
    (value + modulus / 2).rem_euclid(modulus) - modulus / 2
}

/// Adds `value X^exponent`, with `X^N = -1`.
fn add_monomial(sum: &mut [i128], exponent: usize, value: i128) {
    sum[exponent % sum.len()] +=
        if (exponent / sum.len()).is_multiple_of(2) { value } else { -value };
}

fn polynomials(bits: u32) -> impl Strategy<Value = [Vec<i128>; 2]> {
    (4..=8u32).prop_flat_map(move |log_degree| {
        let one = || prop::collection::vec(-(1i128 << bits)..1 << bits, 1 << log_degree);
        [one(), one()]
    })
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn products_are_negacyclic_convolutions([a, b] in polynomials(50)) {
        let (ring, basis) = ring(a.len(), 4);
        let mut expected = vec![0; a.len()];
        for (i, j) in (0..a.len()).flat_map(|i| (0..a.len()).map(move |j| (i, j))) {
            add_monomial(&mut expected, i + j, a[i] * b[j]);
        }
        let [a, b, expected] = [a, b, expected].map(|c| from_integers(&ring, &basis, &c));
        prop_assert!(ring.sum(&basis, &[Term::Product(&a, &b)]) == expected);
    }

    #[test]
    fn multiples_add_up([a, b] in polynomials(50), factor in -(1i64 << 52)..1 << 52) {
        let (ring, basis) = ring(a.len(), 4);
        let expected: Vec<_> = a.iter().zip(&b).map(|(a, b)| a + (i128::from(factor) << 20) * b).collect();
        let [mut a, b, expected] = [a, b, expected].map(|c| from_integers(&ring, &basis, &c));
        ring.accumulate(&mut a, &basis, &[Term::Multiple(&b, &ring.integer(factor as f64 * 1_048_576.0))]);
        prop_assert!(a == expected);
    }

    #[test]
    fn rotations_substitute_a_power_of_x([a, _] in polynomials(50), step in -20..20isize) {
        let (ring, basis) = ring(a.len(), 2);
        let g = (0..step.rem_euclid(a.len() as isize / 2)).fold(1, |g, _| 5 * g % (2 * a.len()));
        let mut expected = vec![0; a.len()];
        a.iter().enumerate().for_each(|(i, &c)| add_monomial(&mut expected, i * g, c));
        let rotated = ring.mapped(&basis, &from_integers(&ring, &basis, &a), &ring.rotation(step));
        prop_assert!(rotated == from_integers(&ring, &basis, &expected));
    }

    #[test]
    fn division_rounds_to_the_nearest([a, _] in polynomials(118), kept in 1..4usize) {
        let (ring, basis) = ring(a.len(), 4);
        let divisor = product(&ring, &basis[kept..]);
        let expected: Vec<_> = a.iter().map(|&c| (c - centered(c, divisor)) / divisor).collect();
        let quotient = ring.divide(from_integers(&ring, &basis, &a), kept);
        prop_assert!(quotient == from_integers(&ring, &basis[..kept], &expected));
    }

    #[test]
    fn lazy_operands_give_what_stored_ones_do(log_degree in 4..15u32, step in -20..20isize, seed: u64) {
        let ((ring, basis), random) = (ring(1 << log_degree, 4), &mut Generator::seed_from_u64(seed));
        let (a, map) = ([(); 2].map(|()| ring.uniform(&basis, random)), ring.rotation(step));
        let lazy = || Lazy { terms: vec![Term::Product(&a[0], &a[1])], map: Some(&map) };
        let stored = ring.mapped(&basis, &ring.sum(&basis, &lazy().terms), &map);
        prop_assert!(ring.divide_lazy(&lazy(), &basis, 2) == ring.divide(stored.clone(), 2));

        let mut tensor = [(); 3].map(|()| ring.zero(&basis));
        let pair = |_| (&a, [Operand::Lazy(lazy()), Operand::Ready(&a[1])]);
        ring.add_tensor(&mut tensor, &Vec::from_iter((0..5).map(pair)));
        let [d0, d1, d2] = [[(&a[0], &stored)].as_slice(), &[(&a[0], &a[1]), (&a[1], &stored)], &[(&a[1], &a[1])]]
            .map(|pairs| Vec::from_iter(pairs.repeat(5).into_iter().map(|(a, b)| Term::Product(a, b))));
        prop_assert!(tensor == [d0, d1, d2].map(|terms| ring.sum(&basis, &terms)));
    }

    #[test]
    fn combinations_are_exact_at_their_extremes(count in 1..70usize, extreme in 0..3usize, seed: u64) {
        let ((ring, _), random) = (ring(16, 1), &mut Generator::seed_from_u64(seed));
        let modulus = ring.modulus(0);
        // In Montgomery form, these are the largest and the most negative centred factors.
        let mut factor = |_| [modulus.value() / 2, modulus.value() / 2 + 1, modulus.reduce(random.next_u32().into())][extreme];
        let factors = Vec::from_iter((0..count).map(|i| modulus.mul(factor(i), modulus.montgomery_inverse())));
        let mut value = |place| [0, (1 << 30) - 1, random.next_u32() >> 2][place % 3];
        let sources = Vec::from_iter((0..count).map(|_| [lines::Line(core::array::from_fn(&mut value))]));
        let term = |place: usize, (source, &factor): (&[lines::Line; 1], _)| modulus.mul(source[0].0[place], factor);
        let sum = |place| sources.iter().zip(&factors).fold(0, |sum, pair| modulus.add(sum, term(place, pair)));
        let limbs = Vec::from_iter(sources.iter().map(|source| Limb::new(0, source[..].into())));
        let limbs = ring.combine(&limbs, &[0], |_| [&factors[..], &[0]].concat());
        prop_assert_eq!(limbs[0].values(), Vec::from_iter((0..16).map(sum)));
    }

    #[test]
    fn extension_gives_the_centred_residue([a, _] in polynomials(118), size in 1..4usize) {
        let (ring, basis) = ring(a.len(), 6);
        let digit = &basis[1..=size];
        let expected: Vec<_> = a.iter().map(|&c| centered(c, product(&ring, digit))).collect();
        let extended = ring.extend(&from_integers(&ring, &basis, &a), digit, &basis);
        prop_assert!(extended == from_integers(&ring, &basis, &expected));
    }

    #[test]
    fn subring_coefficients_come_back([a, _] in polynomials(52), gap in prop::sample::select(vec![1, 2, 8])) {
        let (ring, basis) = ring(a.len(), 3);
        let expected: Vec<_> = a.iter().step_by(gap).map(|&c| c as f64).collect();
        prop_assert_eq!(&ring.coefficients(&from_integers(&ring, &basis, &a), expected.len()), &expected);
        prop_assert_eq!(ring.coefficients(&ring.compose(&basis, &expected, None, &[]), expected.len()), expected);
    }
}

#[test]
fn primes_are_those_of_trial_division() {
    let is_prime = |n: &u32| (2..).take_while(|d| d * d <= *n).all(|d| !n.is_multiple_of(d));
    let mut expected: Vec<_> = ((1 << 29) + 1..1 << 30).step_by(1 << 18).filter(is_prime).collect();
    expected.reverse();
    assert_eq!(expected.len(), 211);
    assert_eq!(Vec::from_iter(ntt_primes(1 << 17)), expected);
}

/// How often each value from `-reach` to `reach` is drawn, and the correlation of neighbours.
fn histogram(draw: fn(&Ring, &mut Generator) -> Small, reach: usize) -> (Vec<usize>, f64) {
    let (ring, basis) = ring(1 << 17, 1);
    let small = draw(&ring, &mut Generator::seed_from_u64(5));
    let values = ring.coefficients(&ring.compose(&basis, &[], Some(&small), &[]), 1 << 17);
    let mut counts = vec![0; 2 * reach + 1];
    values.iter().for_each(|value| counts[(value + reach as f64) as usize] += 1);
    let lagged: f64 = values.windows(2).map(|pair| pair[0] * pair[1]).sum();
    (counts, lagged / values.iter().map(|value| value * value).sum::<f64>())
}

#[test]
fn secrets_are_uniformly_ternary() {
    let (counts, correlation) = histogram(Ring::ternary, 1);
    assert_distribution(&counts, &[1.0 / 3.0; 3]);
    assert!(correlation.abs() < 0.014);
}

#[test]
fn errors_are_centred_binomial() {
    let (counts, correlation) = histogram(Ring::error, 21);
    let choose = |k| (0..k).map(|i| f64::from(42 - i) / f64::from(i + 1)).product::<f64>();
    let probabilities: Vec<_> = (0..=42).map(|k| choose(k) / 2f64.powi(42)).collect();
    assert_distribution(&counts, &probabilities);
    let variance: f64 = (-21..=21).zip(&probabilities).map(|(x, p)| f64::from(x * x) * p).sum();
    assert!((variance.sqrt() - ERROR_DEVIATION).abs() < 1e-12);
    assert!(correlation.abs() < 0.014);
}

#[test]
fn masks_are_uniform_for_the_smallest_prime() {
    let q = ntt_primes(1 << 17).last().unwrap();
    let (ring, random) = (Ring::new(1 << 17, &[q]), &mut Generator::seed_from_u64(6));
    for mask in [ring.uniform(&[0], random), ring.grown(&Seed::draw(random), &[0])] {
        let mut counts = [0; 64];
        mask.residues()
            .flatten()
            .for_each(|&x| counts[(64 * u64::from(x) / u64::from(q)) as usize] += 1);
        assert_distribution(&counts, &[1.0 / 64.0; 64]);
    }
}

#[test]
fn the_seeds_generator_is_chacha8() {
    let seed: [u8; 32] = core::array::from_fn(|i| (i * i) as u8);
    let mut reference = chacha20::ChaCha8Rng::from_seed(seed);
    reference.set_stream(7 << 32 | 3);
    reference.set_word_pos(16 * 32);
    let words = &mut [lines::Line::default(); LINE];
    let seed = core::array::from_fn(|i| u32::from_le_bytes(seed.as_chunks().0[i]));
    Backend::detect().run(seeded::Blocks { seed, stream: [3, 7], first_block: 32, words });
    for block in 0..LINE {
        assert_eq!(words.map(|line| line.0[block]), [(); LINE].map(|()| reference.next_u32()));
    }
}

#[test]
fn every_tile_of_a_seeded_polynomial_grows_alone_and_differs() {
    let (ring, basis) = ring(1 << 14, 2);
    let seed = Seed::draw(&mut Generator::seed_from_u64(1));
    let whole = ring.grown(&seed, &basis);
    let mut starts = std::collections::BTreeSet::new();
    for (prime, tile) in basis.iter().flat_map(|&prime| ring.tiles().map(move |t| (prime, t))) {
        let grown = ring.grow(&seed, prime, tile.clone());
        assert!(*grown == whole.limb(prime).lines()[tile]);
        assert!(starts.insert(grown[0].0[0]));
    }
}
