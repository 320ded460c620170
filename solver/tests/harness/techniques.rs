//! The cases of the narrow simulation and of splitting, whose files have shapes of their own.

use serde_json::{Value, json};
use switchlab_solver::simulation::Technique;

use super::Problem;
use super::check::Case;

fn simulated(
    case: &Value,
    expect: &Value,
    tolerance: f64,
    technique: Technique,
) -> Result<Case, Problem> {
    let mut case =
        Case::new(&json!({"params": case["params"], "expect": expect, "rel_tol": tolerance}))?;
    case.fields.0.insert("method".into(), "simulation".into());
    case.technique = technique;
    Ok(case)
}

/// Its expected values were measured on the whole network.
pub fn real_network(case: &Value) -> Result<Case, Problem> {
    let mut case = simulated(case, &case["expect"], 0.015, Technique::Narrow)?;
    if !case.fields.has("offered_load") {
        case.fields.0.insert("offered_load".into(), 1.into());
        case.fields.0.insert("input_buffer_slots".into(), 1.into());
    }
    Ok(case)
}

/// The model that it names, and the case.
pub fn rare_loss(case: &Value) -> Result<(&str, Case), Problem> {
    let model = case["model"].as_str().ok_or("it names no model")?;
    let metric = case["metric"].as_str().ok_or("it names no metric")?;
    let expect = json!({metric: case["expect"]});
    Ok((model, simulated(case, &expect, 0.3, Technique::Automatic)?))
}
