//! Trunk, for the options of `serve` that our own server lacks.

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use crate::shell::{announce, output_of, prepend_to_path, target_folder, tool_cache};

/// Trunk 0.22 needs a newer Rust than the project does.
const VERSION: &str = "0.21.14";

pub fn serve(sh: &Shell, options: &[&str]) -> Result<()> {
    install(
        sh,
        "trunk",
        "trunk",
        VERSION,
        &["--locked", "--no-default-features"],
    )?;
    // The tool must match the library exactly. Its own lock file names a crate that is not always served.
    let version = locked_version(sh, "wasm-bindgen")?;
    let only_the_tool = [
        "--bin",
        "wasm-bindgen",
        "--config",
        "profile.dev.opt-level=1",
    ];
    install(
        sh,
        "wasm-bindgen",
        "wasm-bindgen-cli",
        &version,
        &only_the_tool,
    )?;
    // `--offline` keeps Trunk from downloading tools, but it also reaches cargo.
    cmd!(sh, "cargo fetch --locked").run()?;
    let folder = target_folder(sh).join("serve");
    Ok(cmd!(
        sh,
        "trunk serve --release --offline --dist {folder} {options...}"
    )
    .run()?)
}

/// Compiles a tool, unless that version is on the PATH or in the cache.
fn install(
    sh: &Shell,
    program: &str,
    package: &str,
    version: &str,
    options: &[&str],
) -> Result<()> {
    let root = tool_cache(sh)?.join(format!("{program}-{version}"));
    prepend_to_path(sh, &root.join("bin"))?;
    let banner = output_of(sh, program, &["--version"]).unwrap_or_default();
    if banner.split_whitespace().any(|word| word == version) {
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
    let mut entry = lock
        .lines()
        .skip_while(|line| *line != format!("name = \"{package}\""));
    let version = entry.nth(1).and_then(|line| line.split('"').nth(1));
    Ok(version
        .with_context(|| format!("Cargo.lock has no {package}"))?
        .into())
}
