//! Builds the static site.
//!
//! All but the page and the service worker go into a folder named by their contents. No cache,
//! in a browser or on the way to it, can then mix the files of two releases.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use crate::{announce, target_folder, tools};

/// Added here and not in `index.html`, because `trunk serve` reloads through an inline script.
const SECURITY_POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; connect-src 'self'; worker-src 'self'; base-uri 'none'; form-action 'none'";

pub fn build(sh: &Shell) -> Result<()> {
    tools::set_up_build(sh)?;
    announce("Building the site");
    let built = target_folder(sh).join("site");
    cmd!(
        sh,
        "trunk build --release --offline --locked --dist {built}"
    )
    .run()?;

    let mut files = sh.read_dir(&built)?;
    files.retain(|file| file.is_file());
    let service_worker = sh.read_file("public/offline.js")?;
    let mut hasher = DefaultHasher::new();
    (&service_worker, SECURITY_POLICY).hash(&mut hasher);
    for file in &files {
        sh.read_binary_file(file)?.hash(&mut hasher);
    }
    let release = format!("{:016x}", hasher.finish());

    sh.remove_path("dist")?;
    let assets = sh.create_dir(Path::new("dist").join(&release))?;
    let mut page = sh.read_file(built.join("index.html"))?;
    let mut paths = Vec::new();
    for file in files.iter().filter(|file| !file.ends_with("index.html")) {
        sh.copy_file(file, &assets)?;
        let name = file
            .file_name()
            .context("a file has no name")?
            .to_string_lossy();
        page = page.replace(&format!("./{name}"), &format!("./{release}/{name}"));
        paths.push(format!("\"{release}/{name}\""));
    }
    let page = insert(
        &page,
        "<title>",
        &format!(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"{SECURITY_POLICY}\"><title>"
        ),
    )?;
    sh.write_file(
        "dist/index.html",
        insert(
            &page,
            "<script ",
            &format!("<script data-release=\"{release}\" "),
        )?,
    )?;
    sh.write_file(
        "dist/offline.js",
        insert(
            &insert(&service_worker, "__RELEASE__", &release)?,
            "\"__FILES__\"",
            &paths.join(", "),
        )?,
    )?;
    eprintln!("The site is in dist/ (release {release}).");
    Ok(())
}

/// Replaces a marker that must be there.
fn insert(text: &str, marker: &str, replacement: &str) -> Result<String> {
    let (before, after) = text
        .split_once(marker)
        .with_context(|| format!("the built site lacks {marker}"))?;
    Ok([before, replacement, after].concat())
}
