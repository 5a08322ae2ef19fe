//! The project's tasks. Each one first sets up whatever it needs.

mod bench;
mod browsers;
mod build;
mod neon;
mod order;
mod process;
mod serve;
mod setup;
mod system;
mod test;
mod wasm;

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;

use crate::wasm::Toolchain;

/// Sets up, builds, serves, tests and benchmarks covertlab.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Write the site to dist/
    Build(build::Options),
    /// Build the site and serve it on loopback
    Serve {
        #[command(flatten)]
        build: build::Options,
        /// The port to listen on; 0 takes any free one [default: 8080, if it is free]
        #[arg(long)]
        port: Option<u16>,
    },
    /// Run all lints and tests
    Test {
        /// Run only these stages
        stages: Vec<test::Stage>,
    },
    /// Measure speed, memory and size against their targets
    Bench(bench::Options),
    /// Run a cargo command for the wasm target, such as `cargo xtask wasm check -p covertlab-wasm`
    Wasm {
        /// check, clippy, build or test
        command: String,
        /// Passed on to cargo
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    // Cargo calls this program back to run each wasm test binary.
    let arguments = || std::env::args_os().skip(1);
    if arguments().next().is_some_and(|first| first == wasm::RUNNER) {
        return wasm_bindgen_cli::wasm_bindgen_test_runner::run_cli_with_args(arguments());
    }

    let task = Task::parse();
    let manifest = std::env::var("CARGO_MANIFEST_DIR").context("run this as `cargo xtask`")?;
    std::env::set_current_dir(std::path::Path::new(&manifest).join("../.."))?;
    match task {
        Task::Build(options) => build::site(options),
        Task::Serve { build, port } => {
            build::site(build)?;
            serve::site(port)
        }
        Task::Test { stages } => test::run(&stages),
        Task::Bench(options) => bench::run(&options),
        Task::Wasm { command, arguments } => {
            process::run(Toolchain::find()?.cargo(&command)?.args(arguments))
        }
    }
}
