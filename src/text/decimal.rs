//! Numbers as a reader sees them.

use std::fmt;

/// A number for a sentence or a formula: as typed if it is short, else to six significant digits;
/// very small and very large ones as `3,6·10⁻⁹`. `{}` prints a decimal comma and `{:#}` a point.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Decimal(pub f64);

impl Decimal {
    /// The digits, with a decimal point, and the power of ten if one is needed.
    pub fn parts(self) -> (String, Option<i32>) {
        let rounded = |digits: usize| format!("{:.*e}", digits - 1, self.0).parse().unwrap_or(self.0);
        let short: f64 = rounded(9);
        let value = if (short - self.0).abs() <= self.0.abs() * 1e-14 { short } else { rounded(6) };
        if value == 0.0 {
            return ("0".to_owned(), None);
        }
        if !value.is_finite() || (1.5e-4..1e10).contains(&value.abs()) {
            return (value.to_string(), None);
        }
        let scientific = format!("{value:e}");
        match scientific.split_once('e') {
            Some((digits, power)) => (digits.to_owned(), power.parse().ok()),
            None => (scientific, None),
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, power) = self.parts();
        let digits = if f.alternate() { digits } else { digits.replace('.', ",") };
        let text = match power.and_then(|power| superscript(&power.to_string())) {
            Some(power) if digits == "1" => format!("10{power}"),
            Some(power) => format!("{digits}·10{power}"),
            None => digits,
        };
        f.pad(&text)
    }
}

/// A whole number in raised digits; `None` for any other text.
pub(crate) fn superscript(text: &str) -> Option<String> {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| match c {
        '-' | '−' => Some('⁻'),
        _ => DIGITS.get(c.to_digit(10)? as usize).copied(),
    };
    text.chars().map(raise).collect()
}

/// How many decimals an emission is shown with: three, or as many as give two significant digits.
pub(crate) fn emission_decimals(value: f64) -> usize {
    if value == 0.0 || !value.is_finite() {
        return 3;
    }
    (1.0 - value.abs().log10().floor()).max(3.0) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_numbers_stay_whole_and_long_ones_are_rounded() {
        let shown = [1003.4038, 0.1 + 0.2, 2.0 / 3.0, 3.6e-9, 1e-6, 0.001, -0.0].map(|x| Decimal(x).to_string());
        assert_eq!(shown, ["1003,4038", "0,3", "0,666667", "3,6·10⁻⁹", "10⁻⁶", "0,001", "0"]);
        assert_eq!(format!("{:#}", Decimal(2.5)), "2.5");
    }

    #[test]
    fn a_small_emission_keeps_two_digits() {
        assert_eq!([12.5, 0.012, 0.0085, 0.00024, 0.0].map(emission_decimals), [3, 3, 4, 5, 3]);
    }
}
