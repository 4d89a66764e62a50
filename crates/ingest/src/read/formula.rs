//! A formula of a file, with its value.

use nsquares_cas_core::{Form, Fraction, Poly};
use rug::{Integer, Rational};

use crate::{Error, Span};

/// What a formula stands for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// A number.
    Number(Rational),
    /// A coefficient vector.
    Vector {
        /// The entries, times the denominator.
        form: Form,
        /// The least positive integer that clears the denominators of all entries.
        denominator: Integer,
        /// Its one or two variables.
        variables: Vec<String>,
    },
    /// A polynomial over Q that is not constant.
    Polynomial(Fraction),
}

impl Value {
    /// The value as a polynomial. Starts Symbolica.
    pub fn to_fraction(&self) -> Fraction {
        let (numerator, denominator) = match self {
            Self::Number(number) => (Poly::constant(number.numer()), number.denom()),
            Self::Vector {
                form,
                denominator,
                variables,
            } => (form.to_poly(variables), denominator),
            Self::Polynomial(value) => return value.clone(),
        };
        Fraction::new(numerator, denominator.clone()).expect("the denominator is positive")
    }
}

/// One formula. `x1 = x2 = 2t` and `(x1, y1) = (2t, 1)` each give two.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formula {
    /// The name it is given: `x1` for `x_1`, `x[1]` and `x_1(t)`.
    pub name: Option<String>,
    /// The number of its equation, as in "4.3".
    pub equation: Option<String>,
    /// Where it stands.
    pub span: Span,
    /// Which of a file's separate solutions it is part of, from 0.
    pub set: usize,
    /// Whether it is an equation, which then says that the value is 0.
    pub vanishes: bool,
    /// Its value, with earlier formulas put in for their names.
    pub value: Result<Value, Error>,
    /// If it has no name and is written as a square, what is squared.
    pub base: Option<Value>,
    /// If it is malformed, the likeliest repairs of one bracket, and the value that each gives.
    pub repairs: Vec<(String, Value)>,
}
