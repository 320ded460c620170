//! Bytes to text with plain line ends.

use std::borrow::Cow;

use memchr::memchr;
use yore::code_pages::CP1252;

#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
    /// UTF-8 if it is valid as that, and otherwise Windows-1252.
    Unmarked,
}

impl Encoding {
    pub fn of(start: &[u8]) -> Self {
        // A table is mostly ASCII, so in UTF-16 every other byte is zero.
        let mostly_zero = |offset| {
            let every_other = start.iter().skip(offset).step_by(2);
            every_other.filter(|&&byte| byte == 0).count() * 4 > start.len()
        };
        match start {
            [0xff, 0xfe, ..] => Self::Utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] => Self::Utf16(u16::from_be_bytes),
            [0xef, 0xbb, 0xbf, ..] => Self::Utf8,
            _ if mostly_zero(1) => Self::Utf16(u16::from_le_bytes),
            _ if mostly_zero(0) => Self::Utf16(u16::from_be_bytes),
            _ => Self::Unmarked,
        }
    }

    /// How many of the bytes make whole lines.
    pub fn whole_lines(self, bytes: &[u8]) -> usize {
        let through_last = |end: u8| match self {
            Self::Utf16(unit) => {
                let mut pairs = bytes.as_chunks().0.iter();
                Some(2 * pairs.rposition(|&pair| unit(pair) == u16::from(end))? + 2)
            }
            _ => Some(bytes.iter().rposition(|&byte| byte == end)? + 1),
        };
        through_last(b'\n')
            .or_else(|| through_last(b'\r'))
            .unwrap_or(0)
    }

    pub fn decode(self, bytes: &[u8]) -> Result<String, String> {
        let text = self.characters(bytes);
        let text = text.trim_end_matches(['\0', '\u{1a}']);
        if memchr(0, text.as_bytes()).is_some() {
            return Err("This is neither a text file nor a pcap or pcapng capture. Save it as CSV and try again.".into());
        }
        let mut text = with_plain_line_ends(text);
        for (odd, plain) in [
            ("\u{85}", "\n"),
            ("\u{2028}", "\n"),
            ("\u{feff}", ""),
            ("\u{200b}", ""),
        ] {
            if memchr(odd.as_bytes()[0], text.as_bytes()).is_some() && text.contains(odd) {
                text = text.replace(odd, plain);
            }
        }
        Ok(text)
    }

    fn characters(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Self::Utf16(unit) => {
                let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).collect();
                String::from_utf16_lossy(&units).into()
            }
            Self::Utf8 => {
                str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::from)
            }
            Self::Unmarked => {
                str::from_utf8(bytes).map_or_else(|_| CP1252.decode(bytes), Cow::from)
            }
        }
    }
}

fn with_plain_line_ends(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some(end) = memchr(b'\r', text.as_bytes()) {
        plain.push_str(&text[..end]);
        plain.push('\n');
        let length = match text.as_bytes()[end..] {
            [b'\r', b'\r', b'\n', ..] => 3,
            [b'\r', b'\n', ..] => 2,
            _ => 1,
        };
        text = &text[end + length..];
    }
    plain + text
}
