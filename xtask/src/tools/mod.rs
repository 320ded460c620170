//! Finds or installs the tools. What we install ourselves goes to a cache outside the checkout.

mod browser;
mod debian;

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
pub use browser::set_up_browser_tests;
use xshell::{Shell, cmd};

use crate::announce;

pub const WASM: &str = "wasm32-unknown-unknown";
/// Trunk 0.22 needs a newer Rust than the project does.
const TRUNK_VERSION: &str = "0.21.14";

pub fn set_up_build(sh: &Shell) -> Result<()> {
    set_up_wasm_target(sh)?;
    install(
        sh,
        "trunk",
        "trunk",
        TRUNK_VERSION,
        &["--locked", "--no-default-features"],
    )?;
    // The tool must match the library exactly. Its own lock file names a crate that is not always served.
    let version = locked_version(sh, "wasm-bindgen")?;
    install(
        sh,
        "wasm-bindgen",
        "wasm-bindgen-cli",
        &version,
        &[
            "--bin",
            "wasm-bindgen",
            "--config",
            "profile.dev.opt-level=1",
        ],
    )
}

pub fn set_up_linters(sh: &Shell) -> Result<()> {
    if output_of(sh, "cargo", &["fmt", "--version"])
        .and(output_of(sh, "cargo", &["clippy", "--version"]))
        .is_none()
    {
        announce("Adding rustfmt and clippy");
        cmd!(sh, "rustup component add rustfmt clippy").run()?;
    }
    Ok(())
}

fn cache(sh: &Shell) -> Result<PathBuf> {
    let user_cache = || {
        sh.var_os("XDG_CACHE_HOME")
            .map(PathBuf::from)
            .or_else(|| Some(env::home_dir()?.join(".cache")))
    };
    sh.var_os("SWITCHLAB_CACHE")
        .map(PathBuf::from)
        .or_else(|| Some(user_cache()?.join("switchlab")))
        .context("no home folder: set SWITCHLAB_CACHE")
}

/// What a program prints, if it exists and succeeds.
fn output_of(sh: &Shell, program: &str, arguments: &[&str]) -> Option<String> {
    sh.cmd(program)
        .args(arguments)
        .quiet()
        .ignore_stderr()
        .read()
        .ok()
}

fn prepend_to_path(sh: &Shell, folder: &Path) -> Result<()> {
    let rest = sh.var_os("PATH").unwrap_or_default();
    sh.set_var(
        "PATH",
        env::join_paths(
            [folder.to_owned()]
                .into_iter()
                .chain(env::split_paths(&rest)),
        )?,
    );
    Ok(())
}

fn set_up_wasm_target(sh: &Shell) -> Result<()> {
    let library = output_of(sh, "rustc", &["--print", "target-libdir", "--target", WASM]);
    if library.is_some_and(|folder| Path::new(&folder).is_dir()) || debian::use_built_toolchain(sh)?
    {
        return Ok(());
    }
    announce("Adding the wasm32 target with rustup");
    if cmd!(sh, "rustup target add {WASM}").run().is_ok() {
        return Ok(());
    }
    announce(
        "rustup could not add it. Building it from Debian's Rust packages instead (about two minutes, once)",
    );
    debian::build_toolchain(sh)
}

fn install(
    sh: &Shell,
    program: &str,
    package: &str,
    version: &str,
    options: &[&str],
) -> Result<()> {
    let root = cache(sh)?.join(format!("{program}-{version}"));
    prepend_to_path(sh, &root.join("bin"))?;
    if output_of(sh, program, &["--version"])
        .is_some_and(|text| text.split_whitespace().any(|word| word == version))
    {
        return Ok(());
    }
    announce(&format!(
        "Installing {program} {version} into {} (a few minutes, once)",
        root.display()
    ));
    // An optimised build would take longer than it ever saves.
    let install = cmd!(
        sh,
        "cargo install {package} --version {version} --debug --config profile.dev.debug=false --root {root} {options...}"
    );
    Ok(install.env_remove("CARGO_TARGET_DIR").run()?)
}

fn locked_version(sh: &Shell, package: &str) -> Result<String> {
    let lock = sh.read_file("Cargo.lock")?;
    let entry = lock
        .lines()
        .skip_while(|line| *line != format!("name = \"{package}\""))
        .nth(1);
    Ok(entry
        .and_then(|line| line.split('"').nth(1))
        .with_context(|| format!("Cargo.lock has no {package}"))?
        .into())
}
