//! The walk that expands a tree.
//!
//! A single term such as `3t^2` stays plain data, so a flat sum becomes a polynomial in one step
//! and arithmetic on numbers never starts Symbolica.

use nsquares_cas_core::{Fraction, Poly, Term, Terms};
use rug::Integer;
use rug::ops::Pow;

use super::size::{Size, Variables, log2, past};
use super::value::{Expanded, Monomial};
use crate::{Error, Expr, ExprKind, Span, limits};

type Hook<'h> = &'h dyn Fn(&Expr) -> Option<Result<Expanded, Error>>;

pub(crate) struct Expander<'h> {
    hook: Hook<'h>,
    variables: Variables,
    work: f64,
}

impl<'h> Expander<'h> {
    pub fn new(hook: Hook<'h>) -> Self {
        Self {
            hook,
            variables: Variables::default(),
            work: 0.0,
        }
    }

    pub fn value(&mut self, expr: &Expr) -> Result<Expanded, Error> {
        if let Some(value) = (self.hook)(expr) {
            return value;
        }
        let span = &expr.span;
        let refuse =
            |message: &str, hint: &str| Err(Error::new(message, span.clone()).with_hint(hint));
        match &expr.kind {
            ExprKind::Integer(value) => Ok(Expanded::number(value.into())),
            ExprKind::Symbol(name) => {
                let mut exponents = vec![0; self.variables.place(name, span)?];
                exponents.push(1);
                Ok(Expanded::Term(Monomial {
                    coefficient: 1.into(),
                    exponents,
                }))
            }
            ExprKind::Neg(operand) => Ok(match self.value(operand)? {
                Expanded::Term(term) => Expanded::Term(Monomial {
                    coefficient: -term.coefficient,
                    ..term
                }),
                Expanded::Poly(value) => Expanded::Poly(-&value),
            }),
            ExprKind::Sum(terms) => self.sum(terms, span),
            ExprKind::Product(factors) => {
                factors
                    .iter()
                    .try_fold(Expanded::number(1.into()), |product, factor| {
                        let factor = self.value(factor)?;
                        self.times(product, factor, span)
                    })
            }
            ExprKind::Quotient(above, below) => self.quotient(above, below, span),
            ExprKind::Power(base, exponent) => {
                let exponent = self.value(exponent)?.exponent(&exponent.span)?;
                let base = self.value(base)?;
                self.power(base, exponent, span)
            }
            ExprKind::Indexed { .. } => refuse(
                "the subscript is not a number",
                "write out each formula, as x_1, x_2",
            ),
            ExprKind::Tuple(_) => refuse(
                "expected a polynomial, not a list",
                "a list cannot be added or multiplied",
            ),
            ExprKind::Call { name, .. } => refuse(
                &format!("not a polynomial: it uses the function `{name}`"),
                "write out its value",
            ),
            ExprKind::Ellipsis => refuse(
                "dots stand for terms that are not given",
                "write out every term",
            ),
        }
    }

    pub fn fraction(&self, value: Expanded) -> Fraction {
        match value {
            Expanded::Poly(value) => value,
            Expanded::Term(Monomial {
                coefficient,
                exponents,
            }) => {
                let (coefficient, denominator) = coefficient.into_numer_denom();
                self.assemble(
                    vec![Term {
                        coefficient,
                        exponents,
                    }],
                    denominator,
                )
            }
        }
    }

    fn assemble(&self, terms: Vec<Term>, denominator: Integer) -> Fraction {
        let used = terms
            .iter()
            .map(|term| term.exponents.len())
            .max()
            .unwrap_or(0);
        let numerator = Poly::from_terms(Terms {
            variables: self.variables.names[..used].to_vec(),
            terms,
        });
        Fraction::new(numerator, denominator).expect("denominators of rationals are positive")
    }

    fn size(&mut self, value: &Expanded, span: &Span) -> Result<Size, Error> {
        let value = match value {
            Expanded::Term(term) => return Ok(term.size()),
            Expanded::Poly(value) => value,
        };
        let Terms { variables, terms } = value.numerator().terms();
        let places: Vec<usize> = variables
            .iter()
            .map(|name| self.variables.place(name, span))
            .collect::<Result<_, _>>()?;
        let degrees = terms.iter().map(|term| term.exponents.iter().sum::<u32>());
        let degrees = (
            degrees.clone().min().unwrap_or(0),
            degrees.max().unwrap_or(0),
        );
        let norm = terms.iter().fold(Integer::new(), |norm, term| {
            norm + &*term.coefficient.as_abs()
        });
        Ok(Size::new(
            terms.len(),
            degrees,
            log2(&norm) + log2(value.denominator()),
            places,
        ))
    }

