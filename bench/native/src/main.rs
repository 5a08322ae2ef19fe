//! `covertlab-bench step|ntt LOG_DEGREE RUNS` prints the time of each run as JSON.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result, anyhow, bail};
use covertlab_core::experiment::ControlStep;
use serde_json::{Value, json};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [part, log_degree, runs] = &arguments[..] else {
        bail!("usage: covertlab-bench step|ntt LOG_DEGREE RUNS");
    };
    let (log_degree, runs) = (log_degree.parse()?, runs.parse()?);
    let mut entropy = [0; 32];
    getrandom::fill(&mut entropy).map_err(|error| anyhow!("no random source: {error}"))?;
    let (setup_ms, control) = timed(|| ControlStep::new(log_degree, entropy));
    let times = match part.as_str() {
        "step" => step(control?, setup_ms, runs)?,
        "ntt" => ntt(control?, 1 << log_degree, runs)?,
        _ => bail!("there is no part {part}"),
    };
    println!("{times}");
    Ok(())
}

fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64() * 1e3, result)
}

fn step(mut control: ControlStep, setup_ms: f64, runs: usize) -> Result<Value> {
    let mut steps = Vec::new();
    for _ in 0..runs {
        let (ms, error) = timed(|| control.run());
        steps.push(json!({ "ms": ms, "error": error? }));
    }
    let floor_ms: Vec<f64> = (0..runs).map(|_| timed(|| control.run_floor()).0).collect();
    Ok(json!({ "setup_ms": setup_ms, "steps": steps, "floor_ms": floor_ms }))
}

/// The two take turns, so that other load hits both alike.
fn ntt(mut control: ControlStep, degree: usize, runs: usize) -> Result<Value> {
    // Below 2^30, tfhe-ntt takes its fastest path.
    let order = 2 * degree as u64;
    let prime =
        tfhe_ntt::prime::largest_prime_in_arithmetic_progression64(order, 1, 1 << 29, 1 << 30)
            .context("no 30-bit prime at this degree")?;
    let plan =
        tfhe_ntt::prime32::Plan::try_new(degree, prime as u32).context("no tfhe-ntt plan")?;
    let mut limb: Vec<u32> = (0..degree as u32).collect();
    let (ours, theirs): (Vec<f64>, Vec<f64>) = (0..runs)
        .map(|_| (timed(|| control.run_ntt()).0, timed(|| plan.fwd(black_box(&mut limb))).0))
        .unzip();
    Ok(json!({ "ours_ms": ours, "tfhe_ntt_ms": theirs }))
}
