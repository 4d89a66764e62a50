//! Pairs (x, y): Gaussian numbers x + i·y, and points (x : y) of the projective line.

use crate::Ring;

/// The pair (x, y), multiplied as the Gaussian number x + i·y.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pair<R> {
    /// The first, or real, part.
    pub x: R,
    /// The second, or imaginary, part.
    pub y: R,
}

impl<R: Ring> Pair<R> {
    /// The pair (x, y).
    pub fn new(x: R, y: R) -> Self {
        Self { x, y }
    }

    /// A pair of machine integers.
    pub fn small(x: i64, y: i64) -> Self {
        Self::new(R::small(x), R::small(y))
    }

    /// The Gaussian product, which is the first form of identity 2.9.
    pub fn times(&self, other: &Self) -> Self {
        Self::new(
            self.x.times(&other.x).minus(&self.y.times(&other.y)),
            self.x.times(&other.y).plus(&self.y.times(&other.x)),
        )
    }

    /// (x, −y).
    pub fn conjugate(&self) -> Self {
        Self::new(self.x.clone(), self.y.negated())
    }

    /// (y, x).
    pub fn swapped(self) -> Self {
        Self::new(self.y, self.x)
    }

    /// x² + y².
    pub fn norm(&self) -> R {
        self.x.squared().plus(&self.y.squared())
    }

    /// Whether a part is 0. Such a Gaussian factor equals its conjugate up to sign, so it parts
    /// no pairs of a chain.
    pub fn is_trivial(&self) -> bool {
        self.x.is_zero() || self.y.is_zero()
    }

    /// Both parts divided by `divisor`, or `None` if that is not exact.
    pub fn over(&self, divisor: &R) -> Option<Self> {
        Some(Self::new(self.x.over(divisor)?, self.y.over(divisor)?))
    }

    /// The point (x : y) in lowest terms with y > 0, or (1 : 0). `None` for (0, 0).
    pub fn primitive(&self) -> Option<Self> {
        let divisor = self.x.common_divisor(&self.y);
        let last = if self.y.is_zero() { &self.x } else { &self.y };
        self.over(&if last.is_negative() {
            divisor.negated()
        } else {
            divisor
        })
    }
}
