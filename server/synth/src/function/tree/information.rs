//! How many bits it takes to tell points apart.

/// `n log₂ n` for each count of points. A set of `n` points, `nᵢ` of them of kind `i`, takes
/// `n log n − Σ nᵢ log nᵢ` bits to sort.
pub(super) fn information_table(points: usize) -> Vec<f32> {
    (0..=points).map(|n| n as f32 * (n.max(1) as f32).log2()).collect()
}
