//! Points, in fixed-point arithmetic.
//!
//! A score is summed as [`UnroundedPoints`], and rounded down to hundredths once. The scores shown
//! for its parts are then chosen to add up to it, by the largest remainder method. Three parts that
//! each earn a third of 10 points total 10, and are shown as 3.34, 3.33 and 3.33.

use std::cmp::Reverse;
use std::fmt;

use serde::Serialize;

/// A number of points, to two decimal places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points {
    hundredths: u64,
}

/// A number of points with far more precision than is ever shown.
#[derive(Clone, Copy, Debug)]
pub struct UnroundedPoints {
    units: u128,
}

/// The precision of [`UnroundedPoints`].
const UNITS_PER_HUNDREDTH: u128 = 1_000_000_000_000_000;

impl Points {
    pub(crate) const MAX: f64 = 1_000_000.0;

    /// Converts `number` to points, unless it is negative, too large, or finer than a hundredth.
    pub(crate) fn new(number: f64) -> Option<Self> {
        let hundredths = (number * 100.0).round();
        let fits =
            (0.0..=Self::MAX).contains(&number) && (hundredths - number * 100.0).abs() < 1e-6;
        fits.then_some(Self { hundredths: hundredths as u64 })
    }

    pub(crate) fn whole(points: usize) -> Self {
        Self { hundredths: 100 * points as u64 }
    }

    /// Returns the fraction `numerator / denominator` of these points.
    pub(crate) fn share(self, numerator: u128, denominator: u128) -> UnroundedPoints {
        // Rounding the last unit up keeps three thirds from falling just short of a whole.
        let units = u128::from(self.hundredths) * UNITS_PER_HUNDREDTH * numerator;
        UnroundedPoints { units: units.div_ceil(denominator.max(1)) }
    }

    /// Rounds each of `shares` up or down, so that they add up to these points. The shares with the
    /// largest remainders are rounded up.
    pub(crate) fn apportion(self, shares: &[UnroundedPoints]) -> Vec<Self> {
        let mut rounded: Vec<Self> = shares.iter().map(|share| share.round_down()).collect();
        let missing = self.minus(rounded.iter().copied().sum()).hundredths;
        let mut by_remainder: Vec<usize> = (0..shares.len()).collect();
        by_remainder.sort_by_key(|&index| Reverse(shares[index].units % UNITS_PER_HUNDREDTH));
        for index in by_remainder.into_iter().take(missing as usize) {
            rounded[index].hundredths += 1;
        }
        rounded
    }

    /// Subtracts `other`, stopping at zero.
    pub(crate) fn minus(self, other: Self) -> Self {
        Self { hundredths: self.hundredths.saturating_sub(other.hundredths) }
    }
}

impl UnroundedPoints {
    /// Rounds down to hundredths, so that only a full result earns full points.
    pub fn round_down(self) -> Points {
        Points { hundredths: (self.units / UNITS_PER_HUNDREDTH) as u64 }
    }
}

impl std::iter::Sum for UnroundedPoints {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        Self { units: all.map(|points| points.units).sum() }
    }
}

impl From<Points> for f64 {
    fn from(points: Points) -> Self {
        points.hundredths as f64 / 100.0
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        Self { hundredths: all.map(|points| points.hundredths).sum() }
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f64::from(*self).fmt(f)
    }
}

impl Serialize for Points {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.hundredths % 100 {
            0 => serializer.serialize_u64(self.hundredths / 100),
            _ => serializer.serialize_f64((*self).into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_hundredths_within_the_limit_are_points() {
        for number in [0.0, 0.07, 2.5, 33.33, Points::MAX] {
            assert_eq!(Points::new(number).map(f64::from), Some(number));
        }
        for number in [-1.0, 0.001, 2.499, Points::MAX + 1.0, f64::NAN] {
            assert_eq!(Points::new(number), None);
        }
    }

    #[test]
    fn shares_round_down_and_add_up() {
        let ten = Points::whole(10);
        let shares = [0, 1, 2, 3].map(|earned| ten.share(earned, 3).round_down());
        assert_eq!(serde_json::to_string(&shares).unwrap(), "[0,3.33,6.66,10]");
        let thirds = [ten.share(1, 3); 3];
        assert_eq!(thirds.into_iter().sum::<UnroundedPoints>().round_down(), ten);
        assert_eq!(serde_json::to_string(&ten.apportion(&thirds)).unwrap(), "[3.34,3.33,3.33]");
    }

    #[test]
    fn the_largest_remainders_are_rounded_up_and_exact_shares_never() {
        let ten = Points::whole(10);
        let shares = [(0, 1), (1, 3), (1, 1), (2, 3)].map(|(earned, all)| ten.share(earned, all));
        let rounded = Points::whole(20).apportion(&shares);
        assert_eq!(serde_json::to_string(&rounded).unwrap(), "[0,3.33,10,6.67]");
    }
}
