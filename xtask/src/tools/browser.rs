//! The two browsers that the tests drive.

use std::path::PathBuf;

use anyhow::{Context, Result};
use xshell::Shell;

use super::debian;
use crate::shell::{announce, find};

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
            r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        ],
        debian_package: "chromium",
    },
    Browser {
        variable: "FIREFOX",
        names: &[
            "firefox",
            "firefox-esr",
            "/Applications/Firefox.app/Contents/MacOS/firefox",
            r"C:\Program Files\Mozilla Firefox\firefox.exe",
        ],
        debian_package: "firefox-esr",
    },
];

impl Browser {
    fn path(&self, sh: &Shell) -> Option<PathBuf> {
        self.names.iter().find_map(|name| find(sh, name).ok())
    }
}

pub fn set_up_browsers(sh: &Shell) -> Result<()> {
    for browser in &BROWSERS {
        let Browser {
            variable,
            debian_package,
            ..
        } = browser;
        if sh.var_os(variable).is_some() {
            continue;
        }
        let advice =
            || format!("the tests need {debian_package}, or {variable} set to such a browser");
        if browser.path(sh).is_none() {
            announce(&format!("Installing {debian_package}"));
            debian::install(sh, &[debian_package]).with_context(advice)?;
        }
        sh.set_var(variable, browser.path(sh).with_context(advice)?);
    }
    Ok(())
}
