//! Finding and running programs, and the folders that they work in.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::Shell;

pub fn announce(step: &str) {
    eprintln!("\n==> {step}");
}

pub fn target_folder(sh: &Shell) -> PathBuf {
    let folder = sh.var_os("CARGO_TARGET_DIR");
    sh.current_dir()
        .join(folder.unwrap_or_else(|| "target".into()))
}

/// Where the tools that we install are kept, outside the checkout.
pub fn tool_cache(sh: &Shell) -> Result<PathBuf> {
    if let Some(folder) = sh.var_os("SWITCHLAB_CACHE") {
        return Ok(folder.into());
    }
    let user_cache = match sh.var_os("XDG_CACHE_HOME") {
        Some(folder) => folder.into(),
        None => env::home_dir()
            .context("no home folder: set SWITCHLAB_CACHE")?
            .join(".cache"),
    };
    Ok(user_cache.join("switchlab"))
}

/// The path of a program. On Windows this finds `npm.cmd` for `npm`, which running it by name does not.
pub fn find(sh: &Shell, program: &str) -> Result<PathBuf> {
    which::which_in(program, sh.var_os("PATH"), sh.current_dir())
        .with_context(|| format!("{program} is not on the PATH"))
}

/// What a program prints, if it exists and succeeds.
pub fn output_of(sh: &Shell, program: &str, arguments: &[&str]) -> Option<String> {
    let command = sh.cmd(find(sh, program).ok()?).args(arguments);
    command.quiet().ignore_stderr().read().ok()
}

pub fn prepend_to_path(sh: &Shell, folder: &Path) -> Result<()> {
    let mut folders = vec![folder.to_owned()];
    folders.extend(env::split_paths(&sh.var_os("PATH").unwrap_or_default()));
    sh.set_var("PATH", env::join_paths(folders)?);
    Ok(())
}
