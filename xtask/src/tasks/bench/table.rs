//! The runs as a Markdown table.

use super::{Run, Suite};

pub(super) fn markdown(suites: &[Suite]) -> String {
    let mut lines = vec![
        "| Suite | Solver | Decided | Time over the fastest peer's | Size over the smallest peer's \
         | Slowest, s | Nodes, 9 in 10 |"
            .to_owned(),
        format!("|{}", " --- |".repeat(7)),
    ];
    for Suite { name, ours, peers } in suites {
        for (solver, run) in peers.iter().chain(ours) {
            let is_ours = ours.iter().any(|(own, _)| own == solver);
            let [time, size] = if is_ours { ratios(run, peers) } else { [None; 2] };
            let results = || run.values().flatten();
            let slowest = quantile(results().map(|result| result.0).collect(), 1.0);
            let nodes = quantile(results().map(|r| r.1).filter(|&n| n > 0.0).collect(), 0.9);
            let [time, size, slowest] = [time, size, slowest]
                .map(|figure| figure.map_or(String::new(), |figure| format!("{figure:.2}")));
            let (decided, files, nodes) = (results().count(), run.len(), nodes.unwrap_or(0.0));
            lines.push(format!(
                "| {name} | {solver} | {decided} of {files} | {time} | {size} | {slowest} | {nodes} |"
            ));
        }
    }
    lines.join("\n")
}

/// The geometric mean of the times' ratios and the median of the sizes', over the files that both
/// `run` and a peer decide.
fn ratios(run: &Run, peers: &[(String, Run)]) -> [Option<f64>; 2] {
    let (mut times, mut sizes) = (Vec::new(), Vec::new());
    for (file, result) in run {
        let theirs = peers.iter().filter_map(|(_, peer)| *peer.get(file)?);
        let best = theirs.reduce(|a, b| (a.0.min(b.0), a.1.min(b.1)));
        if let Some((own, best)) = result.zip(best) {
            times.push((own.0 / best.0).ln());
            sizes.extend((own.1 > 0.0 && best.1 > 0.0).then(|| own.1 / best.1));
        }
    }
    let mean = (!times.is_empty()).then(|| times.iter().sum::<f64>() / times.len() as f64);
    [mean.map(f64::exp), quantile(sizes, 0.5)]
}

fn quantile(mut values: Vec<f64>, share: f64) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(((values.len() as f64 * share).ceil() as usize).saturating_sub(1)).copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ratios_are_against_the_best_peer_on_each_file() {
        let run = |results: [Option<(f64, f64)>; 3]| {
            ["a", "b", "c"].map(String::from).into_iter().zip(results).collect::<Run>()
        };
        let peers = [
            ("one".to_owned(), run([Some((1.0, 8.0)), None, None])),
            ("two".to_owned(), run([Some((4.0, 4.0)), Some((1.0, 0.0)), None])),
        ];
        let [time, size] =
            ratios(&run([Some((2.0, 2.0)), Some((8.0, 0.0)), Some((9.0, 9.0))]), &peers);
        assert!((time.unwrap() - 4.0).abs() < 1e-9);
        assert_eq!(size, Some(0.5));
    }
}
