use switchlab_app::catalog::{Kind, MODELS};
use switchlab_app::engine::{Cause, Engine};
use switchlab_app::plot::{self, Area, Setting, Shape, Style};
use switchlab_app::results::Results;
use switchlab_app::study::{Series, Study, Sweep, Track, Value};
use switchlab_app::{link, report};

use crate::{open, results};

#[test]
fn every_control_and_metric_is_described() {
    for model in MODELS {
        for param in model.params {
            assert!(
                param.label != param.name && param.help.ends_with('.'),
                "{}",
                param.name
            );
            assert!(param.parse(param.default).is_ok(), "{}", param.name);
            if let Kind::Number(numeric) = &param.kind {
                let track = Track::usual(numeric);
                let (low, high, _) = track.positions();
                assert!(
                    numeric.allows(track.value_at(low)) && numeric.allows(track.value_at(high)),
                    "{}",
                    param.name
                );
            }
        }
        for metric in model.metrics {
            assert!(metric.help.ends_with('.'), "{}", metric.name);
            assert!(
                metric
                    .ignores
                    .iter()
                    .chain(metric.probes)
                    .all(|name| model.param(name).is_some()),
                "{}",
                metric.name
            );
        }
        assert!(
            model.story().notes.contains("<math"),
            "{} has no equations",
            model.id
        );
    }
}

#[test]
fn every_metric_has_a_value_at_the_opening_settings() {
    let mut engine = Engine::default();
    for model in MODELS {
        for metric in model.metrics {
            let mut study = link::study(model, "").single_point(metric.into());
            study.values.set_number("iterations", 4.0);
            let study = study.single_point(metric.into());
            assert!(
                Results::solve(&mut engine, &study)
                    .unwrap()
                    .single_value()
                    .is_some(),
                "{} {}",
                model.id,
                metric.name
            );
        }
    }
}

#[test]
fn every_preset_opens_and_draws_a_result() {
    let mut engine = Engine::default();
    for model in MODELS {
        for preset in model.story().presets {
            let mut study = open(&format!("#/{}?v=1&{}", model.id, preset.fields));
            // Shorter than the preset's own runs, to keep the test quick.
            study.slots = Some(if model.id == "tandem" { 200_000 } else { 2000 });
            let results = Results::solve(&mut engine, &study).unwrap();
            let name = format!("{}: {}", model.id, preset.title);
            let has_values = results
                .traces()
                .filter(|trace| {
                    trace.points().next().is_some() || trace.simulated().next().is_some()
                })
                .count();
            assert!(2 * has_values > results.plan.curves.len(), "{name}");
            for (x, outcome) in results.traces().flat_map(|trace| trace.outcomes()) {
                assert!(
                    !outcome.as_ref().is_err_and(|reason| matches!(
                        reason.cause,
                        Cause::Invalid | Cause::NotConverged
                    )),
                    "{name} at {x}: {outcome:?}"
                );
            }
            let setting = Setting {
                area: Area::sized(360.0, 200.0),
                style: Style {
                    dark: false,
                    scale: 1.0,
                },
                held: None,
                own_x: None,
            };
            for shape in plot::draw(&results, setting).shapes {
                if let Shape::Line { points, .. } = shape {
                    assert!(
                        points.iter().all(|&point| setting.area.contains(point)),
                        "{name} draws outside the canvas"
                    );
                }
            }
            assert!(!report::summary(&results).contains("NaN"), "{name}");
        }
    }
}

#[test]
fn any_parameter_can_be_swept_or_given_a_curve_each() {
    for model in MODELS {
        let opening = link::study(model, "");
        for param in opening.sweepable() {
            let (mut swept, mut varied) = (opening.clone(), opening.clone());
            swept.set_x(Sweep::usual(param).unwrap());
            if param != opening.x.param {
                varied.set_series(0, Some(opening.suggested_series(param)));
            }
            for study in [swept, varied] {
                assert_eq!(open(&link::to_fragment(&study)), study, "{}", param.name);
            }
        }
    }
}

#[test]
fn the_headlines_state_the_papers_results() {
    let summary = |id: &str| report::summary(&results(&format!("#/{id}")));
    assert!(summary("tandem").starts_with("14 cells match an ideal switch"));
    assert!(summary("ecl").contains("29 cells at the input and 41 at the output"));
    assert!(summary("pim").contains("97.3%"));
}

