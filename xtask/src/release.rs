//! Lays out the static site in `dist/`.
//!
//! All but the page and the service worker go into a folder named by their contents. No cache,
//! in a browser or on the way to it, can then mix the files of two releases.

use std::hash::{DefaultHasher, Hash, Hasher};

use anyhow::{Context, Result};
use xshell::Shell;

use crate::bundle::{self, Bundle};
use crate::shell::announce;
use crate::tools;

/// Added here and not in `index.html`, because `trunk serve` reloads through an inline script.
const SECURITY_POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; connect-src 'self'; worker-src 'self'; base-uri 'none'; form-action 'none'";

pub fn build(sh: &Shell) -> Result<()> {
    tools::set_up_wasm_target(sh)?;
    announce("Building the site");
    let Bundle { mut page, files } = bundle::build(sh)?;
    let service_worker = sh.read_file("public/offline.js")?;
    let mut hasher = DefaultHasher::new();
    (&page, &files, &service_worker, SECURITY_POLICY).hash(&mut hasher);
    let release = format!("{:016x}", hasher.finish());

    sh.remove_path("dist")?;
    let mut paths = Vec::new();
    for (name, contents) in &files {
        sh.write_file(format!("dist/{release}/{name}"), contents)?;
        page = page.replace(&format!("./{name}"), &format!("./{release}/{name}"));
        paths.push(format!("\"{release}/{name}\""));
    }
    let policy =
        format!("<meta http-equiv=\"Content-Security-Policy\" content=\"{SECURITY_POLICY}\">");
    let page = replace(&page, "<title>", &format!("{policy}<title>"))?;
    let page = replace(
        &page,
        "<script ",
        &format!("<script data-release=\"{release}\" "),
    )?;
    sh.write_file("dist/index.html", page)?;
    let service_worker = replace(&service_worker, "__RELEASE__", &release)?;
    let service_worker = replace(&service_worker, "\"__FILES__\"", &paths.join(", "))?;
    sh.write_file("dist/offline.js", service_worker)?;
    eprintln!("The site is in dist/ (release {release}).");
    Ok(())
}

/// Replaces a marker that must be there.
fn replace(text: &str, marker: &str, replacement: &str) -> Result<String> {
    let (before, after) = text
        .split_once(marker)
        .with_context(|| format!("the built site lacks {marker}"))?;
    Ok([before, replacement, after].concat())
}
