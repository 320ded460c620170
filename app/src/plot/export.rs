//! A plot as a stand-alone image, with its title, legend, parameters and link.

use plotters::prelude::SVGBackend;

use super::shape::{Align, Text, text_width};
use super::{Area, GRAIN, Setting, Shape, Style, draw, paint};
use crate::report;
use crate::results::Results;

const WIDTH: f64 = 880.0;
const MARGIN: f64 = 24.0;
const PLOT_HEIGHT: f64 = 470.0;
/// Paper and slides are white, whatever the page's theme.
const STYLE: Style = Style {
    dark: false,
    scale: 1.15,
};
/// Lines of the link that are printed. The file's metadata holds all of it.
const LINK_LINES: usize = 4;

pub struct Sheet {
    pub shapes: Vec<Shape>,
    pub width: f64,
    pub height: f64,
    title: String,
    link: String,
}

impl Sheet {
    pub fn new(results: &Results, link: &str) -> Self {
        let title = report::title(results.study());
        let mut sheet = Self {
            shapes: Vec::new(),
            width: WIDTH,
            height: MARGIN,
            title: title.clone(),
            link: link.into(),
        };
        sheet.write(wrap(title.split_inclusive(' '), 19.0), 18.0, true);
        sheet.height += 8.0;
        let area = Area {
            left: MARGIN,
            top: sheet.height,
            right: WIDTH - MARGIN,
            bottom: sheet.height + PLOT_HEIGHT,
        };
        sheet.shapes.extend(
            draw(
                results,
                Setting {
                    area,
                    style: STYLE,
                    held: None,
                    own_x: None,
                },
            )
            .shapes,
        );
        sheet.height = area.bottom + 6.0;
        if results.study().x2.is_none() {
            sheet.add_legend(results);
        }
        let remarks = report::key(results)
            .into_iter()
            .chain([report::parameters(results.study())])
            .chain(report::warnings(results).into_iter().map(String::from));
        remarks
            .for_each(|remark| sheet.write(wrap(remark.split_inclusive(' '), 12.0), 12.0, false));
        let mut lines = wrap(link.split_inclusive(['&', ',', ';']), 9.5);
        if lines.len() > LINK_LINES {
            lines.truncate(LINK_LINES - 1);
            lines.push("… The whole link is in this file's metadata.".into());
        }
        sheet.height += 4.0;
        sheet.write(lines, 9.5, false);
        sheet.height = (sheet.height + MARGIN - 6.0).ceil();
        sheet.shapes.insert(
            0,
            Shape::Rect {
                area: Area::sized(WIDTH, sheet.height),
                colour: STYLE.paper(),
            },
        );
        sheet
    }

    fn write(&mut self, lines: Vec<String>, size: f64, bold: bool) {
        let colour = if bold { STYLE.ink() } else { STYLE.muted() };
        for line in lines {
            self.shapes.push(
                Text {
                    bold,
                    ..Text::new(
                        line,
                        (MARGIN, self.height + 0.7 * size),
                        size,
                        colour,
                        Align::Left,
                    )
                }
                .into(),
            );
            self.height += 1.45 * size;
        }
    }

    fn add_legend(&mut self, results: &Results) {
        const SWATCH: f64 = 34.0;
        const ROW: f64 = 22.0;
        let mut left = MARGIN;
        for trace in results.visible() {
            let width = SWATCH + 24.0 + text_width(&trace.curve.label, 13.0);
            if left > MARGIN && left + width > WIDTH - MARGIN {
                (left, self.height) = (MARGIN, self.height + ROW);
            }
            let (pen, y) = (STYLE.pen(trace.curve), self.height + ROW / 2.0);
            self.shapes
                .extend(pen.stroke(vec![(left, y), (left + SWATCH, y)]));
            if trace.simulated().next().is_some() {
                self.shapes.push(Shape::Polygon {
                    points: pen.marker((left + SWATCH / 2.0, y), 3.8),
                    colour: pen.colour,
                });
            }
            self.shapes.push(
                Text::new(
                    &trace.curve.label,
                    (left + SWATCH + 8.0, y),
                    13.0,
                    STYLE.ink(),
                    Align::Left,
                )
                .into(),
            );
            left += width;
        }
        self.height += ROW + 8.0;
    }

    pub fn svg(&self) -> Result<String, String> {
        /// plotters' SVG backend divides every font size by this.
        const FONT_GAIN: f64 = 1.24;
        let (width, height) = (self.width, self.height);
        let mut drawn = String::new();
        paint(
            &self.shapes,
            &mut SVGBackend::with_string(&mut drawn, (1, 1)),
            FONT_GAIN,
        )?;
        // The backend's own root element has no room for a scale, a title or a link.
        let body = drawn.split_once('\n').map_or("", |(_, body)| body);
        Ok(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {} {}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>{}</title>\n<desc>{}</desc>\n{body}",
            width * GRAIN,
            height * GRAIN,
            escape(&self.title),
            escape(&self.link),
        ))
    }
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn wrap<'a>(pieces: impl Iterator<Item = &'a str>, size: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line)
                if text_width(line, size) + text_width(piece, size) <= WIDTH - 2.0 * MARGIN =>
            {
                line.push_str(piece)
            }
            _ => lines.push(piece.into()),
        }
    }
    lines
}

/// Adds the link to a PNG file, as a text chunk with the keyword `Source`.
pub fn png_with_link(png: &[u8], link: &str) -> Vec<u8> {
    /// The signature and the header chunk, which must come first.
    const HEAD: usize = 33;
    let (head, rest) = png.split_at(HEAD.min(png.len()));
    let chunk = [b"tEXtSource\0", link.as_bytes()].concat();
    let checksum = crc::Crc::<u32, crc::NoTable>::new(&crc::CRC_32_ISO_HDLC).checksum(&chunk);
    let length = (chunk.len() as u32 - 4).to_be_bytes();
    [head, &length, &chunk, &checksum.to_be_bytes(), rest].concat()
}
