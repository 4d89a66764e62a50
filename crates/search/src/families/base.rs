//! A chain of known factors, completed by one more that is solved for.
//!
//! One pair, the *outlier*, is i times the product of all factors. Each other pair is the product
//! with some of the known factors conjugated. All known factors are real at t = ∞, so there the
//! solution is (1, 0, …, 0), a singular point that every known family passes through.

use std::sync::LazyLock;

use nsquares_derive::{Assignment, Choice, Pair};
use rug::Integer;

use super::conic::{self, Substitution};
use super::factor::Factor;
use super::start::{ROOTS, Script, Start};
use super::{Origin, far};

/// The most known factors.
pub(super) const MAX_FACTORS: usize = 4;

/// Some of the pairs other than the outlier, all equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Class {
    /// Bit j is set if factor j is conjugated. Never 0.
    pub(super) conjugated: u8,
    pub(super) count: u8,
}

/// Known factors, and how often each of their products is used.
pub(super) struct Base {
    pub(super) origin: Origin,
    pub(super) factors: Vec<Factor>,
    pub(super) classes: Vec<Class>,
}

impl Base {
    /// The solution of lower degree, if the condition on the last factor has roots, either as it
    /// stands or after a quadratic change of parameter.
    pub(super) fn start(&self) -> Option<Start> {
        let last = self.factors.len();
        let assignment = self.assignment()?;
        let values = |factors: &[Factor], t: Integer| -> Vec<Pair<Integer>> {
            let point = far::point(t);
            let known = factors.iter().map(|factor| factor.at(&point));
            known.chain([Pair::small(1, 0)]).collect()
        };
        let discriminant =
            (assignment.quadratic(&values(&self.factors, conic::point()), last)).discriminant();
        let factors = if discriminant.is_perfect_square() {
            self.factors.clone()
        } else {
            let tau = Substitution::squaring(&discriminant)?.at(&far::point(far::t()));
            let substituted = |factor: &Factor| Factor::from_far_value(factor.at(&tau));
            self.factors.iter().map(substituted).collect()
        };

        let mut script = Script::chain(self.origin, &assignment, last + 1);
        for (place, factor) in factors.iter().enumerate() {
            script = script.set(place, factor);
        }
        let mut values = values(&factors, far::t());
        let roots = assignment.quadratic(&values, last).roots().ok()?;
        let starts = ROOTS.into_iter().zip(roots).map(|(name, root)| {
            // A recipe does not solve for a root with a zero part, so that one is written out.
            let script = if root.is_trivial() {
                script
                    .clone()
                    .set(last, &Factor::from_far_value(root.clone()))
            } else {
                script.clone().fix("solve", last, &[("root", name)])
            };
            values[last] = root;
            Start::chain(script, &assignment, &values)
        });
        starts.min_by_key(|start| start.degree)
    }

    fn assignment(&self) -> Option<Assignment> {
        let choices = &CHOICES[self.factors.len()];
        let repeated = self.classes.iter().flat_map(|class| {
            std::iter::repeat_n(choices[usize::from(class.conjugated)], class.count.into())
        });
        let all: Vec<Choice> = repeated.chain([choices[0]]).collect();
        Assignment::new(self.factors.len() + 1, &all).ok()
    }
}

/// The paper's names for the outlier and for each class, by the number of known factors.
static CHOICES: LazyLock<Vec<Vec<Choice>>> =
    LazyLock::new(|| (0..=MAX_FACTORS).map(choices).collect());

/// Matches the two numberings on a chain of Gaussian primes, all of whose products differ.
fn choices(known: usize) -> Vec<Choice> {
    let primes = [(2, 1), (3, 2), (4, 1), (5, 2), (6, 1)].map(|(x, y)| Pair::small(x, y));
    let primes: &[Pair<Integer>] = &primes[..=known];
    let name = |conjugated: usize| {
        let unit = Pair::small((conjugated != 0).into(), (conjugated == 0).into());
        let wanted = (primes.iter().enumerate()).fold(unit, |product, (place, prime)| {
            match conjugated >> place & 1 {
                0 => product.times(prime),
                _ => product.times(&prime.conjugate()),
            }
        });
        let choice = |code: u64| Choice {
            number: code / 4 + 1,
            swapped: code & 2 != 0,
            negated: code & 1 != 0,
        };
        (0..4 << known).map(choice).find(|&choice| {
            Assignment::new(known + 1, &[choice])
                .is_ok_and(|one| one.pairs(primes)[0].primitive() == wanted.primitive())
        })
    };
    (0..1 << known)
        .map(|conjugated| name(conjugated).expect("the chain has every product, up to sign"))
        .collect()
}
