//! Equations 1 to 5 of Sheu et al. on whole arrays, sharing nothing with the crate.

/// Applies `row(x, t, n)` for t = 1 to n, where `x` counts from 1 as the paper does.
fn equation(
    input: &[f64],
    shortest: usize,
    row: impl Fn(&dyn Fn(usize) -> f64, usize, usize) -> f64,
) -> Vec<f64> {
    let n = input.len();
    if n < shortest {
        return input.to_vec();
    }
    (1..=n).map(|t| row(&|i| input[i - 1], t, n)).collect()
}

pub fn three_point(input: &[f64]) -> Vec<f64> {
    equation(input, 2, |x, t, n| match t {
        1 => (2. * x(1) + x(2)) / 3.,
        _ if t == n => (x(n - 1) + 2. * x(n)) / 3.,
        _ => (x(t - 1) + x(t) + x(t + 1)) / 3.,
    })
}

pub fn hanning(input: &[f64]) -> Vec<f64> {
    equation(input, 3, |x, t, _| if t < 3 { x(t) } else { (x(t) + 2. * x(t - 1) + x(t - 2)) / 4. })
}

pub fn hanning_recursive(input: &[f64]) -> Vec<f64> {
    let mut y = Vec::new();
    for &x in input {
        y.push(match y[..] {
            [] => x,
            [first] => (x + first) / 2.,
            [.., older, newer] => (x + 2. * newer + older) / 4.,
        });
    }
    y
}

pub fn five_point_weighted(input: &[f64]) -> Vec<f64> {
    equation(input, 4, |x, t, n| match t {
        1 => (3. * x(1) + 2. * x(2) + x(3) - x(4)) / 5.,
        2 => (4. * x(1) + 3. * x(2) + 2. * x(3) + x(4)) / 10.,
        _ if t == n - 1 => (x(n - 3) + 2. * x(n - 2) + 3. * x(n - 1) + 4. * x(n)) / 10.,
        _ if t == n => (-x(n - 3) + x(n - 2) + 2. * x(n - 1) + 3. * x(n)) / 5.,
        _ => (t - 2..=t + 2).map(x).sum::<f64>() / 5.,
    })
}

pub fn five_point_triple(input: &[f64]) -> Vec<f64> {
    equation(input, 5, |x, t, n| {
        let (first, weights, divisor) = match t {
            1 => (1, [69., 4., -6., 4., -1.], 70.),
            2 => (1, [2., 27., 12., -8., 2.], 35.),
            _ if t == n - 1 => (n - 4, [2., -8., 12., 27., 2.], 35.),
            _ if t == n => (n - 4, [-1., 4., -6., 4., 69.], 70.),
            _ => (t - 2, [-3., 12., 17., 12., -3.], 35.),
        };
        (first..).zip(weights).map(|(i, weight)| weight * x(i)).sum::<f64>() / divisor
    })
}

pub fn moving_average<const LEN: usize>(input: &[f64]) -> Vec<f64> {
    equation(input, 1, |x, t, _| {
        (0..LEN).map(|back| x(t.saturating_sub(back).max(1))).sum::<f64>() / LEN as f64
    })
}
