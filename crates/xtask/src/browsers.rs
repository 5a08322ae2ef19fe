//! Finding or installing the browsers that tests and benchmarks drive.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::setup;

/// A program that an environment variable names, or that is on PATH, or that Debian has.
pub struct Program {
    variable: &'static str,
    names: &'static [&'static str],
    debian_package: &'static str,
}

/// Chromium or Chrome.
pub const CHROMIUM: Program = Program {
    variable: "CHROMIUM",
    names: &[
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ],
    debian_package: "chromium",
};

/// The WebDriver server through which wasm-bindgen-test reaches Chromium.
pub const CHROMEDRIVER: Program = Program {
    variable: "CHROMEDRIVER",
    names: &["chromedriver"],
    debian_package: "chromium-driver",
};

/// Firefox.
pub const FIREFOX: Program = Program {
    variable: "FIREFOX",
    names: &["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
    debian_package: "firefox-esr",
};

impl Program {
    /// Tells `command` where this program is, after installing it if need be.
    pub fn provide(&self, command: &mut Command) -> Result<PathBuf> {
        let (variable, name) = (self.variable, self.debian_package);
        if self.find().is_none() {
            setup::debian_packages(&[name], &format!("{name} (or its path in {variable})"))?;
        }
        let path = self.find().with_context(|| format!("set {variable} to the path of {name}"))?;
        command.env(variable, &path);
        Ok(path)
    }

    fn find(&self) -> Option<PathBuf> {
        let on_path = || self.names.iter().find_map(|name| which::which(name).ok());
        std::env::var_os(self.variable).map(PathBuf::from).or_else(on_path)
    }
}

/// Points the wasm-bindgen test runner that `cargo` will start at headless Chromium.
pub fn provide_webdriver(cargo: &mut Command) -> Result<()> {
    CHROMEDRIVER.provide(cargo)?;
    let binary = CHROMIUM.provide(cargo)?;
    let mut flags = vec![
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];
    if setup::is_root() {
        flags.push("--no-sandbox");
    }
    let capabilities = serde_json::json!({
        "goog:chromeOptions": { "binary": binary, "args": flags },
    });
    std::fs::create_dir_all("target")?;
    let path = std::path::absolute("target/webdriver.json")?;
    std::fs::write(&path, capabilities.to_string())?;
    cargo
        .env("WASM_BINDGEN_TEST_WEBDRIVER_JSON", path)
        .env("WASM_BINDGEN_USE_BROWSER", "1")
        // Static hosts and slide iframes give no isolation either.
        .env("WASM_BINDGEN_TEST_NO_ORIGIN_ISOLATION", "1")
        .env("WASM_BINDGEN_TEST_TIMEOUT", "600");
    Ok(())
}
