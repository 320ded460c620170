//! What a catalog entry consists of.

use super::{Measure, Metric, Param, Unit};
use crate::engine::{Asked, Prediction};
use crate::lesson::Lesson;
use crate::link::Fields;
use crate::results::{Results, Trace};
use crate::study::{Study, Values};
use crate::watch::Diagram;

/// The part of an entry that both the page and the worker need.
#[derive(Debug)]
pub struct Model {
    /// The route in links.
    pub id: &'static str,
    pub params: &'static [Param],
    pub metrics: &'static [Metric],
    /// The study, as link fields, that a link without `x` starts from. It must never change.
    pub opening: &'static str,
    pub rules: Rules,
}

/// How a model's parameters bear on one another.
#[derive(Debug)]
pub struct Rules {
    /// Rewrites other spellings of a link's fields into the parameters' own.
    pub translate: fn(&mut Fields),
    /// Fills in the values that follow from others at one point, or says why there is no such point.
    pub derive: fn(&mut Values, &Study) -> Result<(), String>,
    /// The only values of a parameter that make a design, where not all do.
    pub designs: fn(&Values, &Param, &Study) -> Option<Vec<f64>>,
    /// Keeps the study sensible after the user changed the named parameter.
    pub follow: fn(&mut Study, &str),
    /// Fits the opening x axis to the values that a link gives.
    pub fit_axis: fn(&mut Study),
    /// A second search to make for a target on this metric.
    pub companion: fn(&Metric, &mut Values) -> Option<Companion>,
}

impl Rules {
    pub const NONE: Self = Self {
        translate: |_| {},
        derive: |_, _| Ok(()),
        designs: |_, _, _| None,
        follow: |_, _| {},
        fit_axis: |_| {},
        companion: |_, _| None,
    };
}

pub type Details = &'static [(&'static str, &'static str)];

/// A search over another parameter.
pub struct Companion {
    pub param: &'static str,
    pub metric: &'static str,
    /// (a parameter, the metric that gives its value at the answer).
    pub details: Details,
}

/// The calls into the solver. Only the worker links them.
pub struct Binding {
    pub ask: fn(&Values, Measure) -> Asked,
    /// The throughput and loss that the animation should settle at.
    pub predict: fn(&Values, Solve) -> Prediction,
}

/// Gives the value of the named metric.
pub type Solve<'a> = &'a mut dyn FnMut(&str) -> Option<f64>;
/// Gives the text of the named parameter's current value.
pub type Shown<'a> = &'a dyn Fn(&str) -> String;

/// The words and pictures. Only the page links them.
pub struct Story {
    /// A word or two for menus.
    pub name: &'static str,
    pub question: &'static str,
    /// One sentence on the hardware, which may hold `[glossary terms]`.
    pub lead: &'static str,
    pub source: &'static str,
    /// The manual page, as HTML.
    pub notes: &'static str,
    /// The sliders of its card on the overview and of its embedded view.
    pub sliders: &'static [&'static str],
    pub presets: &'static [Preset],
    pub printed: &'static [Printed],
    /// States what a finished plot shows, where the model has something better than the generic sentence.
    pub headline: fn(&Results) -> Option<String>,
    pub accuracy: fn(&Values, &Metric) -> Accuracy,
    pub highlights: Option<Highlights>,
    /// The buffer cells of the whole design, and what is counted. `None` if they are unlimited.
    pub memory: fn(&Values) -> Option<(f64, &'static str)>,
    /// How many cell times of the link one unit of time lasts.
    pub cell_times: fn(&Values, Unit) -> f64,
    pub animation: Option<Animation>,
    pub lesson: Option<&'static Lesson>,
    pub comparison: Option<Comparison>,
}

/// The designs on a finished plot that are worth a mark, such as optima.
pub struct Highlights {
    /// The x to mark on a curve, if any.
    pub on: fn(&Results, Trace) -> Option<f64>,
    /// What the marks are, for the key.
    pub meaning: &'static str,
}

pub struct Animation {
    /// Draws the hardware.
    pub diagram: fn(&Values, Shown) -> Diagram,
    /// Shrinks the hardware to a size at which single cells can be seen.
    pub miniature: fn(&mut Values),
    /// The parameters to offer beside the animation.
    pub sliders: &'static [&'static str],
    /// Any metric that the simulator measures.
    pub metric: &'static str,
}

/// Further views of a study that sets designs side by side.
pub struct Comparison {
    /// Each of these gets a plot.
    pub metrics: &'static [&'static str],
    pub cost_columns: &'static [&'static str],
    pub costs: fn(&Values) -> Vec<String>,
}

/// How far an analysis can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accuracy {
    Exact,
    /// Errs to the safe side, or either way, as the sentence says.
    Approximate(&'static str),
    /// Promises more than the hardware gives, as the sentence says.
    Optimistic(&'static str),
}

pub struct Preset {
    pub title: &'static str,
    /// The paper's figure or table; empty for a view of our own.
    pub figure: &'static str,
    /// The study, as link fields.
    pub fields: &'static str,
}

impl Preset {
    pub const fn new(figure: &'static str, title: &'static str, fields: &'static str) -> Self {
        Self {
            title,
            figure,
            fields,
        }
    }
}

/// Numbers that the paper prints. They are marked on any curve with the same settings.
pub struct Printed {
    pub metrics: &'static [&'static str],
    /// The settings that differ from the defaults, as link fields.
    pub settings: &'static [&'static str],
    /// (further settings, the printed value).
    pub values: &'static [(&'static str, f64)],
}

impl Model {
    pub fn param(&self, name: &str) -> Option<&'static Param> {
        self.params.iter().find(|param| param.name == name)
    }

    pub fn measure(&self, name: &str) -> Option<Measure> {
        let find = |name| self.metrics.iter().find(|metric| metric.name == name);
        find(name).map(Measure::from).or_else(|| {
            let (stem, group) = name.rsplit_once('_')?;
            let group = group.parse().ok().filter(|&group| group > 0)?;
            Some(Measure {
                metric: find(stem).filter(|metric| metric.by_group)?,
                group: Some(group),
            })
        })
    }
}

impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
