//! n pairs (xⱼ, yⱼ): Lemma 1's check, changes of sign, and removal of common factors.

use thiserror::Error;

use crate::ring::sum;
use crate::verify::{first_repeats, zeros};
use crate::{Pair, Ring};

/// Why n pairs are not n distinct, non-zero squares with the property. Indices count from 1.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// Lemma 1 fails for this pair.
    #[error("without x{0}, the squares do not sum to y{0}^2")]
    Identity(usize),
    /// This root is 0.
    #[error("x{0} vanishes")]
    Zero(usize),
    /// These roots are equal up to sign.
    #[error("the squares of x{0} and x{1} repeat")]
    Repeat(usize, usize),
}

/// The pairs (xⱼ, yⱼ) of a solution of 2.1 and 2.2. Squares may repeat or vanish.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution<R> {
    pairs: Vec<Pair<R>>,
}

impl<R: Ring> Solution<R> {
    /// Takes `pairs` on trust; [`check_identity`](Self::check_identity) tests them.
    pub fn new(pairs: Vec<Pair<R>>) -> Self {
        Self { pairs }
    }

    /// The pairs.
    pub fn pairs(&self) -> &[Pair<R>] {
        &self.pairs
    }

    /// Gives up the pairs.
    pub fn into_pairs(self) -> Vec<Pair<R>> {
        self.pairs
    }

    /// Lemma 1, exactly: xⱼ² + yⱼ² = Σ xᵢ² for every j.
    ///
    /// # Errors
    /// The first j for which it fails.
    pub fn check_identity(&self) -> Result<(), Flaw> {
        // A few pairs at a time, so that the squares of a large solution are never all in memory.
        const BATCH: usize = 16;
        let mut total = R::small(0);
        let mut norms: Vec<(usize, R)> = Vec::new();
        for (batch, pairs) in self.pairs.chunks(BATCH).enumerate() {
            let rows: Vec<[&R; 2]> = pairs.iter().map(|pair| [&pair.x, &pair.y]).collect();
            let squares = R::map_rows(&rows, |row| row.map(R::squared).into());
            for (offset, squares) in squares.into_iter().enumerate() {
                total = total.plus(&squares[0]);
                let norm = sum(squares);
                if norms.first().is_none_or(|(_, first)| *first != norm) && norms.len() < 2 {
                    norms.push((batch * BATCH + offset + 1, norm));
                }
            }
        }
        norms
            .into_iter()
            .find(|(_, norm)| *norm != total)
            .map_or(Ok(()), |(j, _)| Err(Flaw::Identity(j)))
    }

    /// Whether the squares xⱼ² are non-zero and distinct.
    ///
    /// # Errors
    /// The first that vanishes or, failing that, the first two that repeat.
    pub fn check_distinct(&self) -> Result<(), Flaw> {
        let x: Vec<&R> = self.pairs.iter().map(|pair| &pair.x).collect();
        if let Some(&j) = zeros(&x).first() {
            return Err(Flaw::Zero(j));
        }
        first_repeats(&x)
            .first()
            .map_or(Ok(()), |&(i, j)| Err(Flaw::Repeat(i, j)))
    }

    /// Changes the sign of xⱼ for each j in `indices`, counted from 1. Other indices are ignored.
    pub fn change_signs(&mut self, indices: &[usize]) {
        for index in indices {
            if let Some(pair) = self.pairs.get_mut(index.wrapping_sub(1)) {
                pair.x = pair.x.negated();
            }
        }
    }

    /// Divides by the factor common to all xⱼ and yⱼ, and returns it; 1 if all are 0.
    pub fn remove_common_factor(&mut self) -> R {
        let one = R::small(1);
        let mut common = R::small(0);
        // Repeated pairs come first and share factors of their own, so start from the far end.
        for value in self.pairs.iter().rev().flat_map(|pair| [&pair.x, &pair.y]) {
            common = common.common_divisor(value);
            if common == one {
                return one;
            }
        }
        if common.is_zero() {
            return one;
        }
        for pair in &mut self.pairs {
            *pair = pair.over(&common).expect("a common divisor divides");
        }
        common
    }
}
