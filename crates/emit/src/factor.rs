//! The factored shape of a sum, and whether it is worth having.

use std::borrow::Cow;

use nsquares_cas_core::{Form, Poly, Term, Terms};
use rug::Integer;

use crate::Error;
use crate::expression::{Expression, Sum};

/// How large a polynomial may be, once its content and monomial factor are out, to be factored.
struct Limits {
    /// In one variable, or homogeneous in two.
    form_degree: u64,
    /// Of any other polynomial.
    degree: u64,
    terms: u64,
    variables: u64,
    bits: u64,
}

const QUICK: Limits = Limits {
    form_degree: 40,
    degree: 24,
    terms: 200,
    variables: 12,
    bits: 256,
};
const ON_REQUEST: Limits = Limits {
    form_degree: 200,
    degree: 64,
    terms: 2000,
    variables: 24,
    bits: 1024,
};

impl Limits {
    /// The first measure of `sum` that is past its limit, with its size and that limit.
    fn passed_by(&self, sum: &Sum) -> Option<(&'static str, u64, u64)> {
        let bits = sum
            .values
            .iter()
            .map(Integer::significant_bits)
            .max()
            .unwrap_or(0);
        let bits = (bits + 1).saturating_sub(sum.divisor.significant_bits());
        [
            (
                "degree",
                sum.degree(),
                if sum.has_vector() {
                    self.form_degree
                } else {
                    self.degree
                },
            ),
            ("number of terms", sum.support().count() as u64, self.terms),
            (
                "number of variables",
                sum.variables.len() as u64,
                self.variables,
            ),
            ("largest coefficient, in bits,", bits.into(), self.bits),
        ]
        .into_iter()
        .find(|(_, size, limit)| size > limit)
    }
}

/// The shortest of: expanded, with content and monomial out, and (if quick) fully factored.
pub fn shortest(sum: Sum<'_>) -> Expression<'_> {
    let Some((head, rest)) = split(&sum) else {
        return Expression::expanded(sum);
    };
    let factors = QUICK
        .passed_by(&rest)
        .is_none()
        .then(|| irreducibles(&rest));
    let full = factors.map(|factors| Expression {
        head: head.clone(),
        factors,
        is_vector: false,
    });
    let partial = Expression {
        head,
        factors: vec![(rest, 1)],
        is_vector: false,
    };
    let shapes = [Some(Expression::expanded(sum)), full, Some(partial)];
    shapes
        .into_iter()
        .flatten()
        .min_by_key(length)
        .expect("there are at least two shapes")
}

/// The product of irreducibles. `name` is for the error.
pub fn factored<'a>(sum: Sum<'a>, name: Option<&str>) -> Result<Expression<'a>, Error> {
    let Some((head, rest)) = split(&sum) else {
        return Ok(Expression::expanded(sum));
    };
    if let Some((measure, size, limit)) = ON_REQUEST.passed_by(&rest).filter(|_| rest.degree() > 1)
    {
        let formula = name.map_or_else(|| "a formula".to_owned(), |name| format!("{name:?}"));
        return Err(Error::TooLargeToFactor {
            formula,
            measure,
            size,
            limit,
        });
    }
    let factors = irreducibles(&rest);
    let is_unit = head.degree() == 0 && head.values[0].cmp_abs(&head.divisor).is_eq();
    Ok(match factors[..] {
        [(_, 1)] if is_unit => Expression::expanded(sum),
        _ => Expression {
            head,
            factors,
            is_vector: false,
        },
    })
}

