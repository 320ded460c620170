//! Slots as time and cells as bytes, once the study has a link rate.

use crate::catalog::Unit;
use crate::number;
use crate::results::Results;
use crate::study::{Study, Values};

/// What one of the model's units is in the real world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RealUnits {
    Nanoseconds(f64),
    Bytes(f64),
}

impl RealUnits {
    pub fn of(study: &Study, values: &Values, unit: Unit) -> Option<Self> {
        let (rate, bytes) = (study.display.link_rate?, study.display.cell_size);
        match unit {
            Unit::Cells | Unit::Packets => Some(Self::Bytes(bytes)),
            Unit::Slots | Unit::Cycles | Unit::LinkSlots | Unit::Ticks => Some(Self::Nanoseconds(
                8.0 * bytes / rate * (study.model().story().cell_times)(values, unit),
            )),
            Unit::None | Unit::Other(_) => None,
        }
    }

    /// (factor, unit) for a second y axis, if one holds for every point.
    pub fn of_y_axis(results: &Results) -> Option<(f64, &'static str)> {
        let study = results.study();
        study.display.link_rate?;
        let (low, high) = study.x.ends();
        let mut all = results.visible().flat_map(|trace| {
            [low, high].map(|x| {
                Self::of(
                    study,
                    &study.point(&trace.curve.values, x).ok()?,
                    trace.curve.measure.unit(),
                )
            })
        });
        let first = all.next()??;
        all.all(|other| other == Some(first))
            .then_some(match first {
                Self::Nanoseconds(factor) => (factor, "ns"),
                Self::Bytes(factor) => (factor, "bytes"),
            })
    }

    pub fn show(self, amount: f64) -> String {
        let (mut size, names): (f64, &[&str]) = match self {
            Self::Nanoseconds(factor) => (amount * factor, &["ns", "µs", "ms", "s"]),
            Self::Bytes(factor) => (amount * factor, &["B", "kB", "MB", "GB", "TB"]),
        };
        let mut scale = 0;
        while size >= 1000.0 && scale + 1 < names.len() {
            (size, scale) = (size / 1000.0, scale + 1);
        }
        format!("{} {}", number::significant(size, 3), names[scale])
    }

    /// ` (12.8 ns)`, or nothing.
    pub fn aside(study: &Study, values: &Values, unit: Unit, amount: f64) -> String {
        Self::of(study, values, unit)
            .map(|real| format!(" ({})", real.show(amount)))
            .unwrap_or_default()
    }
}

/// The total buffer memory of the designs in the plot, in a sentence.
pub fn memory(results: &Results) -> Option<String> {
    let study = results.study();
    let bytes = RealUnits::of(study, &study.values, Unit::Cells)?;
    let ends = results
        .visible()
        .filter(|trace| !trace.curve.pinned)
        .flat_map(|trace| {
            [trace.curve.xs.first(), trace.curve.xs.last()]
                .map(|x| study.point(&trace.curve.values, *x?).ok())
        });
    let points: Vec<_> = ends.flatten().collect();
    points.first()?;
    let sizes: Vec<_> = points
        .iter()
        .filter_map(study.model().story().memory)
        .collect();
    let cells = || sizes.iter().map(|size| size.0);
    let (Some(least), Some(most)) = (cells().reduce(f64::min), cells().reduce(f64::max)) else {
        return Some("This model's buffers are unlimited, so it has no total memory.".into());
    };
    let counted = sizes[0].1;
    Some(if least == most {
        format!(
            "Total memory {counted}: {} ({} cells).",
            bytes.show(least),
            number::brief(least)
        )
    } else {
        format!(
            "Total memory {counted}: from {} to {} across this plot.",
            bytes.show(least),
            bytes.show(most)
        )
    })
}
