//! What a statement claims: which expression gives which name its value.

use nsquares_cas_core::Fraction;
use nsquares_ingest::{Error, Expr, ExprKind, Span};

use super::scope::{MAX_ELIDED, Scope, is_ellipsis};

/// The sides of a statement, as printed or as repaired.
#[derive(Clone, Copy)]
pub(super) struct Reading<'a> {
    pub(super) span: &'a Span,
    pub(super) sides: &'a [Expr],
    /// False if `sides` are only those before a part that cannot be read.
    pub(super) complete: bool,
}

/// One name, and the expression given for it.
pub(super) struct Claim<'a> {
    /// The place of its statement among the readings.
    pub(super) statement: usize,
    /// The name of the item that it is part of: `x1`, or `(x1, y1)` for both parts of a pair.
    pub(super) item: String,
    pub(super) name: String,
    /// The expression, or why there is none.
    pub(super) formula: Result<&'a Expr, &'static str>,
    /// The value of i, if the statement is followed by a list of them.
    pub(super) i: Option<i64>,
}

impl Claim<'_> {
    pub(super) fn value(&self, scope: &Scope, span: &Span) -> Result<Fraction, Error> {
        let formula = self
            .formula
            .map_err(|reason| Error::new(reason, span.clone()))?;
        match scope.vector(formula) {
            Some((_, form)) => Ok(form.to_poly(&scope.vectors).into()),
            None => scope.clone().for_i(self.i).value(formula),
        }
    }
}

/// The entries of a statement `i = 1, 2, 3` or `i = 1, …, n`.
pub(super) fn range<'a>(reading: &Reading<'a>) -> Option<&'a [Expr]> {
    match reading.sides {
        [
            Expr {
                kind: ExprKind::Symbol(name),
                ..
            },
            Expr {
                kind: ExprKind::Tuple(entries),
                ..
            },
        ] if name == "i" => Some(entries),
        _ => None,
    }
}

/// The integers that a range lists, or `None` if it is symbolic.
pub(super) fn listed(entries: &[Expr], scope: &Scope) -> Option<Vec<i64>> {
    let number = |entry: &Expr| {
        scope
            .integer(entry)?
            .to_i64()
            .filter(|value| (0..=MAX_ELIDED).contains(value))
    };
    let mut values = Vec::new();
    for (at, entry) in entries.iter().enumerate() {
        if is_ellipsis(entry) {
            values.extend(values.last()? + 1..number(entries.get(at + 1)?)?);
        } else {
            values.push(number(entry)?);
        }
    }
    Some(values)
}

/// The claims of statements `name = … = name = value`, where names and value may be pairs.
pub(super) fn assignments<'a>(readings: &[Reading<'a>], scope: &Scope) -> Vec<Claim<'a>> {
    let mut claims = Vec::new();
    for (statement, reading) in readings
        .iter()
        .enumerate()
        .filter(|(_, reading)| range(reading).is_none())
    {
        let (targets, formula) = match reading.sides.split_last() {
            Some((formula, targets)) if reading.complete && !targets.is_empty() => {
                (targets, Ok(formula))
            }
            _ => (reading.sides, Err("it gives no value")),
        };
        let indices = readings
            .get(statement + 1)
            .and_then(range)
            .and_then(|entries| listed(entries, scope));
        let indices = indices.map_or(vec![None], |indices| {
            indices.into_iter().map(Some).collect()
        });
        let before = claims.len();
        for target in targets.iter().filter(|target| !is_ellipsis(target)) {
            let parts = if let ExprKind::Tuple(parts) = &target.kind {
                &parts[..]
            } else {
                std::slice::from_ref(target)
            };
            let names = |scope: &Scope| -> Vec<String> {
                parts
                    .iter()
                    .map(|part| scope.name(part).unwrap_or_else(|| "formula".to_owned()))
                    .collect()
            };
            let item = if parts.len() == 1 {
                names(scope).concat()
            } else {
                format!("({})", names(scope).join(", "))
            };
            for &i in &indices {
                for (at, name) in names(&scope.clone().for_i(i)).into_iter().enumerate() {
                    let formula = formula.and_then(|formula| part_of(formula, at, parts.len()));
                    claims.push(Claim {
                        statement,
                        item: item.clone(),
                        name,
                        formula,
                        i,
                    });
                }
            }
        }
        if claims.len() == before {
            let name = "formula".to_owned();
            claims.push(Claim {
                statement,
                item: name.clone(),
                name,
                formula: Err("it names nothing"),
                i: None,
            });
        }
    }
    claims
}

fn part_of(formula: &Expr, at: usize, count: usize) -> Result<&Expr, &'static str> {
    match &formula.kind {
        _ if count == 1 => Ok(formula),
        ExprKind::Tuple(parts) if parts.len() == count => Ok(&parts[at]),
        _ => Err("its two sides have different numbers of parts"),
    }
}

/// The claims of a list of squares: the j-th is xⱼ².
pub(super) fn squares<'a>(readings: &[Reading<'a>], scope: &Scope) -> Vec<Claim<'a>> {
    let claim = |(statement, reading): (usize, &Reading<'a>)| {
        let formula = match reading.sides {
            [
                Expr {
                    kind: ExprKind::Power(root, exponent),
                    ..
                },
            ] if scope.integer(exponent).is_some_and(|value| value == 2) => Ok(&**root),
            _ => Err("it is not a number with the exponent 2"),
        };
        let name = format!("x{}", statement + 1);
        Claim {
            statement,
            item: name.clone(),
            name,
            formula,
            i: None,
        }
    };
    readings.iter().enumerate().map(claim).collect()
}
