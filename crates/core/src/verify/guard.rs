//! The client's whole check: challenges, checksums, or both.

use alloc::sync::Arc;
use alloc::vec::Vec;

use nalgebra::DMatrix;

use super::{Checksums, Finding, OnRejection, Ticket, Verification, Verifier, recovery};
use crate::linalg::{max_norm, padded_product};
use crate::{Random, Result};

/// How far a response may be off: `weights[i] * |error[i]| <= epsilon` in each slot of a block.
#[derive(Clone)]
pub(crate) struct Margin {
    pub(crate) epsilon: f64,
    /// Powers of two.
    pub(crate) weights: Vec<f64>,
}

/// Wraps a payload into a request, and examines the response to it. It uses only what set-up
/// stored, and never evaluates the law.
#[derive(Clone)]
pub(crate) struct Guard {
    shared: Arc<Shared>,
    checksums: Option<Checksums>,
}

/// What many loops with one law can have in common.
struct Shared {
    settings: Verification,
    margin: Margin,
    verifier: Option<Verifier>,
}

/// What the client keeps secret between a request and its response.
pub(crate) struct Receipt {
    w: Vec<f64>,
    ticket: Option<Ticket>,
}

/// What a [`Guard`] makes of a response.
pub(crate) struct Ruling {
    /// A block that has passed, if there is one.
    pub(crate) output: Option<Vec<f64>>,
    /// Whether the response passed as it came. If not, an output is a recovered one.
    pub(crate) is_intact: bool,
    /// The replica that was drawn to be the output.
    pub(crate) output_block: usize,
    /// One for each block, if there are challenges.
    pub(crate) findings: Vec<Finding>,
    /// That replica's distance from its checksums.
    pub(crate) checksum: Option<f64>,
    /// The sets of checksums that remain after this step.
    pub(crate) checksums_left: Option<usize>,
}

impl Guard {
    /// Prepares the challenges from `ranges`, and the checksums for a run of `steps` steps.
    pub(crate) fn new(
        settings: &Verification,
        margin: Margin,
        law: &DMatrix<f64>,
        ranges: &[[f64; 2]],
        steps: usize,
        random: &mut Random,
    ) -> Result<Self> {
        let weighted = margin.weighted(law);
        let h = |w: &[f64]| padded_product(&weighted, w, w.len());
        let blocks_alone =
            Verification { checksums: 0, on_rejection: OnRejection::Stop, ..*settings };
        let verifier = settings
            .has_challenges()
            .then(|| Verifier::setup(&blocks_alone, margin.epsilon, ranges, h, random));
        let shared =
            Arc::new(Shared { settings: *settings, verifier: verifier.transpose()?, margin });
        let sets = match settings.on_rejection {
            OnRejection::Stop => 1,
            OnRejection::Hold | OnRejection::Recover => {
                settings.pool.unwrap_or((steps + 1).min(settings.largest_pool(ranges.len())))
            }
        };
        Ok(Self { shared, checksums: None }.with_own_checksums(law, sets, random))
    }

    /// For another loop: the same challenges, and new checksums.
    pub(crate) fn with_own_checksums(
        &self,
        law: &DMatrix<f64>,
        sets: usize,
        random: &mut Random,
    ) -> Self {
        let Shared { settings, margin, .. } = &*self.shared;
        let draw = || Checksums::draw(&margin.weighted(law), settings.checksums, sets, random);
        Self { shared: Arc::clone(&self.shared), checksums: (settings.checksums > 0).then(draw) }
    }

    pub(crate) fn settings(&self) -> &Verification {
        &self.shared.settings
    }

    pub(crate) fn wrap(&self, w: Vec<f64>, random: &mut Random) -> Result<(Vec<f64>, Receipt)> {
        let encoded = self.shared.verifier.as_ref().map(|verifier| verifier.ecd(&w, random));
        let (slots, ticket) = encoded.transpose()?.unzip();
        Ok((slots.unwrap_or_else(|| w.clone()), Receipt { w, ticket }))
    }

    pub(crate) fn examine(
        &mut self,
        Receipt { w, ticket }: Receipt,
        slots: &[f64],
        random: &mut Random,
    ) -> Ruling {
        let Shared { settings, margin, verifier } = &*self.shared;
        let weights = || margin.weights.iter().cycle();
        let slots: Vec<_> = slots.iter().zip(weights()).map(|(z, weight)| z * weight).collect();
        let (mut output_block, mut findings, mut candidates) = (0, Vec::new(), Vec::new());
        let mut blocks_pass = true;
        if let Some((verifier, ticket)) = verifier.as_ref().zip(ticket) {
            if settings.on_rejection == OnRejection::Recover {
                candidates = recovery::candidates(verifier, &ticket, &slots, margin.epsilon);
            }
            let verdict = verifier.dcd_vrfy(ticket, &slots, random);
            (blocks_pass, output_block, findings) =
                (verdict.output.is_some(), verdict.output_block, verdict.findings);
        }

        let drawn = &slots[output_block * w.len()..][..w.len()];
        let deviation =
            |z: &[f64]| self.checksums.as_ref().map(|checksums| checksums.deviation(&w, z));
        let passes =
            |deviation: Option<f64>| deviation.is_none_or(|deviation| deviation <= margin.epsilon);
        let checksum = deviation(drawn);
        let is_intact = blocks_pass && passes(checksum);
        let mut recovered = candidates.iter().map(Vec::as_slice).filter(|z| passes(deviation(z)));
        let output = if is_intact { Some(drawn) } else { recovered.next() };
        let output =
            output.map(|z| z.iter().zip(weights()).map(|(z, weight)| z / weight).collect());

        if !is_intact {
            self.checksums.iter_mut().for_each(Checksums::retire);
        }
        let checksums_left = self.checksums.as_ref().map(Checksums::sets_left);
        Ruling { output, is_intact, output_block, findings, checksum, checksums_left }
    }
}

impl Margin {
    fn weighted(&self, law: &DMatrix<f64>) -> DMatrix<f64> {
        law.map_with_location(|row, _, gain| gain * self.weights[row])
    }

    /// The distance of two blocks, to be compared with `epsilon`.
    pub(crate) fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        let differences =
            a.iter().zip(b).zip(&self.weights).map(|((a, b), weight)| (a - b) * weight);
        max_norm(differences)
    }
}
