//! Installs Debian's packages, on Debian alone, and never at the price of another package.

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::shell::output_of;

/// Ubuntu and other derivatives have `apt-get` too, but other packages under these names.
fn is_debian(os_release: &str) -> bool {
    os_release
        .lines()
        .any(|line| matches!(line.trim(), "ID=debian" | "ID=\"debian\""))
}

pub fn install(sh: &Shell, packages: &[&str]) -> Result<()> {
    let names = packages.join(", ");
    ensure!(
        is_debian(&sh.read_file("/etc/os-release").unwrap_or_default()),
        "packages are installed for you only on Debian"
    );
    if packages.iter().all(|package| is_installed(sh, package)) {
        return Ok(());
    }
    let is_root = output_of(sh, "id", &["-u"]).is_some_and(|user| user == "0");
    ensure!(
        is_root || sh.var_os("CI").is_some() || user_agrees(&names)?,
        "please install {names}"
    );
    let as_root = if is_root { "env" } else { "sudo" };
    cmd!(sh, "{as_root} apt-get update").run()?;
    // `rustc-web` conflicts with Debian's `rustc`, `cargo` and `rustup`, which `--yes` alone would remove.
    cmd!(sh, "{as_root} DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-remove --no-install-recommends {packages...}")
        .run()
        .with_context(|| format!("apt-get could not install {names}. It was not allowed to remove any package"))
}

fn is_installed(sh: &Shell, package: &str) -> bool {
    output_of(
        sh,
        "dpkg-query",
        &["--show", "--showformat=${db:Status-Status}", package],
    )
    .is_some_and(|status| status == "installed")
}

fn user_agrees(names: &str) -> Result<bool> {
    eprint!("Install {names} with sudo apt-get? [y/N] ");
    let mut answer = String::new();
    std::io::stdin().read_line(&mut answer)?;
    Ok(answer.trim().eq_ignore_ascii_case("y"))
}

#[cfg(test)]
mod tests {
    use super::is_debian;

    #[test]
    fn a_derivative_is_not_debian() {
        assert!(is_debian("VERSION_ID=\"12\"\nID=debian\n"));
        assert!(!is_debian("ID=ubuntu\nID_LIKE=debian\n"));
        assert!(!is_debian(""));
    }
}
