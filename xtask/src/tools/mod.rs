//! Finds or installs the tools.

mod browser;
mod debian;
mod debian_rust;
mod node;
pub mod trunk;

use std::path::Path;

use anyhow::Result;
pub use browser::set_up_browsers;
pub use node::set_up_node;
use xshell::{Shell, cmd};

use crate::shell::{announce, output_of};

pub const WASM: &str = "wasm32-unknown-unknown";

pub fn set_up_wasm_target(sh: &Shell) -> Result<()> {
    let library = output_of(sh, "rustc", &["--print", "target-libdir", "--target", WASM]);
    if library.is_some_and(|folder| Path::new(&folder).is_dir())
        || debian_rust::use_built_toolchain(sh)?
    {
        return Ok(());
    }
    announce("Adding the wasm32 target with rustup");
    if cmd!(sh, "rustup target add {WASM}").run().is_ok() {
        return Ok(());
    }
    announce(
        "rustup could not add it. Trying Debian's Rust packages instead (about two minutes, once)",
    );
    debian_rust::build_toolchain(sh)
}

pub fn set_up_rust_linters(sh: &Shell) -> Result<()> {
    let has = |tool| output_of(sh, "cargo", &[tool, "--version"]).is_some();
    if !has("fmt") || !has("clippy") {
        announce("Adding rustfmt and clippy");
        cmd!(sh, "rustup component add rustfmt clippy").run()?;
    }
    Ok(())
}
