//! The tree of a formula, as it was written.

use rug::Integer;

use crate::Span;

/// A formula, or a part of one. Its depth is within [`limits::NESTING`](crate::limits::NESTING) brackets.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it is.
    pub kind: ExprKind,
    /// Where it stands, with its brackets.
    pub span: Span,
}

/// The kinds of [`Expr`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ExprKind {
    /// A non-negative integer.
    Integer(Integer),
    /// A name: `t`, `p1` for `p_1` and `p_{1}`, `phi1` for `\phi_1`.
    Symbol(String),
    /// A name with a subscript that is not a number, as in `x_i` and `x_{n-1}`.
    Indexed {
        /// The name before the subscript.
        stem: String,
        /// The subscript.
        index: Box<Expr>,
    },
    /// Two or more terms. One that is subtracted is a [`Neg`](Self::Neg).
    Sum(Vec<Expr>),
    /// A negation.
    Neg(Box<Expr>),
    /// Two or more factors.
    Product(Vec<Expr>),
    /// A numerator and a denominator.
    Quotient(Box<Expr>, Box<Expr>),
    /// A base and an exponent.
    Power(Box<Expr>, Box<Expr>),
    /// A list in brackets, or the bare list in `i = 1, 2, 3`.
    Tuple(Vec<Expr>),
    /// A name directly before a bracket that holds commas, or just one name or number, as in `f(t)`.
    Call {
        /// The name, written as for a [`Symbol`](Self::Symbol).
        name: String,
        /// The entries of the bracket.
        arguments: Vec<Expr>,
    },
    /// Dots that stand for a side, entries of a tuple or terms of a sum.
    Ellipsis,
}

impl Expr {
    /// Visits this node, and then its parts as the visit left them.
    pub(crate) fn walk(&mut self, visit: &mut impl FnMut(&mut Self)) {
        visit(self);
        match &mut self.kind {
            ExprKind::Integer(_) | ExprKind::Symbol(_) | ExprKind::Ellipsis => {}
            ExprKind::Indexed { index: part, .. } | ExprKind::Neg(part) => part.walk(visit),
            ExprKind::Sum(parts)
            | ExprKind::Product(parts)
            | ExprKind::Tuple(parts)
            | ExprKind::Call {
                arguments: parts, ..
            } => parts.iter_mut().for_each(|part| part.walk(visit)),
            ExprKind::Quotient(left, right) | ExprKind::Power(left, right) => {
                left.walk(visit);
                right.walk(visit);
            }
        }
    }
}
