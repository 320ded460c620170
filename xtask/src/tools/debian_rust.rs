//! The fallback for a Debian machine on which rustup cannot download.
//!
//! Debian's `rustc-web` has no wasm32 standard library but ships its source, so that is compiled
//! once into a private sysroot. Only that step uses unstable flags.

use std::path::PathBuf;

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use super::{WASM, debian};
use crate::shell::{output_of, prepend_to_path, tool_cache};

const PACKAGES: [&str; 6] = [
    "rustc-web",
    "cargo-web",
    "rust-web-src",
    "rust-web-clippy",
    "rustfmt-web",
    "lld-22",
];
const PROGRAMS: [&str; 7] = [
    "rustc",
    "rustdoc",
    "rustfmt",
    "cargo",
    "cargo-fmt",
    "cargo-clippy",
    "clippy-driver",
];

fn sysroot(sh: &Shell) -> Result<Option<PathBuf>> {
    let banner = output_of(sh, "/usr/bin/rustc", &["--version"]).unwrap_or_default();
    banner
        .split(' ')
        .nth(1)
        .map(|version| Ok(tool_cache(sh)?.join(format!("rust-{version}"))))
        .transpose()
}

/// Switches to the toolchain that [`build_toolchain`] made, if there is one.
pub fn use_built_toolchain(sh: &Shell) -> Result<bool> {
    let Some(root) = sysroot(sh)?.filter(|root| root.join("complete").exists()) else {
        return Ok(false);
    };
    prepend_to_path(sh, &root.join("bin"))?;
    sh.set_var("CARGO", root.join("bin/cargo"));
    // This adds to the flags in .cargo/config.toml, where a plain RUSTFLAGS would replace them.
    sh.set_var(
        "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS",
        format!("--sysroot {}", root.display()),
    );
    sh.set_var("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-22");
    Ok(true)
}

pub fn build_toolchain(sh: &Shell) -> Result<()> {
    debian::install(sh, &PACKAGES).with_context(|| {
        format!("Rust has no {WASM} target. Install rustup, and run `rustup target add {WASM}`")
    })?;
    let root = sysroot(sh)?.context("Debian's rustc does not run")?;
    // Links, and not /usr/bin on the PATH, so that no other program changes.
    let bin = sh.create_dir(root.join("bin"))?;
    for program in PROGRAMS {
        cmd!(sh, "ln -sf /usr/bin/{program} {bin}").quiet().run()?;
    }

    let builder = Shell::new()?;
    let scratch = builder.create_temp_dir()?;
    builder.change_dir(scratch.path());
    prepend_to_path(&builder, &bin)?;
    cmd!(builder, "cargo init --quiet --lib --vcs none --name empty").run()?;
    // `test` is for linting the tests. Without embedded bitcode, any build with link-time optimisation fails to link.
    cmd!(
        builder,
        "cargo build --release -Zbuild-std=std,panic_abort,test --target {WASM} --target-dir target"
    )
    .env("RUSTC_BOOTSTRAP", "1")
    .env("RUSTFLAGS", "-Cembed-bitcode=yes")
    .run()?;
    let library = sh.create_dir(root.join(format!("lib/rustlib/{WASM}/lib")))?;
    for file in builder.read_dir(format!("target/{WASM}/release/deps"))? {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        if !name.starts_with("libempty-") && (name.ends_with(".rlib") || name.ends_with(".rmeta")) {
            sh.copy_file(&file, &library)?;
        }
    }
    sh.write_file(root.join("complete"), "")?;
    use_built_toolchain(sh).map(drop)
}
