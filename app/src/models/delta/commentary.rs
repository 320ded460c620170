use super::model::*;
use crate::number::{brief, extremes, percent};
use crate::report::{Accuracy, Commentary, Report};
use crate::results::SolvedCurve;
use crate::schema::{MetricId, Values};

pub const COMMENTARY: Commentary = Commentary {
    source: "Turner, 1993",
    headline,
    accuracy,
    highlights: None,
    printed: &[],
    memory: |values| Some((cells(values), "for the whole network")),
    cell_times: |_, _| 1.0,
};

fn headline(report: &Report) -> Option<String> {
    let study = report.study();
    if !study.x.param.is(STAGES) || study.series.len() != 1 || !study.context().varies(SCHEME) {
        return None;
    }
    let stages = study.x.ends().1;
    let ends = report
        .of(MAX_THROUGHPUT)
        .filter_map(|curve| Some((curve, curve.at(stages)?)));
    let show = |(curve, value): (SolvedCurve, f64)| {
        format!("{} ({})", percent(value), curve.settings_label)
    };
    let (worst, best) = extremes(ends, |end| end.1)?;
    let ports = brief(f64::from(study.values.get(SWITCH_PORTS)).powf(stages));
    Some(format!(
        "At {stages} stages, or {ports} ports, the analysis gives from {} up to {}.",
        show(worst),
        show(best)
    ))
}

fn accuracy(values: &Values, _: MetricId) -> Accuracy {
    if values.get(SCHEME) == Scheme::Unbuffered {
        return Accuracy::Exact;
    }
    Accuracy::Optimistic(
        "The analysis forgets that a blocked packet keeps its address, so in all but the shortest \
         networks it is optimistic: the real one saturates earlier, and losses below the knee are \
         not to be trusted.",
    )
}

fn cells(values: &Values) -> f64 {
    if values.get(SCHEME) == Scheme::Unbuffered {
        return 0.0;
    }
    let number = |key| f64::from(values.get::<u32>(key));
    let in_stages = number(STAGES) * number(SWITCH_BUFFER_SLOTS) / number(SWITCH_PORTS);
    number(SWITCH_PORTS).powf(number(STAGES)) * (number(INPUT_BUFFER_SLOTS) + in_stages)
}
