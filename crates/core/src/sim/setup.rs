//! Making the keys, and handing each party what is its own.

use alloc::boxed::Box;

use super::client::Client;
use super::closed_loop::ClosedLoop;
use super::planned_attack::PlannedAttack;
use super::{Blueprint, Preview, Scenario};
use crate::attack::{Additive, Attacker, EncryptedAttack, Kind, Replay};
use crate::ckks::{Context, KeyRequest};
use crate::control::{CloudController, Detector};
use crate::linalg::{Ckks, Keys, Scheme};
use crate::verify::Verifier;
use crate::{Monitor, Progress, Random, Result, Stage};

/// The loop on CKKS, and a glimpse of the attacker's model if that is encrypted too.
pub(super) fn encrypted_loop(
    scenario: &Scenario,
    blueprint: &Blueprint,
    deep: Option<EncryptedAttack>,
    protocol_random: Random,
    random: &mut Random,
    monitor: &mut dyn Monitor,
) -> Result<(ClosedLoop<Ckks>, Option<[Preview; 3]>)> {
    let request = blueprint.law.key_request();
    let deep_requests = deep.as_ref().map(EncryptedAttack::key_requests).unwrap_or_default();
    let key_count: usize = deep_requests.iter().chain([&request]).map(KeyRequest::count).sum();
    let parts = key_count + deep.iter().flat_map(EncryptedAttack::diagonals).sum::<usize>() + 1;
    let mut done = 0;
    let mut part_done = |stage| {
        done += 1;
        monitor.progress(Progress::new(stage, f64::from(done) / parts as f64));
    };

    let context = Context::new(blueprint.parameters.clone());
    let mut keys = Keys::generate(&context, request, random, &mut || part_done(Stage::Keys))?;
    let equip = |attack: EncryptedAttack| {
        let Keys { secret, public, .. } = &keys;
        let evaluator =
            secret.requested_evaluator(&deep_requests, random, &mut || part_done(Stage::Keys))?;
        let model_key = secret.public_key(attack.depth(), random)?;
        attack.equip(&model_key, public.clone(), evaluator, random, &mut || part_done(Stage::Model))
    };
    let (attacker, previews) = deep.map(equip).transpose()?.unzip();
    keys.secret.keep_for_decryption();

    let mut parties = assemble(scenario, blueprint, keys, protocol_random, random)?;
    if let Some(attacker) = attacker {
        parties.attacker = Some(Box::new(attacker));
    }
    part_done(Stage::Gain);
    Ok((parties, previews))
}

/// The loop in either scheme. An attacker here has a readable model, or needs none.
pub(super) fn assemble<S: Scheme>(
    scenario: &Scenario,
    Blueprint { plan, parameters, law, layout, range, attack }: &Blueprint,
    Keys { secret, public, evaluator }: Keys<S>,
    mut protocol_random: Random,
    random: &mut Random,
) -> Result<ClosedLoop<S>> {
    let verifier = scenario.verification.as_ref().zip(plan.epsilon).map(|(settings, epsilon)| {
        Verifier::setup(settings, epsilon, &range.0, |w| law.apply(w), &mut protocol_random)
    });
    let verifier = verifier.transpose()?;
    let attacker =
        attack.as_ref().map(|PlannedAttack { kind, signals, .. }| -> Box<dyn Attacker<_>> {
            if *kind == Kind::Replay {
                return Box::new(Replay::new(signals.length()));
            }
            let (signals, public) = (signals.clone(), public.clone());
            Box::new(Additive::<S> { signals, layout: *layout, public, random: random.fork() })
        });
    Ok(ClosedLoop {
        plant: scenario.plant.model.clone(),
        x: scenario.plant.x0.clone(),
        cloud: CloudController::deploy(law, *layout, &public, evaluator, random)?,
        client: Client {
            secret,
            public,
            law: law.clone(),
            verifier,
            xc: law.xc0.clone(),
            encryption_random: random.fork(),
            protocol_random,
        },
        attacker,
        detector: Detector::new(&scenario.plant),
        alarm_threshold: scenario.alarm_threshold,
        layout: *layout,
        limit: parameters.max_value(),
    })
}
