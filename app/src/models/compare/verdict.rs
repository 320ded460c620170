//! Every design at the user's own setting, and the cheapest that meets the user's needs.

use super::cost::{Cost, cost};
use super::model::*;
use crate::limits::NOTABLE_LOSS;
use crate::number::{brief, exact, extremes, grouped, percent};
use crate::report::{RankedDesign, Ranking, RealUnits, Report};
use crate::results::SolvedCurve;
use crate::schema::{MetricId, Unit, Values};
use crate::study::{Simulate, Study};
use crate::wording::{inline, listed};

const COLUMNS: &[&str] = &[
    "Meets your needs",
    "Throughput",
    "Mean wait (slots)",
    "Loss",
    "Memory (cells)",
    "Fabric speed",
    "Crosspoints",
    "Matching rounds",
];

/// One point for each design and metric, by the best method unless simulation is switched off.
pub fn study(plotted: &Study) -> Study {
    let buffer = f64::from(plotted.values.get(BUFFER));
    let mut study = Study::over(
        &MODEL,
        &[THROUGHPUT, MEAN_WAIT, LOSS_PROBABILITY],
        BUFFER,
        buffer,
        buffer,
    )
    .only_at(&[buffer])
    .each(ARCHITECTURE, &ALL_DESIGNS);
    study.values = plotted.values.clone();
    study
        .values
        .set(OUTPUT_QUEUE_ANALYSIS, OutputQueueAnalysis::Exact);
    study.seed = plotted.seed;
    study.appearance.link_rate = plotted.appearance.link_rate;
    study.appearance.cell_size = plotted.appearance.cell_size;
    if plotted.simulate == Simulate::Off {
        study.simulate = Simulate::Off;
    }
    study
}

#[derive(Clone, Copy, PartialEq)]
enum Figure {
    /// Exact, or simulated.
    Measured(f64),
    Below(f64),
    Approximate(f64),
    Missing,
}

impl Figure {
    /// An approximation serves only where simulation cannot tell whether `most` is met.
    fn of(curve: Option<SolvedCurve>, most: f64) -> Self {
        let Some(curve) = curve else {
            return Self::Missing;
        };
        let analysed = curve.points().next().map(|point| point.1);
        match (curve.intervals().next().map(|point| point.1), analysed) {
            (_, Some(value)) if curve.is_exact => Self::Measured(value),
            (Some(own), _) if let Some(value) = own.value => Self::Measured(value),
            (Some(own), Some(value)) if own.high > most => Self::Approximate(value.min(own.high)),
            (Some(own), _) => Self::Below(own.high),
            (None, Some(value)) => Self::Approximate(value),
            (None, None) => Self::Missing,
        }
    }

    fn value(self) -> Option<f64> {
        match self {
            Self::Measured(value) | Self::Below(value) | Self::Approximate(value) => Some(value),
            Self::Missing => None,
        }
    }

    /// `None` if it cannot be told.
    fn is_at_most(self, most: f64) -> Option<bool> {
        match self {
            Self::Below(bound) => (bound <= most).then_some(true),
            _ => Some(self.value()? <= most),
        }
    }

    fn text(self) -> String {
        match self {
            Self::Measured(value) => brief(value),
            Self::Below(bound) => format!("below {}", brief(bound)),
            Self::Approximate(value) => format!("about {}", brief(value)),
            Self::Missing => "–".into(),
        }
    }
}

struct Design {
    name: String,
    values: Values,
    cost: Option<Cost>,
    throughput: Figure,
    wait: Figure,
    loss: Figure,
}

impl Design {
    fn new(report: &Report, first: SolvedCurve) -> Self {
        let figure = |metric: MetricId, most| {
            let mut curves = report.of(metric);
            Figure::of(curves.find(|own| own.values == first.values), most)
        };
        let values = report.plan.point(&first.values, first.xs[0]);
        Self {
            name: first.settings_label.clone(),
            cost: values.as_ref().and_then(cost),
            values: values.unwrap_or(first.values.clone()),
            throughput: figure(THROUGHPUT, 1.0),
            wait: figure(MEAN_WAIT, first.values.get(MOST_WAIT)),
            loss: figure(LOSS_PROBABILITY, first.values.get(MOST_LOSS)),
        }
    }

    /// Whether its (loss, wait) is low enough.
    fn checks(&self) -> (Option<bool>, Option<bool>) {
        let [loss, wait] = [MOST_LOSS, MOST_WAIT].map(|most| self.values.get(most));
        (self.loss.is_at_most(loss), self.wait.is_at_most(wait))
    }

    fn meets_needs(&self) -> bool {
        self.checks() == (Some(true), Some(true))
    }

    fn is_undecided(&self) -> bool {
        let (loss, wait) = self.checks();
        self.cost.is_some() && !self.meets_needs() && loss != Some(false) && wait != Some(false)
    }

    fn is_approximate(&self) -> bool {
        [self.wait, self.loss]
            .iter()
            .any(|own| matches!(own, Figure::Approximate(_)))
    }

    fn cells(&self) -> u32 {
        self.cost.map_or(u32::MAX, |cost| cost.cells)
    }

