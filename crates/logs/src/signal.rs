//! Statistics of samples, which say what columns hold when their names do not.

pub type Axes = [f64; 3];

pub fn is_valid(axes: &Axes) -> bool {
    axes.iter().all(|value| value.is_finite())
}

/// Whether no axis has a fraction.
pub fn is_whole(axes: &Axes) -> bool {
    !axes.iter().any(|value| value.fract().abs() > 0.0)
}

pub fn magnitude([x, y, z]: Axes) -> f64 {
    (x * x + y * y + z * z).sqrt()
}

pub fn sum(a: Axes, b: Axes) -> Axes {
    [0, 1, 2].map(|axis| a[axis] + b[axis])
}

pub fn scaled(axes: Axes, factors: Axes) -> Axes {
    [0, 1, 2].map(|axis| axes[axis] * factors[axis])
}

pub fn distance(a: Axes, b: Axes) -> f64 {
    magnitude(sum(a, b.map(|value| -value)))
}

pub fn quantile(share: f64, values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.filter(|value| value.is_finite()).collect();
    let index = ((values.len() as f64 * share) as usize).min(values.len().checked_sub(1)?);
    Some(*values.select_nth_unstable_by(index, f64::total_cmp).1)
}

pub fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    quantile(0.5, values)
}

/// NaN if there are no finite values.
pub fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let finite = values.filter(|value| value.is_finite());
    let (sum, count) = finite.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// Leaves out invalid samples, and the zeros of a sensor that has not started.
pub fn magnitude_at(share: f64, factors: Axes, samples: &[Axes]) -> Option<f64> {
    let magnitudes = samples.iter().map(|&axes| magnitude(scaled(axes, factors)));
    quantile(share, magnitudes.filter(|magnitude| magnitude.is_normal()))
}

/// The length, in the file's own unit, that this share of the samples is below. Zero if there are none.
pub fn size_at(share: f64, samples: &[Axes]) -> f64 {
    magnitude_at(share, [1.0; 3], samples).unwrap_or(0.0)
}

/// How much of the signal points one way, in any unit: near 1 with gravity, and near 0 without.
pub fn steadiness(samples: &[Axes]) -> f64 {
    let shares = parts(samples).map(|(steady, all)| steady / all);
    median(shares).unwrap_or(0.0)
}

/// The size of the part that points one way. Unlike the median, it hardly grows with effort.
pub fn steady_size(samples: &[Axes]) -> f64 {
    median(parts(samples).map(|(steady, _)| steady)).unwrap_or(0.0)
}

/// How far the size of that part wanders. Gravity's does not, however the sensor is tilted.
pub fn wander(samples: &[Axes]) -> f64 {
    let at = |share| quantile(share, parts(samples).map(|(steady, _)| steady)).unwrap_or(0.0);
    at(1.0) - at(0.0)
}

/// For some seconds at a time, the length of the mean and the mean of the lengths.
fn parts(samples: &[Axes]) -> impl Iterator<Item = (f64, f64)> {
    samples.chunks(samples.len().div_ceil(8).max(128)).map(|chunk| {
        let valid = chunk.iter().copied().filter(is_valid);
        let steady = magnitude(valid.clone().fold([0.0; 3], sum)) / valid.clone().count() as f64;
        (steady, mean(valid.map(magnitude)))
    })
}

/// The mean distance between samples that are `lag` rows apart.
pub fn change_over(lag: usize, samples: &[Axes]) -> f64 {
    mean(samples.iter().zip(samples.iter().skip(lag)).map(|(&a, &b)| distance(a, b)))
}

/// Near 0 for a signal that glides from row to row, and near 1 for noise.
pub fn roughness(samples: &[Axes]) -> f64 {
    change_over(1, samples) / far_change(samples)
}

/// The mean distance between samples that have little to do with each other.
pub fn far_change(samples: &[Axes]) -> f64 {
    mean([7, 23, 61, 157].into_iter().map(|lag| change_over(lag, samples)))
}
