//! Titles of a plot, and the remarks under it.

use super::Report;
use crate::limits;
use crate::results::SolvedCurve;
use crate::schema::{Kind, Measure, Param, Value};
use crate::study::Study;
use crate::wording::{inline, joined, sentence};

/// What the y axis measures, without its unit.
fn subject(study: &Study) -> String {
    let quantity = study.measures[0].metric.quantity;
    let is_alike = |other: &Measure| other.metric.quantity == quantity;
    match &study.measures[..] {
        [measure] => measure.label(),
        measures if measures.iter().all(is_alike) => quantity.title.into(),
        _ => "Value".into(),
    }
}

pub fn y_title(study: &Study) -> String {
    if let Some(pair) = study.pair {
        return pair.params[1].title();
    }
    let unit = study.measures[0].unit();
    if study.measures.iter().all(|measure| measure.unit() == unit) {
        unit.after(&subject(study))
    } else {
        "Value (mixed units)".into()
    }
}

pub fn title(study: &Study) -> String {
    let x = inline(study.x.param.label);
    if let Some(pair) = study.pair {
        return format!("The least {} for each {x}", inline(pair.params[1].label));
    }
    match study.x2.as_ref().map(|x2| inline(x2.param.label)) {
        Some(x2) => format!("{} over {x} and {x2}", study.measures[0].label()),
        None => format!("{} against {x}", subject(study)),
    }
}

/// Optional settings that were given, but that this plot does not use.
pub fn unused(study: &Study) -> Option<String> {
    let context = study.context();
    let is_idle = |param: &&Param| {
        let is_optional = param.numeric().is_some_and(|own| own.absent.is_some());
        is_optional && context.has(param.id) && !context.applies(param)
    };
    let idle = study.model.params.iter().filter(is_idle);
    let labels = joined(idle.map(|param| inline(param.label)), ", ");
    (!labels.is_empty()).then(|| sentence("Set, but of no effect in this plot", &labels))
}

impl Report {
    /// The fixed parameters and the paper, for an exported image.
    pub fn parameters(&self) -> String {
        let (study, mut parts) = (self.study(), Vec::new());
        let context = self.plan.context(&study.values);
        for param in study.model.params {
            let (value, label) = (&study.values[param.id], inline(param.label));
            if *value == Value::Absent || !context.applies(param) || context.varies(param.id) {
                continue;
            }
            let (setting, unit) = (
                param.describe(&study.values),
                param.unit.name_for(&param.show(value)),
            );
            let part = match param.kind {
                Kind::Labels => continue,
                Kind::Number(_) => format!("{} {unit}", inline(&setting)),
                Kind::Choice(_) | Kind::Table(_) | Kind::Sizes | Kind::Trace => {
                    format!("{label}: {}", param.show(value))
                }
            };
            parts.push(part.trim_end().to_owned());
        }
        if self.plan.is_simulated() {
            parts.push(format!("seed {}", study.seed));
        }
        let model = format!("Model: {}.", self.commentary.source);
        match parts.is_empty() {
            true => model,
            false => format!("{} {model}", sentence("", &parts.join("; "))),
        }
    }

    /// Explains the kinds of mark, where there is more than lines.
    pub fn key(&self) -> Option<String> {
        let intervals = || self.visible().flat_map(|curve| curve.intervals());
        if self.study().pair.is_some() {
            return self.frontier_key();
        }
        let mut kinds = Vec::new();
        let has_lines = |exact| {
            self.visible().any(|own| {
                own.is_exact == exact
                    && !own.is_replayed
                    && own.has_analysis()
                    && !own.simulated.is_empty()
            })
        };
        if self.visible().any(|curve| curve.is_replayed) {
            kinds.push("points are the trace, replayed at the chosen load, and pale lines are Poisson arrivals of that load");
        }
        if self.study().is_logarithmic() && intervals().any(|(_, own)| own.is_none_in_trace()) {
            kinds.push("an arrow means none at all in the trace");
        }
        if self
            .visible()
            .any(|curve| !curve.simulated.is_empty() && !curve.is_replayed)
        {
            kinds.push("points are simulation, with 95% intervals");
        }
        if has_lines(true) {
            kinds.push("lines are exact analysis");
        }
        if has_lines(false) {
            kinds.push("pale lines are the approximate analysis");
        }
        if intervals().any(|(_, interval)| interval.reason().is_some()) {
            kinds.push("an arrow shows which way the true value may lie");
        }
        let flatters = |curve: SolvedCurve| curve.intervals().any(|own| curve.flatters(&own.1));
        if self.visible().any(flatters) {
            kinds.push("at a hollow point over 1% of the cells are dropped, and the time counts only the rest");
        }
        if !self.highlights.is_empty() {
            kinds.extend(self.commentary.highlights.as_ref().map(|own| own.meaning));
        }
        if !self.printed.is_empty() {
            kinds.push("crosses are the values that the paper prints");
        }
        (!kinds.is_empty()).then(|| sentence("", &kinds.join("; ")))
    }

    fn frontier_key(&self) -> Option<String> {
        let mut key = String::from(
            "Pairs on or above the steps meet the target, and the open mark is the cheapest.",
        );
        if self.visible().any(|own| !own.is_exact && !own.is_replayed) {
            key += " The steps come from the approximate analysis.";
        }
        Some(key)
    }

    /// What the model says of the analyses of some of the visible curves, each said once.
    fn caveats_of(&self, is_wanted: fn(&SolvedCurve) -> bool) -> Vec<&'static str> {
        let mut all = Vec::new();
        for curve in self
            .visible()
            .filter(|own| own.has_analysis() && !own.is_replayed && is_wanted(own))
        {
            all.extend(
                self.commentary
                    .caveat_of(curve)
                    .filter(|own| !all.contains(own)),
            );
        }
        all
    }

    pub fn caveats(&self) -> Vec<&'static str> {
        let mut caveats = self.caveats_of(|_| true);
        let mut points = self.visible().flat_map(|curve| curve.points());
        if points.any(|(_, value)| 0.0 < value && value < limits::TRUSTED_DEPTH) {
            caveats.push("Values under 10⁻⁵⁰ lie past the depth to which tails are computed, and may be too low.");
        }
        caveats
    }

    /// The caveats that an image must not travel without.
    pub fn warnings(&self) -> Vec<&'static str> {
        self.caveats_of(|curve| !curve.is_exact)
    }
}
