//! Families, stages and numbers as blocks of a document.

use nsquares_cas_core::{Fraction, Poly};
use nsquares_derive::{Derivation, Family, Kind, Stage};
use nsquares_emit::{Block, Formula, Value};
use rug::Integer;

/// A named polynomial.
pub fn polynomial(name: &str, value: Fraction) -> Formula<'static> {
    Formula {
        name: Some(name.to_owned()),
        value: Value::Polynomial(value),
    }
}

/// Formulas without an equation number.
pub fn formulas(formulas: Vec<Formula<'_>>) -> Block<'_> {
    Block::Formulas {
        equation: None,
        formulas,
    }
}

/// x1 to xn, then y1 to yn.
fn roots<'a>(
    x: impl Iterator<Item = Value<'a>>,
    y: impl Iterator<Item = Value<'a>>,
) -> Vec<Formula<'a>> {
    let named = |letter: char| {
        move |(j, value): (usize, Value<'a>)| Formula {
            name: Some(format!("{letter}{j}")),
            value,
        }
    };
    (1..)
        .zip(x)
        .map(named('x'))
        .chain((1..).zip(y).map(named('y')))
        .collect()
}

/// The integers xⱼ and yⱼ.
pub fn numbers(x: Vec<Integer>, y: Vec<Integer>) -> Block<'static> {
    formulas(roots(
        x.into_iter().map(Value::Integer),
        y.into_iter().map(Value::Integer),
    ))
}

/// What a family is and how it was checked, then its polynomials.
pub fn family(family: &Family, equation: Option<String>) -> [Block<'_>; 2] {
    let variables = family.variables();
    let value = |form| Value::Form { form, variables };
    let summary = format!(
        "{} distinct squares, with roots x of degree {} in {}. Without any one, they sum to the square of its y. Checked {}.",
        family.n(),
        family.degree(),
        variables.join(", "),
        family.check()
    );
    [
        Block::Note(summary),
        Block::Formulas {
            equation,
            formulas: roots(family.x().iter().map(value), family.y().iter().map(value)),
        },
    ]
}

/// How a stage was reached, then its values.
pub fn stage<'a>(stage: &Stage) -> Vec<Block<'a>> {
    let formula = |(name, value): &(String, Poly)| match stage.kind {
        Kind::Condition => Formula {
            name: Some(name.clone()),
            value: Value::Vanishing(value.clone()),
        },
        _ => polynomial(name, value.clone().into()),
    };
    let mut blocks = vec![Block::Note(stage.title.clone())];
    if !stage.values.is_empty() {
        blocks.push(Block::Formulas {
            equation: stage.equation.clone(),
            formulas: stage.values.iter().map(formula).collect(),
        });
    }
    blocks
}

/// Every stage, then the family.
pub fn derivation(derivation: &Derivation) -> Vec<Block<'_>> {
    let equation = derivation
        .stages
        .last()
        .and_then(|last| last.equation.clone());
    derivation
        .stages
        .iter()
        .flat_map(stage)
        .chain(family(&derivation.family, equation))
        .collect()
}
