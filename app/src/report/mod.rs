//! Results in words and tables. Every number in them comes from the results.

mod agreement;
mod answer;
mod costs;
mod csv;
mod describe;
mod gaps;
mod printed;
mod readout;
mod summary;
mod units;

pub use self::csv::csv;
pub use agreement::{accounts, agreement};
pub use answer::{Verdict, verdicts};
pub use costs::costs;
pub use describe::{caveats, highlights, key, parameters, title, unused, warnings, y_title};
pub use gaps::{Gap, gaps};
pub use printed::{PrintedMark, printed_marks};
pub use readout::{Reading, reading, x_text};
pub use summary::summary;
pub use units::{RealUnits, memory};

/// Lowers the first letter of a label for use inside a sentence. Acronyms and symbols stay as they are.
pub fn inline(label: &str) -> String {
    let mut text = label.to_owned();
    if !label
        .chars()
        .nth(1)
        .is_some_and(|second| second.is_ascii_uppercase())
    {
        text.get_mut(..1)
            .into_iter()
            .for_each(str::make_ascii_lowercase);
    }
    text
}

/// Makes a sentence of a clause, after a prefix that may be empty.
pub fn sentence(prefix: &str, clause: &str) -> String {
    if !prefix.is_empty() {
        return format!("{prefix}: {clause}.");
    }
    let mut text = format!("{clause}.");
    // `iSLIP` and the like keep their spelling.
    if !clause
        .chars()
        .nth(1)
        .is_some_and(|second| second.is_ascii_uppercase())
    {
        text.get_mut(..1)
            .into_iter()
            .for_each(str::make_ascii_uppercase);
    }
    text
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}
