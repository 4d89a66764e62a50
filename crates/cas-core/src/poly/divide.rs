//! Content, greatest common divisor and exact division.

use rug::Integer;

use super::Poly;
use crate::integer::from_coefficient;

impl Poly {
    /// The non-negative gcd of the coefficients; 0 for the zero polynomial.
    pub fn content(&self) -> Integer {
        from_coefficient(self.inner.content()).abs()
    }

    /// The greatest common divisor over Z, content included, with a positive leading coefficient.
    ///
    /// gcd(f, 0) is ±f, and gcd(0, 0) is 0.
    pub fn gcd(&self, other: &Self) -> Self {
        let gcd = match (self.is_zero(), other.is_zero()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => self.combine(other, |a, b| a.gcd(b)),
        };
        if gcd.is_negative() { -&gcd } else { gcd }
    }

    /// The quotient in Z\[…\], or `None` if `divisor` is 0 or leaves a remainder.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        let (names, quotient) = self.in_common_ring(divisor, |a, b| a.try_div(b));
        Some(Self {
            names,
            inner: quotient?,
        })
    }
}
