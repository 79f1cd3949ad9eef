//! Numbers in scientific notation, since counts pass the range of `f64` at 25x25.

use std::{f64::consts::LN_10, fmt};

/// A number from 1 up, to a few digits. It shows as `6.67e21`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scientific {
    /// The digits as a whole number, such as 667.
    significand: u64,
    /// The power of ten of the first digit.
    exponent: u32,
}

impl Scientific {
    /// The number whose natural logarithm is `ln`, cut to so many `digits` by `round`.
    pub(crate) fn from_ln(ln: f64, digits: u32, round: fn(f64) -> f64) -> Self {
        let (log, unit) = (ln / LN_10, 10u64.pow(digits - 1));
        match round(10f64.powf(log.fract()) * unit as f64) as u64 {
            carried if carried >= 10 * unit => Self { significand: unit, exponent: log as u32 + 1 },
            significand => Self { significand, exponent: log as u32 },
        }
    }

    /// Its natural logarithm.
    pub fn ln(self) -> f64 {
        let shift = f64::from(self.exponent) - f64::from(self.significand.ilog10());
        (self.significand as f64).ln() + shift * LN_10
    }

    /// The number, which is infinite beyond about 1.8e308.
    pub fn to_f64(self) -> f64 {
        self.to_string().parse().expect("it shows as a number")
    }
}

impl fmt::Display for Scientific {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.significand.to_string();
        write!(f, "{}.{}e{}", &digits[..1], &digits[1..], self.exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_carries_and_huge_numbers_show() {
        let shown = |ln, round| Scientific::from_ln(ln, 3, round).to_string();
        assert_eq!(shown(9996f64.ln(), f64::floor), "9.99e3");
        assert_eq!(shown(9996f64.ln(), f64::ceil), "1.00e4");
        assert_eq!(shown(0.0, f64::floor), "1.00e0");
        assert_eq!(shown(4.36f64.ln() + 1000.0 * LN_10, f64::round), "4.36e1000");
    }
}
