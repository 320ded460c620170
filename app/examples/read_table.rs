//! Prints how the page would read a file: `cargo run --example read_table -- matrix traffic.csv`.

use std::error::Error;

use switchlab_app::catalog::TableUse;
use switchlab_app::import;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let (purpose, path) = match &arguments[..] {
        [kind, path] if kind == "matrix" => (
            TableUse::Matrix {
                row_labels: "",
                column_labels: "",
                load: "",
            },
            path,
        ),
        [kind, path] if kind == "histogram" => (TableUse::Histogram, path),
        _ => return Err("usage: read_table matrix|histogram FILE".into()),
    };
    println!("{}", import::read(&std::fs::read(path)?, purpose)?.table);
    Ok(())
}
