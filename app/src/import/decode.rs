//! Bytes to text with plain line ends.

use std::borrow::Cow;

use yore::code_pages::CP1252;

pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let text = characters(bytes);
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') || text.starts_with("PK\u{3}") {
        return Err("This is not a text file. Save the sheet as CSV and try again.".into());
    }
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    Ok(text
        .replace(['\r', '\u{85}', '\u{2028}'], "\n")
        .replace(['\u{feff}', '\u{200b}'], ""))
}

fn characters(bytes: &[u8]) -> Cow<'_, str> {
    // A table is mostly ASCII, so in UTF-16 every other byte is zero.
    let mostly_zero = |offset| {
        bytes
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            * 4
            > bytes.len()
    };
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units).into()
    };
    match bytes {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, ..] => String::from_utf8_lossy(bytes),
        _ if mostly_zero(1) => utf16(u16::from_le_bytes),
        _ if mostly_zero(0) => utf16(u16::from_be_bytes),
        _ => str::from_utf8(bytes).map_or_else(|_| CP1252.decode(bytes), Cow::from),
    }
}
