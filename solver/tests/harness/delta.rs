//! The names of the `delta` cases.

use switchlab_solver::delta::{Metric, Scheme, Settings};

use super::Problem;
use super::check::{Case, Method, Quantity, unknown};

const SCHEMES: [(&str, Scheme); 7] = [
    ("ss_local", Scheme::SsLocal),
    ("ss_global", Scheme::SsGlobal),
    ("shared_grant", Scheme::SharedGrant),
    ("shared_ack", Scheme::SharedAck),
    ("bypass", Scheme::Bypass),
    ("fifo", Scheme::Fifo),
    ("unbuffered", Scheme::Unbuffered),
];

pub fn run(mut case: Case) -> Result<Vec<String>, Problem> {
    let mut settings = Settings::default();
    let fields = &mut case.fields;
    settings.scheme = fields
        .choose("scheme", &SCHEMES)?
        .unwrap_or(settings.scheme);
    fields.set("switch_ports", &mut settings.switch_ports)?;
    fields.set("stages", &mut settings.stages)?;
    fields.set("switch_buffer_slots", &mut settings.switch_buffer_slots)?;
    fields.set("offered_load", &mut settings.offered_load)?;
    fields.set("input_buffer_slots", &mut settings.input_buffer_slots)?;
    let method = case.method(if case.was_simulated {
        Method::Simulation
    } else {
        Method::Analysis
    })?;
    let ports = u64::from(settings.switch_ports).saturating_pow(settings.stages);
    let slots = case.run_length("slots", (5_000_000 / ports.max(1)).max(8000))?;
    case.check(settings, slots, |name| {
        let metric = match name {
            "carried_load" => Metric::CarriedLoad,
            "max_throughput" => Metric::MaxThroughput,
            "network_delay" => Metric::NetworkDelay,
            "total_delay" => Metric::TotalDelay,
            "loss_probability" => Metric::LossProbability,
            "first_stage_accept_probability" => Metric::FirstStageAcceptProbability,
            _ => return unknown(name),
        };
        Ok(Quantity::new(metric, method))
    })
}
