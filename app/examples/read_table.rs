//! Prints how the page would read a file: `cargo run --example read_table -- matrix traffic.csv`.

use std::error::Error;

use switchlab_app::import::{self, Shape};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let (shape, path) = match &arguments[..] {
        [kind, path] if kind == "matrix" => (Shape::Matrix, path),
        [kind, path] if kind == "histogram" => (Shape::Histogram, path),
        _ => return Err("usage: read_table matrix|histogram FILE".into()),
    };
    println!("{}", import::read(&std::fs::read(path)?, shape)?.table);
    Ok(())
}
