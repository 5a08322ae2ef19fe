//! A change of units changes nothing but the units.

use covertlab_core::attack::Knowledge::{Encrypted, Plaintext};
use covertlab_core::attack::{Attack, Blocks, Cooldown, Identify, Kind, Targeting};
use covertlab_core::control::{Dynamics, Model};
use covertlab_core::nalgebra::{DMatrix, DVector};
use covertlab_core::sim::{Outcome, Requests, Scenario, Step};
use covertlab_core::verify::OnRejection;
use proptest::prelude::*;
use proptest::test_runner::Config;

use crate::support::*;

/// What each signal is multiplied by.
struct Factors {
    x: DVector<f64>,
    u: DVector<f64>,
    y: DVector<f64>,
    xc: DVector<f64>,
}

impl Factors {
    fn new(scenario: &Scenario, exponents: &[f64]) -> Self {
        let mut factors = exponents.iter().map(|exponent| 10_f64.powf(*exponent));
        let mut take = |count| DVector::from_iterator(count, factors.by_ref().take(count));
        let Model { b, c, .. } = &scenario.plant.model;
        let states = scenario.controller.dynamics.as_ref().map_or(0, |dynamics| dynamics.xc0.len());
        Self {
            x: take(b.nrows()),
            u: DVector::repeat(b.ncols(), take(1)[0]),
            y: take(c.nrows()),
            xc: take(states),
        }
    }

    fn apply(&self, scenario: &Scenario) -> Scenario {
        let (Self { x, u, y, xc }, mut other) = (self, scenario.clone());
        let convert = |matrix: &mut DMatrix<f64>, to: &DVector<f64>, from: &DVector<f64>| {
            *matrix = matrix.map_with_location(|i, j, entry| entry * to[i] / from[j]);
        };
        let Model { a, b, c } = &mut other.plant.model;
        convert(a, x, x);
        convert(b, x, u);
        convert(c, y, x);
        convert(&mut other.controller.k, u, y);
        other.plant.x0.component_mul_assign(x);
        other.controller.u0.component_mul_assign(u);
        if let Some(Dynamics { f, g, h, xc0 }) = &mut other.controller.dynamics {
            convert(f, xc, xc);
            convert(g, xc, y);
            convert(h, u, xc);
            xc0.component_mul_assign(xc);
        }
        let inputs = other.attack.iter_mut().flat_map(|attack| &mut attack.inputs);
        inputs.for_each(|input| input.component_mul_assign(u));
        let probes = other.attack.iter_mut().flat_map(|attack| &mut attack.identify);
        probes.for_each(|identify| identify.amplitude *= u[0]);
        other.alarm_thresholds = Some((y * scenario.alarm_threshold).as_slice().to_vec());
        other
    }
}

/// The largest error of a signal, against that signal's own size.
fn error(
    base: &[Step],
    other: &[Step],
    factors: &DVector<f64>,
    of: [fn(&Step) -> &[f64]; 2],
) -> f64 {
    let worst = factors.iter().enumerate().map(|(i, factor)| {
        let value = |step, of: fn(&Step) -> &[f64]| of(step).get(i).copied().unwrap_or(0.0);
        let size =
            base.iter().flat_map(|step| of.map(|of| value(step, of).abs())).fold(0.0, f64::max);
        let errors =
            base.iter().zip(other).map(|(a, b)| (value(a, of[0]) - value(b, of[0]) / factor).abs());
        errors.fold(0.0, f64::max) / size
    });
    worst.fold(0.0, f64::max)
}

fn assert_same_run(scenario: &Scenario, exponents: &[f64]) {
    let factors = Factors::new(scenario, exponents);
    let (base, other) = (run(scenario), run(&factors.apply(scenario)));
    let events =
        |steps: &[Step]| Vec::from_iter(steps.iter().map(|step| (step.alarm, step.outcome)));
    assert_eq!(events(&base), events(&other));
    assert!(other.last().unwrap().error_ratio.unwrap() <= 1.0);

    let [x, u, uc, y, yc]: [fn(&Step) -> &[f64]; 5] =
        [|s| &s.x, |s| s.u.as_deref().unwrap_or(&[]), |s| &s.uc, |s| &s.y, |s| &s.yc];
    let plant = [(&factors.x, [x, x]), (&factors.u, [u, uc]), (&factors.y, [y, yc])];
    let controller = [(&factors.u, [uc, u]), (&factors.y, [yc, y])];
    let encrypted = scenario.attack.as_ref().is_some_and(|attack| attack.model == Encrypted);
    let limits = if encrypted { [5e-3, 1e-4] } else { [1e-6; 2] };
    for (signals, limit) in [&plant[..], &controller].into_iter().zip(limits) {
        for &(factors, of) in signals {
            let error = error(&base, &other, factors, of);
            assert!(error <= limit, "off by {error:e} of its size");
        }
    }
}

#[rustfmt::skip]
const VARIANTS: &[fn(&mut Scenario)] = &[
    |s| s.attack = None,
    |_| {},
    |s| attack(s).kind = Kind::Injection,
    |s| attack(s).cooldown = Cooldown::None,
    |s| attack(s).model = Encrypted,
    |s| (attack(s).model, attack(s).cooldown) = (Encrypted, Cooldown::None),
    |s| s.attack = Some(Attack::new(Kind::Replay, vec![])),
    |s| *s = verified(s.clone(), 2),
    |s| { *s = verified(s.clone(), 4); s.attack = Some(Attack::new(Kind::Bias, vec![])) },
    |s| { *s = verified(s.clone(), 4); (check(s).checksums, check(s).on_rejection) = (1, OnRejection::Recover) },
    |s| { *s = verified(s.clone(), 4); (attack(s).targeting, s.requests) = (Targeting::Select, Requests::Deep) },
];

