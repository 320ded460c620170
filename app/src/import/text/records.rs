//! Text to records: lines, except that a quoted field may hold line breaks.

use memchr::{memchr, memchr_iter};

use super::fields::is_failure;

const BESIDE_QUOTES: [char; 5] = ['\t', ';', '|', ',', ' '];
/// A quote that stays open for more lines is a stray one.
const MOST_QUOTED_LINES: usize = 20;

#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub text: &'a str,
    /// Where it starts in the file, counted from 1.
    pub line: usize,
}

impl<'a> Record<'a> {
    /// The text after the comment mark, if the whole record is a comment.
    pub fn comment(&self) -> Option<&'a str> {
        let start = self.text.trim_start_matches([' ', '\t', '"', '\u{a0}']);
        match start.as_bytes() {
            [b'#', ..] if is_failure(start) => None,
            [b'#' | b'%', ..] | [b'/', b'/', ..] => Some(start.trim_start_matches(['#', '%', '/'])),
            [b's', b'e', b'p', b'=', ..] => Some(""),
            _ => None,
        }
    }

    /// Neither a comment, nor empty, nor a ruled line.
    pub fn is_content(&self) -> bool {
        self.comment().is_none() && self.text.contains(char::is_alphanumeric)
    }

    /// The text before a closing comment. The mark in a name such as `Port #1` starts none.
    pub fn uncommented(&self) -> &'a str {
        let bytes = self.text.as_bytes();
        let starts_comment = |&mark: &usize| {
            let (before, after) = bytes.split_at(mark);
            let is_mark = matches!(after, [b'#', ..] | [b'/', b'/', ..]);
            let follows_number = before
                .trim_ascii_end()
                .last()
                .is_some_and(u8::is_ascii_digit);
            is_mark
                && matches!(before, [.., b' ' | b'\t'])
                && (follows_number || matches!(after, [_, b' ' | b'/', ..]))
                && quotes(before).is_multiple_of(2)
        };
        let mark = memchr::memchr2_iter(b'#', b'/', bytes).find(starts_comment);
        mark.map_or(self.text, |mark| self.text[..mark].trim_end())
    }
}

pub struct Records<'a> {
    /// The text that has not been given out.
    pub rest: &'a str,
    /// The line on which `rest` starts.
    pub line: usize,
    /// If not, a record whose quote is still open at the end stays in `rest`.
    pub is_end_of_file: bool,
}

pub fn records(text: &str) -> Records<'_> {
    Records {
        rest: text,
        line: 1,
        is_end_of_file: true,
    }
}

impl Records<'_> {
    fn line_end(&self, from: usize) -> usize {
        memchr(b'\n', &self.rest.as_bytes()[from..]).map_or(self.rest.len(), |end| from + end)
    }

    /// The end and the count of lines of a record whose first line leaves a quote open.
    fn quoted_extent(&self, first_end: usize) -> Option<(usize, usize)> {
        let mut end = first_end;
        for lines in 2..=MOST_QUOTED_LINES {
            if end + 1 >= self.rest.len() {
                return self.is_end_of_file.then_some((first_end, 1));
            }
            let start = end + 1;
            end = self.line_end(start);
            let line = self.rest[start..end].replace("\"\"", "");
            let Some((_, after)) = line.split_once('"') else {
                continue;
            };
            if !after.is_empty() && !after.starts_with(BESIDE_QUOTES) {
                break;
            }
            if !leaves_quote_open(after) {
                return Some((end, lines));
            }
        }
        Some((first_end, 1))
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Record<'a>;

    fn next(&mut self) -> Option<Record<'a>> {
        if self.rest.is_empty() {
            return None;
        }
        let first_end = self.line_end(0);
        let (end, lines) = if leaves_quote_open(&self.rest[..first_end]) {
            self.quoted_extent(first_end)?
        } else {
            (first_end, 1)
        };
        let record = Record {
            text: &self.rest[..end],
            line: self.line,
        };
        self.rest = self.rest.get(end + 1..).unwrap_or("");
        self.line += lines;
        Some(record)
    }
}

fn quotes(bytes: &[u8]) -> usize {
    memchr_iter(b'"', bytes).count()
}

/// A quote inside a field, as in `19" rack`, opens nothing.
fn leaves_quote_open(line: &str) -> bool {
    if quotes(line.as_bytes()).is_multiple_of(2) {
        return false;
    }
    let line = line.replace("\"\"", "");
    line.rsplit_once('"')
        .is_some_and(|(before, _)| before.is_empty() || before.ends_with(BESIDE_QUOTES))
}
