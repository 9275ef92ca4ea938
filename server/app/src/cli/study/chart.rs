//! Draws a chart as SVG.

use std::ops::Range;

use plotters::prelude::*;

/// Colours that people with any common colour blindness can tell apart.
pub(super) const COLOURS: [RGBColor; 3] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115)];

pub(super) struct Chart {
    pub(super) x: Axis,
    pub(super) y: Axis,
    pub(super) series: Vec<Series>,
}

pub(super) struct Series {
    pub(super) name: String,
    pub(super) points: Vec<(f64, f64)>,
}

pub(super) enum Axis {
    /// The levels stand at 0, 1, 2 and so on, and points along them are joined.
    Levels(Vec<String>),
    Linear(&'static str),
    Log(&'static str),
}

impl Axis {
    fn title(&self) -> &str {
        match self {
            Axis::Levels(_) => "level",
            Axis::Linear(title) | Axis::Log(title) => title,
        }
    }

    fn place(&self, value: f64) -> f64 {
        match self {
            Axis::Log(_) => value.clamp(1e-6, 1e40).log10(),
            _ => value.clamp(0.0, 1e40),
        }
    }

    fn range(&self, values: impl Iterator<Item = f64> + Clone) -> Range<f64> {
        let places = values.map(|value| self.place(value));
        let high = places.clone().fold(f64::MIN, f64::max);
        match self {
            Axis::Levels(names) => -0.3..names.len() as f64 - 0.7,
            Axis::Linear(_) => -0.04 * high.max(1.0)..1.08 * high.max(1.0),
            Axis::Log(_) => places.fold(high, f64::min).floor() - 0.1..high.ceil() + 0.1,
        }
    }

    /// Only whole places are labelled.
    fn label(&self, place: f64) -> String {
        let whole = place.round() as i32;
        match self {
            _ if (place - place.round()).abs() > 1e-6 => String::new(),
            Axis::Levels(names) => names.get(whole as usize).cloned().unwrap_or_default(),
            Axis::Linear(_) => whole.to_string(),
            Axis::Log(_) => (10_f64.powi(whole) as f32).to_string(),
        }
    }
}

impl Chart {
    /// The series take [`COLOURS`] in order. There must be at least one point.
    pub(super) fn svg(&self) -> String {
        let mut svg = String::new();
        self.draw(SVGBackend::with_string(&mut svg, (720, 320)))
            .expect("drawing into a string cannot fail");
        svg
    }

    fn draw(&self, backend: SVGBackend) -> Result<(), DrawingAreaErrorKind<std::io::Error>> {
        let area = backend.into_drawing_area();
        let points = self.series.iter().flat_map(|series| &series.points);
        let xs = self.x.range(points.clone().map(|point| point.0));
        let ys = self.y.range(points.map(|point| point.1));
        let mut chart = ChartBuilder::on(&area)
            .margin(8)
            .x_label_area_size(48)
            .y_label_area_size(64)
            .build_cartesian_2d(xs, ys)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.08))
            .set_all_tick_mark_size(3)
            .label_style(("sans-serif", 16))
            .x_desc(self.x.title())
            .y_desc(self.y.title())
            .x_label_formatter(&|&place| self.x.label(place))
            .y_label_formatter(&|&place| self.y.label(place))
            .draw()?;
        // Each series is drawn finer than the last, so that those that coincide all show.
        for ((series, colour), weight) in self.series.iter().zip(COLOURS).zip([3, 2, 1]) {
            let points = series.points.iter().map(|&(x, y)| (self.x.place(x), self.y.place(y)));
            let (radius, style) = if let Axis::Levels(_) = self.x {
                chart.draw_series(LineSeries::new(points.clone(), colour.stroke_width(weight)))?;
                (2 * weight + 1, colour.filled())
            } else {
                (2 * weight, colour.mix(0.8).stroke_width(1))
            };
            chart.draw_series(points.map(|point| Circle::new(point, radius, style)))?;
        }
        area.present()
    }
}
