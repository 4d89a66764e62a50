//! The first pass: a document with the shape of every formula settled.

use std::collections::BTreeSet;

use nsquares_cas_core::compare_names;
use rug::Integer;

use crate::decimal::{self, Decimals};
use crate::expression::{Expression, Sum};
use crate::{Block, Document, Error, Formula, Style, Value, factor};

/// A formula, ready to write.
pub struct Entry<'a> {
    pub name: Option<&'a str>,
    pub expression: Expression<'a>,
    /// Whether it is the equation `expression = 0`.
    pub vanishes: bool,
}

/// A [`Block`], ready to write.
pub enum Part<'a> {
    Heading(&'a str),
    Note(&'a str),
    Source(&'a str),
    /// At least one formula, and the equation number.
    Formulas(Option<&'a str>, Vec<Entry<'a>>),
}

/// A [`Document`], ready to write. Only the destination can fail from here on.
pub struct Sheet<'a> {
    pub title: Option<&'a str>,
    pub parts: Vec<Part<'a>>,
}

impl<'a> Sheet<'a> {
    pub fn new(document: &'a Document<'a>, style: Style) -> Result<Self, Error> {
        let mut parts = Vec::new();
        for block in &document.blocks {
            parts.push(match block {
                Block::Heading(text) => Part::Heading(text),
                Block::Note(text) => Part::Note(text),
                Block::Source(text) => Part::Source(text),
                Block::Formulas { formulas, .. } if formulas.is_empty() => continue,
                Block::Formulas { equation, formulas } => {
                    Part::Formulas(equation.as_deref(), entries(formulas, style)?)
                }
            });
        }
        Ok(Self {
            title: document.title.as_deref(),
            parts,
        })
    }

    /// The formulas, block by block, with each block's equation number.
    pub fn blocks(&self) -> impl Iterator<Item = (Option<&'a str>, &[Entry<'a>])> {
        self.parts.iter().filter_map(|part| match part {
            Part::Formulas(equation, entries) => Some((*equation, &entries[..])),
            _ => None,
        })
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry<'a>> {
        self.blocks().flat_map(|(_, entries)| entries)
    }

    /// The variables of all formulas, in order.
    pub fn variables(&self) -> Vec<&str> {
        let all = self
            .entries()
            .flat_map(|entry| &entry.expression.head.variables);
        let mut variables = Vec::from_iter(all.map(String::as_str).collect::<BTreeSet<_>>());
        variables.sort_by(|a, b| compare_names(a, b));
        variables
    }

    /// Runs `write`, which takes the numbers of each entry in turn.
    pub fn stream<T>(&self, write: impl FnOnce(&mut Decimals) -> T) -> T {
        decimal::stream(
            &self
                .entries()
                .map(|entry| &entry.expression)
                .collect::<Vec<_>>(),
            write,
        )
    }
}

fn entries<'a>(formulas: &'a [Formula<'a>], style: Style) -> Result<Vec<Entry<'a>>, Error> {
    let sums = formulas
        .iter()
        .map(|formula| sum(&formula.value))
        .collect::<Result<Vec<_>, _>>()?;
    // The vectors of a family in one variable all get the length of the longest.
    let is_member = |formula: &Formula, sum: &Sum| {
        let index = formula
            .name
            .as_deref()
            .and_then(|name| name.strip_prefix(['x', 'y']));
        sum.variables.len() == 1
            && index.is_some_and(|index| index.parse::<u32>().is_ok())
            && sum.has_vector()
    };
    let members = formulas
        .iter()
        .zip(&sums)
        .filter(|(formula, sum)| style == Style::Vector && is_member(formula, sum));
    let family_degree = members.map(|(_, sum)| sum.degree()).max().unwrap_or(0);

    let entry = |(formula, sum): (&'a Formula, Sum<'a>)| {
        let name = formula.name.as_deref();
        let vanishes = matches!(formula.value, Value::Vanishing(_));
        let expression = match style {
            Style::Expanded => Expression::expanded(sum),
            Style::Factored => factor::factored(sum, name)?,
            Style::Vector if !vanishes && sum.has_vector() => {
                let degree = if is_member(formula, &sum) {
                    family_degree
                } else {
                    0
                };
                Expression::vector(sum.into_vector(degree))
            }
            Style::Auto | Style::Vector => factor::shortest(sum),
        };
        Ok(Entry {
            name,
            expression,
            vanishes,
        })
    };
    formulas.iter().zip(sums).map(entry).collect()
}

fn sum<'a>(value: &'a Value<'a>) -> Result<Sum<'a>, Error> {
    Ok(match value {
        Value::Integer(value) => Sum::integer(value),
        Value::Polynomial(value) => {
            Sum::listed(value.numerator().terms(), value.denominator().clone())
        }
        Value::Form { form, variables } => Sum::form(form, variables)?,
        Value::Vanishing(poly) => Sum::listed(poly.terms(), Integer::from(1)),
    })
}
