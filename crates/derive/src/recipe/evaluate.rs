//! Runs a recipe on integers, at one point.
//!
//! A recipe names a root by the sign of a polynomial, which its value at a small point need not
//! have. So the factors are also computed at a *far* point, where every value has the sign of its
//! polynomial. The two points are congruent modulo a prime, and the root that is meant is the one
//! congruent to the far root. The far run also tells a faulty recipe from an unlucky point.

use rug::Integer;

use super::state::State;
use super::step::Phase;
use super::{Progress, Recipe};
use crate::{Cause, Error, Numbers, Pair, Ring, Solution};

/// The far point's parts are in a ratio of about 2 to this power, beyond any root of a polynomial
/// whose coefficients have fewer bits.
const FAR_BITS: u32 = 256;

impl Recipe {
    /// The numbers at the point (u, v), which for one parameter is t = u/v.
    ///
    /// They are those of the derived family at that point, but no polynomial is built.
    ///
    /// # Errors
    /// If a step cannot go on or the numbers would be too large; [`Cause::Degenerate`] if a step
    /// fails at this point only.
    pub fn evaluate(
        &self,
        point: &Pair<Integer>,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Numbers, Error> {
        let (solution, removed) = self.run_at(point, progress)?;
        Numbers::new(solution, removed).map_err(|cause| self.blame_end(cause))
    }

    /// As [`evaluate`](Self::evaluate), but with the signs that further steps depend on, and
    /// without the final check.
    ///
    /// # Errors
    /// As [`evaluate`](Self::evaluate).
    pub fn solution_at(&self, point: &Pair<Integer>) -> Result<Solution<Integer>, Error> {
        Ok(self.run_at(point, &mut |_| ())?.0)
    }

    /// The reduced solution, and the factor last removed from it.
    fn run_at(
        &self,
        point: &Pair<Integer>,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<(Solution<Integer>, Integer), Error> {
        if point.y == 0 && self.parameters.len() == 1 {
            let cause = Cause::Invalid(format!("the denominator of {} is 0", self.parameters[0]));
            return Err(at_this_point(cause).into());
        }
        let point = if point.y < 0 {
            Pair::new(point.x.negated(), point.y.negated())
        } else {
            point.clone()
        };
        let prime = Integer::from((1_u64 << 61) - 1);
        let shift = FAR_BITS + point.x.significant_bits() + point.y.significant_bits();
        let far_point = Pair::new(
            point.x.plus(&(prime.clone() << shift)),
            point.y.plus(&prime),
        );
        let (mut near, mut far) = (State::new(self, point), State::new(self, far_point));

        let on_factors = self
            .entries
            .iter()
            .take_while(|entry| entry.step.phase() < Phase::Pairs)
            .count();
        let mut meant = Vec::new();
        for (index, entry) in self.entries[..on_factors].iter().enumerate() {
            far.apply(index, None)
                .map_err(|cause| self.blame(index, cause))?;
            let value = far
                .factors
                .as_ref()
                .zip(entry.step.factor())
                .and_then(|(all, name)| all.value(name).ok());
            meant.push(value.cloned());
        }
        far.finish().map_err(|cause| self.blame_end(cause))?;

        for index in 0..self.entries.len() {
            progress(self.progress(index));
            let is_meant = |root: &Pair<Integer>| {
                let far = meant.get(index).and_then(Option::as_ref);
                far.is_some_and(|far| {
                    root.x
                        .times(&far.y)
                        .is_congruent(&root.y.times(&far.x), &prime)
                })
            };
            near.apply(index, Some(&is_meant))
                .map_err(|cause| self.blame(index, at_this_point(cause)))?;
        }
        progress(self.progress(self.entries.len()));
        near.finish()
            .map_err(|cause| self.blame_end(at_this_point(cause)))
    }
}

fn at_this_point(cause: Cause) -> Cause {
    if matches!(cause, Cause::TooLarge(_)) {
        cause
    } else {
        Cause::Degenerate(Box::new(cause))
    }
}
