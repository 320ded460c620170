//! Runs every case of every `<model>.json` in `tests/reference/`, or in the folder that
//! `REFERENCE_CASES` names.

mod harness;

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

#[test]
fn every_reference_case_passes() {
    let crate_root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = match std::env::var_os("REFERENCE_CASES").map(PathBuf::from) {
        // Cargo runs tests in the crate's folder, but is usually called from the workspace's.
        Some(named) if !named.is_dir() => crate_root.join("..").join(named),
        Some(named) => named,
        None => crate_root.join("tests/reference"),
    };
    match harness::run_folder(&folder) {
        Ok(cases) => println!("{cases} cases passed"),
        Err(failures) => panic!("{} failures:\n{}", failures.len(), failures.join("\n")),
    }
}

fn failures(params: &Value, expect: &Value) -> String {
    let case = json!({"name": "probe", "params": params, "expect": expect, "rel_tol": 1e-3});
    harness::run_case("pim", &case).join("\n")
}

#[test]
fn a_case_fails_by_name_unless_all_of_it_is_understood_and_right() {
    let params = json!({"iterations": 1});
    let right = json!({"saturation_throughput_limit": 0.632});
    assert_eq!(failures(&params, &right), "");

    let wrong = failures(&params, &json!({"saturation_throughput_limit": 0.634}));
    assert!(wrong.starts_with("pim/probe: saturation_throughput_limit"));
    assert!(failures(&json!({"iterations": 1, "colour": 1}), &right).contains("`colour`"));
    assert!(failures(&json!({"iterations": 1.5}), &right).contains("`iterations`"));
    assert!(failures(&params, &json!({"jitter": 1})).contains("`jitter`"));
    assert!(failures(&params, &json!({})).contains("expects nothing"));
}

#[test]
fn a_folder_without_cases_fails() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("no-cases");
    std::fs::create_dir_all(&folder).unwrap();
    assert!(harness::run_folder(&folder).is_err());
}
