//! What a run came to, in a few lines.

use std::io::{self, Write};

use bytesize::ByteSize;
use covertlab_core::attack::{Attack, Kind};
use covertlab_core::sim::{AttackPlan, Plan, Scenario, Step};
use serde::Serialize;

use crate::output::{self, fact};

#[derive(Default, Serialize)]
pub struct Summary {
    pub steps: usize,
    first_alarm: Option<i64>,
    rejected_at: Option<i64>,
    largest_residual: f64,
    /// Of y against y_c: how far the plant was from where the controller saw it.
    largest_deception: f64,
    /// Against the unencrypted loop.
    largest_error: f64,
    #[serde(skip)]
    total_ms: f64,
}

impl Summary {
    pub fn add(&mut self, step: &Step) {
        self.steps += 1;
        self.first_alarm = self.first_alarm.or(step.alarm.then_some(step.k));
        self.rejected_at = step.check.as_ref().filter(|check| !check.accepted).map(|_| step.k);
        self.largest_residual = self.largest_residual.max(step.residual);
        let deceptions = step.y.iter().zip(&step.yc).map(|(y, yc)| (y - yc).abs());
        self.largest_deception = deceptions.fold(self.largest_deception, f64::max);
        self.largest_error = self.largest_error.max(step.error.unwrap_or(0.0));
        let times = &step.times;
        self.total_ms += times.encrypt_ms + times.attack_ms + times.evaluate_ms + times.decrypt_ms;
    }

    pub fn write(
        &self,
        out: &mut dyn Write,
        name: Option<&str>,
        scenario: &Scenario,
        plan: &Plan,
    ) -> io::Result<()> {
        if let Some(name) = name {
            writeln!(out, "{}\n", output::printable(name))?;
        }
        let security = output::security(plan.ring_degree, plan.security_bits, plan.seeded);
        fact(out, "Preset", format_args!("{}: {security}", plan.preset.name()))?;
        let Plan { log_qp, log_scale, depth, .. } = plan;
        fact(
            out,
            "Modulus",
            format_args!("log QP = {log_qp:.0}, scale 2^{log_scale:.1}, depth {depth}"),
        )?;
        let [request, response] =
            [plan.request_bytes, plan.response_bytes].map(|bytes| ByteSize(bytes as u64));
        fact(out, "Messages", format_args!("{request} to the controller, {response} back"))?;
        let last = self.rejected_at.unwrap_or(scenario.end);
        let each = self.total_ms / self.steps as f64;
        fact(out, "Steps", format_args!("k = {} to {last}, {each:.1} ms each", scenario.start))?;
        let error = self.largest_error;
        fact(out, "Error", format_args!("{error:.1e} at most, against the unencrypted loop"))?;

        writeln!(out)?;
        match scenario.attack.as_ref().zip(plan.attack.as_ref()) {
            Some((attack, planned)) => self.write_attack(out, attack, planned)?,
            None => fact(out, "Attack", "none")?,
        }
        let alarm = self.first_alarm.map_or("no alarm".into(), |k| format!("ALARM at k = {k}"));
        let (residual, threshold) = (self.largest_residual, scenario.alarm_threshold);
        fact(
            out,
            "Detector",
            format_args!("{alarm} (largest residual {residual:.1e}, threshold {threshold})"),
        )?;
        let Some((verification, epsilon)) = scenario.verification.as_ref().zip(plan.epsilon) else {
            return fact(out, "Verification", "off");
        };
        let verdict = self
            .rejected_at
            .map_or("every step accepted".into(), |k| format!("REJECTED at k = {k}"));
        let (lambda, mode) = (verification.lambda, verification.mode.name());
        fact(
            out,
            "Verification",
            format_args!("{verdict} (lambda {lambda}, {mode}, epsilon {epsilon:.1e})"),
        )
    }

    fn write_attack(
        &self,
        out: &mut dyn Write,
        attack: &Attack,
        plan: &AttackPlan,
    ) -> io::Result<()> {
        let mut text = attack.kind.name().to_owned();
        if matches!(attack.kind, Kind::Covert) {
            text += &format!(", {} model", attack.model.name());
        }
        text += &format!(", from k = 0 until k = {}", plan.length);
        if plan.cooldown_start < plan.length {
            text += &format!(", cooling down from k = {}", plan.cooldown_start);
        }
        fact(out, "Attack", text)?;
        if let Some(([low, high], iterations)) = plan.spectrum.zip(plan.iterations) {
            let spectrum = format!("[{low:e}, {high:e}]");
            fact(
                out,
                "Inversion",
                format_args!("{iterations} iterations, spectrum bounds {spectrum}"),
            )?;
        }
        let deception = self.largest_deception;
        fact(
            out,
            "Deception",
            format_args!("y was up to {deception:.2e} from what the controller saw"),
        )
    }
}
