//! Every lint and test, in stages.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use crate::browsers::{CHROMIUM, FIREFOX};
use crate::process::{self, line};
use crate::wasm::{Settings, Toolchain};
use crate::{build, neon, setup};

/// The stages, in the order in which they run.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Stage {
    /// rustfmt, and Biome's formatter and linter
    Style,
    /// Clippy, natively and for wasm
    Clippy,
    /// The core, for a target without std
    NoStd,
    /// The Rust tests and documentation examples
    Native,
    /// rustdoc without warnings, and the programs in crates/*/examples
    Docs,
    /// wasm-bindgen-test in headless Chromium
    Wasm,
    /// Build dist/, which the later stages use, and check the TypeScript's types
    Site,
    /// tests/e2e: the site in Chromium and Firefox
    E2e,
    /// tests/install: the packages, installed outside the checkout
    Install,
    /// The NEON kernels under QEMU. It runs only if it is named
    Neon,
}

/// Runs the `chosen` stages, or all but `neon`. One that fails does not stop the others.
pub fn run(chosen: &[Stage]) -> Result<()> {
    let mut summary = String::new();
    let mut passed = true;
    let is_chosen = |stage: &&Stage| match chosen {
        [] => **stage != Stage::Neon,
        _ => chosen.contains(stage),
    };
    for stage in Stage::value_variants().iter().filter(is_chosen) {
        let name = stage.to_possible_value().unwrap_or_default().get_name().to_owned();
        eprintln!("\n== {name}");
        let start = Instant::now();
        let outcome = stage.run();
        let seconds = start.elapsed().as_secs();
        passed &= outcome.is_ok();
        let verdict = outcome.map_or_else(|error| format!("FAILED: {error:#}"), |()| "ok".into());
        summary += &format!("{name:8}{seconds:5} s  {verdict}\n");
    }
    eprintln!("\n{summary}");
    ensure!(passed, "not every stage passed");
    Ok(())
}

impl Stage {
    fn run(self) -> Result<()> {
        match self {
            Self::Style => {
                setup::cargo_component("fmt", "rustfmt")?;
                setup::npm_packages()?;
                let rust = process::run(&mut line("cargo fmt --all --check"));
                rust.and(process::run(&mut line("npm run --silent lint")))
            }
            Self::Clippy => {
                setup::cargo_component("clippy", "clippy")?;
                let strictly = ["--locked", "--all-targets", "--", "--deny", "warnings"];
                process::run(
                    line("cargo clippy --workspace --features covertlab-wasm/typescript")
                        .args(strictly),
                )?;
                process::run(cargo_for_browser("clippy")?.args(strictly))
            }
            Self::NoStd => {
                let mut cargo = Toolchain::find()?.cargo_without_std("build")?;
                let unoptimised = ["core", "ring"].map(|name| {
                    format!("--config=profile.dev.package.covertlab-{name}.opt-level=0")
                });
                process::run(cargo.args(["--package", "covertlab-core"]).args(unoptimised))
            }
            // The command line turns on the core's `parallel` feature for this whole stage. The
            // wasm and install stages run the core without it.
            Self::Native => {
                let product = process::run(&mut line("cargo test --locked --no-fail-fast"));
                product.and(process::run(&mut line("cargo test --locked --package xtask")))
            }
            Self::Docs => {
                let mut rustdoc = line("cargo doc --locked --no-deps");
                process::run(rustdoc.env("RUSTDOCFLAGS", "--deny warnings")).and(run_examples())
            }
            Self::Wasm => {
                let profile = ["--profile", &Settings::read()?.profile];
                let bindings =
                    process::run(cargo_for_browser("test")?.arg("--tests").args(profile));
                // The ring's own test compares its SIMD128 kernels with the portable ones.
                let mut cargo = Toolchain::find()?.cargo("test")?;
                bindings
                    .and(process::run(cargo.args(["--package", "covertlab-ring"]).args(profile)))
            }
            Self::Site => {
                build::site(build::Options::default())?;
                let generated = process::run(&mut line("cargo typescript --check"));
                generated.and(process::run(&mut line("npm run --silent typecheck")))
            }
            // A browser test mostly waits, so two files at a time fit even on two cores.
            Self::E2e => node_tests("tests/e2e", 2),
            Self::Install => node_tests("tests/install", 1),
            Self::Neon => neon::test(),
        }
    }
}

fn cargo_for_browser(subcommand: &str) -> Result<Command> {
    let mut cargo = Toolchain::find()?.cargo(subcommand)?;
    cargo.args(["--package", &Settings::read()?.package]);
    Ok(cargo)
}

/// Runs them in the build that the native stage has made.
fn run_examples() -> Result<()> {
    for package in std::fs::read_dir("crates")? {
        let Ok(examples) = std::fs::read_dir(package?.path().join("examples")) else { continue };
        for example in examples {
            let path = example?.path();
            if let Some(name) = path.file_stem().filter(|_| path.extension() == Some("rs".as_ref()))
            {
                process::run(line("cargo run --locked --example").arg(name))?;
            }
        }
    }
    Ok(())
}

fn node_tests(folder: &str, files_at_a_time: usize) -> Result<()> {
    setup::npm_packages()?;
    let mut files: Vec<PathBuf> = std::fs::read_dir(folder)?
        .filter_map(|entry| Some(entry.ok()?.path()))
        .filter(|path| path.to_string_lossy().ends_with(".test.mjs"))
        .collect();
    ensure!(!files.is_empty(), "{folder} has no *.test.mjs");
    files.sort();
    let mut node = line("node --test --test-reporter=spec");
    node.arg(format!("--test-concurrency={files_at_a_time}"));
    CHROMIUM.provide(&mut node)?;
    FIREFOX.provide(&mut node)?;
    process::run(node.args(files))
}
