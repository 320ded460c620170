use switchlab_app::catalog;
use switchlab_app::lesson::{Challenge, Piece, Task, pieces};

use crate::{open, solve};

fn is_met(challenge: &Challenge, fragment: &str) -> bool {
    let study = open(fragment);
    let value = solve(&Challenge::own_design(&study)).single_value();
    (challenge.allows)(&study.values)
        && value.is_some_and(|value| study.goal.unwrap().is_met_by(value))
}

#[test]
fn every_challenge_starts_unmet_and_can_be_met_with_its_own_sliders() {
    for model in catalog::featured() {
        let steps = model.story().lesson.unwrap().steps;
        assert!((4..=6).contains(&steps.len()));
        let Task::Challenge(challenge) = &steps[steps.len() - 1].task else {
            panic!("{} ends without a challenge", model.id)
        };
        let link = format!("#/learn/{}/{}", model.id, steps.len());
        assert!(challenge.solution.split('&').all(|field| {
            steps[steps.len() - 1]
                .sliders
                .contains(&field.split('=').next().unwrap())
        }));
        assert!(!is_met(challenge, &link), "{link}");
        assert!(
            is_met(challenge, &format!("{link}?v=1&{}", challenge.solution)),
            "{link}"
        );
    }
}

/// The prose of each reveal is written for one answer, so a change of answer must be noticed.
#[test]
fn every_fact_is_computed_and_gives_the_answer_that_the_text_explains() {
    let expected = [
        ("tandem", [2, 0, 0, 2]),
        ("ecl", [2, 2, 2, 2]),
        ("pim", [1, 2, 1, 2]),
        ("delta", [1, 2, 2, 0]),
        ("speedup", [1, 2, 0, 0]),
    ];
    for (id, expected) in expected {
        let model = catalog::find(id).unwrap();
        let mut answers = Vec::new();
        for step in model.story().lesson.unwrap().steps {
            assert!(
                solve(&open(&format!("#/{id}?{}&sim=off", step.fields)))
                    .traces()
                    .all(|trace| trace.points().count() > 3),
                "{}",
                step.title
            );
            let facts: Vec<_> = step
                .fact_studies(model)
                .iter()
                .map(|study| solve(study).single_value())
                .collect();
            let values: Vec<f64> = facts.iter().flatten().copied().collect();
            assert_eq!(values.len(), step.facts.len(), "{}", step.title);
            let texts = match &step.task {
                Task::Predict(prediction) => {
                    answers.push((prediction.answer)(&values));
                    [step.text, prediction.question, prediction.reveal]
                }
                Task::Challenge(challenge) => [step.text, challenge.prompt, model.story().lead],
            };
            for text in texts {
                let pieces = pieces(text, &facts);
                println!("{pieces:?}");
                assert_eq!(
                    pieces
                        .iter()
                        .filter(|piece| matches!(piece, Piece::Term(..)))
                        .count(),
                    text.matches('[').count(),
                    "a term is not in the glossary: {text}"
                );
                assert!(
                    !pieces
                        .iter()
                        .any(|piece| matches!(piece, Piece::Text(text) if text.contains('{'))),
                    "{text}"
                );
            }
        }
        assert_eq!(answers, expected, "{id}");
    }
}

#[test]
fn the_remark_on_an_even_split_is_true() {
    let Task::Challenge(challenge) =
        &catalog::find("ecl").unwrap().story().lesson.unwrap().steps[4].task
    else {
        panic!()
    };
    assert!(!is_met(
        challenge,
        "#/learn/ecl/5?v=1&buffer_budget=60&input_buffer=30"
    ));
}

#[test]
fn a_fact_can_be_about_unlimited_ports() {
    let model = catalog::find("speedup").unwrap();
    let facts = model.story().lesson.unwrap().steps[0].fact_studies(model);
    crate::assert_near(
        solve(&facts[2]).single_value().unwrap(),
        2.0 - 2f64.sqrt(),
        1e-9,
    );
}
