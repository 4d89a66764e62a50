//! Lemma 1 at random points, for families too large to expand.
//!
//! A false identity of degree d passes one point with a probability of about d/2⁶¹, unless the
//! prime divides every coefficient of its error.

use std::hash::{BuildHasher, RandomState};

use nsquares_cas_core::Form;
use rayon::prelude::*;
use rug::{Assign, Integer};

use crate::Flaw;

/// How many points are tried, each with a prime of its own.
pub(crate) const POINTS: usize = 2;

pub(crate) fn check_identity(x: &[Form], y: &[Form]) -> Result<(), Flaw> {
    let random = RandomState::new();
    for round in 0..POINTS {
        let prime = Integer::from(random.hash_one((round, "prime")) >> 4 | 1 << 61)
            .next_prime()
            .to_u64_wrapping();
        let point = random.hash_one((round, "point")) % prime;
        let squares = |forms: &[Form]| -> Vec<u128> {
            forms
                .par_iter()
                .map(|form| value(form, point, prime).pow(2) % u128::from(prime))
                .collect()
        };
        let (x, y) = (squares(x), squares(y));
        let total: u128 = x.iter().sum();
        if let Some(j) = x
            .iter()
            .zip(y)
            .position(|(x, y)| (total - x) % u128::from(prime) != y)
        {
            return Err(Flaw::Identity(j + 1));
        }
    }
    Ok(())
}

fn value(form: &Form, point: u64, prime: u64) -> u128 {
    let mut residue = Integer::new();
    let value = form
        .coefficients()
        .iter()
        .fold(0, |value: i128, coefficient| {
            residue.assign(coefficient % prime);
            (value * i128::from(point) + i128::from(residue.to_i64_wrapping())) % i128::from(prime)
        });
    value.unsigned_abs()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forms(vectors: &[[i32; 3]]) -> Vec<Form> {
        vectors
            .iter()
            .map(|vector| Form::new(vector.map(Integer::from).into()))
            .collect()
    }

    #[test]
    fn one_wrong_coefficient_fails() {
        let x = forms(&[[0, 2, 0], [0, 2, 0], [0, -2, 0], [0, 2, 0], [3, 0, -1]]);
        let mut y = [[3, 0, 1], [3, 0, 1], [-3, 0, -1], [3, 0, 1], [0, 4, 0]];
        assert_eq!(check_identity(&x, &forms(&y)), Ok(()));
        y[3][2] = 2;
        assert_eq!(check_identity(&x, &forms(&y)), Err(Flaw::Identity(4)));
    }
}
