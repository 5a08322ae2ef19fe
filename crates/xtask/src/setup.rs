//! Installing what is missing: Debian packages, rustup components and npm packages.

use std::fs;

use anyhow::{Result, bail, ensure};

use crate::process::{command, line, output, run};

const OLDEST_NODE: u32 = 20;

/// Whether this process runs as root.
pub fn is_root() -> bool {
    output(&mut line("id -u")).is_some_and(|id| id == "0")
}

/// Installs those of `packages` that are missing. Without the rights, says how to.
pub fn debian_packages(packages: &[&str], purpose: &str) -> Result<()> {
    let installed = |package: &str| {
        output(line("dpkg-query --show --showformat=${db:Status-Status}").arg(package))
            .is_some_and(|status| status == "installed")
    };
    let missing: Vec<&str> = packages.iter().copied().filter(|name| !installed(name)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let missing = missing.join(" ");
    ensure!(
        which::which("apt-get").is_ok(),
        "{purpose} is missing. Install your system's equivalent of the Debian packages: {missing}"
    );
    let install = format!("apt-get install -y --no-install-recommends {missing}");
    if !is_root() {
        bail!(
            "{purpose} is missing, and installing it takes root. Run this, then try again:\n\n    \
             sudo apt-get update && sudo {install}\n"
        );
    }
    eprintln!("Installing {purpose}: {missing}");
    run(&mut line("apt-get update"))?;
    run(line(&install).env("DEBIAN_FRONTEND", "noninteractive"))
}

/// Makes sure that `cargo <subcommand>` works, by adding rustup's `component` if it does not.
pub fn cargo_component(subcommand: &str, component: &str) -> Result<()> {
    if output(command("cargo").args([subcommand, "--version"])).is_some() {
        return Ok(());
    }
    eprintln!("Installing {component}");
    run(line("rustup component add").arg(component))
}

/// Brings node_modules up to date with the lock file.
pub fn npm_packages() -> Result<()> {
    let major = output(&mut line("node --version"))
        .and_then(|version| version.trim_start_matches('v').split('.').next()?.parse().ok());
    ensure!(
        major.is_some_and(|major: u32| major >= OLDEST_NODE) && which::which("npm").is_ok(),
        "Node.js {OLDEST_NODE} or newer is needed, with npm: see https://nodejs.org/en/download"
    );
    let installed_from = "node_modules/.installed-lock";
    let lock = fs::read("package-lock.json")?;
    if fs::read(installed_from).is_ok_and(|installed| installed == lock) {
        return Ok(());
    }
    eprintln!("Installing the npm packages of package-lock.json into node_modules/");
    run(line("npm ci --ignore-scripts").stdout(std::io::stderr()))?;
    Ok(fs::write(installed_from, lock)?)
}
