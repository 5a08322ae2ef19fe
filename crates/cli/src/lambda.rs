//! `covertlab lambda`

use std::io::Write;

use bytesize::ByteSize;
use covertlab_core::ckks::Preset;
use covertlab_core::experiment::{StepCost, measure_overhead};
use covertlab_core::verify::choose_lambda;

use crate::failure::Failure;
use crate::options::{entropy, one_of};
use crate::output::{self, fact};
use crate::progress::Bar;

#[derive(clap::Args)]
pub struct Options {
    /// A whole attack may pass with probability 2^-BITS at most
    #[arg(long, default_value_t = 40.0)]
    bits: f64,
    /// The number of steps that an attack must last
    #[arg(long, value_name = "L", default_value_t = 10)]
    length: usize,
    /// The slots in one block
    #[arg(long, value_name = "SLOTS", default_value_t = 4)]
    block_size: usize,
    /// The CKKS parameters with which the cost is measured
    #[arg(long, value_name = "P", default_value = "secure", ignore_case = true, value_parser = one_of(&Preset::ALL, Preset::name))]
    preset: Preset,
    /// Write the figures for a program to read
    #[arg(long, ignore_case = true, value_parser = ["json"])]
    format: Option<String>,
}

pub fn run(options: &Options, out: &mut dyn Write) -> Result<(), Failure> {
    let Options { bits, length, block_size, preset, .. } = *options;
    let choice = choose_lambda(bits, length, block_size)?;
    let cost = measure_overhead(choice.lambda, block_size, preset, entropy()?, &mut Bar::new())?;
    if options.format.is_some() {
        return Ok(output::json(out, &serde_json::json!({ "choice": choice, "cost": cost }))?);
    }
    let (lambda, exact, bound) = (choice.lambda, choice.exact_bits, choice.bound_bits);
    writeln!(
        out,
        "lambda = {lambda} is the smallest that gives {bits} bits over {length} steps\n"
    )?;
    fact(out, "Exact", format_args!("{exact:.1} bits"))?;
    let needed = choice.bound_lambda;
    fact(
        out,
        "Paper's bound",
        format_args!("{bound:.1} bits; the bound alone asks for lambda = {needed}"),
    )?;
    fact(out, "Slots", format_args!("{} of {}", choice.slots_used, cost.ring_degree / 2))?;
    fact(out, "Measured at", output::security(cost.ring_degree, cost.security_bits, false))?;
    fact(out, "Unverified", describe(&cost.without))?;
    Ok(fact(out, "Verified", describe(&cost.with))?)
}

fn describe(cost: &StepCost) -> String {
    let [request, response] =
        [cost.request_bytes, cost.response_bytes].map(|bytes| ByteSize(bytes as u64));
    let StepCost { client_ms, server_ms, .. } = cost;
    format!("{request} out, {response} back; client {client_ms:.2} ms, server {server_ms:.2} ms")
}
