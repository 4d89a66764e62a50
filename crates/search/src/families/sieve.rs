//! Tests modulo a prime whether a discriminant can be a square times a quadratic.
//!
//! With vⱼ = zⱼ²/s for the known part zⱼ of each pair, the discriminant in the last factor is
//! |Σ vⱼ|² − (n − 2)², up to a square. Which of its values at 32 points are squares modulo 127 is
//! looked up among the patterns of all quadratics. About one in 100,000 passes by chance.

use std::array;

use super::base::Class;
use super::pool::Small;

/// It is 3 modulo 4, so a norm vanishes only where both parts do.
const P: u16 = 127;

const LANES: usize = 32;

/// With more points than this left open, a discriminant passes untested.
const MAX_OPEN: u32 = 10;

/// A pattern's top bits are looked up first, in a table that fits the cache.
const FILTER_SHIFT: u32 = 11;

/// The values of z²/|z|² at the sample points.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Samples {
    x: [u8; LANES],
    y: [u8; LANES],
    /// The points at which z vanishes.
    blind: u32,
}

impl Samples {
    pub(super) const ONE: Self = Self {
        x: [1; LANES],
        y: [0; LANES],
        blind: 0,
    };

    /// The products with `other` and with its conjugate.
    pub(super) fn products(&self, other: &Self) -> [Self; 2] {
        let times = |a: &[u8; LANES], b: &[u8; LANES]| -> [u16; LANES] {
            array::from_fn(|j| u16::from(a[j]) * u16::from(b[j]))
        };
        let (xx, yy) = (times(&self.x, &other.x), times(&self.y, &other.y));
        let (xy, yx) = (times(&self.x, &other.y), times(&self.y, &other.x));
        let blind = self.blind | other.blind;
        let same = Self {
            x: array::from_fn(|j| ((xx[j] + P * P - yy[j]) % P) as u8),
            y: array::from_fn(|j| ((yx[j] + xy[j]) % P) as u8),
            blind,
        };
        let opposite = Self {
            x: array::from_fn(|j| ((xx[j] + yy[j]) % P) as u8),
            y: array::from_fn(|j| ((yx[j] + P * P - xy[j]) % P) as u8),
            blind,
        };
        [same, opposite]
    }
}

/// The tables for one n.
pub(super) struct Sieve {
    points: [u16; LANES],
    inverses: [u16; P as usize],
    /// For a value of |Σ vⱼ|², bit 0 is set if the discriminant is no square, and bit 32 if it is 0.
    characters: [u64; 128],
    /// For each polynomial of degree at most 2, the points where it is no square. Sorted.
    patterns: Vec<u32>,
    filter: Vec<u64>,
}

impl Sieve {
    pub(super) fn new(n: usize) -> Self {
        // Discriminants vanish at small fractions, so the points are the residues far from those.
        let mut residues: Vec<u16> = (0..P).collect();
        residues.sort_by_key(|&t| {
            let height = |v: u16| v.max((t * v % P).min(P - t * v % P));
            std::cmp::Reverse((1..P).map(height).min())
        });
        let points: [u16; LANES] = array::from_fn(|j| residues[j]);

        let mut is_square = [false; P as usize];
        (0..P).for_each(|root| is_square[usize::from(root * root % P)] = true);
        let mut patterns = Vec::new();
        for a in [0, 1, P - 1] {
            for (b, c) in (0..P).flat_map(|b| (0..P).map(move |c| (b, c))) {
                let bit = |&t: &u16| !is_square[usize::from(((a * t + b) % P * t + c) % P)];
                patterns
                    .push((points.iter().rev()).fold(0, |bits, t| 2 * bits + u32::from(bit(t))));
            }
        }
        patterns.sort_unstable();
        let mut filter = vec![0; 1 << (u32::BITS - FILTER_SHIFT - 6)];
        for top in patterns.iter().map(|bits| (bits >> FILTER_SHIFT) as usize) {
            filter[top / 64] |= 1 << (top % 64);
        }
        let prime = usize::from(P);
        Self {
            points,
            inverses: array::from_fn(|a| (0..P).find(|b| a as u16 * b % P == 1).unwrap_or(0)),
            characters: array::from_fn(|norm| {
                let value = (norm + (prime - 1) * (n - 2).pow(2)) % prime;
                u64::from(!is_square[value]) | u64::from(value == 0) << 32
            }),
            patterns,
            filter,
        }
    }

    pub(super) fn samples(&self, factor: &Small) -> Samples {
        let (mut x, mut y) = ([0; LANES], [0; LANES]);
        for (real, imaginary) in factor.coefficients() {
            for (values, part) in [(&mut x, real), (&mut y, imaginary)] {
                let part = part.rem_euclid(P.into()) as u16;
                *values = array::from_fn(|j| (values[j] * self.points[j] + part) % P);
            }
        }
        let scale: [u16; LANES] =
            array::from_fn(|j| self.inverses[usize::from((x[j] * x[j] + y[j] * y[j]) % P)]);
        Samples {
            x: array::from_fn(|j| ((x[j] * x[j] + P * P - y[j] * y[j]) % P * scale[j] % P) as u8),
            y: array::from_fn(|j| (2 * x[j] * y[j] % P * scale[j] % P) as u8),
            blind: (0..LANES).fold(0, |blind, j| blind | u32::from(scale[j] == 0) << j),
        }
    }

    /// Whether this assignment may have a solution. A false answer is certain.
    ///
    /// `products` are those of a base, by the factors that they conjugate. The outlier is the one
    /// at that index, and `classes` count from it.
    pub(super) fn passes(&self, products: &[Samples], outlier: usize, classes: &[Class]) -> bool {
        let first = &products[outlier];
        let mut x = first.x.map(|part| P - u16::from(part));
        let mut y = first.y.map(|part| P - u16::from(part));
        for class in classes {
            let product = &products[outlier ^ usize::from(class.conjugated)];
            for j in 0..LANES {
                x[j] += u16::from(class.count) * u16::from(product.x[j]);
                y[j] += u16::from(class.count) * u16::from(product.y[j]);
            }
        }
        let norms: [u16; LANES] = array::from_fn(|j| ((x[j] % P).pow(2) + (y[j] % P).pow(2)) % P);
        let bits = (norms.iter().enumerate()).fold(0, |bits, (j, norm)| {
            bits | self.characters[usize::from(norm % 128)] << j
        });
        // Where the discriminant vanishes, the quadratic can be anything.
        let open = (bits >> 32) as u32 | first.blind;
        let known = bits as u32 & !open;
        let mut guesses = std::iter::successors(Some(open), |&guess| {
            guess.checked_sub(1).map(|less| less & open)
        });
        open.count_ones() > MAX_OPEN || guesses.any(|guess| self.is_quadratic(known | guess))
    }

    fn is_quadratic(&self, pattern: u32) -> bool {
        let top = (pattern >> FILTER_SHIFT) as usize;
        self.filter[top / 64] >> (top % 64) & 1 == 1
            && self.patterns.binary_search(&pattern).is_ok()
    }
}
