//! Compares one case with the analysis, a simulation, or both.

use serde_json::Value;
use switchlab_solver::simulation::{RunLength, Technique};
use switchlab_solver::{Error, Model, Params, Simulation, Solver};

use super::Problem;
use super::fields::Fields;

const SEED: u64 = 1;

/// Where an expected value must come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Analysis,
    Simulation,
    Both,
}

/// A quantity that a case expects: a weighted sum of metrics, nearly always of one.
pub struct Quantity<Metric> {
    pub terms: Vec<(f64, Metric)>,
    pub method: Method,
}

impl<Metric> Quantity<Metric> {
    pub fn new(metric: Metric, method: Method) -> Self {
        Self {
            terms: vec![(1.0, metric)],
            method,
        }
    }
}

pub fn unknown<T>(metric: &str) -> Result<T, Problem> {
    Err(format!("unknown metric `{metric}`"))
}

pub struct Case {
    pub fields: Fields,
    /// Whether the expected values were measured, not computed.
    pub was_simulated: bool,
    /// With any but the plain one, the run is automatic and its interval must meet the tolerance too.
    pub technique: Technique,
    note: String,
    expected: Vec<(String, f64)>,
    tolerance: f64,
}

impl Case {
    pub fn new(case: &Value) -> Result<Self, Problem> {
        let expected = case["expect"].as_object().filter(|all| !all.is_empty());
        let number = |(name, value): (&String, &Value)| {
            let number = value.as_f64().or(value.as_bool().map(f64::from));
            Ok((
                name.clone(),
                number.ok_or(format!("`{name}` is not a number"))?,
            ))
        };
        Ok(Self {
            fields: Fields(
                case["params"]
                    .as_object()
                    .ok_or("it has no params")?
                    .clone(),
            ),
            was_simulated: case["origin"] == "simulated",
            technique: Technique::Plain,
            note: case["note"].as_str().unwrap_or_default().to_owned(),
            expected: expected
                .ok_or("it expects nothing")?
                .iter()
                .map(number)
                .collect::<Result<_, Problem>>()?,
            tolerance: case["rel_tol"].as_f64().ok_or("it has no rel_tol")?,
        })
    }

    /// The method that the case names, or else `usual`.
    pub fn method(&mut self, usual: Method) -> Result<Method, Problem> {
        let methods = [
            ("analysis", Method::Analysis),
            ("simulation", Method::Simulation),
        ];
        Ok(self.fields.choose("method", &methods)?.unwrap_or(usual))
    }

    /// The run length in the parameter `name`, or else the last one in the note, or else `enough`.
    pub fn run_length(&mut self, name: &str, enough: u64) -> Result<u64, Problem> {
        let words: Vec<&str> = self.note.split_whitespace().collect();
        let noted = words.windows(2).rev().find_map(|pair| {
            let units = ["slots", "link-slots", "cycles", "measured"];
            let slots: f64 = pair[0].parse().ok()?;
            (slots >= 1e3 && units.iter().any(|unit| pair[1].starts_with(unit)))
                .then_some(slots as u64)
        });
        Ok(self.fields.take(name)?.or(noted).unwrap_or(enough))
    }

    /// A line for each expected value that is not met. `quantity` translates their names.
    pub fn check<M: Model>(
        self,
        settings: M,
        slots: u64,
        quantity: impl Fn(&str) -> Result<Quantity<M::Metric>, Problem>,
    ) -> Result<Vec<String>, Problem> {
        self.fields.finish()?;
        let params = Params::new(settings).map_err(|error| error.to_string())?;
        let quantities = self.expected.iter().map(|(name, _)| quantity(name));
        let quantities = quantities.collect::<Result<Vec<_>, _>>()?;
        let mut solver = Solver::new();
        let mut failures = self.compare(&quantities, Method::Analysis, |metric| {
            solver
                .value(&params, metric)
                .map_err(|error| error.to_string())
        });
        let measured = quantities
            .iter()
            .filter(|quantity| quantity.method != Method::Analysis);
        let metrics: Vec<_> = measured
            .flat_map(|quantity| &quantity.terms)
            .map(|term| term.1)
            .collect();
        if !metrics.is_empty() {
            let run = simulate(&params, &metrics, slots, self.technique)
                .map_err(|error| error.to_string())?;
            failures.extend(self.compare(&quantities, Method::Simulation, |metric| {
                let estimate = run.estimate(metric).map_err(|error| error.to_string())?;
                let estimate = estimate.ok_or("no estimate")?;
                let value = estimate.value.ok_or(format!("only {estimate:?}"))?;
                let is_vague = estimate.high > (1.0 + self.tolerance) * value;
                if self.technique != Technique::Plain && is_vague {
                    return Err(format!("too wide: {estimate:?}"));
                }
                Ok(value)
            }));
        }
        Ok(failures)
    }

    fn compare<Metric: Copy>(
        &self,
        quantities: &[Quantity<Metric>],
        method: Method,
        mut value: impl FnMut(Metric) -> Result<f64, Problem>,
    ) -> Vec<String> {
        let source = if method == Method::Analysis {
            "analysis"
        } else {
            "simulation"
        };
        let mut failures = Vec::new();
        for ((name, expected), quantity) in self.expected.iter().zip(quantities) {
            if quantity.method != method && quantity.method != Method::Both {
                continue;
            }
            let terms = quantity
                .terms
                .iter()
                .map(|&(weight, metric)| Ok(weight * value(metric)?));
            let found = match terms.sum::<Result<f64, Problem>>() {
                Ok(found) if (found - expected).abs() <= self.tolerance * expected.abs() => {
                    continue;
                }
                Ok(found) => format!("{found:e}"),
                Err(problem) => format!("no value ({problem})"),
            };
            let tolerance = self.tolerance;
            failures.push(format!(
                "{name} should be {expected:e} within {tolerance:e}, but the {source} gives {found}"
            ));
        }
        failures
    }
}

fn simulate<M: Model>(
    params: &Params<M>,
    metrics: &[M::Metric],
    slots: u64,
    technique: Technique,
) -> Result<Simulation<M>, Error> {
    let length = match technique {
        Technique::Plain => RunLength::Slots(slots),
        _ => RunLength::Automatic,
    };
    let mut run = Simulation::with_technique(params, metrics, length, SEED, technique)?;
    while !run.is_finished() {
        run.advance(1 << 24);
    }
    Ok(run)
}
