//! The answer for two sizes that are found together, in words.

use super::Report;
use crate::engine::Answer;
use crate::number::{brief, exact};
use crate::schema::{Unit, Value};
use crate::wording::inline;

impl Answer {
    /// The two sizes, if it is the answer for a pair.
    pub fn sizes(&self) -> Option<[f64; 2]> {
        let second = self.details.first().filter(|_| !self.is_second)?.1;
        Some([self.found.as_ref().ok()?.x, second])
    }
}

impl Report {
    /// `outcome` is the metric at the pair, in words.
    pub(super) fn pair_clause(&self, answer: &Answer, outcome: &str) -> Option<String> {
        let (pair, sizes, curve) = (
            self.study().pair?,
            answer.sizes()?,
            self.curve(answer.curve),
        );
        let [first, second] = [0, 1].map(|at| {
            format!(
                "{} in the {}",
                exact(sizes[at]),
                inline(pair.params[at].label)
            )
        });
        if !answer.found.as_ref().ok()?.meets {
            return Some(format!(
                "no pair of sizes was found that meets the target; the best is {outcome}, with {first} and {second}"
            ));
        }
        let mut values = curve.values.clone();
        values[pair.params[1].id] = Value::Number(sizes[1]);
        let (point, cells) = (self.plan.point(&values, sizes[0])?, sizes[0] + sizes[1]);
        let total =
            Unit::Cells.of(&exact(cells)) + &self.real_units().aside(&point, Unit::Cells, cells);
        let lead = match pair.price {
            1.0 => "the least total is".into(),
            price => format!("at a price of {} to 1, the cheapest pair has", brief(price)),
        };
        Some(format!(
            "{lead} {total}, with {first} and {second}, which gives {outcome}"
        ))
    }
}
