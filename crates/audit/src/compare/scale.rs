//! The factor that is common to a family, a pair or an equation.

use nsquares_cas_core::{Fraction, Poly};

use crate::difference::shorten;

/// The common factor `above / below` by which printed values exceed derived ones.
#[derive(Clone, PartialEq)]
pub(super) struct Scale {
    pub(super) above: Poly,
    pub(super) below: Poly,
}

impl Scale {
    pub(super) fn one() -> Self {
        Self {
            above: Poly::constant(1),
            below: Poly::constant(1),
        }
    }

    pub(super) fn between(printed: &Fraction, derived: &Fraction) -> Option<Self> {
        let above = printed.numerator() * &Poly::constant(derived.denominator());
        let below = derived.numerator() * &Poly::constant(printed.denominator());
        // A wild exponent is a slip, not a factor, and would make the gcd slow.
        if above.is_zero() || below.is_zero() || above.degree() > 4 * below.degree() + 16 {
            return None;
        }
        let common = above.gcd(&below);
        let common = if below.is_negative() {
            -&common
        } else {
            common
        };
        Some(Self {
            above: above.div_exact(&common)?,
            below: below.div_exact(&common)?,
        })
    }

    pub(super) fn apply(&self, value: &Fraction) -> Option<Fraction> {
        let (product, content) = (value.numerator() * &self.above, self.below.content());
        let quotient = product.div_exact(&self.below.div_exact(&Poly::constant(&content))?)?;
        Fraction::new(quotient, content * value.denominator())
    }

    pub(super) fn is_small_number(&self) -> bool {
        [&self.above, &self.below]
            .iter()
            .all(|part| part.degree() == 0 && part.height_bits() <= 8)
    }

    pub(super) fn describe(&self) -> String {
        let part = |poly: &Poly| {
            if poly.term_count() > 1 {
                format!("({})", shorten(poly))
            } else {
                shorten(poly)
            }
        };
        if self.below == Poly::constant(1) {
            part(&self.above)
        } else {
            format!("{}/{}", part(&self.above), part(&self.below))
        }
    }
}
