//! A lattice with axes to draw on.

use std::fmt::Write;

use multirees_rings::BigInt;
use num_traits::ToPrimitive;

use super::Svg;
use crate::{FormatError, Result};

pub(super) type Point = [BigInt; 2];

const SIDE: f64 = 440.0;
const MARGIN: f64 = 48.0;

pub(super) struct Canvas {
    /// The lower left corner, which is subtracted exactly so that far points keep their shape.
    low: Point,
    spans: [f64; 2],
    scale: f64,
    body: String,
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Canvas {
    /// A grid around `points`, with the axes' `names`.
    pub(super) fn new<'a>(
        points: impl Iterator<Item = &'a Point> + Clone,
        names: [&str; 2],
    ) -> Result<Self> {
        let low = [0, 1].map(|k| points.clone().map(|p| &p[k]).min().cloned().unwrap_or_default());
        let spans = [0, 1]
            .map(|k| points.clone().filter_map(|p| (&p[k] - &low[k]).to_f64()).fold(1.0, f64::max));
        if spans.iter().any(|&span| span > 1e15) {
            return Err(FormatError::TooLarge);
        }
        let scale = (SIDE / spans[0].max(spans[1])).min(60.0);
        let mut canvas = Self { low, spans, scale, body: String::new() };
        let steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i64.pow(power)));
        let digits = canvas
            .low
            .iter()
            .map(|low| low.to_string().len())
            .fold(spans[0].log10() as usize + 1, usize::max);
        let step = steps
            .into_iter()
            .find(|&step| step as f64 * scale >= 8.0 * digits as f64 + 8.0)
            .unwrap_or(1);
        let (right, bottom) = (MARGIN + spans[0] * scale, MARGIN + spans[1] * scale);
        for (k, offset) in (0..2).flat_map(|k| {
            (0..)
                .map(move |i| (k, i * step))
                .take_while(move |&(_, offset)| offset as f64 <= spans[k])
        }) {
            let (label, shift) = ((&canvas.low[k] + offset).to_string(), offset as f64 * scale);
            let (line, x, y) = match k {
                0 => (
                    format!("M{:.1} {MARGIN}V{bottom:.1}", MARGIN + shift),
                    MARGIN + shift,
                    bottom + 22.0,
                ),
                _ => (
                    format!("M{MARGIN} {:.1}H{right:.1}", bottom - shift),
                    MARGIN - 24.0,
                    bottom - shift + 4.0,
                ),
            };
            canvas.element(format_args!(r##"<path d="{line}" stroke="#ddd"/>"##));
            canvas.text(x, y, &label, "middle");
        }
        canvas.text(right + 14.0, bottom + 4.0, names[0], "start");
        canvas.text(MARGIN - 4.0, MARGIN - 14.0, names[1], "start");
        Ok(canvas)
    }

    fn element(&mut self, element: std::fmt::Arguments<'_>) {
        writeln!(self.body, "{element}").expect("a string takes any text");
    }

    fn text(&mut self, x: f64, y: f64, text: &str, anchor: &str) {
        self.element(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{}</text>"#,
            escaped(text)
        ));
    }

    fn place(&self, point: &Point) -> [f64; 2] {
        let [x, y] = [0, 1].map(|k| (&point[k] - &self.low[k]).to_f64().unwrap_or(0.0));
        [MARGIN + x * self.scale, MARGIN + (self.spans[1] - y) * self.scale]
    }

    fn path(&self, points: &[Point]) -> String {
        Vec::from_iter(
            points.iter().map(|point| self.place(point)).map(|[x, y]| format!("{x:.1},{y:.1}")),
        )
        .join(" ")
    }

    pub(super) fn polygon(&mut self, corners: &[Point], fill: &str, stroke: &str) {
        let points = self.path(corners);
        self.element(format_args!(r#"<polygon points="{points}" fill="{fill}" fill-opacity="0.6" stroke="{stroke}" stroke-linejoin="round"/>"#));
    }

    pub(super) fn line(&mut self, corners: &[Point], stroke: &str) {
        let points = self.path(corners);
        self.element(format_args!(
            r#"<polyline points="{points}" fill="none" stroke="{stroke}" stroke-width="2.5"/>"#
        ));
    }

    pub(super) fn dot(&mut self, point: &Point, fill: &str) {
        let ([x, y], radius) = (self.place(point), (self.scale / 4.0).clamp(2.0, 6.0));
        self.element(format_args!(
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{fill}" stroke="black"/>"#
        ));
    }

    /// Writes at the centre of `corners`.
    pub(super) fn label(&mut self, corners: &[Point], text: &str) {
        let [x, y] = [0, 1].map(|k| {
            corners.iter().map(|corner| self.place(corner)[k]).sum::<f64>() / corners.len() as f64
        });
        self.text(x, y + 4.0, text, "middle");
    }

    pub(super) fn finish(mut self, caption: &str, longest_name: usize) -> Svg {
        let [width, height] = self.spans.map(|span| span * self.scale + 2.0 * MARGIN);
        self.text(12.0, height + 4.0, caption, "start");
        let (width, height) = (
            (width + 8.0 * longest_name as f64).max(24.0 + 7.0 * caption.chars().count() as f64),
            height + 16.0,
        );
        Svg(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" font-family=\"sans-serif\" font-size=\"12\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>",
            self.body
        ))
    }
}
