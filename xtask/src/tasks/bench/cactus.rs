//! The cactus plot: how many problems each solver decides within a given time for each.

use std::collections::BTreeMap;

use anyhow::Result;
use plotters::prelude::*;

use super::Suite;

pub(super) fn svg(suites: &[Suite]) -> Result<String> {
    let mut times: BTreeMap<&str, Vec<f64>> = BTreeMap::new();
    for (solver, run) in suites.iter().flat_map(|suite| suite.ours.iter().chain(&suite.peers)) {
        times.entry(solver).or_default().extend(run.values().flatten().map(|result| result.0));
    }
    let most = times.values().map(Vec::len).max().unwrap_or(0);
    let longest = times.values().flatten().copied().fold(1.0, f64::max);

    let mut text = String::new();
    {
        let area = SVGBackend::with_string(&mut text, (760, 420)).into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .margin(12)
            .x_label_area_size(40)
            .y_label_area_size(56)
            .build_cartesian_2d(0..most + 10, (0.005..longest).log_scale())?;
        let mut mesh = chart.configure_mesh();
        mesh.light_line_style(TRANSPARENT)
            .x_desc("problems decided")
            .y_desc("seconds for each")
            .draw()?;
        for (index, (solver, times)) in times.iter_mut().enumerate() {
            times.sort_by(f64::total_cmp);
            let style = Palette99::pick(2 * index).stroke_width(2);
            chart
                .draw_series(LineSeries::new((1..).zip(times.iter().copied()), style))?
                .label(*solver)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
        let mut legend = chart.configure_series_labels();
        legend.position(SeriesLabelPosition::UpperLeft).background_style(WHITE).draw()?;
    }
    Ok(text)
}
