//! Substitution and evaluation.

use rug::Integer;

use super::{Poly, sorted_names};
use crate::integer::{from_coefficient, to_coefficient};

impl Poly {
    /// Replaces each named variable by its value, all at once, so `x → y, y → x` swaps them.
    pub fn substitute(&self, values: &[(&str, Poly)]) -> Self {
        let Some(((variable, value), rest)) = values.split_first() else {
            return self.clone();
        };
        if rest.is_empty() {
            let names = sorted_names(self.names.iter().chain(value.names.iter()));
            let Some(place) = names.iter().position(|name| name == variable) else {
                return self.clone();
            };
            let inner = self
                .within(&names)
                .replace_with_poly(place, &value.within(&names));
            return Self { names, inner };
        }
        let coefficients = self.coefficients_in(variable);
        (coefficients.iter().rev()).fold(Self::constant(0), |sum, next| {
            &(&sum * value) + &next.substitute(rest)
        })
    }

    /// The value when each variable takes the integer that `value_of` gives for its name.
    pub fn evaluate(&self, value_of: impl Fn(&str) -> Integer) -> Integer {
        self.at(self.names.iter().map(|name| value_of(name)).collect())
    }

    fn at(&self, mut point: Vec<Integer>) -> Integer {
        point.resize(self.names.len().max(1), Integer::new());
        let point: Vec<_> = point.into_iter().map(to_coefficient).collect();
        from_coefficient(self.inner.replace_all(&point))
    }
}
