//! Every check, the quickest first.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::tools::{self, WASM};
use crate::{announce, site, target_folder};

pub fn run_all(sh: &Shell) -> Result<()> {
    tools::set_up_build(sh)?;
    tools::set_up_linters(sh)?;
    tools::set_up_browser_tests(sh)?;

    announce("Formatting and lints");
    cmd!(sh, "cargo fmt --all --check").run()?;
    cmd!(sh, "npm run --silent lint").run()?;
    cmd!(
        sh,
        "cargo clippy --locked --workspace --all-targets --all-features -- --deny warnings"
    )
    .run()?;
    cmd!(sh, "cargo clippy --locked --workspace --exclude xtask --all-targets --all-features --target {WASM} -- --deny warnings").run()?;
    let target = target_folder(sh);
    cmd!(sh, "cargo fmt --manifest-path fuzz/Cargo.toml --check").run()?;
    cmd!(sh, "cargo clippy --locked --manifest-path fuzz/Cargo.toml --target-dir {target} --no-default-features -- --deny warnings").run()?;

    announce("The solver on its own: without std, documented, and packaged");
    check_no_std(sh)?;
    cmd!(sh, "cargo doc --package switchlab-solver --no-deps")
        .env("RUSTDOCFLAGS", "--deny warnings")
        .run()?;
    cmd!(
        sh,
        "cargo package --package switchlab-solver --allow-dirty --quiet"
    )
    .run()?;

    announce("Native tests");
    // One package at a time, so that the solver is tested with the features that its users get.
    cmd!(sh, "cargo test --release --package switchlab-solver").run()?;
    cmd!(sh, "cargo test --release --package switchlab-app").run()?;

    site::build(sh)?;
    announce("Browser tests");
    Ok(cmd!(sh, "npx playwright test --config app/e2e").run()?)
}

/// A crate with its own panic handler fails to compile if anything beneath it links `std`.
fn check_no_std(sh: &Shell) -> Result<()> {
    const CONSUMER: &str = "#![no_std] pub use switchlab_solver::*; #[panic_handler] fn stop(_: &core::panic::PanicInfo) -> ! { loop {} }";
    cmd!(
        sh,
        "cargo build --package switchlab-solver --features serde"
    )
    .run()?;
    let built = target_folder(sh).join("debug");
    let consumer = cmd!(
        sh,
        "rustc - --edition 2024 --crate-type lib --emit metadata --out-dir {built} -L {built}/deps --extern switchlab_solver={built}/libswitchlab_solver.rlib"
    );
    Ok(consumer.stdin(CONSUMER).run()?)
}
