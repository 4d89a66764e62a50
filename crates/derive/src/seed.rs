//! Lemma 3 and Corollary 1: solutions for every n, in which most pairs are the same.

use crate::ring::sum;
use crate::{Pair, Quadratic, Ring, Solution};

/// One pair that repeats, followed by the others.
///
/// The parameter is t = u/v, given as (u, v); the pairs are cleared of denominators. n is an
/// element of the ring, so it may be a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Seed<R> {
    repeated: Pair<R>,
    others: Vec<Pair<R>>,
}

impl<R: Ring> Seed<R> {
    /// The solution 2.14 of degree 6, for any n ≥ 3: one pair n − 2 times, then two more.
    ///
    /// It is derived, not copied. With w = (t + i)², the pairs i·|w|·k̄, w·k and i·w̄·k have one
    /// norm for every k. Condition 2.2 is quadratic in k with the root (1, 0), and k is the other.
    pub fn general(n: &R, t: &Pair<R>) -> Self {
        let w = t.times(t);
        let with = |k: Pair<R>| Self {
            repeated: Pair::new(t.norm().times(&k.y), t.norm().times(&k.x)),
            others: vec![w.times(&k), w.clone().swapped().times(&k)],
        };
        let Quadratic { b, c, .. } = Quadratic::through(|k| with(k).condition(n));
        with(Pair::new(c, b.negated()))
    }

    /// The solution 2.15 of degree 2, for n = m² + 1: one pair n − 1 times, then one more.
    ///
    /// Leaving out xₙ leaves (m·x₁)². Leaving out x₁ leaves (n − 2)·x₁² + xₙ², and that conic is
    /// parametrised by the lines through its point x₁ = 0.
    pub fn square(m: &R, Pair { x: u, y: v }: &Pair<R>) -> Self {
        let x = u.times(v).scaled(2);
        let term = m.squared().minus(&R::small(1)).times(&u.squared());
        let last = Pair::new(term.minus(&v.squared()), m.times(&x));
        Self {
            repeated: Pair::new(x, term.plus(&v.squared())),
            others: vec![last],
        }
    }

    /// The pair that repeats, then each of the others.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = &Pair<R>> {
        std::iter::once(&self.repeated).chain(&self.others)
    }

    /// Σ xⱼ² − s for n pairs.
    fn condition(&self, n: &R) -> R {
        let count = n.minus(&R::small(self.others.len() as i64));
        let others = sum(self.others.iter().map(|pair| pair.x.squared()));
        count
            .times(&self.repeated.x.squared())
            .plus(&others)
            .minus(&self.repeated.norm())
    }

    /// Whether n pairs satisfy 2.1 and 2.2. With n a variable, this proves it for every n.
    pub fn holds(&self, n: &R) -> bool {
        let norm = self.repeated.norm();
        self.others.iter().all(|pair| pair.norm() == norm) && self.condition(n).is_zero()
    }

    /// The n pairs, for the n that this seed was made for.
    pub fn solution(self, n: usize) -> Solution<R> {
        let mut pairs = vec![self.repeated; n.saturating_sub(self.others.len())];
        pairs.extend(self.others);
        Solution::new(pairs)
    }
}