#[test]
fn printed_values_are_marked_only_at_their_own_settings() {
    let marks = |fields: &str| {
        report::printed_marks(&results(&format!(
            "#/ecl?v=1&buffer_budget=70&x=input_buffer:30..36&y=path_eclp&{fields}"
        )))
    };
    assert_eq!(
        marks("variant=published")
            .iter()
            .map(|mark| mark.point)
            .collect::<Vec<_>>(),
        [(33.0, 3.95e-11)]
    );
    assert_eq!(
        [
            marks("variant=corrected"),
            marks("variant=published&load=0.7")
        ],
        [[], []]
    );
}

#[test]
fn a_pin_is_labelled_by_what_differs() {
    let mut study: Study = open("#/tandem?v=1&x=internal_buffer:5..25&y=overflow_system");
    study.pin();
    study.set_value("arrival_rate", Value::Number(0.8));
    let results = results(&link::to_fragment(&study));
    let curves: Vec<_> = results
        .traces()
        .map(|trace| (trace.curve.label.as_str(), trace.at(14.0).unwrap() > 1e-8))
        .collect();
    assert_eq!(curves, [("r₁ = 0.8", false), ("r₁ = 0.9 (pinned)", true)]);
}

#[test]
fn an_unstable_setting_gives_its_limit() {
    let results = results(
        "#/speedup?v=1&speedup_numerator=3&speedup_denominator=2&x=link_utilisation:0.8,0.9&y=mean_total_wait",
    );
    let sentences: Vec<_> = report::gaps(&results)
        .iter()
        .map(|gap| gap.explain(&results))
        .collect();
    assert!(
        matches!(&sentences[..], [only] if only.contains("link utilisation must stay below 0.8787")),
        "{sentences:?}"
    );
}

#[test]
fn a_pin_keeps_the_curve_that_a_slider_moves() {
    let mut study = open("#/pim?v=1&x=iterations:1&series=ports:16,4&y=saturation_throughput");
    study.pin();
    study.set_value("ports", Value::Number(2.0));
    let results = results(&link::to_fragment(&study));
    let curves: Vec<_> = results
        .traces()
        .map(|trace| {
            (
                trace.curve.label.as_str(),
                (trace.at(1.0).unwrap() * 1000.0).round(),
            )
        })
        .collect();
    assert_eq!(
        curves,
        [
            ("N = 2", 750.0),
            ("N = 4", 684.0),
            ("N = 16, pinned", 644.0)
        ]
    );
}

#[test]
fn a_pin_keeps_a_budget_that_the_study_has_dropped() {
    let results =
        results("#/ecl?v=1&deadline=45&x=input_buffer:29&y=path_eclp&pin=buffer_budget:70");
    crate::assert_near(
        results.traces().nth(1).unwrap().at(29.0).unwrap(),
        1.37737402e-8,
        1e-4,
    );
}

/// The explorer hides such parameters, and draws one curve for a whole series of them.
#[test]
fn what_a_metric_ignores_makes_no_difference() {
    let mut engine = Engine::default();
    for model in MODELS {
        let mut opening = link::study(model, "");
        opening.values.set_number("iterations", 4.0);
        for metric in model.metrics {
            let mut value = |study: &Study| {
                Results::solve(&mut engine, &study.single_point(metric.into()))
                    .unwrap()
                    .single_value()
            };
            let expected = value(&opening).unwrap();
            for param in metric
                .ignores
                .iter()
                .filter_map(|name| model.param(name))
                .filter(|param| Series::can_vary(param))
            {
                let mut changed = opening.clone();
                let other = opening
                    .suggested_series(param)
                    .rows
                    .into_iter()
                    .rev()
                    .map(|row| row[0].clone())
                    .find(|other| other != opening.values.get(param.name));
                changed.set_value(param.name, other.unwrap_or(Value::Number(3.0)));
                println!("{} {} {}", model.id, metric.name, param.name);
                crate::assert_near(value(&changed).unwrap(), expected, 1e-6);
            }
        }
    }
}

#[test]
fn a_heat_map_visits_only_valid_designs() {
    let results = results(
        "#/delta?v=1&scheme=fifo&slots_per_input=2&x=slots_per_input:1..4&x2=network_ports:2..64&y=max_throughput",
    );
    assert_eq!(
        results
            .traces()
            .map(|trace| trace.points().count())
            .collect::<Vec<_>>(),
        [4; 6]
    );
}
