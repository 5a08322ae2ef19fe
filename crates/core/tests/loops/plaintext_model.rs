use covertlab_core::attack::Knowledge::Plaintext;
use covertlab_core::attack::{Cooldown, Kind};
use covertlab_core::sim::{Phase, Scenario};

use crate::support::*;

#[test]
fn plants_of_any_shape_are_attacked_unseen() {
    for shape in [[1, 1, 1], [5, 2, 3], [2, 3, 1], [3, 1, 7], [9, 4, 4]] {
        assert_eq!(first_alarm(&assert_agrees(&generic(shape, Plaintext))), None, "{shape:?}");
    }
}

#[test]
fn a_dynamic_controller_runs_on_at_depth_one() {
    let mut scenario = unstable(Plaintext);
    scenario.end = 300;
    assert_eq!((first_alarm(&assert_agrees(&scenario)), plan(&scenario).depth), (None, 1));
}

#[test]
fn injection_and_a_sudden_end_raise_the_alarm() {
    let mut scenario = tank(Plaintext);
    attack(&mut scenario).cooldown = Cooldown::None;
    assert_eq!(first_alarm(&assert_agrees(&scenario)), Some(10));
    attack(&mut scenario).kind = Kind::Injection;
    assert_eq!(first_alarm(&run(&scenario)), Some(1));
}

#[test]
fn a_small_model_error_stays_unseen_and_a_large_one_does_not() {
    for (error, seen) in [(0.02, false), (0.3, true)] {
        let mut scenario = tank(Plaintext);
        attack(&mut scenario).assumed_model = Some(scenario.plant.model.with_gain_error(error));
        assert_eq!(first_alarm(&assert_agrees(&scenario)).is_some(), seen);
    }
}

#[test]
fn ciphertexts_change_on_the_wire_only_during_the_attack() {
    for step in run(&tank(Plaintext)) {
        let phase = match step.k {
            0..6 => Phase::Attack,
            6..10 => Phase::Cooldown,
            _ => Phase::Idle,
        };
        assert_eq!(step.phase, phase);
        assert_eq!(step.wire.request_sent == step.wire.request_received, phase == Phase::Idle);
        assert_eq!(step.wire.response_sent == step.wire.response_received, phase == Phase::Idle);
        assert!(step.error.is_some_and(|error| error < 1e-12));
    }
}

#[test]
fn only_a_seed_makes_a_run_repeat() {
    let first_bytes = |seed, entropy| {
        let mut scenario = Scenario::quadruple_tank();
        scenario.seed = seed;
        let simulation =
            covertlab_core::sim::Simulation::new(&scenario, u64::MAX, [entropy; 32], &mut ());
        simulation.unwrap().step(&mut ()).unwrap().unwrap().wire
    };
    assert_eq!(first_bytes(Some(1), 1), first_bytes(Some(1), 2));
    assert_ne!(first_bytes(None, 1), first_bytes(None, 2));
}
