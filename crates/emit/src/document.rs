//! What can be written, and the choices of how.

use nsquares_cas_core::{Form, Fraction, Poly};
use rug::Integer;

/// An output language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `name = expression` lines and `#` comments.
    Text,
    /// As `Text`, with coefficient vectors wherever a formula has one.
    Vector,
    /// LaTeX that needs only amsmath.
    Latex,
    /// One JSON document, with every expression expanded.
    Json,
    /// A PARI/GP script.
    Gp,
    /// A `.sage` script.
    Sage,
    /// A Python script that uses SymPy.
    Sympy,
    /// A Wolfram Language script.
    Mathematica,
    /// A Maple script.
    Maple,
    /// A Magma script.
    Magma,
}

/// The shape that a polynomial is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Factored where that is shorter. A large polynomial only loses its content and monomial factor.
    Auto,
    /// A sum of terms.
    Expanded,
    /// A product of irreducibles, or [`Error::TooLargeToFactor`](crate::Error::TooLargeToFactor).
    Factored,
    /// The coefficient vector, where there is one, in text and LaTeX. Code is expanded instead.
    Vector,
}

/// How to write a [`Document`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// The output language.
    pub format: Format,
    /// The shape of polynomials.
    pub style: Style,
    /// The line width in characters, at least 20; in LaTeX, in digits of the typeset line.
    /// `None` leaves text and code unwrapped, and fits LaTeX to the page.
    pub width: Option<usize>,
    /// Whether LaTeX is a whole document. Other formats ignore it.
    pub standalone: bool,
}

/// The right-hand side of a formula.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value<'a> {
    /// An integer.
    Integer(Integer),
    /// A polynomial over Q.
    Polynomial(Fraction),
    /// A coefficient vector, which is written without being copied.
    Form {
        /// The coefficients.
        form: &'a Form,
        /// Its one or two variables.
        variables: &'a [String],
    },
    /// The equation `poly = 0`.
    Vanishing(Poly),
}

/// A value and what it is called.
#[derive(Clone, Debug)]
pub struct Formula<'a> {
    /// Any text. A name that the format cannot take is replaced, and the output says so.
    pub name: Option<String>,
    /// The value.
    pub value: Value<'a>,
}

/// One part of a [`Document`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Block<'a> {
    /// A section heading.
    Heading(String),
    /// Plain prose, which may hold any characters.
    Note(String),
    /// Lines of a user's file, shown verbatim.
    Source(String),
    /// Formulas that belong together.
    Formulas {
        /// Their equation number, such as "4.3".
        equation: Option<String>,
        /// The formulas.
        formulas: Vec<Formula<'a>>,
    },
}

/// Formulas with the prose around them.
#[derive(Clone, Debug, Default)]
pub struct Document<'a> {
    /// The title.
    pub title: Option<String>,
    /// The parts, in order.
    pub blocks: Vec<Block<'a>>,
}
