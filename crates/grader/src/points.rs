//! Points, in exact fixed-point arithmetic.

use std::fmt;

use serde::Serialize;

/// A number of points, to two decimal places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points {
    hundredths: u64,
}

impl Points {
    pub(crate) const MAX: f64 = 1_000_000.0;

    /// Converts `number` to points. Returns `None` if it is negative, too large, or finer than a
    /// hundredth.
    pub(crate) fn new(number: f64) -> Option<Self> {
        let hundredths = (number * 100.0).round();
        let fits =
            (0.0..=Self::MAX).contains(&number) && (hundredths - number * 100.0).abs() < 1e-6;
        fits.then_some(Self { hundredths: hundredths as u64 })
    }

    pub(crate) fn whole(points: usize) -> Self {
        Self { hundredths: 100 * points as u64 }
    }

    /// Returns the fraction `earned / all` of these points. It rounds down, so only a full result
    /// earns full points.
    pub(crate) fn share(self, earned: usize, all: usize) -> Self {
        Self { hundredths: self.hundredths * earned as u64 / all.max(1) as u64 }
    }

    /// Adds `more` to `counted`, and returns how much that raises the share. Successive results add
    /// up to the rounded share of their sum.
    pub(crate) fn next_share(self, counted: &mut usize, more: usize, all: usize) -> Self {
        let before = self.share(*counted, all);
        *counted += more;
        Self { hundredths: self.share(*counted, all).hundredths - before.hundredths }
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
        let shares = [0, 1, 2, 3].map(|earned| ten.share(earned, 3));
        assert_eq!(serde_json::to_string(&shares).unwrap(), "[0,3.33,6.66,10]");
        let each = [0, 1, 2].map(|mut earned| ten.next_share(&mut earned, 1, 3));
        assert_eq!(each.map(|it| it.to_string()), ["3.33", "3.33", "3.34"]);
        assert_eq!(each.into_iter().sum::<Points>(), ten);
    }
}
