//! What the plots draw, read back from their SVG.

use plotters::prelude::SVGBackend;
use switchlab_app::link::Version;
use switchlab_app::models::featured;
use switchlab_app::plot::{self, GRAIN, Style, Surface, Viewport};
use switchlab_app::report::Report;
use switchlab_app::study::Study;

use crate::{open, solve};

type Point = (f64, f64);

pub struct Picture(String);

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    let (_, rest) = element.split_once(&format!(" {name}=\"")).unwrap();
    rest.split_once('"').unwrap().0
}

fn pixels(units: &str) -> f64 {
    units.parse::<f64>().unwrap() / f64::from(GRAIN)
}

impl Picture {
    pub fn of(report: &Report, size: Point, names_curves: bool) -> Self {
        let (mut svg, style) = (
            String::new(),
            Style {
                dark: false,
                scale: 1.0,
            },
        );
        let viewport = Viewport {
            names_curves,
            own_x: report.study().own_x(),
            ..Viewport::plain(style)
        };
        let backend = SVGBackend::with_string(&mut svg, (1, 1));
        plot::draw(&Surface::area(backend, size, 1.0), report, viewport).unwrap();
        Self(svg)
    }

    /// Each line's width and corners, in CSS pixels.
    pub fn lines(&self) -> Vec<(f64, Vec<Point>)> {
        let line = |element: &str| {
            let corners = attribute(element, "points")
                .split_whitespace()
                .map(|own| own.split_once(',').unwrap());
            (
                pixels(attribute(element, "stroke-width")),
                corners.map(|(x, y)| (pixels(x), pixels(y))).collect(),
            )
        };
        self.0.split("<polyline").skip(1).map(line).collect()
    }

    /// The text and the middle of each label that stands inside the chart.
    fn labels(&self) -> Vec<(&str, Point)> {
        let elements = self
            .0
            .split("<text")
            .skip(1)
            .filter(|own| attribute(own, "font-size").starts_with("92."));
        elements
            .map(|own| {
                (
                    own.split(['>', '<']).nth(1).unwrap().trim(),
                    (pixels(attribute(own, "x")), pixels(attribute(own, "y"))),
                )
            })
            .collect()
    }
}

fn quickly(study: Study) -> Report {
    solve(&Study {
        slots: Some(2000),
        is_plain: true,
        ..study
    })
}

#[test]
fn every_card_has_at_most_four_curves_and_names_each_on_a_phone_too() {
    for entry in featured() {
        let report = quickly(entry.card_study(Version::NEWEST));
        assert!(report.plan.curves.len() <= 4);
        for size in [(340.0, 224.0), (640.0, 260.0)] {
            let picture = Picture::of(&report, size, true);
            for curve in report.curves() {
                assert!(
                    picture.labels().iter().any(|own| own.0 == curve.label),
                    "{} at {size:?}",
                    curve.label
                );
            }
        }
    }
}

#[test]
fn no_label_cuts_a_curve() {
    let links = [
        "#/tandem",
        "#/ecl",
        "#/pim",
        "#/speedup",
        "#/ecl?v=2&ports=none&deadline=none",
        "#/tandem?v=2&x=internal_buffer:5..25&series=arrival_rate:0.7,0.8,0.85&y=loss_system&goal=loss_system:at_most:1e-8",
        "#/tandem?v=2&x=internal_buffer:5..25&y=loss_system&goal=loss_system:at_most:1e-8&solve=internal_buffer,external_buffer",
    ];
    let mut checked = 0;
    for study in links
        .map(open)
        .into_iter()
        .chain(featured().map(|entry| entry.card_study(Version::NEWEST)))
    {
        let picture = Picture::of(&quickly(study), (560.0, 300.0), true);
        let curves: Vec<_> = picture
            .lines()
            .into_iter()
            .filter(|own| own.0 > 1.2)
            .collect();
        for (text, (x, y)) in picture.labels() {
            let is_inside = |ends: &[Point], share: f64| {
                let (across, down) = (
                    ends[0].0 + share * (ends[1].0 - ends[0].0),
                    ends[0].1 + share * (ends[1].1 - ends[0].1),
                );
                (across - x).abs() < 3.0 * text.chars().count() as f64 && (down - y).abs() < 6.0
            };
            let mut segments = curves.iter().flat_map(|own| own.1.windows(2));
            assert!(
                !segments.any(|ends| (0..=50).any(|step| is_inside(ends, f64::from(step) / 50.0))),
                "{text}"
            );
            checked += 1;
        }
    }
    assert!(checked > 40, "{checked}");
}
