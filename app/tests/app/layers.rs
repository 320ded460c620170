//! Holds the library to its layers.

use std::fs;
use std::path::{Path, PathBuf};

use switchlab_app::models::ENTRIES;

/// From the bottom up. A module may use only those before it.
const ORDER: [&str; 16] = [
    "limits",
    "number",
    "wording",
    "schema",
    "study",
    "link",
    "engine",
    "results",
    "report",
    "animation",
    "import",
    "lesson",
    "plot",
    "entry",
    "models",
    "route",
];

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(folder) => folder.flat_map(|own| files(&own.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

/// The code of each file of a module, without its comments and unit tests.
fn sources(module: &str) -> Vec<(PathBuf, String)> {
    let read = |file: PathBuf| {
        let text = fs::read_to_string(&file).unwrap();
        let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
        let code = lines.filter(|line| !line.trim_start().starts_with("//"));
        (file, code.collect::<Vec<_>>().join("\n"))
    };
    files(&Path::new("src").join(module))
        .into_iter()
        .map(read)
        .collect()
}

/// The first segment of every path that starts at the crate's root.
fn modules_used(code: &str) -> Vec<&str> {
    let paths = code
        .split("crate::")
        .skip(1)
        .flat_map(|rest| match rest.strip_prefix('{') {
            Some(group) => group.split(';').next().unwrap().split([',', '{']).collect(),
            None => vec![rest],
        });
    let is_end = |c: char| !c.is_alphanumeric() && c != '_';
    paths
        .filter_map(|path| path.trim_start().split(is_end).next())
        .collect()
}

#[test]
fn a_module_uses_only_those_below_it() {
    let library = fs::read_to_string("src/lib.rs").unwrap();
    let declared = library
        .lines()
        .filter_map(|line| line.strip_prefix("pub mod "));
    let declared: Vec<_> = declared.map(|name| name.trim_end_matches(';')).collect();
    assert_eq!(declared, ORDER);
    for (level, module) in ORDER.iter().enumerate() {
        for (file, code) in sources(module) {
            // From the top of a module, `super` is the crate's root too.
            let is_top = file.parent() == Some(Path::new("src"))
                || file == Path::new("src").join(module).join("mod.rs");
            assert!(
                !code.contains(if is_top { "super::" } else { "super::super::" }),
                "{file:?}"
            );
            for used in modules_used(&code) {
                assert!(!ORDER[level + 1..].contains(&used), "{file:?} uses {used}");
            }
        }
    }
}

#[test]
fn the_scan_sees_every_form_of_path() {
    let code = "use crate::{limits, route::View};\nlet study = crate::link::read();";
    assert_eq!(modules_used(code), ["limits", "route", "link"]);
}

#[test]
fn no_code_outside_its_folder_names_a_model() {
    let modules = ORDER
        .iter()
        .filter(|own| **own != "models")
        .chain(&["page", "workers"]);
    for (file, code) in modules.flat_map(|module| sources(module)) {
        for id in ENTRIES.iter().map(|entry| entry.model().id) {
            for mention in [
                format!("\"{id}\""),
                format!("{id}::"),
                format!("::{id}"),
                format!("#/{id}"),
            ] {
                assert!(!code.contains(&mention), "{file:?} has {mention}");
            }
        }
    }
}
