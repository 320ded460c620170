//! Runs the benchmarks. `docs/performance.md` explains them.

use std::path::Path;

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::shell::{announce, target_folder};
use crate::{release, tools};

pub fn run(sh: &Shell, booksim: Option<&Path>) -> Result<()> {
    release::build(sh)?;
    tools::set_up_node(sh)?;
    tools::set_up_browsers(sh)?;

    announce("Each analysis against the plain method");
    cmd!(
        sh,
        "cargo bench --quiet --package switchlab-solver --bench analysis --bench splitting"
    )
    .run()?;

    announce("Native times, with the worker's compiler settings");
    let native = target_folder(sh).join("native-times.tsv");
    sh.write_file(
        &native,
        cmd!(
            sh,
            "cargo bench --quiet --package switchlab-app --profile worker --bench native"
        )
        .read()?,
    )?;

    announce("In the browser");
    Ok(cmd!(sh, "node app/e2e/bench/main.js {native} {booksim...}").run()?)
}
