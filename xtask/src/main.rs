//! `cargo xtask <command>`: sets up whatever tools are missing, then does the job.

mod bench;
mod checks;
mod site;
mod tools;

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use xshell::{Shell, cmd};

const USAGE: &str = "\
usage: cargo xtask <command>

  serve [trunk options]   build the site and serve it on http://127.0.0.1:8080/ (try --port 9000)
  test                    run every check, the browser tests included
  dist                    leave the static site in dist/
  bench [booksim]         print the benchmarks, with ratios if given a BookSim executable";

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let sh = Shell::new()?;
    let own_folder =
        PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").context("run this as `cargo xtask`")?);
    sh.change_dir(
        own_folder
            .parent()
            .context("xtask is not inside the workspace")?,
    );
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["serve", ref options @ ..] => serve(&sh, options),
        ["test"] => checks::run_all(&sh),
        ["dist"] => site::build(&sh),
        ["bench"] => bench::run(&sh, None),
        ["bench", booksim] | ["bench", "--booksim", booksim] => bench::run(
            &sh,
            Some(
                &Path::new(booksim)
                    .canonicalize()
                    .with_context(|| format!("no BookSim at {booksim}"))?,
            ),
        ),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("{USAGE}"),
    }
}

fn serve(sh: &Shell, options: &[&str]) -> Result<()> {
    tools::set_up_build(sh)?;
    announce(
        "Building and serving. The first build takes a few minutes; edits rebuild by themselves",
    );
    let folder = target_folder(sh).join("serve");
    Ok(cmd!(
        sh,
        "trunk serve --release --offline --dist {folder} {options...}"
    )
    .run()?)
}

fn announce(step: &str) {
    eprintln!("\n==> {step}");
}

fn target_folder(sh: &Shell) -> PathBuf {
    sh.current_dir().join(
        sh.var_os("CARGO_TARGET_DIR")
            .unwrap_or_else(|| "target".into()),
    )
}
