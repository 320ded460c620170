//! What a replayed trace shows, beside Poisson arrivals of the same load.

use super::Report;
use crate::number::{brief, extremes, grouped, significant};
use crate::wording::{inline, sentence};

impl Report {
    /// At the user's own x, or at the nearest one that was replayed.
    pub(super) fn replay_summary(&self) -> Option<String> {
        let curve = self
            .visible()
            .find(|own| own.is_replayed && own.has_simulation())?;
        let param = self.study().x.param;
        let own_x = self.study().values[param.id].number().unwrap_or(0.0);
        let ((x, found), _) = extremes(curve.intervals(), |point| (point.0 - own_x).abs())?;
        let (metric, place) = (inline(&curve.measure.label()), param.at(x));
        let clause = match found.value? {
            0.0 => format!(
                "at {place}, the replay shows no {metric} in these {} cells, which says nothing of longer traffic",
                grouped(found.replayed?)
            ),
            value => format!(
                "at {place}, the {metric} under the trace is {}",
                curve.measure.unit().of(&brief(value))
            ),
        };
        let mut text = sentence(&curve.settings_label, &clause);
        if let Some(promised) = curve.at(x) {
            text += &format!(
                " Poisson arrivals of the same load would give {}.",
                significant(promised, 2)
            );
        }
        Some(text)
    }
}
