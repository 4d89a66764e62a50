//! The values of a file's formulas, and the limits on all of them together.

use nsquares_cas_core::Form;
use rug::{Integer, Rational};

use super::entry::{Body, Entry};
use super::{Formula, Value};
use crate::expand::{Estimator, Expanded, Expander, Size};
use crate::{Error, Expr, ExprKind, limits};

/// Bounds every formula, with those it uses put in, before any is expanded.
pub(super) fn check_limits(file_bytes: usize, entries: &[Entry]) -> Result<(), Error> {
    let mut sizes: Vec<Size> = Vec::with_capacity(entries.len());
    let (mut bytes, mut work) = (0.0, 0.0);
    for entry in entries {
        let known = entry
            .uses
            .iter()
            .map(|(name, earlier)| (name.clone(), sizes[*earlier]));
        let mut estimator = Estimator::knowing(known.collect());
        let mut size = Size::integer(&Integer::ZERO);
        for body in entry
            .body
            .iter()
            .chain(entry.repairs.iter().map(|(_, body)| body))
        {
            size = match body {
                Body::Same(back) => sizes[sizes.len() - back],
                Body::Equal(sides) => estimator.sum(sides, &entry.span)?,
                Body::Vector { entries, variables } => {
                    estimator.vector(entries, variables, &entry.span)?
                }
            };
            bytes += size.bytes();
            work += std::mem::take(&mut size.work);
        }
        sizes.push(size);
        // A long file has earned a long expansion.
        if bytes > (limits::FILE_BYTES + 4 * file_bytes) as f64
            || work > limits::WORK as f64 + 1e4 * file_bytes as f64
        {
            let message =
                "the formulas up to this one are together past the limit on expanded size";
            return Err(Error::limit(message, entry.span.clone())
                .with_hint("check the exponents, or split the file"));
        }
    }
    Ok(())
}

pub(super) fn formulas(entries: Vec<Entry>) -> Vec<Formula> {
    let mut done: Vec<Formula> = Vec::with_capacity(entries.len());
    for Entry {
        name,
        equation,
        span,
        set,
        vanishes,
        body,
        repairs,
        uses,
        ..
    } in entries
    {
        let context = Context {
            done: &done,
            uses: &uses,
        };
        let base = match &body {
            Ok(Body::Equal(sides)) if name.is_none() => {
                squared(&sides[0]).and_then(|base| context.expand(base).ok())
            }
            _ => None,
        };
        let value = body.and_then(|body| context.value(&body));
        let repairs = repairs
            .into_iter()
            .filter_map(|(what, body)| Some((what, context.value(&body).ok()?)))
            .collect();
        done.push(Formula {
            name,
            equation,
            span,
            set,
            vanishes,
            value,
            base,
            repairs,
        });
    }
    done
}

/// The `a` of `a^2` or `-a^2`.
fn squared(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Neg(operand) if crate::expand::is_constant(operand) => squared(operand),
        ExprKind::Power(base, exponent) if matches!(&exponent.kind, ExprKind::Integer(two) if *two == 2) => {
            Some(base)
        }
        _ => None,
    }
}

struct Context<'c> {
    done: &'c [Formula],
    /// Sorted by name.
    uses: &'c [(String, usize)],
}

impl Context<'_> {
    fn value(&self, body: &Body) -> Result<Value, Error> {
        match body {
            Body::Same(back) => self.done[self.done.len() - back].value.clone(),
            Body::Vector { entries, variables } => self.vector(entries, variables),
            Body::Equal(sides) => {
                let value = self.expand(&sides[0])?;
                for side in &sides[1..] {
                    let is_equal = match (&value, self.expand(side)?) {
                        (Value::Number(a), Value::Number(b)) => *a == b,
                        (a, b) => a.to_fraction() == b.to_fraction(),
                    };
                    if !is_equal {
                        return Err(Error::new(
                            "this side is not equal to the one before it",
                            side.span.clone(),
                        )
                        .with_hint(
                            "if a new formula starts in this chain, put a comma before it",
                        ));
                    }
                }
                Ok(value)
            }
        }
    }

    /// The value of the earlier formula that `expr` names, if it names one.
    fn earlier(&self, expr: &Expr) -> Option<Result<&Value, Error>> {
        let ExprKind::Symbol(name) = &expr.kind else {
            return None;
        };
        let found = self
            .uses
            .binary_search_by(|(used, _)| used.cmp(name))
            .ok()?;
        let unread = |_| {
            Error::new(
                format!("this uses `{name}`, which could not be read"),
                expr.span.clone(),
            )
        };
        Some(self.done[self.uses[found].1].value.as_ref().map_err(unread))
    }

    fn expand(&self, expr: &Expr) -> Result<Value, Error> {
        // `x2 = x1` and `x2 = -x1` keep a vector a vector.
        let (operand, sign) = if let ExprKind::Neg(operand) = &expr.kind {
            (&**operand, -1)
        } else {
            (expr, 1)
        };
        if let Some(Ok(Value::Vector {
            form,
            denominator,
            variables,
        })) = self.earlier(operand)
        {
            let form = Form::new(
                form.coefficients()
                    .iter()
                    .map(|entry| Integer::from(entry * sign))
                    .collect(),
            );
            return Ok(Value::Vector {
                form,
                denominator: denominator.clone(),
                variables: variables.clone(),
            });
        }
        let hook = |expr: &Expr| {
            Some(self.earlier(expr)?.map(|value| match value {
                Value::Number(number) => Expanded::number(number.clone()),
                other => Expanded::Poly(other.to_fraction()),
            }))
        };
        let mut expander = Expander::new(&hook);
        let value = expander.value(expr)?;
        Ok(value.into_number().map_or_else(
            |value| Value::Polynomial(expander.fraction(value)),
            Value::Number,
        ))
    }

    fn vector(&self, entries: &[Expr], variables: &[String]) -> Result<Value, Error> {
        let mut denominator = Integer::from(1);
        let mut numbers: Vec<Rational> = Vec::with_capacity(entries.len());
        for entry in entries {
            let Value::Number(number) = self.expand(entry)? else {
                return Err(Error::new(
                    "the entries of a vector must be numbers",
                    entry.span.clone(),
                ));
            };
            denominator.lcm_mut(number.denom());
            if denominator.significant_digits::<u8>() * entries.len() > limits::EXPANDED_BYTES {
                let message =
                    "over a common denominator, this vector is past the limit on expanded size";
                return Err(Error::limit(message, entry.span.clone()));
            }
            numbers.push(number);
        }
        let form = Form::new(
            numbers
                .into_iter()
                .map(|number| (number * &denominator).into_numer_denom().0)
                .collect(),
        );
        Ok(Value::Vector {
            form,
            denominator,
            variables: variables.to_vec(),
        })
    }
}
