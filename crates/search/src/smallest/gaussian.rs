//! The representations of an odd number as a sum of two squares, built up prime by prime.

/// One representation odd² + even², that is, a Gaussian integer up to units and conjugation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Point {
    pub(super) odd: u32,
    pub(super) even: u32,
}

impl Point {
    /// The representation of 1.
    pub(super) const ONE: Self = Self { odd: 1, even: 0 };

    #[cfg(test)]
    pub(super) fn norm(self) -> u64 {
        u64::from(self.odd).pow(2) + u64::from(self.even).pow(2)
    }

    /// The products with `other` and with its conjugate. No intermediate value exceeds the square
    /// root of the product's norm.
    fn products(self, other: Self) -> [Self; 2] {
        let (oo, ee) = (
            self.odd.strict_mul(other.odd),
            self.even.strict_mul(other.even),
        );
        let (oe, eo) = (
            self.odd.strict_mul(other.even),
            self.even.strict_mul(other.odd),
        );
        [
            Self {
                odd: oo.abs_diff(ee),
                even: oe.strict_add(eo),
            },
            Self {
                odd: oo.strict_add(ee),
                even: oe.abs_diff(eo),
            },
        ]
    }

    /// A number below 64 that tells the norm modulo 8 and the ratio odd : even modulo 3 and 5.
    ///
    /// The multiples of one point by two primes of one kind agree in which coordinates are
    /// divisible by 2, 3 and 5, and their norms fall under the same congruence rules.
    pub(super) fn kind(self) -> u8 {
        // The ratio as a point of the projective line, with `modulus` for infinity. Modulo 3 and
        // modulo 5, the inverse of a unit is its cube.
        let ratio = |modulus: u32| match self.even % modulus {
            0 => modulus,
            even => self.odd % modulus * even.pow(3) % modulus,
        };
        (ratio(5) * 8 + ratio(3) * 2 + self.even / 2 % 2) as u8
    }
}

/// Sets `product` to the representations of m·p, given those of m and that of the prime p.
/// `repeated` says whether p divides m.
pub(super) fn multiply(points: &[Point], prime: Point, repeated: bool, product: &mut Vec<Point>) {
    product.clear();
    for point in points {
        let [first, second] = point.products(prime);
        product.push(first);
        // A real number is its own conjugate.
        if point.even != 0 {
            product.push(second);
        }
    }
    if repeated {
        product.sort_unstable();
        product.dedup();
    }
}
