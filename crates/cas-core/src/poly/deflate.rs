//! A change of variable that makes sparse polynomials dense before Symbolica works on them.
//!
//! The families here are even or odd in t, or are binary forms. Each is then a monomial times a
//! polynomial in one variable w, such as t² or u/v, with no gaps between its terms.

use super::{Inner, zero};

/// Below this many terms the change of variable costs more than it saves.
const LEAST_TERMS: usize = 24;

/// The exponents of w.
pub(super) struct Deflation {
    step: Vec<i64>,
    /// The place of the first non-zero exponent of w, which is positive.
    pivot: usize,
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// The exponents of the lowest term.
pub(super) fn lowest(poly: &Inner) -> Vec<i64> {
    poly.into_iter()
        .take(1)
        .flat_map(|term| term.exponents)
        .map(|&exponent| exponent.into())
        .collect()
}

impl Deflation {
    /// The w that suits all of `polys`, which are of one ring, if there is one and it helps.
    pub(super) fn of(polys: &[&Inner]) -> Option<Self> {
        if polys.iter().any(|poly| poly.nterms() < LEAST_TERMS) {
            return None;
        }
        let second = polys.first()?.into_iter().nth(1)?.exponents;
        let gap: Vec<i64> = second
            .iter()
            .zip(lowest(polys[0]))
            .map(|(&a, b)| i64::from(a) - b)
            .collect();
        let common = gap.iter().fold(0, |common, &part| gcd(common, part));
        let direction: Vec<i64> = gap.iter().map(|part| part / common).collect();
        let pivot = direction.iter().position(|&part| part != 0)?;
        let mut stride = 0;
        for poly in polys {
            let base = lowest(poly);
            for term in *poly {
                let offset = |place: usize| i64::from(term.exponents[place]) - base[place];
                let multiple = offset(pivot) / direction[pivot];
                if (0..base.len()).any(|place| offset(place) != multiple * direction[place]) {
                    return None;
                }
                stride = gcd(stride, multiple);
            }
        }
        (stride > 1 || direction.len() > 1).then(|| Self {
            step: direction.iter().map(|part| part * stride).collect(),
            pivot,
        })
    }

    /// `poly` over its lowest monomial, as a polynomial in w.
    pub(super) fn deflate(&self, poly: &Inner) -> Inner {
        let base = lowest(poly)[self.pivot];
        let mut dense = zero(1);
        for term in poly {
            let power = (i64::from(term.exponents[self.pivot]) - base) / self.step[self.pivot];
            dense.append_monomial(term.coefficient.clone(), &[power as u32]);
        }
        dense
    }

    /// The monomial with the exponents `base`, times `dense` in w.
    pub(super) fn inflate(&self, dense: Inner, base: &[i64]) -> Inner {
        let powers: Vec<i64> = dense
            .into_iter()
            .map(|term| term.exponents[0].into())
            .collect();
        let mut poly = zero(base.len());
        let mut exponents = vec![0; base.len()];
        for (coefficient, power) in dense.coefficients.into_iter().zip(powers) {
            for (place, exponent) in exponents.iter_mut().enumerate() {
                *exponent = (base[place] + power * self.step[place]) as u32;
            }
            poly.append_monomial(coefficient, &exponents);
        }
        poly
    }
}
