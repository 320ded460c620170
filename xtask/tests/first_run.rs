//! Runs each command as the first on a machine: in a new clone, with no crate and no tool cached.
//!
//! They take many minutes each: `cargo test -p xtask --test first_run -- --ignored --test-threads 1 --nocapture`.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};
use std::time::Instant;

use xshell::{Shell, TempDir, cmd};

/// The clone also gets the litter of a file manager.
fn on_a_new_machine(arguments: &[&str]) -> (Command, TempDir) {
    let sh = Shell::new().unwrap();
    let machine = sh.create_temp_dir().unwrap();
    let clone = machine.path().join("switchlab");
    cmd!(sh, "git clone --quiet .. {clone}").run().unwrap();
    for litter in [".DS_Store", "._pim.md"] {
        sh.write_file(clone.join("docs/models").join(litter), [0, 5, 22, 7, 255])
            .unwrap();
    }
    let mut command = Command::new("cargo");
    command
        .arg("xtask")
        .args(arguments)
        .current_dir(clone)
        .env("CARGO_HOME", machine.path().join("crates"))
        .env("SWITCHLAB_CACHE", machine.path().join("tools"))
        .env_remove("CARGO_TARGET_DIR");
    (command, machine)
}

#[test]
#[ignore = "compiles everything from nothing"]
fn serve() {
    let (mut command, _machine) = on_a_new_machine(&["serve", "--port", "0"]);
    let started = Instant::now();
    let mut server = command.stderr(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(server.stderr.take().unwrap()).lines();
    let announced = lines
        .map_while(Result::ok)
        .inspect(|line| println!("{line}"))
        .find_map(|line| {
            Some(
                line.split_once("Serving on http://")?
                    .1
                    .split_once('/')?
                    .0
                    .to_owned(),
            )
        });
    let mut reply = Vec::new();
    if let Some(Ok(mut connection)) = announced.map(TcpStream::connect) {
        connection
            .write_all(b"GET /page_bg.wasm HTTP/1.0\r\n\r\n")
            .unwrap();
        connection.read_to_end(&mut reply).unwrap();
    }
    server.kill().unwrap();
    server.wait().unwrap();
    assert!(reply.windows(8).any(|bytes| bytes == b"\r\n\r\n\0asm"));
    println!("From nothing to a served page: {:.0?}", started.elapsed());
}

fn succeeds(name: &str) {
    let (mut command, _machine) = on_a_new_machine(&[name]);
    assert!(command.status().unwrap().success());
}

#[test]
#[ignore = "compiles everything from nothing"]
fn dist() {
    succeeds("dist");
}

#[test]
#[ignore = "compiles everything from nothing"]
fn check() {
    succeeds("check");
}

#[test]
#[ignore = "compiles everything from nothing"]
fn test() {
    succeeds("test");
}

#[test]
#[ignore = "compiles everything from nothing"]
fn bench() {
    succeeds("bench");
}
