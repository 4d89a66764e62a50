//! `nsquares paper`.

use indoc::indoc;
use nsquares_audit::{Example, examples};
use nsquares_derive::{Derivation, Error, Method, Recipe, lemmas};
use nsquares_emit::{Block, Document};

use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::show;

/// Regenerate every formula of the paper, and the families that it does not print
#[derive(clap::Args)]
#[command(after_help = indoc! {"
    Examples:
      nsquares paper
      nsquares paper --format latex --standalone -o paper.tex"
})]
pub struct Arguments {}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        let cases = (5..=8).flat_map(|n| [(n, Method::First, 1), (n, Method::Second, 2)]);
        let derive = |(n, method, number)| {
            Ok((
                n,
                method,
                number,
                Recipe::built_in(n, Some(method))?.derive_with_stages(&mut |_| ())?,
            ))
        };
        let derivations: Vec<(usize, Method, u8, Derivation)> =
            cases.map(derive).collect::<Result<_, Error>>()?;
        let examples = examples()?;

        let mut blocks = vec![
            Block::Note("Derived afresh from the definitions and choices in Ajai Choudhry, arXiv:2505.01667, with its equation numbers.".to_owned()),
            Block::Heading("The lemmas".to_owned()),
        ];
        blocks.extend(lemmas()?.iter().flat_map(show::stage));
        for (n, method, number, derivation) in &derivations {
            blocks.push(Block::Heading(format!("{n} squares by method {number}")));
            blocks.extend(show::derivation(derivation));
            if let Some(example) = examples
                .iter()
                .find(|example| (example.n, example.method) == (*n, *method))
            {
                blocks.extend(numbers(example, derivation.family.variables()));
            }
        }
        output.document(&Document {
            title: Some("Squares whose sum, without any one of them, is a square".to_owned()),
            blocks,
        })?;
        Ok(Outcome::Holds)
    }
}

fn numbers<'a>(example: &Example, variables: &[String]) -> [Block<'a>; 2] {
    let point: Vec<String> = variables
        .iter()
        .zip(example.point)
        .map(|(name, value)| format!("{name} = {value}"))
        .collect();
    let (x, y) = example.numbers.clone().into_roots();
    [
        Block::Note(format!(
            "The numerical example at {}, without its common factor.",
            point.join(", ")
        )),
        show::numbers(x, y),
    ]
}