/// One term, times a primitive sum with a positive first term. `None` if `sum` has under two terms.
fn split<'a>(sum: &Sum<'a>) -> Option<(Sum<'a>, Sum<'a>)> {
    let mut support = sum.support();
    let (first, last) = (support.next()?, support.next_back()?);
    let mut content = Integer::new();
    for value in sum.values.iter() {
        if content.to_u8() == Some(1) {
            break;
        }
        if !value.is_divisible(&content) {
            content.gcd_mut(value);
        }
    }
    if sum.values[first].is_negative() {
        content = -content;
    }
    let least = |place| {
        sum.support()
            .map(|j| sum.exponent(j, place))
            .min()
            .unwrap_or(0)
    };
    let common: Vec<u32> = (0..sum.variables.len()).map(least).collect();
    let lowered = |exponents: &Vec<u32>| {
        exponents
            .iter()
            .zip(&common)
            .map(|(own, common)| own - common)
            .collect()
    };
    let rest = Sum {
        values: match &sum.values {
            Cow::Borrowed(values) => Cow::Borrowed(&values[first..=last]),
            Cow::Owned(values) => Cow::Owned(values[first..=last].to_vec()),
        },
        divisor: content.clone(),
        variables: sum.variables.clone(),
        exponents: sum
            .exponents
            .as_ref()
            .map(|all| all[first..=last].iter().map(lowered).collect()),
    };
    let terms = vec![Term {
        coefficient: content,
        exponents: common,
    }];
    Some((
        Sum::listed(
            Terms {
                variables: sum.variables.clone(),
                terms,
            },
            sum.divisor.clone(),
        ),
        rest,
    ))
}

/// The factors of the second half of a [`split`].
fn irreducibles<'a>(sum: &Sum<'a>) -> Vec<(Sum<'a>, u32)> {
    if sum.degree() == 1 {
        return vec![(sum.clone(), 1)];
    }
    let exact = |value: &Integer| Integer::from(value.div_exact_ref(&sum.divisor));
    // A binary form is factored in its first variable alone, which is much the quicker.
    let is_form = sum.has_vector();
    let variables = &sum.variables[..if is_form { 1 } else { sum.variables.len() }];
    let term = |j| Term {
        coefficient: exact(&sum.values[j]),
        exponents: sum.monomial(j).take(variables.len()).collect(),
    };
    let poly = Poly::from_terms(Terms {
        variables: variables.to_vec(),
        terms: sum.support().map(term).collect(),
    });
    let restore = |factor: Poly| {
        if !is_form {
            return Sum::listed(factor.into_terms(), Integer::from(1));
        }
        let degree = factor.degree();
        let form = Form::of(factor, variables, degree).expect("a factor has no other variable");
        Sum::vector(form.coefficients().to_vec().into(), &sum.variables)
    };
    poly.factor()
        .factors
        .into_iter()
        .map(|(factor, power)| (restore(factor), power))
        .collect()
}

/// About how many characters `expression` takes as text.
fn length(expression: &Expression) -> usize {
    let brackets = expression
        .factors
        .iter()
        .map(|(_, power)| "*()".len() + power_length(*power));
    brackets.sum::<usize>() + expression.sums().map(sum_length).sum::<usize>()
}

fn sum_length(sum: &Sum) -> usize {
    let term_length = |j| {
        let powers = sum
            .variables
            .iter()
            .zip(sum.monomial(j))
            .filter(|(_, exponent)| *exponent > 0);
        let monomial: usize = powers
            .map(|(name, exponent)| 1 + name.len() + power_length(exponent))
            .sum();
        " + ".len() + coefficient_length(&sum.values[j], &sum.divisor, monomial > 0) + monomial
            - usize::from(monomial > 0 && sum.values[j].cmp_abs(&sum.divisor).is_eq())
    };
    let leading_sign = sum.support().next().is_some_and(|j| sum.is_negative(j));
    (sum.support().map(term_length).sum::<usize>() + usize::from(leading_sign))
        .saturating_sub(" + ".len())
}

fn power_length(exponent: u32) -> usize {
    if exponent > 1 {
        2 + exponent.ilog10() as usize
    } else {
        0
    }
}

/// Exact for small numbers. A large one is taken to be a multiple of the divisor.
fn coefficient_length(value: &Integer, divisor: &Integer, may_omit_one: bool) -> usize {
    let digits = |value: &Integer| match value.as_abs().to_u128() {
        Some(small) => small.checked_ilog10().unwrap_or(0) as usize + 1,
        None => value.significant_bits() as usize * 30103 / 100_000 + 1,
    };
    if value.cmp_abs(divisor).is_eq() {
        return usize::from(!may_omit_one);
    }
    if value.significant_bits() > 256 {
        return digits(value).abs_diff(digits(divisor)) + 1;
    }
    let (numerator, denominator) = rug::Rational::from((value, divisor)).into_numer_denom();
    digits(&numerator)
        + if denominator == 1 {
            0
        } else {
            1 + digits(&denominator)
        }
}
