//! The limits, from the tree alone.

use super::size::{Size, Variables};
use super::value::{Expander, Value};
use crate::{Error, Expr, ExprKind};

/// Checks that expanding `expr` stays within the [limits](crate::limits), taking each name as a
/// variable. Takes time linear in the tree and does not start Symbolica.
///
/// # Errors
///
/// At the first part whose expansion may be past a limit.
pub fn check_size(expr: &Expr) -> Result<(), Error> {
    Estimator::default().size(expr).map(drop)
}

/// Bounds the sizes of the formulas of one file, which may use each other by name.
#[derive(Default)]
pub(crate) struct Estimator {
    variables: Variables,
}

impl Estimator {
    pub fn size(&mut self, expr: &Expr) -> Result<Size, Error> {
        let span = &expr.span;
        let size = match &expr.kind {
            ExprKind::Integer(value) => Size::integer(value),
            ExprKind::Symbol(name) | ExprKind::Indexed { stem: name, .. } => {
                Size::new(1, (1, 1), 0.0, [self.variables.place(name, span)?])
            }
            ExprKind::Ellipsis => Size::new(1, (0, 0), 0.0, []),
            ExprKind::Neg(operand) => self.size(operand)?,
            ExprKind::Sum(parts) | ExprKind::Tuple(parts) | ExprKind::Call { arguments: parts, .. } => {
                self.fold(parts, Size::plus, expr)?
            }
            ExprKind::Product(factors) => self.fold(factors, Size::times, expr)?,
            ExprKind::Quotient(above, below) => self.size(above)?.times(&self.size(below)?),
            ExprKind::Power(base, exponent) => {
                let base = self.size(base)?;
                let effort = self.size(exponent)?.work;
                let mut power = match is_constant(exponent) {
                    // A fault in the exponent other than its size is left for the expansion to report.
                    true => match Expander::new(&|_| None).value(exponent) {
                        Ok(Value::Term(term)) if *term.coefficient() > 0 && term.coefficient().is_integer() => {
                            base.power(Value::Term(term).exponent(&exponent.span)?)
                        }
                        _ => base,
                    },
                    false => base,
                };
                power.work += effort;
                power
            }
        };
        size.checked(span)
    }

    fn fold(&mut self, parts: &[Expr], combine: fn(Size, &Size) -> Size, whole: &Expr) -> Result<Size, Error> {
        let mut total: Option<Size> = None;
        for part in parts {
            let size = self.size(part)?;
            total = Some(total.map_or(size, |total| combine(total, &size)).checked(&whole.span)?);
        }
        Ok(total.unwrap_or(Size::new(1, (0, 0), 0.0, [])))
    }
}

/// Whether `expr` is arithmetic on integers alone.
pub(crate) fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Integer(_) => true,
        ExprKind::Neg(operand) => is_constant(operand),
        ExprKind::Sum(parts) | ExprKind::Product(parts) => parts.iter().all(is_constant),
        ExprKind::Quotient(a, b) | ExprKind::Power(a, b) => is_constant(a) && is_constant(b),
        _ => false,
    }
}