proptest! {
    #![proptest_config(Config { max_shrink_iters: 0, ..covertlab_testing::seeded(2) })]

    #[test]
    fn every_attack_runs_the_same_in_any_units(exponents in prop::collection::vec(-7.0..7.0, 10 * VARIANTS.len())) {
        for (change, exponents) in VARIANTS.iter().zip(exponents.chunks(10)) {
            for mut scenario in [generic([2, 2, 2], Plaintext), unstable(Plaintext)] {
                change(&mut scenario);
                assert_same_run(&scenario, exponents);
            }
        }
    }

    #[test]
    fn a_model_is_learned_the_same_in_any_units(exponents in prop::collection::vec(-7.0..7.0, 5)) {
        assert_same_run(&learning(generic([2, 1, 2], Plaintext), Identify::new(9, 0.01, 1)), &exponents);
    }
}

#[test]
fn a_loop_that_rests_at_zero_takes_its_units_from_the_attack() {
    for (model, exponent) in [(Plaintext, 7.0), (Plaintext, -7.0), (Encrypted, -7.0)] {
        let mut scenario = unstable(model);
        scenario.plant.x0 *= 0.0;
        assert_agrees(&scenario);
        assert_same_run(
            &scenario,
            &[exponent, 0.0, -exponent, exponent, exponent, -3.0, 3.0, 5.0, -5.0],
        );
    }
}

#[test]
fn an_attack_far_larger_than_the_loop_still_fits() {
    let mut scenario = tank(Plaintext);
    attack(&mut scenario).inputs.iter_mut().for_each(|input| *input *= 1e9);
    let steps = run(&scenario);
    assert!(errors(&scenario, &steps).iter().all(|&error| error < 1e-6 * 1e9));
    assert!(steps.iter().any(|step| step.y[0] > 4e8 && !step.alarm));
}

#[test]
fn a_given_epsilon_is_in_the_users_units() {
    for (push, outcome) in [(0.9e-3, Outcome::Accepted), (1.1e-3, Outcome::Rejected)] {
        let mut scenario = verified(tank(Plaintext), 4);
        (attack(&mut scenario).kind, attack(&mut scenario).blocks) = (Kind::Injection, Blocks::All);
        let factors = Factors::new(&scenario, &[0.0, 0.0, 0.0, 0.0, 4.0, -6.0, 6.0]);
        let mut scenario = factors.apply(&scenario);
        attack(&mut scenario).inputs = vec![DVector::repeat(2, push)];
        check(&mut scenario).epsilon = Some(1e-3);
        assert_eq!(run(&scenario)[20].outcome, outcome);
        assert_eq!(plan(&scenario).epsilons, Some(vec![1e-3; 2]));
    }
}

#[test]
fn a_given_spectrum_is_in_the_users_units() {
    let base = tank(Encrypted);
    let mut scenario = Factors::new(&base, &[-3.0, -3.0, -3.0, -3.0, 2.0, 0.0, 0.0]).apply(&base);
    let inversion = |scenario: &Scenario| {
        plan(scenario).attack.map(|plan| (plan.spectrum, plan.iterations)).unwrap()
    };
    assert_eq!(inversion(&scenario), (Some([1e-18, 1e-11]), inversion(&base).1));
    attack(&mut scenario).spectrum = Some([1e-22, 1e-11]);
    assert!(inversion(&scenario).1 > inversion(&base).1);
    attack(&mut scenario).spectrum = Some([1e-8, 1e-1]);
    assert_refused(&scenario, "attack.spectrum", "[1e-18, 1e-11] does");
}

#[test]
fn a_threshold_that_nothing_could_pass_is_pointed_out() {
    let base = tank(Plaintext);
    let unhidden = |scenario: &Scenario| plan(scenario).attack.unwrap().unhidden.unwrap();
    assert_eq!(
        (unhidden(&base).first_alarm, unhidden(&base).suggested_thresholds),
        (Some(1), None)
    );

    let mut scenario = Factors::new(&base, &[0.0, 0.0, 0.0, 0.0, 0.0, -6.0, -3.0]).apply(&base);
    scenario.alarm_thresholds = None;
    assert_eq!(unhidden(&scenario).first_alarm, None);
    scenario.alarm_thresholds = unhidden(&scenario).suggested_thresholds;
    assert!(unhidden(&scenario).first_alarm.is_some() && first_alarm(&run(&scenario)).is_none());
}

#[test]
fn a_run_that_amplifies_the_noise_beyond_its_tolerance_says_so() {
    // At an unstable rest the exact loop stays put, and the encryption's noise tips this one over.
    let mut scenario = generic([1, 1, 1], Plaintext);
    (scenario.attack, scenario.end) = (None, 60);
    scenario.plant.model = Model {
        a: DMatrix::repeat(1, 1, 2.0),
        b: DMatrix::repeat(1, 1, 1.0),
        c: DMatrix::repeat(1, 1, 1.0),
    };
    (scenario.controller.k[0], scenario.controller.u0[0]) = (0.25, -0.75);
    let ratios = Vec::from_iter(run(&scenario).iter().map(|step| step.error_ratio.unwrap()));
    assert!(ratios[10] < 1e-3 && ratios[ratios.len() - 1] > 1e3, "{ratios:?}");
}
