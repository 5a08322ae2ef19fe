//! Rust to wasm to JavaScript bindings to dist/.

use std::ffi::OsStr;
use std::fs::File;
use std::num::NonZeroU64;
use std::path::Path;

use anyhow::{Result, ensure};

use crate::process::{line, run};
use crate::wasm::{Settings, Toolchain};
use crate::{order, setup};

/// How much of the site to build, and how well.
#[derive(clap::Args, Clone, Copy, Default)]
pub struct Options {
    /// Build sooner, but larger: no link-time optimisation and no wasm-opt
    #[arg(long)]
    quick: bool,
    /// Only bundle web/, with the wasm of the last build
    #[arg(long, conflicts_with = "wasm_only")]
    web_only: bool,
    /// Only build the wasm and its bindings
    #[arg(long)]
    wasm_only: bool,
}

/// Builds the site.
pub fn site(options: Options) -> Result<()> {
    let settings = Settings::read()?;
    setup::npm_packages()?;
    if options.web_only {
        ensure!(settings.out_dir.exists(), "there is no wasm yet: build once without --web-only");
    } else {
        wasm(&settings, options.quick)?;
    }
    if !options.wasm_only {
        run(line("npm run --silent bundle").stdout(std::io::stderr()))?;
    }
    Ok(())
}

fn wasm(settings: &Settings, quick: bool) -> Result<()> {
    let toolchain = Toolchain::find()?;
    let profile = if quick { &settings.quick_profile } else { &settings.profile };
    // Asked for here, since cargo skips link-time optimisation for a crate that is also an rlib.
    let mut cargo = toolchain.cargo("rustc")?;
    cargo.args(["--lib", "--crate-type", "cdylib"]);
    run(cargo.args(["--package", &settings.package, "--profile", profile]))?;

    let name = settings.package.replace('-', "_");
    let compiled = toolchain.artifacts(profile).join(format!("{name}.wasm"));
    eprintln!("Generating bindings in {}", settings.out_dir.display());
    let flags = ["wasm-bindgen", "--target", "web", "--out-dir"].map(OsStr::new);
    let nameless = (!quick).then_some(OsStr::new("--remove-name-section"));
    let paths = [settings.out_dir.as_os_str(), compiled.as_os_str()];
    wasm_bindgen_cli::wasm_bindgen::run_cli_with_args(
        flags.into_iter().chain(paths).chain(nameless),
    )?;

    let module = settings.out_dir.join(format!("{name}_bg.wasm"));
    if !quick {
        order::name_by_place(&module)?;
        let mut wasm_opt = line("node node_modules/binaryen/bin/wasm-opt");
        run(wasm_opt.args(&settings.wasm_opt).arg(&module).arg("-o").arg(&module))?;
    }
    compress(&module, quick)
}

/// Writes a gzip file beside `module`. Many hosts would send wasm as it is, and none compresses it
/// as well as Zopfli does.
fn compress(module: &Path, quick: bool) -> Result<()> {
    let mut options = zopfli::Options::default();
    if quick {
        options.iteration_count = NonZeroU64::MIN;
    }
    let mut packed = Vec::new();
    zopfli::compress(options, zopfli::Format::Gzip, File::open(module)?, &mut packed)?;
    Ok(std::fs::write(module.with_extension("wasm.gz"), packed)?)
}
