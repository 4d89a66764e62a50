//! Which of a file's formulas are the roots x₁, …, xₙ of a solution.

use std::collections::{BTreeMap, BTreeSet};

use super::entry::split_name;
use super::{Formula, Value};
use crate::Error;

/// One candidate for a solution.
#[derive(Debug)]
#[non_exhaustive]
pub struct Roots<'f> {
    /// The roots in order, each with the formula that gives it.
    pub x: Vec<(&'f Formula, &'f Value)>,
    /// The yⱼ, if all are given with the roots; else empty.
    pub y: Vec<&'f Value>,
    /// How many earlier formulas for the roots these replace.
    pub replaced: usize,
    /// How many other formulas there are.
    pub unused: usize,
}

/// The candidates in a file: one, unless it is a list of solutions.
///
/// The roots are the last run of formulas named x1, x2, …. Failing those they are the formulas
/// without a name, or else all but `n`. In a list of squares `44^2, 117^2, 240^2` they are the bases.
///
/// # Errors
///
/// If a formula has no value, a root is missing from the run, or only some integers are squared.
pub fn roots(formulas: &[Formula]) -> Result<Vec<Roots<'_>>, Error> {
    formulas
        .chunk_by(|a, b| a.set == b.set)
        .flat_map(numerical_sets)
        .map(candidate)
        .collect()
}

/// Numbers are not steps on the way to one another, so among them each x1 starts a set of its own.
fn numerical_sets(formulas: &[Formula]) -> Vec<&[Formula]> {
    let is_numeric = formulas
        .iter()
        .all(|formula| matches!(formula.value, Ok(Value::Number(_))));
    let (mut sets, mut start, mut has_first) = (Vec::new(), 0, false);
    for (at, _) in formulas
        .iter()
        .enumerate()
        .filter(|(_, formula)| is_numeric && index(formula) == Some(("x", 1)))
    {
        if std::mem::replace(&mut has_first, true) {
            sets.push(&formulas[std::mem::replace(&mut start, at)..at]);
        }
    }
    sets.push(&formulas[start..]);
    sets
}

type Valued<'f> = (&'f Formula, &'f Value);

fn index(formula: &Formula) -> Option<(&str, usize)> {
    split_name(formula.name.as_deref()?)
}

fn candidate(formulas: &[Formula]) -> Result<Roots<'_>, Error> {
    let all = formulas
        .iter()
        .map(|formula| Ok((formula, formula.value.as_ref().map_err(Error::clone)?)));
    let mut all: Vec<Valued> = all.collect::<Result<_, Error>>()?;
    all.retain(|(formula, _)| !formula.vanishes && formula.name.as_deref() != Some("n"));
    let stems: BTreeSet<&str> = all
        .iter()
        .filter_map(|(formula, _)| Some(index(formula)?.0))
        .collect();
    let unnamed: Vec<Valued> = all
        .iter()
        .copied()
        .filter(|(formula, _)| formula.name.is_none())
        .collect();
    let only = stems
        .first()
        .copied()
        .filter(|_| stems.len() == 1 && unnamed.is_empty());
    let (x, y, replaced) = match ["x", "X"]
        .into_iter()
        .find(|stem| stems.contains(stem))
        .or(only)
    {
        Some(stem) => {
            let (run, replaced) = last_run(&all, stem);
            let first = usize::from(!run.contains_key(&0));
            if let Some((missing, (_, (next, _)))) = (first..)
                .zip(&run)
                .find(|(wanted, (found, _))| wanted != *found)
            {
                return Err(Error::new(format!("{stem}{missing} is missing"), next.span.clone())
                    .with_hint("the roots must be numbered without gaps, and a repeated name starts a new set"));
            }
            let (y, _) = last_run(&all, if stem == "X" { "Y" } else { "y" });
            let y = if y.keys().eq(run.keys()) && stem != "y" {
                y.values().map(|(_, y)| *y).collect()
            } else {
                Vec::new()
            };
            (run.into_values().collect(), y, replaced)
        }
        None if unnamed.is_empty() => (all, Vec::new(), 0),
        None => (bases(unnamed)?, Vec::new(), 0),
    };
    Ok(Roots {
        unused: formulas.len() - x.len() - y.len() - replaced,
        x,
        y,
        replaced,
    })
}

/// The formulas with this stem since the last time that one was repeated, and how many came before.
fn last_run<'f>(all: &[Valued<'f>], stem: &str) -> (BTreeMap<usize, Valued<'f>>, usize) {
    let (mut run, mut replaced) = (BTreeMap::new(), 0);
    for &(formula, value) in all {
        if let Some((_, number)) = index(formula).filter(|(own, _)| *own == stem) {
            if run.contains_key(&number) {
                replaced += std::mem::take(&mut run).len();
            }
            run.insert(number, (formula, value));
        }
    }
    (run, replaced)
}

fn bases(list: Vec<Valued>) -> Result<Vec<Valued>, Error> {
    let squares: Vec<Valued> = list
        .iter()
        .filter_map(|&(formula, _)| Some((formula, formula.base.as_ref()?)))
        .collect();
    let is_numeric = list
        .iter()
        .all(|(_, value)| matches!(value, Value::Number(_)));
    match list.iter().find(|(formula, _)| formula.base.is_none()) {
        None => Ok(squares),
        Some((plain, _)) if is_numeric && !squares.is_empty() => Err(Error::new(
            "ambiguous: this number has no ^2 though others have",
            plain.span.clone(),
        )
        .with_hint("write ^2 after every root, or after none")),
        Some(_) => Ok(list),
    }
}
