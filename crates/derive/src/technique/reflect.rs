//! The second root of a quadratic.

use nsquares_cas_core::Poly;

use super::{Problem, confirm, cost};
use crate::error::invalid;
use crate::{Cause, Pair, Quadratic};

impl Problem {
    /// The other root of a quadratic, in lowest terms, given a `known` one; as in 4.17.
    ///
    /// # Errors
    /// If it is no quadratic, or `known` is no root.
    pub fn second_root(&self, known: &Pair<Poly>) -> Result<Pair<Poly>, Cause> {
        let (degree, known) = (self.degree(), self.check_point(known)?);
        let Ok(coefficients) = <[Poly; 3]>::try_from(self.coefficients(degree)) else {
            invalid!(
                "reflection needs a quadratic in {}, and this has degree {degree}",
                self.variables.join(", ")
            );
        };
        cost::check(&[(&coefficients, 1), (&[known.x.clone(), known.y.clone()], 2)])?;
        let [a, b, c] = coefficients;
        let second = Quadratic { a, b, c }.second_root(&known)?;
        confirm(self.is_finite(&second) && self.substitute(2, &second).is_zero())?;
        Ok(second)
    }
}
