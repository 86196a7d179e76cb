//! Tables of upper limits.

/// A named row for each check, with a limit in each of `N` columns.
pub struct Limits<const N: usize> {
    /// What the figures are.
    pub unit: &'static str,
    pub columns: [&'static str; N],
    pub rows: &'static [(&'static str, [f64; N])],
}

impl<const N: usize> Limits<N> {
    /// Prints every row of figures, and then asserts that none is above its limit.
    pub fn assert(&self, measured: &[(&str, [f64; N])]) {
        let mut report = format!("{}: {}\n", self.unit, self.columns.join(", "));
        let mut misses = Vec::new();
        for (name, figures) in measured {
            report += &format!("    {:42}{figures:7.2?}),\n", format!("({name:?},"));
            let Some((_, limits)) = self.rows.iter().find(|(row, _)| row == name) else {
                misses.push(format!("{name} has no limits"));
                continue;
            };
            for ((column, figure), limit) in self.columns.iter().zip(figures).zip(limits) {
                if figure.is_nan() || figure > limit {
                    misses.push(format!("{name}, {column}: {figure:.2} is above {limit}"));
                }
            }
        }
        // In one piece, so that parallel tests do not mix their lines.
        print!("{report}");
        assert!(misses.is_empty(), "{}", misses.join("\n"));
    }
}

/// NaN if there are no values, which no limit allows.
pub fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, n), x| (sum + x, n + 1.0));
    sum / count
}

/// The percentage of cases that do not hold.
pub fn percent_failing(cases: impl IntoIterator<Item = bool>) -> f64 {
    mean(cases.into_iter().map(|holds| if holds { 0.0 } else { 100.0 }))
}
