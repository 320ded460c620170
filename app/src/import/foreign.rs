//! Names the formats that are not read, and says what to do instead.

const WORKBOOK: &str = "This is a workbook, not a text file. Save the sheet as CSV and try again.";
const EDGE_LIST: &str = "Save its demands as an edge list: a CSV file with a source, a destination and an amount on each row.";

/// What is compressed or archived, by its first bytes.
const ARCHIVES: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "a zip archive"),
    (b"\x1f\x8b", "a gzip archive"),
    (b"BZh91AY", "a bzip2 archive"),
    (b"\xfd7zXZ\0", "an xz archive"),
    (b"\x28\xb5\x2f\xfd", "a Zstandard archive"),
    (b"\x04\x22\x4d\x18", "an LZ4 archive"),
    (b"7z\xbc\xaf", "a 7-Zip archive"),
];

const BINARY_TABLES: [(&[u8], &str); 4] = [
    (b"\x93NUMPY", "a NumPy array file"),
    (b"MATLAB 5.0 MAT", "a MATLAB data file"),
    (b"\x89HDF", "an HDF5 file"),
    (b"%PDF-", "a PDF document"),
];

/// Refuses a binary format by the start of the file.
pub fn check_bytes(start: &[u8]) -> Result<(), String> {
    let holds = |part: &[u8]| start.windows(part.len()).any(|window| window == part);
    let name_in = |formats: &[(&[u8], &'static str)]| {
        let format = formats.iter().find(|(magic, _)| start.starts_with(magic));
        format.map(|(_, name)| *name)
    };
    let is_zipped_workbook = start.starts_with(b"PK\x03\x04")
        && (holds(b"xl/") || holds(b"[Content_Types]") || holds(b"opendocument.spreadsheet"));
    if is_zipped_workbook || start.starts_with(b"\xd0\xcf\x11\xe0") {
        Err(WORKBOOK.into())
    } else if let Some(name) = name_in(&ARCHIVES) {
        Err(format!(
            "This is {name}. Unpack it, and bring the file that is inside."
        ))
    } else if let Some(name) = name_in(&BINARY_TABLES) {
        Err(format!(
            "This is {name}. Save its numbers as CSV and try again."
        ))
    } else {
        Ok(())
    }
}

/// Refuses a text format by the start of its text.
pub fn check_text(start: &str) -> Result<(), String> {
    let start = start.trim_start();
    let opens_section = |name: &str| {
        let mut rests = start.lines().filter_map(|line| line.strip_prefix(name));
        rests.any(|rest| rest.trim() == "(")
    };
    let is_markup = start.starts_with("<?xml")
        || start.starts_with('<') && (start.contains("</") || start.contains("/>"));
    if is_markup && start.contains("<Workbook") {
        Err(WORKBOOK.into())
    } else if is_markup && (start.contains("<html") || start.contains("<table")) {
        Err("This is a web page in HTML. Download the file itself, or copy its table into a spreadsheet and save that as CSV.".into())
    } else if is_markup {
        Err(format!(
            "This is an XML file, which Switchlab does not read. {EDGE_LIST}"
        ))
    } else if start.starts_with("?SNDlib") || opens_section("NODES") || opens_section("DEMANDS") {
        Err(format!(
            "This is a network in SNDlib’s native format, which Switchlab does not read. {EDGE_LIST}"
        ))
    } else if start.starts_with("%%MatrixMarket") {
        Err(format!(
            "This is a Matrix Market file, which Switchlab does not read. {EDGE_LIST}"
        ))
    } else {
        Ok(())
    }
}
