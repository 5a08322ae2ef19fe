//! The summary's lines on the attacker.

use std::io::{self, Write};

use covertlab_core::attack::Kind;
use covertlab_core::sim::{Plan, Scenario, Summary};

use super::learning;
use crate::output::fact;

pub fn write(
    out: &mut dyn Write,
    scenario: &Scenario,
    plan: &Plan,
    summary: &Summary,
) -> io::Result<()> {
    let Some((attack, plan)) = scenario.attack.as_ref().zip(plan.attack.as_ref()) else {
        return fact(out, "Attack", "none");
    };
    let mut text = attack.kind.name().to_owned();
    if attack.kind == Kind::Covert {
        let model = if plan.probing.is_some() { "learned" } else { attack.model.name() };
        text += &format!(", {model} model");
    }
    text += &format!(", from k = 0 until k = {}", plan.length);
    fact(out, "Attack", text)?;
    if plan.cooldown_start < plan.length {
        let (start, peak) = (plan.cooldown_start, plan.cooldown_peak);
        let inputs =
            if peak > 0.0 { format!("inputs up to {peak:.2e}") } else { "no input".into() };
        fact(out, "Cooldown", format_args!("from k = {start}, with {inputs}"))?;
    }
    if let Some(probing) = plan.probing {
        learning::write(out, probing, plan, summary)?;
    } else if let Some(([low, high], iterations)) = plan.spectrum.zip(plan.iterations) {
        let text = format!("{iterations} iterations, spectrum bounds [{low:e}, {high:e}]");
        fact(out, "Inversion", text)?;
    }
    if let Some(multiple) = plan.area_multiple {
        fact(out, "Forger", "area: two products on each request, with the cloud's public keys")?;
        fact(
            out,
            "",
            format_args!(
                "It is told how far the challenges spread, and adds {multiple} times the area"
            ),
        )?;
    }
    if let Some(selection) = plan.selection {
        let (radius, squarings) = (selection.radius, selection.squarings);
        fact(
            out,
            "Forger",
            format_args!("select: compares the blocks of each request, with {squarings} squarings"),
        )?;
        fact(
            out,
            "",
            format_args!(
                "It is told that no two are more than R = {radius:.2} apart, in message units"
            ),
        )?;
    }
    fact(out, "Attacker", format_args!("{:.1} ms in all", summary.attack_ms()))?;
    let deception = summary.largest_deception;
    fact(out, "Deception", format_args!("y was up to {deception:.2e} from what the controller saw"))
}