    fn row(&self, units: RealUnits, is_chosen: bool) -> RankedDesign {
        let plain = |text: String| (text, String::new());
        let (answer, why) = match self.checks() {
            _ if self.cost.is_none() => ("No", "not for these ports"),
            (Some(false), _) => ("No", "loses too much"),
            (_, Some(false)) => ("No", "waits too long"),
            _ if self.meets_needs() => ("Yes", if is_chosen { "the cheapest" } else { "" }),
            _ => ("Not known", ""),
        };
        let real = |unit, amount| units.show(&self.values, unit, amount).unwrap_or_default();
        let on_wait = match (self.loss, self.wait.value()) {
            (Figure::Measured(loss) | Figure::Approximate(loss), _) if loss > NOTABLE_LOSS => {
                format!("but {} never arrive", percent(loss))
            }
            (_, wait) => wait
                .map(|slots| real(Unit::Slots, slots))
                .unwrap_or_default(),
        };
        let mut cells = vec![
            (answer.into(), why.into()),
            plain(self.throughput.text()),
            (self.wait.text(), on_wait),
            plain(self.loss.text()),
        ];
        let count = |count: u32| {
            plain(if count > 0 {
                grouped(count.into())
            } else {
                "none".into()
            })
        };
        if let Some(cost) = self.cost {
            cells.push((
                grouped(cost.cells.into()),
                real(Unit::Cells, cost.cells.into()),
            ));
            cells.push(plain(format!("{}×", cost.speed)));
            cells.extend([cost.crosspoints, cost.rounds].map(count));
        }
        cells.resize(COLUMNS.len(), plain("–".into()));
        RankedDesign {
            name: self.name.clone(),
            cells,
            is_chosen,
        }
    }
}

/// `report` is that of [`study`]. No design is chosen until it `is_final`.
pub fn ranking(report: &Report, is_final: bool) -> Ranking {
    let designs: Vec<_> = report
        .of(THROUGHPUT)
        .map(|own| Design::new(report, own))
        .collect();
    let meeting = designs.iter().filter(|own| is_final && own.meets_needs());
    let least_cells = meeting.clone().map(Design::cells).min();
    let cheapest: Vec<_> = meeting
        .filter(|own| Some(own.cells()) == least_cells)
        .collect();
    let units = RealUnits::new(report.study(), report.commentary);
    let row =
        |design: &Design| design.row(units, cheapest.iter().any(|own| own.name == design.name));
    Ranking {
        setting: designs
            .first()
            .map(|own| setting(&own.values))
            .unwrap_or_default(),
        columns: COLUMNS,
        rows: designs.iter().map(row).collect(),
        verdict: match is_final {
            true => verdict(&report.study().values, &designs, &cheapest),
            false => String::new(),
        },
    }
}

fn setting(values: &Values) -> String {
    let load = exact(values.get(LOAD));
    let traffic = match values.get(TRAFFIC) {
        Traffic::Uniform => format!("uniform traffic at load {load}"),
        Traffic::Bursty => {
            format!(
                "bursts of {} cells at load {load}",
                exact(values.get(MEAN_BURST_LENGTH))
            )
        }
        Traffic::HotSpot => {
            let share = percent(values.get(HOT_SPOT_SHARE));
            format!("load {load}, of which an extra {share} goes to one output")
        }
        Traffic::Matrix => {
            let cells: f64 = MATRIX.rates(values).iter().flatten().sum();
            let mean = cells / f64::from(values.get(PORTS));
            format!("your matrix at a mean load of {}", brief(mean))
        }
    };
    let (ports, buffer) = (
        values.get(PORTS),
        Unit::Cells.of(&values.get(BUFFER).to_string()),
    );
    format!("For {ports} ports with {buffer} per queue, and {traffic}.")
}

fn verdict(values: &Values, designs: &[Design], cheapest: &[&Design]) -> String {
    let needs = format!(
        "a loss of at most {} and a mean wait of at most {}",
        brief(values.get(MOST_LOSS)),
        Unit::Slots.of(&brief(values.get(MOST_WAIT)))
    );
    let names = |designs: &[&Design]| {
        listed(
            &designs
                .iter()
                .map(|own| inline(&own.name))
                .collect::<Vec<_>>(),
        )
    };
    let mut text = match cheapest.first() {
        Some(first) => format!(
            "The cheapest in memory that {} {needs} {} {}, with {} cells.",
            if cheapest.len() > 1 { "meet" } else { "meets" },
            if cheapest.len() > 1 { "are" } else { "is" },
            names(cheapest),
            grouped(first.cells().into()),
        ),
        None => {
            format!("No design is shown to meet {needs}.")
                + &nearest_miss(designs).unwrap_or_default()
        }
    };
    if cheapest.iter().any(|own| own.is_approximate()) {
        text += " That rests on an approximation.";
    }
    let cells = cheapest.first().map_or(u32::MAX, |own| own.cells());
    let undecided = designs
        .iter()
        .filter(|own| own.is_undecided() && own.cells() <= cells);
    let undecided: Vec<_> = undecided.collect();
    if !undecided.is_empty() {
        text += &format!(
            " The figures do not show whether {} would do.",
            names(&undecided)
        );
    }
    text
}

fn nearest_miss(designs: &[Design]) -> Option<String> {
    let losses = designs
        .iter()
        .filter_map(|own| Some((own, own.loss.value()?)));
    let ((best, _), _) = extremes(losses, |own| own.1)?;
    let advice = match best.checks() {
        (Some(false), _) => "Try larger buffers or a lower load",
        (_, Some(false)) => "It waits too long, so try a lower load",
        _ => return None,
    };
    Some(format!(
        " The least loss is {}, with {}. {advice}.",
        best.loss.text(),
        inline(&best.name)
    ))
}
