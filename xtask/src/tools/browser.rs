//! Node.js, its packages, and the two browsers that the tests drive.

use std::env;
use std::path::PathBuf;

use anyhow::Result;
use xshell::{Shell, cmd};

use super::{debian, output_of};
use crate::announce;

struct Browser {
    /// Names its executable, for the user to set and for the tests to read.
    variable: &'static str,
    names: &'static [&'static str],
    debian_package: &'static str,
}

const BROWSERS: [Browser; 2] = [
    Browser {
        variable: "CHROMIUM",
        names: &[
            "chromium",
            "chromium-browser",
            "google-chrome",
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        ],
        debian_package: "chromium",
    },
    Browser {
        variable: "FIREFOX",
        names: &[
            "firefox",
            "firefox-esr",
            "/Applications/Firefox.app/Contents/MacOS/firefox",
        ],
        debian_package: "firefox-esr",
    },
];

pub fn set_up_browser_tests(sh: &Shell) -> Result<()> {
    if output_of(sh, "npm", &["--version"]).is_none() {
        announce("Installing Node.js");
        debian::install(sh, &["nodejs", "npm"])?;
    }
    let (lock, installed) = (
        sh.read_file("package-lock.json")?,
        "node_modules/.installed-lock.json",
    );
    if sh.read_file(installed).ok().as_ref() != Some(&lock) {
        announce("Installing the packages of the browser tests");
        cmd!(sh, "npm ci --no-audit --no-fund").run()?;
        sh.write_file(installed, lock)?;
    }
    for browser in BROWSERS
        .iter()
        .filter(|browser| sh.var_os(browser.variable).is_none())
    {
        if find(sh, browser).is_none() {
            announce(&format!(
                "Installing {} (or set {} to a browser that you have)",
                browser.debian_package, browser.variable
            ));
            debian::install(sh, &[browser.debian_package])?;
        }
        find(sh, browser)
            .into_iter()
            .for_each(|path| sh.set_var(browser.variable, path));
    }
    Ok(())
}

fn find(sh: &Shell, browser: &Browser) -> Option<PathBuf> {
    let path = sh.var_os("PATH")?;
    browser
        .names
        .iter()
        .flat_map(|name| env::split_paths(&path).map(move |folder| folder.join(name)))
        .find(|candidate| candidate.is_file())
}
