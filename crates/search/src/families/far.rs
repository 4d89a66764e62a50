//! The far point: a value of t so large that the size of a number shows its degree.

use nsquares_derive::{Pair, Ring, Solution};
use rug::Integer;

/// The bits that each power of t adds at the far point.
const BITS: u32 = 256;

/// How many bits a common factor of the values, which the polynomials lack, may take away.
const SLACK: u32 = 56;

/// The far value of t. It lies beyond all real roots, so a value has the sign of its polynomial.
pub(super) fn t() -> Integer {
    (Integer::from(1) << BITS) + 10
}

/// The point (t : 1).
pub(super) fn point(t: Integer) -> Pair<Integer> {
    Pair::new(t, Integer::from(1))
}

/// The size of the larger part.
pub(super) fn bits(pair: &Pair<Integer>) -> u32 {
    pair.x.significant_bits().max(pair.y.significant_bits())
}

/// The size of a solution, all of whose pairs have one norm.
pub(super) fn solution_bits(solution: &Solution<Integer>) -> u32 {
    solution.pairs().first().map_or(0, bits)
}

/// The degree of a value of this size, if its leading coefficient has below 200 bits.
pub(super) fn degree(bits: u32) -> u32 {
    (bits + SLACK) / BITS
}

/// Applies Lemma 4 to a solution of the given degree, and returns the new degree.
///
/// Of the result and the common factor it measures the smaller, whose coefficients are smaller too.
pub(super) fn lemma4(solution: &mut Solution<Integer>, old_degree: u32) -> u32 {
    let tripled = 3 * solution_bits(solution);
    solution.lemma4();
    let kept = solution_bits(solution);
    match tripled.saturating_sub(kept) {
        lost if lost < kept => (3 * old_degree).saturating_sub(degree(lost)),
        _ => degree(kept),
    }
}

/// The value at `point` of the binary form whose coefficients these are, highest power first.
pub(super) fn value<'a>(
    coefficients: impl IntoIterator<Item = &'a Integer>,
    point: &Pair<Integer>,
) -> Integer {
    let (mut value, mut power) = (Integer::new(), Integer::from(1));
    for coefficient in coefficients {
        value = value * &point.x + coefficient * &power;
        power *= &point.y;
    }
    value
}

/// The digits of `value` in base `t`, highest first, each between −t/2 and t/2. They are the
/// coefficients of the polynomial that has this value, if none of those is larger.
pub(super) fn digits(mut value: Integer, t: &Integer) -> Vec<Integer> {
    let mut digits = Vec::new();
    while !Ring::is_zero(&value) {
        let (rest, digit) = value.div_rem_round(t.clone());
        digits.push(digit);
        value = rest;
    }
    digits.reverse();
    digits
}

/// Divides `values` by their greatest common divisor.
pub(super) fn remove_content<'a>(values: impl IntoIterator<Item = &'a mut Integer>) {
    let values: Vec<&mut Integer> = values.into_iter().collect();
    let content = (values.iter()).fold(Integer::new(), |content, value| content.gcd(value));
    if content > 1 {
        for value in values {
            value.div_exact_mut(&content);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_the_coefficients() {
        let coefficients = [-3, 0, 7, -1, 0].map(Integer::from);
        let number = value(&coefficients, &point(t()));
        assert_eq!(degree(number.significant_bits()), 4);
        assert_eq!(digits(number, &t()), coefficients);
    }
}