    /// Lets an operation go ahead if its result and the work so far are within the limits.
    fn admit(&mut self, mut size: Size, span: &Span) -> Result<(), Error> {
        self.work += size.work;
        size.work = self.work;
        size.checked(span).map(drop)
    }

    fn times(&mut self, a: Expanded, b: Expanded, span: &Span) -> Result<Expanded, Error> {
        if matches!(&a, Expanded::Term(term) if term.exponents.is_empty() && term.coefficient == 1)
        {
            return Ok(b);
        }
        let size = self.size(&a, span)?.times(&self.size(&b, span)?);
        self.admit(size, span)?;
        Ok(match (a, b) {
            (Expanded::Term(mut a), Expanded::Term(b)) => {
                a.coefficient *= b.coefficient;
                a.exponents
                    .resize(a.exponents.len().max(b.exponents.len()), 0);
                a.exponents
                    .iter_mut()
                    .zip(b.exponents)
                    .for_each(|(exponent, more)| *exponent += more);
                Expanded::Term(a)
            }
            (a, b) => Expanded::Poly(&self.fraction(a) * &self.fraction(b)),
        })
    }

    fn power(&mut self, base: Expanded, exponent: u32, span: &Span) -> Result<Expanded, Error> {
        let size = self.size(&base, span)?.power(exponent);
        self.admit(size, span)?;
        Ok(match base {
            Expanded::Term(mut term) => {
                term.exponents.iter_mut().for_each(|own| *own *= exponent);
                Expanded::Term(Monomial {
                    coefficient: term.coefficient.pow(exponent),
                    ..term
                })
            }
            Expanded::Poly(value) => Expanded::Poly(value.pow(exponent)),
        })
    }

    fn quotient(&mut self, above: &Expr, below: &Expr, span: &Span) -> Result<Expanded, Error> {
        let numerator = self.value(above)?;
        match self.value(below)?.into_number().ok() {
            Some(divisor) if divisor == 0 => {
                Err(Error::new("division by zero", below.span.clone()))
            }
            Some(divisor) => self.times(numerator, Expanded::number(divisor.recip()), span),
            None => Err(Error::new(
                "not a polynomial: it divides by a variable",
                below.span.clone(),
            )
            .with_hint("multiply every formula by the common denominator")),
        }
    }

    fn sum(&mut self, parts: &[Expr], span: &Span) -> Result<Expanded, Error> {
        let mut terms = Vec::with_capacity(parts.len());
        let (mut bytes, mut counted) = (0.0, 0);
        let mut denominator = Integer::from(1);
        for part in parts {
            match self.value(part)? {
                Expanded::Term(term) => terms.push(term),
                Expanded::Poly(value) => self.scatter(&value, &mut terms, span)?,
            }
            for term in &terms[counted..] {
                bytes += term.size().bytes();
                if *term.coefficient.denom() != 1 {
                    denominator.lcm_mut(term.coefficient.denom());
                }
            }
            counted = terms.len();
            if bytes + counted as f64 * log2(&denominator) / 8.0 > limits::EXPANDED_BYTES as f64 {
                let message = format!(
                    "the expansion would be past the limit of {} MiB",
                    limits::EXPANDED_BYTES >> 20
                );
                return Err(past(&message, span));
            }
        }
        let is_number = terms.iter().all(|term| term.exponents.is_empty());
        let terms = terms.into_iter().map(
            |Monomial {
                 coefficient,
                 exponents,
             }| {
                let (numerator, own) = coefficient.into_numer_denom();
                let coefficient = if own == denominator {
                    numerator
                } else {
                    numerator * denominator.clone().div_exact(&own)
                };
                Term {
                    coefficient,
                    exponents,
                }
            },
        );
        if is_number {
            let numerator: Integer = terms.map(|term| term.coefficient).sum();
            return Ok(Expanded::number((numerator, denominator).into()));
        }
        let terms = terms.collect();
        Ok(Expanded::Poly(self.assemble(terms, denominator)))
    }

    /// Appends the terms of `value`.
    fn scatter(
        &mut self,
        value: &Fraction,
        out: &mut Vec<Monomial>,
        span: &Span,
    ) -> Result<(), Error> {
        let Terms { variables, terms } = value.numerator().terms();
        let places: Vec<usize> = variables
            .iter()
            .map(|name| self.variables.place(name, span))
            .collect::<Result<_, _>>()?;
        for term in terms {
            let mut exponents = vec![0; places.iter().max().map_or(0, |last| last + 1)];
            places
                .iter()
                .zip(term.exponents)
                .for_each(|(&place, exponent)| exponents[place] = exponent);
            out.push(Monomial {
                coefficient: (term.coefficient, value.denominator()).into(),
                exponents,
            });
        }
        Ok(())
    }
}
