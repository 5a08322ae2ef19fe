//! One step of many independent loops, in the slots of one ciphertext.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use super::TableSettings;
use super::report::Observation;
use super::setup::TableSetup;
use crate::attack::{Arm, Blocks, Kit, MessageLayout, Needs, Tactic};
use crate::control::{Law, TruePlant};
use crate::linalg::{Layout, Scheme};
use crate::sim::{Client, Decision, KeyCount, Keyring, Link, Network};
use crate::verify::{Guard, Margin, Receipt};
use crate::{Monitor, Random, Result, Stage};

/// One loop that is still going.
#[derive(Clone)]
pub(super) struct Trial {
    plant: TruePlant,
    client: Client,
}

/// A [`Rig`] of either scheme.
pub(super) trait Bench: Sync {
    /// A new loop for a row, at `k = 0`.
    fn trial(&self, row: usize, random: &mut Random) -> Trial;
    /// How many trials of a row share a ciphertext.
    fn lanes(&self, row: usize) -> usize;
    /// Takes that many or fewer through step `k`.
    fn step(
        &self,
        row: usize,
        k: i64,
        trials: &mut [Trial],
        random: &mut Random,
    ) -> Result<Vec<Observation>>;
}

pub(super) struct Rig<S: Scheme> {
    law: Arc<Law>,
    link: Link<S>,
    /// The plant at `k = -1` and at `k = 0`.
    history: [TruePlant; 2],
    margin: Margin,
    guessed: Blocks,
    rows: Vec<RowRig<S>>,
}

struct RowRig<S: Scheme> {
    layout: MessageLayout,
    guard: Guard,
    tactic: Box<dyn Tactic>,
    eavesdrops: bool,
    kit: Kit<S>,
}

impl<S: Keyring> Rig<S> {
    pub(super) fn new(
        settings: &TableSettings,
        setup: TableSetup,
        random: &mut Random,
        monitor: &mut dyn Monitor,
    ) -> Result<Self> {
        let TableSetup {
            scaling,
            parameters,
            request_level,
            margin,
            history,
            attackers,
            guessed,
            ..
        } = setup;
        let (law, cloud) = (&scaling.law, scaling.law.key_request(request_level));
        let needs: Vec<_> = attackers.iter().map(|(_, tactic)| tactic.needs()).collect();
        let count = &mut KeyCount::new(&cloud, &needs, monitor);
        // A bias is half of what its attacker is told that the check lets through.
        let told: Vec<_> = scaling
            .tolerances(&margin)
            .iter()
            .map(|passes| 2.0 * settings.bias() * passes)
            .collect();
        let (keys, kits) = S::keys(&parameters, cloud, &needs, &told, random, count)?;
        let every_block =
            Layout { stride: law.stride(), blocks: parameters.slots() / law.stride() };
        let link = Link::new(
            &law.with_gain_error(settings.gain_error),
            every_block,
            request_level,
            keys,
            random,
        )?;
        count.done(Stage::Gain);

        let row = |(((layout, tactic), kit), needs): (((MessageLayout, _), _), Needs)| {
            let check = settings.verification(layout.blocks);
            let guard =
                Guard::new(&check, margin.clone(), law.matrix(), &scaling.ranges, 1, random)?;
            Ok(RowRig { layout, guard, tactic, eavesdrops: needs.eavesdrops, kit })
        };
        let rows = attackers.into_iter().zip(kits).zip(needs).map(row).collect::<Result<_>>()?;
        Ok(Self { law: scaling.law, link, margin, history, guessed, rows })
    }
}

impl<S: Scheme> Bench for Rig<S>
where
    dyn Tactic: Arm<S>,
{
    fn trial(&self, row: usize, random: &mut Random) -> Trial {
        let guard = self.rows[row].guard.with_own_checksums(self.law.matrix(), 1, random);
        let client = Client::new(&self.law, Some(guard));
        Trial { plant: self.history[1].clone(), client }
    }

    fn lanes(&self, row: usize) -> usize {
        self.rows[row].layout.lanes
    }

    fn step(
        &self,
        row: usize,
        k: i64,
        trials: &mut [Trial],
        random: &mut Random,
    ) -> Result<Vec<Observation>> {
        let RowRig { layout, tactic, eavesdrops, kit, .. } = &self.rows[row];
        let mut attacker = Arm::<S>::arm(&**tactic, kit, random, &mut || ())?;
        if *eavesdrops {
            let earlier = vec![self.history[0].measure(random); trials.len()];
            let (slots, _) = ask(layout, trials, &earlier, random)?;
            let network = Network { k: -1, attacker: Some(&mut *attacker), guess: &[] };
            self.link.trip(&slots, network, random, &mut ())?;
        }

        let outputs: Vec<_> = trials.iter().map(|trial| trial.plant.measure(random)).collect();
        let (slots, receipts) = ask(layout, trials, &outputs, random)?;
        let guess = (0..trials.len()).flat_map(|lane| {
            let blocks = self.guessed.guess(layout.blocks, random);
            blocks.into_iter().map(move |block| layout.place(lane, block))
        });
        let guess: Vec<_> = guess.collect();
        let network = Network { k, attacker: Some(&mut *attacker), guess: &guess };
        let answer = self.link.trip(&slots, network, random, &mut ())?.answer;

        let conclude = |(lane, (Trial { plant, client }, receipt)): (usize, (&mut Trial, _))| {
            let honest = self.law.apply(&client.payload(&outputs[lane]));
            let Decision { u, ruling, .. } =
                client.decide(receipt, &layout.lane(&answer, lane), random);
            let Some((u, output)) = u.ok().zip(ruling.and_then(|ruling| ruling.output)) else {
                return Observation::Rejected;
            };
            plant.apply(u, random);
            Observation::Accepted { error: self.margin.distance(&output, &honest) }
        };
        Ok(trials.iter_mut().zip(receipts).enumerate().map(conclude).collect())
    }
}

/// Each trial's request, in its lane.
fn ask(
    layout: &MessageLayout,
    trials: &[Trial],
    outputs: &[Vec<f64>],
    random: &mut Random,
) -> Result<(Vec<f64>, Vec<Option<Receipt>>)> {
    let asked = trials.iter().zip(outputs).map(|(trial, y)| trial.client.ask(y, random));
    let (requests, receipts): (Vec<_>, _) = asked.collect::<Result<_>>()?;
    Ok((layout.interleave(&requests), receipts))
}
