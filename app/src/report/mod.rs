//! Results in words and tables. Every number in them comes from the results.

mod agreement;
mod answer;
mod csv;
mod describe;
mod gaps;
mod printed;
mod readout;
mod units;

pub use self::csv::csv;
pub use agreement::{accounts, agreement};
pub use answer::{Verdict, verdicts};
pub use describe::{caveats, highlights, key, parameters, summary, title, y_title};
pub use gaps::{Gap, gaps};
pub use printed::{PrintedMark, printed_marks};
pub use readout::{Reading, reading, x_text};
pub use units::{RealUnits, memory};

/// Lowers the first letter of a label for use inside a sentence. Acronyms stay as they are.
pub fn inline(label: &str) -> String {
    let mut letters = label.chars();
    match (letters.next(), letters.next()) {
        (Some(first), Some(second)) if !second.is_uppercase() => first
            .to_lowercase()
            .chain([second])
            .chain(letters)
            .collect(),
        _ => label.into(),
    }
}

/// Makes a sentence of a clause, after a prefix that may be empty.
pub fn sentence(prefix: &str, clause: &str) -> String {
    if !prefix.is_empty() {
        return format!("{prefix}: {clause}.");
    }
    let mut letters = clause.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .chain(['.'])
        .collect()
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}
