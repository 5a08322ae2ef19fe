//! A compiler for WebAssembly: rustup's if it can get the target, else Debian's, which builds the
//! standard library from source.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::process::{command, line, output, run};
use crate::system::System;
use crate::{browsers, setup};

/// The first argument with which cargo calls xtask back to run a wasm test binary.
pub const RUNNER: &str = "wasm-bindgen-test-runner";

const BROWSER_TARGET: &str = "wasm32-unknown-unknown";
/// A target that has no `std` at all, so that nothing can bring it in unnoticed.
const BARE_TARGET: &str = "wasm32v1-none";

/// The contents of wasm-pack.toml.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Settings {
    #[serde(rename = "crate")]
    pub package: String,
    pub out_dir: PathBuf,
    pub target_features: Vec<String>,
    pub profile: String,
    pub quick_profile: String,
    pub wasm_opt: Vec<String>,
}

impl Settings {
    /// Reads wasm-pack.toml.
    pub fn read() -> Result<Self> {
        toml::from_str(&std::fs::read_to_string("wasm-pack.toml")?).context("in wasm-pack.toml")
    }
}

/// Where the compiler for another target comes from.
pub enum Toolchain {
    /// The compiler on PATH, which has the target.
    Default,
    /// Debian's compiler, with the linker of the one on PATH.
    Debian { rustc: PathBuf, cargo: PathBuf, linker: PathBuf },
}

impl Toolchain {
    /// Finds a compiler for the browser.
    pub fn find() -> Result<Self> {
        Self::for_target(BROWSER_TARGET)
    }

    /// Finds a compiler for `target`, and installs one only if there is none.
    pub fn for_target(target: &str) -> Result<Self> {
        if has_target(target) {
            return Ok(Self::Default);
        }
        if let Ok(debian) = Self::debian() {
            return Ok(debian);
        }
        if add_target(target).is_ok() {
            return Ok(Self::Default);
        }
        ensure!(
            System::current() == System::Debian,
            "Rust's {target} target is missing. Install Rust through https://rustup.rs, and run:\n\n    \
             rustup target add {target}\n"
        );
        eprintln!("rustup cannot add {target}, so Debian's Rust will build for it.");
        let packages = ["rustc-web", "cargo-web", "rust-web-src"];
        setup::debian_packages(&packages, &format!("a Rust compiler for {target}"))?;
        Self::debian()
    }

    fn debian() -> Result<Self> {
        debian_file("rust-web-src", "library/std/Cargo.toml")?;
        let libraries = output(&mut line("rustc --print target-libdir")).context("no rustc")?;
        let linker = Path::new(&libraries).with_file_name("bin").join("rust-lld");
        ensure!(linker.exists(), "no rust-lld: install Rust through https://rustup.rs");
        Ok(Self::Debian {
            rustc: debian_file("rustc-web", "bin/rustc")?,
            cargo: debian_file("cargo-web", "bin/cargo")?,
            linker,
        })
    }

    /// `cargo <subcommand>` for the browser.
    pub fn cargo(&self, subcommand: &str) -> Result<Command> {
        let mut cargo = self.cargo_for(subcommand, BROWSER_TARGET, "std,panic_abort")?;
        cargo.env("CARGO_ENCODED_RUSTFLAGS", rustflags()?.join("\x1f"));
        if subcommand == "test" {
            let runner = serde_json::json!([std::env::current_exe()?, RUNNER]);
            cargo.arg(format!("--config=target.{BROWSER_TARGET}.runner={runner}"));
            browsers::provide_webdriver(&mut cargo)?;
        }
        Ok(cargo)
    }

    /// `cargo <subcommand>` for a target that has only `core` and `alloc`.
    pub fn cargo_without_std(&self, subcommand: &str) -> Result<Command> {
        if matches!(self, Self::Default) && !has_target(BARE_TARGET) {
            add_target(BARE_TARGET)?;
        }
        self.cargo_for(subcommand, BARE_TARGET, "core,alloc")
    }

    /// The folder in which a build for the browser with `profile` ends up.
    pub fn artifacts(&self, profile: &str) -> PathBuf {
        self.target_dir().join(BROWSER_TARGET).join(profile)
    }

    fn target_dir(&self) -> &'static Path {
        Path::new(match self {
            Self::Default => "target",
            Self::Debian { .. } => "target/debian",
        })
    }

    /// `cargo <subcommand>` for `target`. Debian's compiler first builds the crates in `library`.
    pub fn cargo_for(&self, subcommand: &str, target: &str, library: &str) -> Result<Command> {
        let mut invocation = match self {
            Self::Default => {
                let mut invocation = command("cargo");
                invocation.arg(subcommand);
                invocation
            }
            Self::Debian { rustc, cargo, linker } => {
                // Cargo would look for its clippy subcommand among rustup's programs first.
                let program = if subcommand == "clippy" {
                    setup::debian_packages(&["rust-web-clippy"], "clippy for WebAssembly")?;
                    &debian_file("rust-web-clippy", "bin/cargo-clippy")?
                } else {
                    cargo
                };
                let mut invocation = command(program);
                invocation
                    .args([subcommand, &format!("-Zbuild-std={library}")])
                    .env("CARGO", cargo)
                    .env("RUSTC", rustc)
                    .env("RUSTDOC", rustc.with_file_name("rustdoc"))
                    .env("RUSTC_BOOTSTRAP", "1")
                    .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
                invocation
            }
        };
        invocation.args(["--target", target, "--target-dir"]).arg(self.target_dir());
        Ok(invocation)
    }
}

fn rustflags() -> Result<Vec<String>> {
    let features = Settings::read()?.target_features;
    let mut flags: Vec<_> =
        features.iter().map(|name| format!("-Ctarget-feature=+{name}")).collect();
    // The data follow the stack. Below 2^20, each of their addresses is a byte shorter.
    flags.push("-Clink-arg=-zstack-size=917504".into());
    // Panic locations would otherwise publish the builder's home folder.
    if let Ok(home) = std::env::var("CARGO_HOME") {
        flags.push(format!("--remap-path-prefix={home}=cargo"));
    }
    Ok(flags)
}

fn has_target(target: &str) -> bool {
    output(line("rustc --print target-libdir --target").arg(target))
        .is_some_and(|folder| Path::new(&folder).exists())
}

fn add_target(target: &str) -> Result<()> {
    eprintln!("Installing Rust's {target} target");
    run(line("rustup target add").arg(target))
}

fn debian_file(package: &str, ending: &str) -> Result<PathBuf> {
    output(line("dpkg --listfiles").arg(package))
        .and_then(|files| files.lines().map(PathBuf::from).find(|file| file.ends_with(ending)))
        .with_context(|| format!("Debian's {package} is not installed, or has no {ending}"))
}
