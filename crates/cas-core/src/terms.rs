//! A polynomial as plain data.

use std::fmt;

use rug::Integer;

/// One monomial with its coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The coefficient.
    pub coefficient: Integer,
    /// One exponent for each variable of the enclosing [`Terms`].
    pub exponents: Vec<u32>,
}

/// The terms of a polynomial. Holding or printing them does not start Symbolica.
///
/// From [`Poly::terms`](crate::Poly::terms) they are non-zero and in descending lexicographic
/// order, and every variable occurs. The zero polynomial has no terms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Terms {
    /// The variables, all different.
    pub variables: Vec<String>,
    /// The terms.
    pub terms: Vec<Term>,
}

/// Writes the expanded form, as in `3*p1^2 - p2`.
impl fmt::Display for Terms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.terms.is_empty() {
            return f.write_str("0");
        }
        for (index, term) in self.terms.iter().enumerate() {
            f.write_str(match (index, term.coefficient.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let magnitude = term.coefficient.as_abs();
            let mut joint = "";
            if *magnitude != 1 || term.exponents.iter().all(|&exponent| exponent == 0) {
                write!(f, "{}", *magnitude)?;
                joint = "*";
            }
            for (name, &exponent) in self.variables.iter().zip(&term.exponents) {
                match exponent {
                    0 => continue,
                    1 => write!(f, "{joint}{name}")?,
                    _ => write!(f, "{joint}{name}^{exponent}")?,
                }
                joint = "*";
            }
        }
        Ok(())
    }
}
