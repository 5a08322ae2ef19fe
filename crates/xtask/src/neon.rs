//! Testing the NEON kernels on a processor that has none, under QEMU.

use anyhow::Result;

use crate::wasm::Toolchain;
use crate::{process, setup};

const TARGET: &str = "aarch64-unknown-linux-gnu";

/// Runs the tests of the ring and of CKKS, among them the comparison with the portable kernels.
pub fn test() -> Result<()> {
    let packages = ["qemu-user", "gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"];
    setup::debian_packages(&packages, "an emulator and a linker for 64-bit ARM")?;
    let mut cargo = Toolchain::for_target(TARGET)?.cargo_for("test", TARGET, "std")?;
    cargo
        .env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", "aarch64-linux-gnu-gcc")
        .env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER", "qemu-aarch64")
        .env("QEMU_LD_PREFIX", "/usr/aarch64-linux-gnu");
    cargo.args(["--package", "covertlab-ring", "--package", "covertlab-core", "--lib", "--"]);
    // Names are matched in both crates, so the core's other layers are left out one by one.
    process::run(
        cargo.args(
            ["attack", "control", "linalg", "verify"].map(|layer| format!("--skip={layer}::")),
        ),
    )
}
