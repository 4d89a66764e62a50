//! Section 3.2: pairs of a chain assigned to the (xⱼ, yⱼ), and the condition that remains.

use std::fmt;

use crate::ring::sum;
use crate::{Cause, Link, Pair, Quadratic, Quartic, Ring};

/// What one (xⱼ, yⱼ) is: (±aᵢ, bᵢ) or (±bᵢ, aᵢ). It is written as its x, such as `-a3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Choice {
    /// The i of (aᵢ, bᵢ), from 1.
    pub number: u64,
    /// Whether x is bᵢ.
    pub swapped: bool,
    /// Whether x has a minus sign.
    pub negated: bool,
}

impl Choice {
    /// Reads `a3`, `-a3`, `b3` or `-b3`.
    pub fn parse(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '−']);
        let rest = unsigned.unwrap_or(text);
        let digits = rest
            .strip_prefix(['a', 'b'])
            .filter(|digits| !digits.starts_with('+'))?;
        Some(Self {
            number: digits.parse().ok()?,
            swapped: rest.starts_with('b'),
            negated: unsigned.is_some(),
        })
    }

    /// (x, y), given (aᵢ, bᵢ).
    pub(crate) fn arrange<R: Ring>(self, link: Pair<R>) -> Pair<R> {
        let Pair { x, y } = if self.swapped { link.swapped() } else { link };
        Pair::new(if self.negated { x.negated() } else { x }, y)
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.negated { "-" } else { "" };
        write!(
            f,
            "{sign}{}{}",
            if self.swapped { 'b' } else { 'a' },
            self.number
        )
    }
}

/// A choice from a chain for each (xⱼ, yⱼ), as in 4.4. It satisfies 2.1 for any factors.
///
/// Methods take the values of all the chain's factors, and name a factor by its place among them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    choices: Vec<(Choice, Link)>,
}

impl Assignment {
    /// Assigns `choices` from the chain of this many `factors`.
    ///
    /// # Errors
    /// If the chain has no pair of some chosen number.
    pub fn new(factors: usize, choices: &[Choice]) -> Result<Self, Cause> {
        let link = |&choice: &Choice| match Link::new(factors, choice.number) {
            Some(link) => Ok((choice, link)),
            None => Err(Cause::NoSuchPair { choice, factors }),
        };
        Ok(Self {
            choices: choices.iter().map(link).collect::<Result<_, _>>()?,
        })
    }

    /// The choices, in order.
    pub fn choices(&self) -> impl Iterator<Item = Choice> {
        self.choices.iter().map(|&(choice, _)| choice)
    }

    /// The (xⱼ, yⱼ).
    pub fn pairs<R: Ring>(&self, factors: &[Pair<R>]) -> Vec<Pair<R>> {
        self.choices
            .iter()
            .map(|(choice, link)| choice.arrange(link.value(factors)))
            .collect()
    }

    /// Σ xⱼ² − (x₁² + y₁²), which 2.2 requires to vanish; 4.5, 4.13, 4.19 and 4.23.
    pub fn condition<R: Ring>(&self, factors: &[Pair<R>]) -> R {
        let pairs = self.pairs(factors);
        let norm = sum(pairs.first().map(Pair::norm));
        sum(pairs.iter().map(|pair| pair.x.squared())).minus(&norm)
    }

    /// The condition as a quadratic form in the factor at `place`, whose given value is ignored.
    pub fn quadratic<R: Ring>(&self, factors: &[Pair<R>], place: usize) -> Quadratic<R> {
        Quadratic::through(|point| self.condition(&with(factors, place, point)))
    }

    /// The three coefficients of [`quadratic`](Self::quadratic) at `place`, each as a quadratic
    /// form in the factor at `other`.
    pub fn biquadratic<R: Ring>(
        &self,
        factors: &[Pair<R>],
        place: usize,
        other: usize,
    ) -> [Quadratic<R>; 3] {
        let [first, second, both] =
            Quadratic::nodes().map(|point| self.quadratic(&with(factors, other, point), place));
        [
            Quadratic::from_values([first.a, second.a, both.a]),
            Quadratic::from_values([first.b, second.b, both.b]),
            Quadratic::from_values([first.c, second.c, both.c]),
        ]
    }

    /// The discriminant in the factor at `place`, as a quartic form in the factor at `other`;
    /// 4.6 and 4.14.
    pub fn discriminant<R: Ring>(
        &self,
        factors: &[Pair<R>],
        place: usize,
        other: usize,
    ) -> Quartic<R> {
        let [a, b, c] = self.biquadratic(factors, place, other);
        let (square, product) = (b.times(&b), a.times(&c));
        Quartic(std::array::from_fn(|j| {
            square.0[j].minus(&product.0[j].scaled(4))
        }))
    }
}

fn with<R: Ring>(factors: &[Pair<R>], place: usize, value: Pair<R>) -> Vec<Pair<R>> {
    let pick = |(at, factor)| Pair::clone(if at == place { &value } else { factor });
    factors.iter().enumerate().map(pick).collect()
}
