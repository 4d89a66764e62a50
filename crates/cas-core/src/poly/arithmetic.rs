//! Sums, products and powers.

use std::ops::{Add, Mul, Neg, Sub};

use super::Poly;
use super::deflate::{Deflation, lowest};

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: Self) -> Poly {
        self.combine(other, |a, b| a + b)
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: Self) -> Poly {
        self.combine(other, |a, b| a - b)
    }
}

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: Self) -> Poly {
        self.combine(other, |a, b| match Deflation::of(&[a, b]) {
            Some(w) => {
                let base: Vec<i64> = lowest(a)
                    .iter()
                    .zip(lowest(b))
                    .map(|(a, b)| a + b)
                    .collect();
                w.inflate(&w.deflate(a) * &w.deflate(b), &base)
            }
            None => a * b,
        })
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        self.sibling(-self.inner.clone())
    }
}

impl Poly {
    /// The power with this exponent; 0⁰ is 1.
    ///
    /// The caller bounds the size of the result: degrees must stay below 2³¹.
    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::constant(1),
            1 => self.clone(),
            _ => {
                let half = self.pow(exponent / 2);
                let square = &half * &half;
                if exponent % 2 == 1 {
                    &square * self
                } else {
                    square
                }
            }
        }
    }
}
