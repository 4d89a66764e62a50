//! Everything that the paper's choices lead to.

use nsquares_cas_core::Poly;
use nsquares_derive::Method::{self, First, Second};
use nsquares_derive::{Derivation, Error, Family, Kind, Numbers, Pair, Recipe, Stage, lemmas};

/// The families of which the paper prints something, and the point of each one's example.
const PRINTED: [(usize, Method, [i64; 2]); 6] = [
    (5, First, [2, 1]),
    (5, Second, [1, 2]),
    (6, First, [2, 1]),
    (6, Second, [1, 2]),
    (7, Second, [2, 1]),
    (8, Second, [2, 1]),
];

/// One of the paper's numerical examples, computed on integers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The number of squares.
    pub n: usize,
    /// The method.
    pub method: Method,
    /// The two parameters, or t and 1.
    pub point: [i64; 2],
    /// The solution.
    pub numbers: Numbers,
}

/// The paper's six numerical examples.
///
/// # Errors
/// Only if a built-in recipe fails.
pub fn examples() -> Result<Vec<Example>, Error> {
    let example = |&(n, method, point): &(usize, Method, [i64; 2])| {
        let numbers = Recipe::built_in(n, Some(method))?
            .evaluate(&Pair::small(point[0], point[1]), &mut |_| ())?;
        Ok(Example {
            n,
            method,
            point,
            numbers,
        })
    };
    PRINTED.iter().map(example).collect()
}

/// The lemmas, the printed families with their stages, and the examples.
pub(super) struct Derived {
    lemmas: Vec<Stage>,
    families: Vec<(Example, Derivation)>,
}

impl Derived {
    pub(super) fn new() -> Result<Self, Error> {
        let derive = |example: Example| {
            let derivation = Recipe::built_in(example.n, Some(example.method))?
                .derive_with_stages(&mut |_| ())?;
            Ok((example, derivation))
        };
        Ok(Self {
            lemmas: lemmas()?,
            families: examples()?
                .into_iter()
                .map(derive)
                .collect::<Result<_, Error>>()?,
        })
    }

    /// The values of all stages with this equation number.
    pub(super) fn values(&self, equation: &str) -> Vec<(String, Poly)> {
        let stages = self.lemmas.iter().chain(
            self.families
                .iter()
                .flat_map(|(_, derivation)| &derivation.stages),
        );
        let stages = stages.filter(|stage| {
            stage.kind != Kind::Result && stage.equation.as_deref() == Some(equation)
        });
        stages
            .flat_map(|stage| stage.values.iter().cloned())
            .collect()
    }

    pub(super) fn value(&self, equation: &str, name: &str) -> Poly {
        let found = self
            .values(equation)
            .into_iter()
            .find(|(other, _)| other == name);
        found
            .expect("the lemmas and the built-in recipes give this value")
            .1
    }

    fn find(&self, n: usize, method: Method) -> &(Example, Derivation) {
        let found = self
            .families
            .iter()
            .find(|(example, _)| (example.n, example.method) == (n, method));
        found.expect("the paper prints this family")
    }

    pub(super) fn family(&self, n: usize, method: Method) -> &Family {
        &self.find(n, method).1.family
    }

    pub(super) fn example(&self, n: usize, method: Method) -> &Numbers {
        &self.find(n, method).0.numbers
    }
}
