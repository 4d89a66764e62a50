//! What each name in a formula stands for: an earlier formula, or a variable.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::entry::{Body, Entry, split_name};
use super::source::Conventions;
use crate::error::excerpt;
use crate::lex::{Syntax, is_prose};
use crate::{Error, Expr, ExprKind, Span};

/// The first use of a variable: the entry, and the place in it.
type Variables = BTreeMap<String, (usize, Span)>;

/// Finds the earlier entries that each one uses, and spoils those with a name that has two readings.
///
/// A name stands for its latest formula, unless it was declared or used as a variable before.
/// With no `conventions`, as in JSON, every name is a variable.
pub(super) fn resolve(text: &str, entries: &mut [Entry], conventions: Option<&Conventions>) {
    let mut defined: HashMap<String, (usize, bool)> = HashMap::new();
    let mut variables = Variables::new();
    let declared: BTreeSet<&String> = conventions
        .iter()
        .flat_map(|conventions| &conventions.declared)
        .collect();
    for (index, entry) in entries.iter_mut().enumerate() {
        let (mut uses, mut fault) = (BTreeMap::new(), None);
        let repairs = entry.repairs.iter_mut().map(|(_, body)| body);
        for body in entry.body.iter_mut().chain(repairs) {
            let Body::Equal(sides) = body else { continue };
            let mut visit = |expr: &mut Expr| {
                if let ExprKind::Indexed { stem, index } = &expr.kind
                    && let ExprKind::Symbol(index) = &index.kind
                {
                    expr.kind = ExprKind::Symbol(format!("{stem}_{index}"));
                }
                let ExprKind::Symbol(name) = &expr.kind else {
                    return;
                };
                match defined.get(name) {
                    Some((_, true)) => {
                        let error = Error::new(
                            format!("`{name}` was defined as a function"),
                            expr.span.clone(),
                        );
                        fault = Some(
                            error.with_hint("write out its value, or define it without arguments"),
                        );
                    }
                    Some(&(earlier, _)) => drop(uses.insert(name.clone(), earlier)),
                    None if variables.contains_key(name) => {}
                    None => drop(variables.insert(name.clone(), (index, expr.span.clone()))),
                }
            };
            sides.iter_mut().for_each(|side| side.walk(&mut visit));
        }
        entry.uses = uses.into_iter().collect();
        if let Some(error) = fault.filter(|_| entry.body.is_ok()) {
            entry.body = Err(error);
        }
        let Some(name) = entry
            .name
            .as_ref()
            .filter(|name| conventions.is_some() && !declared.contains(name))
        else {
            continue;
        };
        if !variables.contains_key(name) {
            defined.insert(name.clone(), (index, entry.is_function));
        }
    }
    let Some(conventions) = conventions.filter(|conventions| conventions.syntax.is_plain()) else {
        return;
    };
    for (name, (index, span)) in variables
        .iter()
        .filter(|(name, _)| !declared.contains(name))
    {
        if entries.len() > 1 && entries[*index].span == *span && is_prose(name) {
            let error = Error::new(format!("leftover text `{}`", excerpt(name)), span.clone());
            entries[*index].body = Err(error.with_hint("start a comment with #"));
        }
        let is_glued = text[span.clone()] == **name;
        if let Some(error) = is_glued
            .then(|| second_reading(name, span, &variables, conventions))
            .flatten()
        {
            entries[*index].body = Err(error);
        }
    }
}

/// The error for a variable that may be a power with its exponent lowered, or a product.
fn second_reading(
    name: &str,
    span: &Span,
    variables: &Variables,
    conventions: &Conventions,
) -> Option<Error> {
    let is_code = conventions.syntax == Syntax::Code;
    if let Some((stem, number)) =
        split_name(name).filter(|(stem, number)| stem.len() == 1 && *number >= 2)
    {
        let beside_stem = variables.contains_key(stem) && !(is_code && conventions.has_stars);
        let out_of_turn = !variables.contains_key(&format!("{stem}{}", number - 1));
        if beside_stem || out_of_turn && !is_code && !conventions.has_powers {
            let message = format!(
                "ambiguous: `{name}` may be a variable, or a power that lost its ^ in copying"
            );
            let hint =
                format!("write {stem}^{number} for the power, or {stem}_{number} for the variable");
            return Some(Error::new(message, span.clone()).with_hint(hint));
        }
    }
    let mut pieces = name.as_bytes().chunk_by(|_, next| next.is_ascii_digit());
    let is_variable = |piece: &[u8]| {
        piece.len() < name.len() && variables.contains_key(&*String::from_utf8_lossy(piece))
    };
    (is_code && pieces.all(is_variable)).then(|| {
        Error::new(
            format!("ambiguous: `{name}` may be one variable or a product of others"),
            span.clone(),
        )
        .with_hint(format!(
            "put * between the factors, or declare it in a line `# variables: {name}`"
        ))
    })
}
