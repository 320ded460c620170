//! Runs the commands among stand-in programs, which note how they were called.
#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use xshell::Shell;

struct Outcome {
    succeeded: bool,
    printed: String,
    calls: String,
}

/// Each stand-in is a name and a line of shell. They are the only programs on the PATH.
fn xtask(command: &str, stand_ins: &[(&str, &str)]) -> Outcome {
    let sh = Shell::new().unwrap();
    let scratch = sh.create_temp_dir().unwrap();
    let folder = scratch.path();
    for (name, script) in stand_ins {
        let path = folder.join(name);
        let note = format!("echo \"{name} $*\" >> '{}/calls'", folder.display());
        sh.write_file(&path, format!("#!/bin/sh\n{note}\n{script}\n"))
            .unwrap();
        std::fs::set_permissions(path, PermissionsExt::from_mode(0o755)).unwrap();
    }
    let output = Command::new(env!("CARGO_BIN_EXE_xtask"))
        .args(command.split(' '))
        .env("PATH", folder)
        .env("SWITCHLAB_CACHE", folder.join("cache"))
        .output()
        .unwrap();
    Outcome {
        succeeded: output.status.success(),
        printed: String::from_utf8_lossy(&output.stderr).into_owned(),
        calls: sh.read_file(folder.join("calls")).unwrap_or_default(),
    }
}

/// One test, since a script cannot be run while another thread's child still holds it open for writing.
#[test]
fn a_command_that_cannot_go_on_says_why_and_does_no_harm() {
    let has_wasm_target = ("rustc", "echo /");
    for command in [
        "serve --port 0",
        "serve --no-autoreload",
        "dist",
        "test",
        "bench",
    ] {
        let outcome = xtask(
            command,
            &[has_wasm_target, ("cargo", "echo the cause >&2; exit 1")],
        );
        assert!(
            !outcome.succeeded && outcome.printed.contains("the cause"),
            "{command}"
        );
        assert!(!outcome.printed.contains("Serving"), "{command}");
        assert!(
            outcome.calls.contains("cargo build") && !outcome.calls.contains("--offline"),
            "{command}"
        );
    }

    let old_node = xtask(
        "check",
        &[
            has_wasm_target,
            ("cargo", ""),
            ("node", "echo v18.20.4"),
            ("npm", "exit 1"),
        ],
    );
    assert!(!old_node.succeeded && old_node.printed.contains("need npm and Node.js ^20.19.0"));
    assert!(!old_node.calls.contains("npm ci"));

    let no_target = xtask(
        "dist",
        &[
            ("rustc", "exit 1"),
            ("rustup", "exit 1"),
            ("id", "echo 0"),
            ("env", "case \"$*\" in *install*) exit 100;; esac"),
        ],
    );
    assert!(!no_target.succeeded && no_target.printed.contains("Install rustup"));
    let is_debian =
        std::fs::read_to_string("/etc/os-release").is_ok_and(|text| text.contains("\nID=debian"));
    assert_eq!(no_target.calls.contains("apt-get install"), is_debian);
    assert_eq!(no_target.calls.contains("--no-remove"), is_debian);
}
