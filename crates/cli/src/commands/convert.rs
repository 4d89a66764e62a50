//! `nsquares convert`.

use std::path::PathBuf;

use indoc::indoc;
use nsquares_cas_core::{Term, Terms};
use nsquares_emit::{Block, Document, Format};
use nsquares_ingest::{Formula, Value};

use crate::failure::{Failure, Outcome};
use crate::input::Source;
use crate::output::Output;
use crate::reading::ReadingOptions;

/// Write formulas in another form
#[derive(clap::Args)]
#[command(after_help = indoc! {"
    Examples:
      nsquares convert family.tex --format gp
      nsquares convert vectors.txt --variables p1,p2 --style factored
      nsquares convert paper.tex --equation 4.3 --format json"
})]
pub struct Arguments {
    /// LaTeX, plain text, code, vectors or JSON; `-` for standard input
    #[arg(value_name = "FILE")]
    input: PathBuf,

    #[command(flatten)]
    reading: ReadingOptions,
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        let formulas = self.reading.formulas(&Source::read(&self.input)?)?;
        let mut blocks = Vec::new();
        if matches!(output.format, Format::Text | Format::Vector) && needs_a_mark(&formulas) {
            blocks.push(Block::Note(
                "Plain text, not LaTeX: exponents and names are read whole.".to_owned(),
            ));
        }
        for run in formulas.chunk_by(|a, b| a.equation == b.equation && a.set == b.set) {
            blocks.push(Block::Formulas {
                equation: run[0].equation.clone(),
                formulas: run.iter().filter_map(written).collect(),
            });
        }
        output.document(&Document {
            title: None,
            blocks,
        })?;
        Ok(Outcome::Holds)
    }
}

fn written(formula: &Formula) -> Option<nsquares_emit::Formula<'_>> {
    use nsquares_emit::Value as Written;
    let value = match formula.value.as_ref().ok()? {
        value if formula.vanishes => Written::Vanishing(value.to_fraction().numerator().clone()),
        Value::Number(number) if number.is_integer() => Written::Integer(number.numer().clone()),
        Value::Vector {
            form,
            denominator,
            variables,
        } if *denominator == 1 => Written::Form { form, variables },
        value => Written::Polynomial(value.to_fraction()),
    };
    Some(nsquares_emit::Formula {
        name: formula.name.clone(),
        value,
    })
}

/// Whether text such as `t^12 + ab` would come out with no `*`. Only a comment then tells a later
/// reading that it is not LaTeX.
fn needs_a_mark(formulas: &[Formula]) -> bool {
    let mut is_ambiguous = false;
    for formula in formulas {
        let (Terms { variables, terms }, denominator) = match &formula.value {
            Ok(Value::Polynomial(value)) => (value.numerator().terms(), value.denominator()),
            Ok(Value::Vector {
                form,
                variables,
                denominator,
            }) => (form.terms(variables), denominator),
            _ => continue,
        };
        for Term {
            coefficient,
            exponents,
        } in &terms
        {
            let powers = exponents.iter().filter(|&&exponent| exponent > 0).count();
            if powers + usize::from(!denominator.is_divisible(coefficient)) > 1 {
                return false;
            }
            is_ambiguous |= exponents.iter().any(|&exponent| exponent > 9);
        }
        is_ambiguous |= variables.iter().any(|name| name.len() > 1);
    }
    is_ambiguous
}
