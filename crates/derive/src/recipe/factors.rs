//! The steps of method 2, which give the factors of a chain their values.

use super::step::{Coefficient, Root};
use crate::error::invalid;
use crate::{Assignment, Cause, Choice, End, Link, Pair, Quadratic, Ring, Solution, size};

/// Picks one of two roots in place of the recipe's own rule.
pub(super) type Guide<'a, R> = Option<&'a dyn Fn(&Pair<R>) -> bool>;

/// An assignment, and the values that the factors of its chain have so far.
#[derive(Clone, Debug)]
pub(super) struct Factors<'a, R> {
    pub(super) names: &'a [String],
    pub(super) assignment: Assignment,
    pub(super) values: Vec<Option<Pair<R>>>,
}

impl<'a, R: Ring> Factors<'a, R> {
    /// A factor p whose parts p1 and p2 are the `parameters` starts as `point`.
    pub(super) fn new(
        names: &'a [String],
        x: &[String],
        parameters: &[String],
        point: &Pair<R>,
    ) -> Result<Self, Cause> {
        if !(1..=Link::MAX_FACTORS).contains(&names.len()) {
            invalid!("a chain has from 1 to {} factors", Link::MAX_FACTORS);
        }
        let mut values = Vec::new();
        for (place, name) in names.iter().enumerate() {
            if name.is_empty()
                || !name.bytes().all(|byte| byte.is_ascii_alphabetic())
                || names[..place].contains(name)
            {
                invalid!(
                    "{name:?} cannot name a factor: use letters only, and a different name for each"
                );
            }
            let parts = [format!("{name}1"), format!("{name}2")];
            if parts != parameters && parts.iter().any(|part| parameters.contains(part)) {
                invalid!(
                    "the parts of factor {name} are {name}1 and {name}2: make both the parameters, in this order, or neither"
                );
            }
            values.push((parts == parameters).then(|| point.clone()));
        }
        let choice = |text: &String| match Choice::parse(text) {
            Some(choice) => Ok::<_, Cause>(choice),
            None => invalid!("{text:?} names no pair: write a1, -a1, b1, -b1, a2 and so on"),
        };
        let choices: Vec<Choice> = x.iter().map(choice).collect::<Result<_, _>>()?;
        Ok(Self {
            names,
            assignment: Assignment::new(names.len(), &choices)?,
            values,
        })
    }

    pub(super) fn place(&self, name: &str) -> Result<usize, Cause> {
        match self.names.iter().position(|other| other == name) {
            Some(place) => Ok(place),
            None => invalid!(
                "the chain has no factor {name:?}, only {}",
                self.names.join(", ")
            ),
        }
    }

    pub(super) fn value(&self, name: &str) -> Result<&Pair<R>, Cause> {
        match &self.values[self.place(name)?] {
            Some(value) => Ok(value),
            None => invalid!(
                "factor {name} has no value yet: give it one first, with set, fermat, vanish or solve"
            ),
        }
    }

    /// The values of all factors, with a stand-in for those at the `free` places.
    ///
    /// `power` is how many times over the work that follows multiplies them.
    fn known(&self, free: &[usize], power: u32) -> Result<Vec<Pair<R>>, Cause> {
        let value = |(place, name): (usize, &String)| {
            if free.contains(&place) {
                Ok(Pair::small(1, 0))
            } else {
                self.value(name).cloned()
            }
        };
        let values: Vec<Pair<R>> = self
            .names
            .iter()
            .enumerate()
            .map(value)
            .collect::<Result<_, _>>()?;
        size::check_product(&values.iter().collect::<Vec<_>>(), power)?;
        Ok(values)
    }

    fn two_places(&self, factor: &str, other: &str) -> Result<[usize; 2], Cause> {
        if factor == other {
            invalid!("`factor` and `in` must be two different factors");
        }
        Ok([self.place(factor)?, self.place(other)?])
    }

    /// The product of the named factors; `~p` is the conjugate of p.
    pub(super) fn product(&self, names: &[String]) -> Result<Pair<R>, Cause> {
        names.iter().try_fold(Pair::small(1, 0), |product, name| {
            let factor = match name.strip_prefix('~') {
                Some(name) => self.value(name)?.conjugate(),
                None => self.value(name)?.clone(),
            };
            size::check_product(&[&product, &factor], 1)?;
            Ok(product.times(&factor))
        })
    }

    pub(super) fn fermat(&self, factor: &str, other: &str, end: End) -> Result<Pair<R>, Cause> {
        let [place, other] = self.two_places(factor, other)?;
        self.assignment
            .discriminant(&self.known(&[place, other], 16)?, other, place)
            .make_square(end)
    }

    /// One coefficient of the condition in `other`, as a form in `factor`.
    pub(super) fn coefficient(
        &self,
        factor: &str,
        other: &str,
        which: Coefficient,
    ) -> Result<Quadratic<R>, Cause> {
        let [place, other] = self.two_places(factor, other)?;
        let [leading, middle, trailing] =
            self.assignment
                .biquadratic(&self.known(&[place, other], 4)?, other, place);
        Ok(match which {
            Coefficient::Leading => leading,
            Coefficient::Middle => middle,
            Coefficient::Trailing => trailing,
        })
    }

    /// The condition as a form in `factor`.
    pub(super) fn quadratic(&self, factor: &str) -> Result<Quadratic<R>, Cause> {
        let place = self.place(factor)?;
        Ok(self.assignment.quadratic(&self.known(&[place], 4)?, place))
    }

    pub(super) fn solution(&self) -> Result<Solution<R>, Cause> {
        let factors = self.known(&[], 2)?;
        if !self.assignment.condition(&factors).is_zero() {
            return Err(Cause::ConditionFails);
        }
        Ok(Solution::new(self.assignment.pairs(&factors)))
    }
}

/// The root that `guide` or else `root` names or, with neither, the one that is not trivial.
pub(super) fn choose_root<R: Ring>(
    form: &Quadratic<R>,
    root: Option<Root>,
    guide: Guide<'_, R>,
) -> Result<Pair<R>, Cause> {
    let [plus, minus] = form.roots()?;
    if let Some(is_meant) = guide {
        return [plus, minus]
            .into_iter()
            .find(|root| is_meant(root))
            .ok_or(Cause::NotARoot);
    }
    let chosen = match root {
        Some(Root::Plus) => plus,
        Some(Root::Minus) => minus,
        None if plus.is_trivial() => minus,
        None if minus.is_trivial() || minus == plus => plus,
        None => return Err(Cause::TwoRoots),
    };
    if chosen.is_trivial() {
        Err(Cause::TrivialRoot)
    } else {
        Ok(chosen)
    }
}
