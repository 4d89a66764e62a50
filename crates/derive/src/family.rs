//! A checked parametric solution.

use std::fmt;

use nsquares_cas_core::{Form, Poly};
use rug::Integer;

use crate::{Cause, Numbers, Pair, Solution, sample, size};

/// The highest degree at which the identity of a family is checked by expanding it.
const EXACT_DEGREE: u32 = 200;

/// How the identity of a family was checked. Distinctness is always checked exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// As an identity of polynomials.
    Exact,
    /// At random large points, modulo random large primes.
    Sampled,
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact => f.write_str("exactly"),
            Self::Sampled => write!(
                f,
                "at {} random large points, modulo random 62-bit primes",
                sample::POINTS
            ),
        }
    }
}

/// Polynomials xⱼ, yⱼ with no common factor, whose squares xⱼ² are distinct and non-zero and sum,
/// without xⱼ², to yⱼ². Only the check makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Family {
    variables: Vec<String>,
    x: Vec<Form>,
    y: Vec<Form>,
    check: Check,
}

impl Family {
    /// Checks `solution`, which has no common factor and is in one or two `variables`.
    pub(crate) fn new(solution: Solution<Poly>, variables: &[String]) -> Result<Self, Cause> {
        let degree = solution.degree();
        let check = if degree <= EXACT_DEGREE {
            Check::Exact
        } else {
            Check::Sampled
        };
        if check == Check::Exact {
            solution.check_identity()?;
        }
        solution.check_distinct()?;
        let form = |poly| Form::of(poly, variables, degree).ok_or(Cause::NotHomogeneous);
        let forms = solution
            .into_pairs()
            .into_iter()
            .map(|pair| Ok((form(pair.x)?, form(pair.y)?)));
        let (x, y): (Vec<Form>, Vec<Form>) = forms.collect::<Result<_, Cause>>()?;
        if check == Check::Sampled {
            sample::check_identity(&x, &y)?;
        }
        Ok(Self {
            variables: variables.to_vec(),
            x,
            y,
            check,
        })
    }

    /// The number of squares.
    pub fn n(&self) -> usize {
        self.x.len()
    }

    /// The one parameter, or the two in which the family is homogeneous.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The highest degree among the xⱼ and yⱼ.
    pub fn degree(&self) -> u32 {
        self.x.first().map_or(0, Form::degree)
    }

    /// The roots of the squares.
    pub fn x(&self) -> &[Form] {
        &self.x
    }

    /// The roots of the sums that leave one out.
    pub fn y(&self) -> &[Form] {
        &self.y
    }

    /// How the identity was checked.
    pub fn check(&self) -> Check {
        self.check
    }

    /// The pairs as polynomials.
    pub fn solution(&self) -> Solution<Poly> {
        self.pairs(|form| form.to_poly(&self.variables))
    }

    /// The numbers at the point (u, v), which for one parameter is t = u/v.
    ///
    /// # Errors
    /// If the numbers would be too large.
    pub fn at(&self, point: &Pair<Integer>) -> Result<Numbers, Cause> {
        size::check_product(&[point], self.degree())?;
        let mut solution = self.pairs(|form| form.at(&point.x, &point.y));
        let common_factor = solution.remove_common_factor();
        Numbers::new(solution, common_factor)
    }

    fn pairs<R: crate::Ring>(&self, value: impl Fn(&Form) -> R) -> Solution<R> {
        Solution::new(
            self.x
                .iter()
                .zip(&self.y)
                .map(|(x, y)| Pair::new(value(x), value(y)))
                .collect(),
        )
    }
}

impl Solution<Poly> {
    /// The highest degree among the xⱼ and yⱼ.
    pub fn degree(&self) -> u32 {
        self.pairs()
            .iter()
            .map(|pair| pair.x.degree().max(pair.y.degree()))
            .max()
            .unwrap_or(0)
    }
}
