use std::collections::BTreeMap;

use super::*;
use crate::Random;
use crate::testing::{assert_close, assert_distribution};

const EPSILON: f64 = 1e-6;
/// Outside the challenges' range, so that a test can tell the replicas by their value.
const PAYLOAD: f64 = 9.0;

fn verifier(lambda: usize, mode: Mode, challenges: usize, random: &mut Random) -> Verifier {
    let settings = Verification { mode, challenges, ..Verification::new(lambda) };
    Verifier::setup(&settings, EPSILON, &[[0.0, 1.0]], <[f64]>::to_vec, random).unwrap()
}

#[test]
fn ecd_draws_places_and_challenges_uniformly() {
    let random = &mut Random::from_seed(1);
    let (verifier, mut seen) = (verifier(4, Mode::Strict, 3, random), BTreeMap::new());
    for _ in 0..20_000 {
        let (request, _) = verifier.ecd(&[PAYLOAD], random).unwrap();
        assert_eq!(request.iter().filter(|&&value| value == PAYLOAD).count(), 2);
        *seen.entry(Vec::from_iter(request.iter().map(|value| value.to_bits()))).or_insert(0) += 1;
    }
    // C(4, 2) places for the replicas, times 3^2 pairs of challenges.
    assert_distribution(&Vec::from_iter(seen.into_values()), &[1.0 / 54.0; 54]);
}

#[test]
fn every_subset_of_blocks_gives_the_exact_odds() {
    let random = &mut Random::from_seed(2);
    for (lambda, mode) in [2, 4, 6, 8].into_iter().flat_map(|l| Mode::ALL.map(|mode| (l, mode))) {
        let verifier = verifier(lambda, mode, 16, random);
        let mut tallies = vec![[0.0; 2]; lambda + 1];
        for subset in 0..1u32 << lambda {
            // The same request each time, so the subsets meet one permutation.
            let (mut blocks, ticket) = verifier.ecd(&[PAYLOAD], &mut Random::from_seed(3)).unwrap();
            (0..lambda).for_each(|i| blocks[i] += f64::from(subset >> i & 1));
            let accepted = verifier.dcd_vrfy(ticket, &blocks, random).output.is_some();
            tallies[subset.count_ones() as usize][usize::from(accepted)] += 1.0;
        }
        for (changed, [rejected, accepted]) in tallies.into_iter().enumerate() {
            let exact = pass_probability(lambda, changed, mode);
            assert_close(&[accepted / (accepted + rejected)], &[exact], 1e-15);
        }
    }
}

#[test]
fn epsilon_separates_noise_from_tampering() {
    let random = &mut Random::from_seed(4);
    let verifier = verifier(4, Mode::Strict, 16, random);
    for (bias, passes) in [(0.9 * EPSILON, true), (1.1 * EPSILON, false), (f64::NAN, false)] {
        let (blocks, ticket) = verifier.ecd(&[PAYLOAD], random).unwrap();
        let biased: Vec<_> = blocks.iter().map(|value| value + bias).collect();
        assert_eq!(verifier.dcd_vrfy(ticket, &biased, random).output.is_some(), passes);
    }
    let (blocks, ticket) = verifier.ecd(&[PAYLOAD], random).unwrap();
    assert_eq!(verifier.dcd_vrfy(ticket, &blocks[..3], random).output, None);
}

#[test]
fn forty_bits_over_ten_steps_need_six_blocks_not_four() {
    let four = choose_lambda(25.0, 10, 4).unwrap();
    assert_eq!((four.lambda, four.bound_bits), (4, 20.0));
    assert_close(
        &[four.exact_bits, choose_lambda(60.0, 10, 4).unwrap().exact_bits],
        &[25.85, 61.29],
        0.01,
    );
    let forty = choose_lambda(40.0, 10, 3).unwrap();
    assert_eq!((forty.lambda, forty.bound_lambda, forty.slots_used), (6, 8, 24));
    assert!(choose_lambda(1e9, 1, 4).unwrap_err().cause.contains("too few slots"));
}
