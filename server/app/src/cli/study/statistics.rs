//! Medians and rank correlation.

pub(super) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let sorted = sorted(values);
    let upper = sorted.get(sorted.len() / 2)?;
    Some((sorted[(sorted.len() - 1) / 2] + upper) / 2.0)
}

/// Spearman's ρ. `None` if either side never varies.
pub(super) fn rank_correlation(points: &[(f64, f64)]) -> Option<f64> {
    let (xs, ys): (Vec<_>, Vec<_>) = points.iter().copied().unzip();
    let (xs, ys) = (centred_ranks(&xs), centred_ranks(&ys));
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let spread = (dot(&xs, &xs) * dot(&ys, &ys)).sqrt();
    (spread > 0.0).then(|| dot(&xs, &ys) / spread)
}

/// Each value's rank less the mean rank. Ties share the mean of their ranks.
fn centred_ranks(values: &[f64]) -> Vec<f64> {
    let sorted = sorted(values.iter().copied());
    let rank = |value: &f64| {
        let ends = sorted.partition_point(|x| x < value) + sorted.partition_point(|x| x <= value);
        (ends as f64 - sorted.len() as f64) / 2.0
    };
    values.iter().map(rank).collect()
}

fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn medians() {
        assert_eq!(median([]), None);
        assert_eq!(median([9.0, 1.0, 2.0]), Some(2.0));
        assert_eq!(median([9.0, 1.0, 2.0, 3.0]), Some(2.5));
    }

    #[test]
    fn correlations_go_by_rank_and_share_ties() {
        assert_eq!(rank_correlation(&[(1.0, 900.0), (2.0, 5.0), (3.0, 4.0)]), Some(-1.0));
        assert_eq!(rank_correlation(&[(1.0, 1.0), (2.0, 1.0)]), None);
        let tied = rank_correlation(&[(1.0, 1.0), (2.0, 1.0), (3.0, 2.0)]).unwrap();
        assert!((tied - 0.75_f64.sqrt()).abs() < 1e-12);
    }
}
